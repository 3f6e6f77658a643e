// The three default measures of a book that is given as a formula, by the reference calculation.
import { derivatives } from '../reference/instruments.ts';
import { Market, type Levels, type ReturnKind } from '../reference/market.ts';
import { deviationOf, normalTail, sampleTail } from '../reference/tails.ts';
import type { Prices } from './history.ts';

export type Kinds = Record<string, ReturnKind>;

const LAMBDA = 0.94;
const WINDOW = 500;
const CONFIDENCE = 0.99;

/** 99% figures over 500 days, for a book whose value is this function of the factors. */
export function plainRisk(prices: Prices, kinds: Kinds, value: (levels: Levels) => number) {
  const models = Object.entries(kinds).map(([id, returns]) => [id, { returns, lambda: LAMBDA }]);
  const market = new Market(prices, Object.fromEntries(models), LAMBDA);
  const pnl = (returns: number[]) => value(market.levelsAfter(returns)) - value(market.levels);
  const tail = (days: number[][]) => sampleTail(days.map(pnl), CONFIDENCE);
  const window = market.days.slice(-WINDOW);
  const exposures = market.symbols.map((symbol) => {
    const pnlOf = (move: number) => pnl(market.symbols.map((each) => (each === symbol ? move : 0)));
    return derivatives(pnlOf, 1e-3).first;
  });
  return {
    value: value(market.levels),
    parametric: normalTail(deviationOf(exposures, market.covariance()), CONFIDENCE),
    historical: tail(window.map((day) => day.returns)),
    filtered: tail(window.map((day) => market.returnsOver([day], true))),
  };
}
