// Turns market values into quantities, at the last close of the history.
import { InputError, withheldName } from '@tailrace/basics';
import { deskFile } from '@tailrace/events';
import { Pipeline } from '@tailrace/monitor';
import type { Instrument } from '@tailrace/pricing';
import type { FiledRow } from '@tailrace/sequencer';
import type { History } from '@tailrace/state';
import type { StatedHolding } from '../positions/holdings.ts';
import type { ReferenceMarket } from './market.ts';
import { StatementMarket } from './past-market.ts';

type Terms = Pick<ReferenceMarket, 'settings' | 'definitions' | 'estimates'>;

/** Sizes any of the rows, which have no quantity. `instruments` override the definitions. */
export function sizer(
  rows: readonly StatedHolding[],
  history: History,
  desk: Terms,
  instruments: ReadonlyMap<string, Instrument>,
): (row: StatedHolding) => FiledRow {
  const past = new StatementMarket({ ...desk, history: () => history });
  const defined = rows.map(({ symbol }) => symbol).filter((symbol) => instruments.has(symbol));
  const values = unitValues(new Set(defined), history, desk, instruments);
  const home = desk.settings.currency;

  return ({ book, symbol, value = 0, valueCurrency, origin }) => {
    const rate = past.rate(valueCurrency ?? home, home, 'lately')?.closes[0];
    const terms = instruments.get(symbol);
    const unit = terms ? values.get(symbol) : past.span(symbol, 'lately')?.closes[0];
    // Under its own name, a later tick would value the money as if it were a number of units.
    if (unit === undefined || rate === undefined)
      return { book, symbol: withheldName(symbol, 'by value'), quantity: value };
    const { multiplier, currency }: Record<string, unknown> = { ...terms };
    const sizedFrom = JSON.stringify([value, valueCurrency, multiplier, currency]);
    if (unit > 0) return { book, symbol, quantity: (value * rate) / unit, sizedFrom };
    const cause = `one ${symbol} is worth ${unit}, so a market value cannot size it; give its quantity`;
    throw new InputError(cause, origin);
  };
}

/** One unit of each instrument, in the desk's currency, as the engine values it. */
function unitValues(
  symbols: ReadonlySet<string>,
  history: History,
  desk: Terms,
  instruments: ReadonlyMap<string, Instrument>,
): Map<string, number | undefined> {
  if (symbols.size === 0) return new Map();
  const { state } = new Pipeline(
    {
      settings: { ...desk.settings, headline: undefined },
      estimates: desk.estimates,
      definitions: [
        ...desk.definitions.filter(({ type }) => type === 'factor'),
        ...[...instruments].map(([id, definition]) => ({
          type: 'instrument' as const,
          id,
          definition,
        })),
        ...deskFile.parse({ measures: { any: { method: 'parametric' } } }).definitions,
      ],
      load: () => ({ history, positions: [] }),
      locate: () => undefined,
    },
    { startTime: history.days.length > 0 ? undefined : Date.now() },
  );
  const marks = state.marksAt(state.time);
  return new Map(
    [...symbols].map((symbol) => {
      const instrument = state.holdable(symbol);
      return [symbol, instrument && marks.of(instrument)?.opening];
    }),
  );
}
