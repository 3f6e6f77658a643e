// Moves far beyond those around them: misprints that reverse at once, and splits that stay.
import { mean } from '@tailrace/basics';
import { pairIn } from '@tailrace/pricing';
import { commodityCalled, volatilityCalled } from '../prices/series-names.ts';
import { setting } from '../reading.ts';
import { shown, stepAt, type Oddity, type Quotes } from './oddity.ts';

/** A jump is this many times the mean move of this many days on each side. */
export const JUMP_MOVES = 12;
export const DAYS_AROUND = 20;

/** Below these no move matters: 2% of a price, or 0.2 of a level such as a rate. */
const JUMP_MIN = { relative: 0.02, absolute: 0.2 };

/** After a spike, the price is back to within this share of the jump. */
const REVERSAL_LEFT_MAX = 0.25;

const SPLIT_RATIOS = [1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 1000];
/** A smaller move is far from every ratio. */
const SPLIT_LOG_SIZE_MIN = Math.log(SPLIT_RATIOS[0]!) / 2;

/** Gas and volatility do double in a day. They do not grow tenfold. */
const UNITS_RATIO_MIN = 10;

export function jumps(quotes: Quotes): Oddity[] {
  const { symbol, dates, prices, factor, isAdjusted } = quotes;
  const isAbsolute = factor?.returns === 'absolute';
  // A cold snap or a panic does come and go in a day.
  const isSpiky = factor
    ? factor.kind === 'commodity' || factor.kind === 'volatility' || factor.kind === 'external'
    : (commodityCalled(symbol) ?? volatilityCalled(symbol)) !== undefined;
  const canSplit = !isAdjusted && (factor ? factor.kind === 'equity' : !pairIn({ symbol }));
  const ifReal = (): string => `if it is real, give ${setting('trust', symbol)}`;
  const moves = new Float64Array(Math.max(0, prices.length - 1));
  for (let i = 0; i < moves.length; i++)
    moves[i] = isAbsolute ? prices[i + 1]! - prices[i]! : Math.log(prices[i + 1]! / prices[i]!);
  const found: Oddity[] = [];
  for (let i = 0; i < moves.length; i++) {
    const size = Math.abs(moves[i]!);
    if (size < JUMP_MIN[isAbsolute ? 'absolute' : 'relative']) continue;
    const isSpike = Math.abs(moves[i]! + (moves[i + 1] ?? 0)) < REVERSAL_LEFT_MAX * size;
    const ratio = isAbsolute ? undefined : splitRatio(size);
    if (!isSpike && ratio === undefined) continue;
    if (!mayStandOut(moves, i)) continue;
    const around = [
      ...moves.slice(Math.max(0, i - DAYS_AROUND), i),
      ...moves.slice(i + 2, i + 2 + DAYS_AROUND),
    ].map(Math.abs);
    // One misprint must not hide another nearby, so the largest moves are left out.
    const calm = around.sort((a, b) => a - b).slice(0, Math.ceil(0.9 * around.length));
    if (calm.length < 3 || size < JUMP_MOVES * mean(calm)) continue;

    const date = dates[i + 1]!;
    const step = stepAt(quotes, i + 1, size);
    const move = `${symbol} goes from ${shown(prices[i]!)} to ${shown(prices[i + 1]!)} on ${date}`;
    if (isSpike) {
      const message = `${move} and straight back to ${shown(prices[i + 2]!)}; if that is a misprint, correct it, and ${ifReal()}`;
      found.push({ kind: 'spike', symbol, date, message, step: isSpiky ? undefined : step });
      i += 1;
      continue;
    }
    if (ratio === undefined || (!canSplit && ratio < UNITS_RATIO_MIN)) continue;
    const terms = Number.isInteger(ratio) ? [ratio, 1] : [2 * ratio, 2];
    const split = `a ${(moves[i]! < 0 ? terms : terms.reverse()).join('-for-')} split`;
    const cause = ratio >= 100 || !canSplit ? 'a change of units' : split;
    const message = `${move}, as ${cause} would make it; if so, use adjusted prices, and ${ifReal()}`;
    found.push({ kind: 'split', symbol, date, message, step });
  }
  return found;
}

/**
 * Rules out most moves with no sorting. If half of a move's neighbours are at least a quarter of its
 * size, so are 4/9 of the calmest 90%. The move is then at most 9 times their mean, under `JUMP_MOVES`.
 */
function mayStandOut(moves: Float64Array, at: number): boolean {
  const quarter = Math.abs(moves[at]!) / 4;
  const end = Math.min(moves.length, at + 2 + DAYS_AROUND);
  let largeLessSmall = 0;
  for (let i = Math.max(0, at - DAYS_AROUND); i < end; i++)
    if (i < at || i > at + 1) largeLessSmall += Math.sign(Math.abs(moves[i]!) - quarter);
  return largeLessSmall < 0 || Number.isNaN(largeLessSmall);
}

/** The day's own move blurs a ratio. Crashes of a third are common, so 3-for-2 and 5-for-2 must be close. */
function splitRatio(logSize: number): number | undefined {
  if (logSize < SPLIT_LOG_SIZE_MIN) return undefined;
  const distance = (ratio: number): number => Math.abs(Math.log(ratio) - logSize);
  const nearest = SPLIT_RATIOS.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const tolerance = !Number.isInteger(nearest) ? 0.03 : nearest < 4 ? 0.1 : Infinity;
  return distance(nearest) < tolerance ? nearest : undefined;
}
