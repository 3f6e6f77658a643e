import {
  describeNotInVar,
  totalNotInVar,
  type Limit,
  type LimitState,
  type RiskNotInVar,
} from '@tailrace/events';

/** A limit's figure. `doubt` says why it is missing or may understate the risk. */
export interface Reading {
  readonly observed: number | null;
  readonly doubt?: string;
  /** What a VaR or an ES leaves out, if anything, with the largest first. */
  readonly notInVar?: readonly RiskNotInVar[];
}

export const SEVERITY: Readonly<Record<LimitState, number>> = {
  ok: 0,
  warning: 1,
  unknown: 2,
  breach: 3,
};

/** A reason spells out this many of the risks not in VaR. */
const RISKS_NAMED_MAX = 2;

/**
 * Only the figure itself starts a breach, and does so even on doubtful data. Anything less is
 * `unknown` on doubtful data, or if the risks not in VaR would take it over. Leaving a `previous`
 * state takes a fall to `clear` of its threshold with those risks counted, so that a breach cannot
 * be ended by moving risk to where VaR does not see it.
 */
export function limitState(
  limit: Limit,
  { observed, doubt, notInVar }: Reading,
  previous: LimitState = 'ok',
): LimitState {
  if (observed === null) return 'unknown';
  const { max, warn, clear } = limit;
  const leftOut = totalNotInVar(notInVar);
  const whole = observed + leftOut;
  if (previous === 'breach' ? whole > clearLevel(limit) : observed > max) return 'breach';
  if (doubt !== undefined) return 'unknown';

  // The margin is no wider than what is left out, or a tiny risk would keep `unknown` a limit that became so for another reason.
  const ceiling = previous === 'unknown' ? Math.max(clearLevel(limit), max - leftOut) : max;
  if (whole > ceiling) return 'unknown';

  if (warn === undefined) return 'ok';
  const wasWarned = previous === 'warning' || previous === 'breach';
  return whole >= warn * max || (wasWarned && whole > clear * warn * max) ? 'warning' : 'ok';
}

/** Why a limit is in this state, where its figure alone does not say. */
export function reasonFor(
  { max, unit, warn = 1 }: Limit,
  { observed, doubt, notInVar }: Reading,
  state: LimitState,
): string | undefined {
  if (doubt !== undefined || observed === null || !notInVar) return doubt;
  const isPlain =
    state === 'breach' ? observed > max : state === 'warning' && observed >= warn * max;
  if (state === 'ok' || isPlain) return undefined;

  const use = limitUse(observed + totalNotInVar(notInVar), max)!;
  const uncleared =
    state === 'breach' || (state === 'unknown' && use <= 1) ? ', and it has not yet cleared' : '';
  const named = notInVar
    .slice(0, RISKS_NAMED_MAX)
    .map((risk) => describeNotInVar(risk, unit))
    .join(', and ');
  const more = notInVar.length > RISKS_NAMED_MAX ? ', and more that is smaller' : '';
  return `with risks not in VaR its use is ${(100 * use).toFixed(1)}%${uncleared}: ${named}${more}`;
}

/** The figure at which a breach ends. */
export function clearLevel({ max, clear }: Limit): number {
  return clear * max;
}

/** A limit's utilisation: its figure as a share of its `max`. Null if it has no figure. */
export function limitUse(observed: number | null, max: number): number | null {
  return observed === null ? null : observed / max;
}

/** A limit's use as pages and rehearsals show it: a figure below zero, such as a gain, uses none. */
export function shownUse(observed: number | null, max: number): number | null {
  return limitUse(observed === null ? null : Math.max(observed, 0), max);
}
