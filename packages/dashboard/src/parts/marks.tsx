// Small signs. Each state has a shape and a word as well as a colour.
import type { LimitStatus } from '@tailrace/events';
import { share } from '@tailrace/reports/numbers';
import type { JSX } from 'preact';

type Tone = LimitStatus['state'];

const SIGNS: Record<Tone, string> = { ok: '✓', warning: '▲', breach: '✕', unknown: '?' };

export const QUALITY_TONES = { ok: 'ok', degraded: 'warning', unknown: 'unknown' } as const;

export function State({ tone, word = tone }: { tone: Tone; word?: string }): JSX.Element {
  return (
    <span class={`state ${tone}`}>
      <span role="img" aria-label={word === tone ? '' : tone}>
        {SIGNS[tone]}
      </span>{' '}
      {word}
    </span>
  );
}

export function LimitUse({ state, use }: Pick<LimitStatus, 'state' | 'use'>): JSX.Element {
  return (
    <span class={`use ${state}`} title={state}>
      <State tone={state} word={share(use)} />
      <span class="gauge">
        <span style={{ width: `${100 * Math.min(1, Math.max(0, use ?? 0))}%` }} />
      </span>
    </span>
  );
}

/** From the middle, to the right for an amount above zero. */
export function Bar({ amount, among }: { amount: number; among: readonly number[] }): JSX.Element {
  const half = (50 * Math.abs(amount)) / (Math.max(...among.map(Math.abs)) || 1);
  const style = { width: `${half}%`, marginLeft: `${amount < 0 ? 50 - half : 50}%` };
  return (
    <span class="diverging" aria-hidden="true">
      <span class={amount < 0 ? 'lowers' : 'raises'} style={style} />
    </span>
  );
}
