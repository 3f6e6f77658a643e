// Turns market values into quantities, at the last close of the history.
import { InputError } from '@tailrace/basics';
import { deskFile, type VarEvent } from '@tailrace/events';
import { Pipeline } from '@tailrace/monitor';
import type { Desk } from '@tailrace/sequencer';
import type { History } from '@tailrace/state';
import type { StatedHolding } from './holdings.ts';

type Terms = Pick<Desk, 'settings' | 'definitions' | 'estimates' | 'locate'>;

export function sized(
  stated: readonly StatedHolding[],
  history: History,
  desk: Terms,
): ReturnType<Desk['load']>['positions'] {
  const declared = new Map(
    desk.definitions.flatMap((entry) =>
      entry.type === 'instrument' ? [[entry.id, entry.definition] as const] : [],
    ),
  );
  const prices = lastPrices(history, desk);
  const isForeign = (currency?: string): currency is string =>
    currency !== undefined && currency !== desk.settings.currency;
  const byValue = stated.filter(
    ({ symbol, quantity, valueCurrency }) =>
      quantity === undefined && (declared.has(symbol) || isForeign(valueCurrency)),
  );
  const values = unitValues(byValue, history, desk);

  return stated.map(({ book, symbol, quantity, value = 0, valueCurrency, origin }) => {
    if (quantity !== undefined) return { book, symbol, quantity };
    const rate = isForeign(valueCurrency) ? values.get(cashIn(valueCurrency)) : 1;
    const unit = declared.has(symbol) ? values.get(symbol) : prices.get(symbol);
    // Under its own name, a later tick would value the money as if it were a number of units.
    if (unit === undefined || rate === undefined)
      return { book, symbol: unsized(symbol), quantity: value };
    const { multiplier, currency }: Record<string, unknown> = { ...declared.get(symbol) };
    const sizedFrom = JSON.stringify([value, valueCurrency, multiplier, currency]);
    if (unit > 0) return { book, symbol, quantity: (value * rate) / unit, sizedFrom };
    const cause = `one ${symbol} is worth ${unit}, so a market value cannot size it; give its quantity`;
    throw new InputError(cause, origin);
  });
}

/** What a position with a market value but no price is called, so that it shows as unpriced. */
export function unsized(symbol: string): string {
  return `${symbol} (by value)`;
}

function lastPrices(history: History, { estimates }: Pick<Desk, 'estimates'>): Map<string, number> {
  const prices = new Map(estimates.prices);
  for (const [symbol, closes] of history.closes) {
    const last = closes.findLast((close) => close !== null);
    if (typeof last === 'number') prices.set(symbol, last);
  }
  return prices;
}

const cashIn = (currency: string): string => `cash in ${currency}`;

/** One unit of each instrument and currency, in the desk's currency, as the engine values it. */
function unitValues(
  holdings: readonly StatedHolding[],
  history: History,
  desk: Terms,
): Map<string, number> {
  if (holdings.length === 0) return new Map();
  const currencies = [...new Set(holdings.flatMap(({ valueCurrency }) => valueCurrency ?? []))];
  const probe = deskFile.parse({
    instruments: Object.fromEntries(
      currencies.map((currency) => [cashIn(currency), { kind: 'cash', currency }]),
    ),
    measures: { any: { method: 'parametric' } },
  });
  const symbols = [
    ...new Set([...holdings.map(({ symbol }) => symbol), ...currencies.map(cashIn)]),
  ];
  const positions = symbols.map((symbol, i) => ({ book: String(i), symbol, quantity: 1 }));
  const pipeline = new Pipeline(
    {
      ...desk,
      settings: { ...desk.settings, headline: undefined },
      definitions: [
        ...desk.definitions.filter(({ type }) => type === 'factor' || type === 'instrument'),
        ...probe.definitions,
      ],
      load: () => ({ history, positions }),
    },
    { atClose: true, startTime: history.days.length > 0 ? undefined : Date.now() },
  );
  const results = pipeline.flush().filter((event): event is VarEvent => event.type === 'var');
  return new Map(
    results.flatMap(({ book, value, quality }) =>
      book === 'total' || value === null || quality.unpriced?.length
        ? []
        : [[symbols[Number(book)]!, value]],
    ),
  );
}
