import type { Limit, LimitState } from '@tailrace/events';

/** A limit's figure. `doubt` says why it is missing or may understate the risk. */
export interface Reading {
  readonly observed: number | null;
  readonly doubt?: string;
}

/** A breach stands even on doubtful data. Anything less on doubtful data is `unknown`. */
export function limitState({ max, warn }: Limit, { observed, doubt }: Reading): LimitState {
  if (observed !== null && observed > max) return 'breach';
  if (observed === null || doubt !== undefined) return 'unknown';
  return warn !== undefined && observed >= warn * max ? 'warning' : 'ok';
}
