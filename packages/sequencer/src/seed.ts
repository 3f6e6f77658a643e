import { didYouMean, InputError, type Path } from '@tailrace/basics';
import type { History } from '@tailrace/state';
import { nearestCorrelation } from '@tailrace/volatility';
import { closeDay, openDay } from './closes.ts';
import type { Desk, FiledData, StartOptions } from './desk.ts';
import type { Draft } from './draft.ts';
import { addHistory } from './missed-days.ts';
import { checkPrices } from './plausible-prices.ts';
import { loadVectors, quoteVectors, vectorDays } from './pnl-vectors.ts';
import { takePriceDoubts } from './price-doubts.ts';
import { checkFactorRoom } from './room.ts';
import { recordSizes } from './sized-rows.ts';

/** Loads the desk's history, positions and estimates into an empty pipeline. Returns warnings. */
export function seed(draft: Draft, desk: Desk, files: FiledData, options: StartOptions): string[] {
  const { calendar } = draft.state.catalogue;
  const { history: prices, positions, isWhole } = files;
  if (isWhole) draft.add({ kind: 'follows-files' });
  const history = prices.days.length > 0 ? prices : withVectorDays(draft, prices);
  const tooMany = checkFactorRoom(
    draft,
    history.closes.map(([symbol]) => symbol),
  );
  if (tooMany) throw new InputError(`prices: ${tooMany.reason}`, desk.locate(['prices']));

  const last = history.days.at(-1);
  const closing = options.atClose ? last : undefined;
  draft.time = Math.max(draft.time, last?.closeTime ?? options.startTime ?? 0);
  if (history.closes.length + history.days.length > 0) {
    addHistory(draft, closing ? withoutLastDay(history) : history);
  }
  takePriceDoubts(draft, history);
  loadVectors(draft);
  if (positions.length > 0) {
    draft.add({ kind: 'opening-positions', rows: positions, time: last?.closeTime ?? 0 });
    recordSizes(draft, positions);
  }

  const unexplained: string[] = [];
  if (closing) {
    openDay(draft, closing);
    for (const [symbol, closes] of history.closes) {
      const price = closes.at(-1) ?? null;
      if (price !== null) draft.quote(symbol, { price, time: closing.closeTime });
    }
    // On a desk with no prices, only this makes the date a day.
    quoteVectors(draft);
    unexplained.push(...draft.recalibrator.recalibrate());
    closeDay(draft);
  } else if (last) {
    openDay(draft, calendar.dayAfter(last.date));
  } else if (draft.time > 0 && !draft.state.market.openDay) {
    openDay(draft, calendar.dayAt(draft.time));
  }
  const warnings = giveEstimates(draft, desk, last?.closeTime ?? 0);
  return [...warnings, ...unexplained, ...draft.recalibrator.recalibrate()];
}

function withVectorDays({ state }: Draft, { closes, doubts }: History): History {
  const days = vectorDays(state);
  return { days, closes: closes.map(([symbol]) => [symbol, days.map(() => null)]), doubts };
}

function withoutLastDay({ days, closes }: History): History {
  return {
    days: days.slice(0, -1),
    closes: closes.map(([symbol, prices]) => [symbol, prices.slice(0, -1)]),
  };
}

function giveEstimates(draft: Draft, desk: Desk, time: number): string[] {
  const { prices, volatility, correlation } = desk.estimates;
  const refuse = (path: Path, cause: string): never => {
    const fullPath = ['estimates', ...path];
    throw new InputError(`${fullPath.join('.')}: ${cause}`, desk.locate(fullPath));
  };

  for (const [symbol, price] of prices) {
    if (draft.latestQuote(symbol)) refuse(['prices', symbol], 'it has a price in the history too');
    const refusal = checkPrices(draft, [[symbol, price]]);
    if (refusal) refuse(['prices', symbol], refusal.reason);
  }

  const symbols = volatility.map(([symbol]) => symbol);
  const stated = symbols.map((_, i) => symbols.map((_, j): number => (i === j ? 1 : 0)));
  const seen = new Set<string>();
  for (const [row, [a, b, rho]] of correlation.entries()) {
    const path = ['correlation', row];
    const [i, j] = [a, b].map((symbol) =>
      symbols.includes(symbol)
        ? symbols.indexOf(symbol)
        : refuse(path, `${symbol} has no given volatility${didYouMean(symbol, symbols)}`),
    ) as [number, number];
    const pair = `${Math.min(i, j)} ${Math.max(i, j)}`;
    if ((i === j || seen.has(pair)) && stated[i]![j] !== rho) {
      refuse(path, `${a} and ${b} already have a correlation of ${stated[i]![j]}`);
    }
    seen.add(pair);
    stated[i]![j] = stated[j]![i] = rho;
  }

  if (prices.length + volatility.length === 0) return [];
  const { matrix, largestChange } = nearestCorrelation(stated);
  const estimates = { prices, volatilities: volatility, correlations: matrix, time };
  draft.add({ kind: 'estimates', estimates });
  if (largestChange === 0) return [];
  return [
    'estimates.correlation is not a valid matrix, so the nearest valid one is used; ' +
      `the largest change is ${largestChange.toFixed(4)}`,
  ];
}
