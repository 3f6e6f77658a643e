// What the dates of a series, and its runs of one price, give away.
import { dayNumber, isInPercent, weakMemo, type IsoDate } from '@tailrace/basics';
import { pairIn } from '@tailrace/pricing';
import { setting } from '../reading.ts';
import { median, stepAt, type Oddity, type Quotes } from './oddity.ts';

/** Tokyo's longest holiday put 11 days between two closes. */
const GAP_DAYS_MIN = 12;
const FLAT_CLOSES_MIN = 10;
const SPACINGS_MIN = 3;

/** Closes this many days apart, time after time, are not daily. */
const SPARSE_DAYS_MIN = 5;
const SPARSE_CLOSES_MIN = 5;

/** An earlier run that is shorter than this moves a VaR by a few percent at most. */
const FLAT_CLOSES_DOUBTED = 40;

/** A volatility remembers about this many closes. */
const RECENT_CLOSES = 20;

export function infrequent({ symbol, dates, factor }: Quotes): Oddity[] {
  const usual = spacingOf(dates).usual;
  // Each entry of a P&L vector is one day's, however far apart their dates are.
  if (usual < SPARSE_DAYS_MIN || factor?.kind === 'external') return [];
  const period = usual < 10 ? 'week' : usual > 25 && usual < 35 ? 'month' : `${usual} days`;
  const message = `${symbol} has a price only every ${period}, so its moves are not one day's; use daily prices`;
  return [{ kind: 'infrequent', symbol, message }];
}

/** Stretches of weekly or monthly prices in a series that is daily on the whole. */
export function sparseRuns(quotes: Quotes): Oddity[] {
  const { symbol, dates, factor } = quotes;
  if (factor?.kind === 'external') return [];
  const { spacings } = spacingOf(dates);
  return runsOf(dates.length, (i) => spacings[i - 1]! >= SPARSE_DAYS_MIN, SPARSE_CLOSES_MIN).map(
    ({ first, last }) => ({
      kind: 'infrequent',
      symbol,
      date: dates[last],
      message: `${symbol} has only ${last - first + 1} prices from ${dates[first]!} to ${dates[last]!}, and each move counts as one day's; use daily prices`,
      step: stepAt(quotes, last, 0),
    }),
  );
}

export function gaps({ symbol, dates }: Quotes, lastDate: IsoDate): Oddity[] {
  const { spacings, usual } = spacingOf(dates);
  const gapDays = Math.max(GAP_DAYS_MIN, 2 * usual);
  const found: Oddity[] = [];
  for (let i = 0; i < spacings.length; i++) {
    const days = spacings[i]!;
    if (days < gapDays) continue;
    const message = `${symbol} has no price for the ${days} days from ${dates[i]!} to ${dates[i + 1]!}`;
    found.push({ kind: 'gap', symbol, date: dates[i + 1], message });
  }
  const last = dates.at(-1)!;
  if (dayNumber(lastDate) - dayNumber(last) >= gapDays) {
    const message = `${symbol} ends on ${last}, though other prices run to ${lastDate}`;
    found.push({ kind: 'gap', symbol, message, isMinor: true });
  }
  return found;
}

export function flatRuns(quotes: Quotes): Oddity[] {
  const { symbol, dates, prices, factor } = quotes;
  // A policy rate does stand still, and so does a peg.
  const isMinor = factor !== undefined && isInPercent(factor.kind);
  const mayBeFlat = factor
    ? isMinor || ['fx', 'external'].includes(factor.kind)
    : pairIn({ symbol }) !== undefined;
  return runsOf(prices.length, (i) => prices[i] === prices[i - 1], FLAT_CLOSES_MIN).map(
    ({ first, last }) => {
      const [count, date] = [last - first + 1, dates[last]!];
      const matters = count >= FLAT_CLOSES_DOUBTED || last >= prices.length - RECENT_CLOSES;
      // A fund that is always worth 1 has no moves for the run to hide.
      const isDoubted = !mayBeFlat && matters && count < prices.length;
      const message =
        `${symbol} stays at ${prices[first]!} for the ${count} closes from ${dates[first]!} to ${date}; if that is filled in, it understates its risk` +
        (isDoubted ? `, and if it is real, give ${setting('trust', symbol)}` : '');
      const step = isDoubted ? stepAt(quotes, last, largestMove(quotes)) : undefined;
      return { kind: 'flat', symbol, date, message, isMinor, step };
    },
  );
}

export function shortHistory({ symbol, dates }: Quotes, window: number): Oddity[] {
  if (dates.length > window) return [];
  const message = `${symbol} starts on ${dates[0]!}, with ${dates.length} of the ${window + 1} closes that the longest window needs`;
  return [{ kind: 'short', symbol, message, isMinor: true }];
}

/** Each stretch of at least `lengthMin` closes in which every one `continues` from the one before. */
function runsOf(
  count: number,
  continues: (index: number) => boolean,
  lengthMin: number,
): { first: number; last: number }[] {
  const runs = [];
  for (let [first, end] = [0, 1]; end <= count; end++) {
    if (end < count && continues(end)) continue;
    if (end - first >= lengthMin) runs.push({ first, last: end - 1 });
    first = end;
  }
  return runs;
}

/** A flat run shrinks the volatility, so the moves that it may hide are judged by those that were seen. */
function largestMove({ prices, factor }: Quotes): number {
  const move = (from: number, to: number): number =>
    Math.abs(factor?.returns === 'absolute' ? to - from : to / from - 1);
  return prices.reduce((most, price, i) => Math.max(most, move(prices[i - 1] ?? price, price)), 0);
}

/** The days from each close to the next. Series with no gaps share one list of dates. */
const spacingOf = weakMemo((dates: readonly IsoDate[]) => {
  const days = dates.map((date) => dayNumber(date));
  const spacings = days.slice(1).map((day, i) => day - days[i]!);
  return { spacings, usual: spacings.length < SPACINGS_MIN ? 1 : median(spacings) };
});
