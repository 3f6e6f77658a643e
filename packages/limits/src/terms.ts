import { isoTime } from '@tailrace/basics';
import type { Limit, LimitTerms } from '@tailrace/events';

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['m', 60_000],
  ['s', 1000],
] as const;

/** A limit as a user would write it. */
export function termsOf({ book, escalateAfter, increase, ...rest }: Limit): LimitTerms {
  const until = increase?.until;
  return {
    ...(rest.under === undefined && { book }),
    ...rest,
    ...(escalateAfter !== undefined && { escalateAfter: describeDuration(escalateAfter) }),
    ...(increase && {
      increase: { max: increase.max, until: typeof until === 'number' ? isoTime(until) : until! },
    }),
  };
}

function describeDuration(ms: number): string {
  const [unit, size] = UNITS.find(([, unitMs]) => ms % unitMs === 0) ?? ['ms', 1];
  return `${ms / size}${unit}`;
}
