// A statement that gives no date often shows it all the same: its prices are one day's closes.
import { dateOfDay, type IsoDate } from '@tailrace/basics';
import { listedCurrencies } from '../cells/listings.ts';
import type { StatedHolding } from '../positions/holdings.ts';
import type { StatementMarket } from './past-market.ts';
import { hasFigures, valueIn } from './row-figures.ts';

/** This many symbols of a file are enough to tell. */
const SYMBOLS_MAX = 40;

/** A close that is rounded to the cent, or nearly so. */
const CLOSE_GAP = 0.0002;

/** A price that is the close on more days than this, as a money fund's is, says nothing of the date. */
const DAYS_MAX = 10;

/** The rows, where those with figures and no date have the date that their file's figures show. */
export function withDates(
  holdings: readonly StatedHolding[],
  past: StatementMarket,
): readonly StatedHolding[] {
  const isUndated = (row: StatedHolding): boolean => row.asOf === undefined && hasFigures(row);
  const samples = new Map<string | undefined, Map<string, StatedHolding>>();
  for (const row of holdings) {
    if (!isUndated(row)) continue;
    const file = row.origin?.file;
    if (!samples.has(file)) samples.set(file, new Map());
    const sample = samples.get(file)!;
    if (sample.size < SYMBOLS_MAX) sample.set(row.symbol, row);
  }
  const dates = new Map(
    [...samples].map(([file, sample]) => [file, dateOfCloses([...sample.values()], past)]),
  );
  if ([...dates.values()].every((date) => date === undefined)) return holdings;
  return holdings.map((row) =>
    isUndated(row) ? { ...row, asOf: dates.get(row.origin?.file) } : row,
  );
}

/** The latest day on which most of the symbols, and at least two, closed at what their rows state. */
function dateOfCloses(rows: readonly StatedHolding[], past: StatementMarket): IsoDate | undefined {
  const telling = rows
    .filter(({ symbol }) => past.span(symbol, 'lately'))
    .map((row) => daysMatching(row, past))
    .filter((days) => days.length <= DAYS_MAX);
  const counts = new Map<number, number>();
  for (const day of telling.flat()) counts.set(day, (counts.get(day) ?? 0) + 1);
  const days = [...counts].filter(([, count]) => count > 1 && count > telling.length / 2);
  return days.length > 0 ? dateOfDay(Math.max(...days.map(([day]) => day))) : undefined;
}

/** With no price, the value stands in for one. It may have been converted from the currency of the listing. */
function daysMatching(row: StatedHolding, past: StatementMarket): number[] {
  const { symbol, price, currency, terms } = row;
  const value = price ? undefined : valueIn(row);
  const stated = price || (value?.each ?? NaN) / (terms?.multiplier ?? 1);
  const label = value?.currency ?? 'USD';
  const listed = listedCurrencies(symbol, () => past.span(symbol, 'lately')?.closes[0]);
  const quoted = new Set([label, ...(value ? [currency ?? label, ...listed] : [])]);
  return [
    ...new Set([...quoted].flatMap((from) => past.daysAt(symbol, stated, CLOSE_GAP, from, label))),
  ];
}
