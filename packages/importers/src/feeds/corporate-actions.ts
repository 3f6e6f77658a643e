// Ticks are closes as they traded. So that a dividend or a split is no loss, each one that the adjusted
// closes reveal is sent as an event on its ex-date.
import type { Calendar } from '@tailrace/basics';
import type { Step } from '@tailrace/sequencer';
import { actionBetween, bothCloses, type BothCloses } from '../prices/adjusted-closes.ts';
import type { PriceFile } from '../prices/price-file.ts';
import { rowsInOrder, type StreamBounds } from './price-steps.ts';
import { merged } from './sorting.ts';

/** The files are taken together, since a symbol's prices may run from one into the next. */
export function corporateActionSteps(
  files: readonly PriceFile[],
  calendar: Calendar,
  { after = -Infinity, end, currencies }: StreamBounds,
): Iterable<Step> {
  const rows = merged(
    files.filter((file) => file.hasBothCloses).map((file) => rowsInOrder(file, calendar, { end })),
    (a, b) => calendar.timeOf(a.time) - calendar.timeOf(b.time),
  );
  return {
    *[Symbol.iterator]() {
      // `basis` stays until the next action, so that changes too small to tell from rounding add up.
      const known = new Map<string, { basis?: BothCloses; lastClose: number }>();
      for (const { time, symbols, prices, adjusted, origin } of rows) {
        for (const [i, symbol] of symbols.entries()) {
          const close = prices[i]!;
          if (Number.isNaN(close)) continue;
          const both = bothCloses(close, adjusted?.[i], origin.file);
          const { basis, lastClose = NaN } = known.get(symbol) ?? {};
          const action = basis && both && actionBetween(basis, both, lastClose);
          const isStreamed = calendar.timeOf(time) > after;
          const keepsBasis = isStreamed && !action && basis?.file === origin.file;
          known.set(symbol, { basis: keepsBasis ? basis : (both ?? basis), lastClose: close });
          if (!action || !isStreamed) continue;

          const stated = action.type === 'dividend' && { currency: currencies?.get(symbol) };
          const event = { ...action, ...stated, symbol, time };
          yield {
            time: typeof time === 'string' ? calendar.dayBefore(time).closeTime + 1 : time,
            dated: true,
            closes: false,
            arrivals: [{ event, source: origin, raw: event }],
            rejections: [],
          };
        }
      }
    },
  };
}
