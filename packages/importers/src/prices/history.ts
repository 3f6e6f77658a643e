import {
  describeOrigin,
  InputError,
  type Calendar,
  type Day,
  type FileOrigin,
  type ReturnKind,
} from '@tailrace/basics';
import { impossiblePrice } from '@tailrace/sequencer';
import type { History } from '@tailrace/state';
import { CLOSES_MAX, tooMany } from '../bounds.ts';
import { looksLikeReturns, RETURNS_ADVICE } from '../oddities/returns.ts';
import type { PriceFile } from './price-file.ts';
import type { PriceRow } from './price-row.ts';

export interface HistoryRules {
  readonly calendar: Calendar;
  /** Which days belong in the history. */
  includes(day: Day): boolean;
  /** Undefined for a symbol that the desk neither declares nor holds. */
  returnsOf(symbol: string): ReturnKind | undefined;
  /** Hears why such a symbol has no history. */
  onLeftOut(message: string): void;
}

/** One symbol's last price of each day, and where it came from, by the day's slot. */
class Closes {
  readonly prices: (number | undefined)[] = [];
  readonly rows: (Pick<PriceRow, 'time' | 'origin'> & { readonly at: number })[] = [];
}

/** Each symbol's last price in each day, from rows in any order. Only the closes are kept. */
export function historyOf(files: readonly PriceFile[], rules: HistoryRules): History {
  const { calendar } = rules;
  const closes = new Map(
    files.flatMap(({ units }) =>
      [...units.keys()].map((symbol) => [symbol, new Closes()] as const),
    ),
  );
  const slots = new Map<string, { day: Day; slot: number }>();

  for (const { rows, isNewestFirst, reading } of files) {
    let known: { day: Day; opens: number } | undefined;
    for (const { time, symbols, prices, origin } of rows) {
      const at = calendar.timeOf(time);
      if (at < 0) {
        reading.doubt('its prices from before 1970 are left out');
        continue;
      }
      if (!known || at < known.opens || at > known.day.closeTime) {
        known = { day: calendar.dayAt(at), opens: at };
      }
      const { day } = known;
      if (!rules.includes(day)) continue;
      if (!slots.has(day.date)) slots.set(day.date, { day, slot: slots.size });
      if (slots.size * closes.size > CLOSES_MAX)
        throw tooMany(
          'closes (symbols times days)',
          CLOSES_MAX,
          'give fewer symbols, or fewer years',
          origin,
        );
      const { slot } = slots.get(day.date)!;
      const source = { time, at, origin };

      for (const [i, price] of prices.entries()) {
        if (Number.isNaN(price)) continue;
        const own = closes.get(symbols[i]!)!;
        const earlier = own.rows[slot];
        if (earlier?.time === time && typeof time === 'string' && own.prices[slot] !== price) {
          const other = `${own.prices[slot]!} at ${describeOrigin(earlier.origin)}`;
          throw new InputError(
            `${symbols[i]!} closes at ${price} on ${time}, but at ${other}; keep one, or name the two series apart`,
            origin,
          );
        }
        // Of two ticks with one time the later wins, which in a file that runs backwards is the first.
        const isTie = at === earlier?.at && isNewestFirst && earlier.origin.file === origin.file;
        if (isTie || at < (earlier?.at ?? 0)) continue;
        own.prices[slot] = price;
        own.rows[slot] = source;
      }
    }
  }

  const days = [...slots.values()].sort((a, b) => a.day.closeTime - b.day.closeTime);
  const inOrder = days.map(({ slot }) => slot);
  for (const [symbol, own] of closes) {
    if (!isUsable(symbol, own, inOrder, rules)) closes.set(symbol, new Closes());
  }
  const all = [...closes.values()];
  const quoted = days.filter(({ slot }) => all.some(({ prices }) => prices[slot] !== undefined));
  return {
    days: quoted.map(({ day }) => day),
    closes: [...closes].map(([symbol, { prices }]) => [
      symbol,
      quoted.map(({ slot }) => prices[slot] ?? null),
    ]),
  };
}

/** A column that the desk has no use for should not stop it, nor be half loaded. */
function isUsable(
  symbol: string,
  own: Closes,
  slots: readonly number[],
  rules: HistoryRules,
): boolean {
  const returns = rules.returnsOf(symbol);
  const slot = slots.find((each) => (own.prices[each] ?? 1) <= 0);
  if (returns === 'absolute' || slot === undefined) return true;

  const origin: FileOrigin = own.rows[slot]!.origin;
  const cause = looksLikeReturns(slots.flatMap((each) => own.prices[each] ?? []))
    ? `${symbol} ${RETURNS_ADVICE}`
    : impossiblePrice(symbol, own.prices[slot]!, returns ?? 'relative');
  if (returns) throw new InputError(cause, origin);
  rules.onLeftOut(
    `${describeOrigin(origin)}: ${cause}. Nothing holds it, so its history is left out`,
  );
  return false;
}
