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
 * A breach is of the figure itself, and stands even on doubtful data. Anything less is `unknown` on
 * doubtful data, or if the risks not in VaR would take it over. They count towards a warning too.
 * Leaving a `previous` state takes a fall to `clear` of its threshold.
 */
export function limitState(
  limit: Limit,
  { observed, doubt, notInVar }: Reading,
  previous: LimitState = 'ok',
): LimitState {
  if (observed === null) return 'unknown';
  const { max, warn, clear } = limit;
  if (observed > (previous === 'breach' ? clearLevel(limit) : max)) return 'breach';
  if (doubt !== undefined) return 'unknown';

  const leftOut = totalNotInVar(notInVar);
  const whole = observed + leftOut;
  // The margin is no wider than what is left out, or a trifle would prolong a doubt of another cause.
  const wasOver = SEVERITY[previous] >= SEVERITY.unknown;
  if (whole > (wasOver ? Math.max(clearLevel(limit), max - leftOut) : max)) return 'unknown';

  if (warn === undefined) return 'ok';
  const wasWarned = previous === 'warning' || previous === 'breach';
  return whole >= warn * max || (wasWarned && whole > clear * warn * max) ? 'warning' : 'ok';
}

/** Why a limit is in this state, where its figure alone does not say. */
export function reasonFor(
  { max, warn = 1 }: Limit,
  { observed, doubt, notInVar }: Reading,
  state: LimitState,
): string | undefined {
  if (doubt !== undefined || observed === null || !notInVar) return doubt;
  const isTheCause = state === 'unknown' || (state === 'warning' && observed < warn * max);
  if (!isTheCause) return undefined;

  const use = (observed + totalNotInVar(notInVar)) / max;
  const uncleared = state === 'unknown' && use <= 1 ? ', which has not yet cleared' : '';
  const named = notInVar.slice(0, RISKS_NAMED_MAX).map(describeNotInVar).join(', and ');
  const more = notInVar.length > RISKS_NAMED_MAX ? ', and more that is smaller' : '';
  return `with risks not in VaR its use is ${(100 * use).toFixed(1)}%${uncleared}: ${named}${more}`;
}

/** The figure at which a breach ends. */
export function clearLevel({ max, clear }: Limit): number {
  return clear * max;
}
