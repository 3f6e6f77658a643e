import type { Tally } from './tally.ts';

/**
 * The mean pinball loss, in money: a day costs c times its loss beyond VaR, or 1 − c times its
 * room below. The true quantile has the lowest, so it ranks models on the same days and confidence.
 * Undefined with no days.
 */
export function quantileLoss({ days, pinballLoss }: Tally): number | undefined {
  return days === 0 ? undefined : pinballLoss / days;
}
