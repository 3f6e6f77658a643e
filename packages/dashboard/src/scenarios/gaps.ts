import type { Quality, ScenarioResult } from '@tailrace/events';

/** What a scenario's figures leave out of a book or infer, in words. */
export function gapsIn(
  { inferred, uncovered, constants }: ScenarioResult,
  { unpriced }: Quality,
): string[] {
  const lists = [
    ['Left out, for want of a price or a history', unpriced],
    ['Moves are inferred for', inferred],
    ['The scenario has no move for', uncovered],
    ['The past cannot move the constant rate, spread or implied volatility of', constants],
  ] as const;
  return lists.flatMap(([words, names]) => (names ? `${words}: ${names.join(', ')}` : []));
}
