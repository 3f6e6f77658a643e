import { impossiblePrice, type History } from '@tailrace/engine';
import {
  describeOrigin,
  InputError,
  type Calendar,
  type Day,
  type FileOrigin,
  type ReturnKind,
} from '@tailrace/events';
import type { PriceFile, PriceRow } from './price-file.ts';

export interface HistoryRules {
  readonly calendar: Calendar;
  /** Which days belong in the history. */
  includes(day: Day): boolean;
  /** Undefined for a symbol that the desk neither declares nor holds. */
  returnsOf(symbol: string): ReturnKind | undefined;
  warn(message: string): void;
}

interface Close {
  readonly price: number;
  readonly time: number;
  readonly row: PriceRow;
}

/** Each symbol's last price in each day, from rows in any order. */
export function historyOf(files: readonly PriceFile[], rules: HistoryRules): History {
  const { calendar } = rules;
  const closes = new Map(
    files.flatMap(({ symbols }) =>
      symbols.map((symbol) => [symbol, new Map<string, Close>()] as const),
    ),
  );
  const days = new Map<string, Day>();

  for (const row of files.flatMap(({ rows }) => rows)) {
    const time = calendar.timeOf(row.time);
    const day = calendar.dayAt(time);
    if (!rules.includes(day)) continue;
    days.set(day.date, day);
    for (const [i, symbol] of row.symbols.entries()) {
      const price = row.prices[i]!;
      if (Number.isNaN(price)) continue;
      const byDate = closes.get(symbol)!;
      const earlier = byDate.get(day.date);
      if (
        earlier?.row.time === row.time &&
        typeof row.time === 'string' &&
        earlier.price !== price
      ) {
        const other = `${earlier.price} at ${describeOrigin(earlier.row.origin)}`;
        throw new InputError(
          `${symbol} closes at ${price} on ${row.time}, but at ${other}`,
          row.origin,
        );
      }
      if (time >= (earlier?.time ?? 0)) byDate.set(day.date, { price, time, row });
    }
  }

  for (const [symbol, byDate] of closes) if (!isUsable(symbol, byDate, rules)) byDate.clear();
  const quoted = [...days.values()]
    .filter(({ date }) => [...closes.values()].some((byDate) => byDate.has(date)))
    .sort((a, b) => a.closeTime - b.closeTime);
  return {
    days: quoted,
    closes: [...closes].map(([symbol, byDate]) => [
      symbol,
      quoted.map(({ date }) => byDate.get(date)?.price ?? null),
    ]),
  };
}

/** A column that the desk has no use for should not stop it, nor be half loaded. */
function isUsable(symbol: string, byDate: Map<string, Close>, rules: HistoryRules): boolean {
  const returns = rules.returnsOf(symbol);
  const impossible =
    returns === 'absolute' ? undefined : [...byDate.values()].find(({ price }) => price <= 0);
  if (!impossible) return true;

  const origin: FileOrigin = impossible.row.origin;
  const cause = impossiblePrice(symbol, impossible.price, returns ?? 'relative');
  if (returns) throw new InputError(cause, origin);
  rules.warn(`${describeOrigin(origin)}: ${cause}. Nothing holds it, so its history is left out`);
  return false;
}
