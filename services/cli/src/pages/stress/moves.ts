import { isInPercent } from '@tailrace/basics';
import type { FactorLoss } from '@tailrace/events';
import { percent } from '@tailrace/reports';

/** As a trader would say it: basis points for a rate, and otherwise percent. */
export function moveText({ kind, from, to }: FactorLoss): string {
  const sign = to > from ? '+' : '';
  if (isInPercent(kind)) return `${sign}${Math.round(1000 * (to - from)) / 10 + 0}bp`;
  return from > 0 && kind !== 'external' ? sign + percent(to / from - 1) : sign + short(to - from);
}

/** The factors that lose most, each with its move. */
export function driversText(factors: readonly FactorLoss[]): string {
  return factors
    .map((each) => `${each.factor} ${each.from === each.to ? 'volatility' : moveText(each)}`)
    .join(', ');
}

/** A written move with its long decimals cut. */
export function shortMove(move: string): string {
  return move.replace(/[\d.]+/, (digits) => short(Number(digits)));
}

export function short(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 4 });
}

/** Where the move comes from. */
export function sourceText({ source, via, beta }: FactorLoss): string {
  if (source === 'beta')
    return `inferred: ${beta === undefined ? 'regressed on' : `beta ${beta.toFixed(2)} to`} ${via}`;
  return via ? `${source} ${via}` : source;
}
