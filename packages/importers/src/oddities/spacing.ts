// What the dates of a series, and its runs of one price, give away.
import { dayNumber, isInPercent, type IsoDate } from '@tailrace/basics';
import { median, type Oddity, type Quotes } from './oddity.ts';

/** Tokyo's longest holiday put 11 days between two closes. */
const GAP_DAYS_MIN = 12;
const FLAT_CLOSES_MIN = 10;
const SPACINGS_MIN = 3;

export function spacingOddities(quotes: Quotes, lastDate: IsoDate): Oddity[] {
  const { symbol, dates } = quotes;
  const spacings = dates.slice(1).map((date, i) => dayNumber(date) - dayNumber(dates[i]!));
  const usual = spacings.length < SPACINGS_MIN ? 1 : median(spacings);
  const gapDays = Math.max(GAP_DAYS_MIN, 2 * usual);
  const found: Oddity[] = [];
  if (usual >= 5) {
    const period = usual < 10 ? 'week' : usual > 25 && usual < 35 ? 'month' : `${usual} days`;
    const message = `${symbol} has a price only every ${period}, and each move counts as one day's, which overstates its risk; use daily prices`;
    found.push({ kind: 'infrequent', symbol, message });
  }
  for (const [i, days] of spacings.entries()) {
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

export function flatRuns({ symbol, dates, prices, factor }: Quotes): Oddity[] {
  // A policy rate does stand still.
  const isMinor = factor !== undefined && isInPercent(factor.kind);
  const found: Oddity[] = [];
  for (let [start, end] = [0, 1]; end <= prices.length; end++) {
    if (prices[end] === prices[start]) continue;
    if (end - start >= FLAT_CLOSES_MIN) {
      const date = dates[end - 1]!;
      const message = `${symbol} stays at ${prices[start]!} for the ${end - start} closes from ${dates[start]!} to ${date}; if that is filled in, it understates its risk`;
      found.push({ kind: 'flat', symbol, date, message, isMinor });
    }
    start = end;
  }
  return found;
}

export function shortHistory({ symbol, dates }: Quotes, window: number): Oddity[] {
  if (dates.length > window) return [];
  const message = `${symbol} starts on ${dates[0]!}, with ${dates.length} of the ${window + 1} closes that the longest window needs`;
  return [{ kind: 'short', symbol, message, isMinor: true }];
}
