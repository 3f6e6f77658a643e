import { isException, type BacktestDay } from './days.ts';

/**
 * The mean pinball loss, in money: a day costs c times its loss beyond VaR, or 1 − c times its
 * room below. The true quantile has the lowest, so it ranks models on the same days and confidence.
 * Undefined with no days.
 */
export function quantileLoss(days: readonly BacktestDay[], confidence: number): number | undefined {
  if (days.length === 0) return undefined;
  const cost = (day: BacktestDay): number =>
    (isException(day) ? confidence : 1 - confidence) * Math.abs(day.pnl + day.var);
  return days.reduce((sum, day) => sum + cost(day), 0) / days.length;
}
