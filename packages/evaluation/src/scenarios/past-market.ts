// What a crisis or a past period does to the factors rests on closes alone, so it lasts until the next.
import { heldMemo, weakMemo } from '@tailrace/basics';
import {
  CoMovement,
  PastShocks,
  type PastMarket,
  type Targets,
  type Universe,
} from '@tailrace/scenarios';
import type { ClosingCovariance } from '../basis/closing-covariance.ts';
import type { MarketHistory } from '../basis/past-days.ts';
import type { LiveMarket } from '../market/live-market.ts';

export function pastShocksOf({ closing, history }: LiveMarket, targets: Targets): PastShocks {
  const kept = keptFor(closing);
  if (kept.latest?.history !== history) {
    const market = pastMarket(history, targets);
    kept.latest = { history, shocksOf: weakMemo((each: Targets) => new PastShocks(each, market)) };
  }
  return kept.latest.shocksOf(targets);
}

/** The history is changed in place, but the closing covariance is replaced whenever that happens. */
const keptFor = heldMemo<
  ClosingCovariance,
  { latest?: { history: MarketHistory; shocksOf: (targets: Targets) => PastShocks } }
>(() => ({}));

export function coMovementOf(
  { history }: Pick<LiveMarket, 'history'>,
  universe: Universe,
): CoMovement {
  const { factors, dates } = history;
  return new CoMovement(
    universe,
    (symbol) => factors.get(symbol)?.series ?? { closes: dates.map(() => NaN) },
  );
}

function pastMarket(history: MarketHistory, { universe }: Targets): PastMarket {
  return {
    coMovement: coMovementOf({ history }, universe),
    closeOn: (symbol, date) => history.closeOn(symbol, date),
    atLastClose: (symbol) => {
      const { lastClose = NaN, variance = NaN } = history.factors.get(symbol)?.series ?? {};
      return { level: lastClose, volatility: Math.sqrt(variance) };
    },
  };
}
