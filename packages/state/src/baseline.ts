// What the state remembers of its last close, so that a figure's change since then can be split up.
import type { IsoDate } from '@tailrace/basics';
import { NO_MOVE } from '@tailrace/volatility';
import { packed } from './holding.ts';
import { marketHead, type MarketBulk } from './market-head.ts';
import type { Baseline, Outline } from './outline.ts';
import type { State } from './state.ts';

export function outlineOf({ frame, time, lastClose, catalogue, market, books }: State): Outline {
  return {
    frame,
    time,
    lastClose,
    settings: catalogue.settings,
    definitions: catalogue.entries,
    market: marketHead(market),
    books: [...books.holdings].map(([book, held]) => [book, Array.from(held.values(), packed)]),
    parts: books.parts.pack(),
    impliedCash: books.impliedCash.size > 0 ? [...books.impliedCash] : undefined,
  };
}

/** Call before a frame changes anything. A closing frame is measured from the close before it. */
export function rollBaseline(state: State): void {
  const { frame, baseline, lastClose } = state;
  const isDue = baseline ? lastClose?.frame === frame && baseline.outline.frame < frame : frame > 0;
  if (isDue) state.baseline = { outline: outlineOf(state) };
}

/**
 * Call before a change that can rewrite past closes or the estimates made from them: those of the
 * given symbols and days, or else of any. A new symbol's backfill is common, and rewrites nothing.
 */
export function beforeRestating(
  state: State,
  scope?: { symbols: readonly string[]; dates?: readonly IsoDate[] },
): void {
  const { baseline, market } = state;
  state.restatedAt = state.frame + 1;
  if (!baseline || baseline.past) return;
  const known = baseline.outline.market.factors.length;
  const isReached =
    !scope ||
    scope.symbols.some((symbol) => (market.factors.get(symbol)?.index ?? known) < known) ||
    scope.dates?.some((date) => !market.hasClosed(date));
  if (isReached) state.baseline = { ...baseline, past: copyOf(pastAt(state, baseline)) };
}

/** The baseline's closes and covariance. Only read them. */
export function pastAt({ market, lastClose }: State, { outline, past }: Baseline): MarketBulk {
  if (past) return past;
  const { dates, covariance } = market;
  const series = [...market.factors.values()]
    .slice(0, outline.market.factors.length)
    .map((factor) => factor.series);
  if (lastClose?.frame === outline.lastClose?.frame) {
    const rows = covariance.rows.slice(0, series.length);
    return { dates, closes: series.map(({ closes }) => closes), rows };
  }

  // The present frame has closed another day. Taking it out again saves a copy at every close.
  const day = dates.length - 1;
  const moves = series.map((each) =>
    each.isObserved(day) ? covariance.move(each.returns.at(day), 1) : NO_MOVE,
  );
  return {
    dates: dates.slice(0, day),
    closes: series.map(({ closes }) => closes.slice(0, day)),
    rows: covariance.beforeClose(moves),
  };
}

function copyOf({ dates, closes, rows }: MarketBulk): MarketBulk {
  return {
    dates: dates.slice(),
    closes: closes.map((each) => each.slice()),
    rows: rows.map((row) => row.slice()),
  };
}
