// The two ways that the covariance is set other than by a close.
import { Panel, PANEL_WIDTH, type PastMoves } from '@tailrace/kernels';
import type { GivenEstimates } from '../frame.ts';
import type { Factor } from '../state/factor.ts';
import type { Market } from '../state/market.ts';

/** Recomputes these factors' rows from history, to the bits that daily closes would have given. */
export function rebuildCovariance(market: Market, changed: readonly Factor[]): void {
  const { covariance } = market;
  const factors = [...market.factors.values()];
  const past = factors.map((factor) => pastMoves(market, factor));
  const done = new Set<Factor>();

  for (let first = 0; first < changed.length; first += PANEL_WIDTH) {
    const some = changed.slice(first, first + PANEL_WIDTH);
    const panel = new Panel(some.map(({ index }) => past[index]!));
    for (const other of factors) {
      if (done.has(other)) continue;
      // A given variance started afresh, uncorrelated with the factors outside the estimates.
      const { given } = other.series;
      const fromDay = given?.variance === undefined ? 0 : given.day;
      const entries = panel.decayedProducts(past[other.index]!, 1 - covariance.lambda, fromDay);
      for (const [k, { index }] of some.entries()) covariance.set(index, other.index, entries[k]!);
    }
    for (const factor of some) done.add(factor);
  }
}

/** Sets the given block. Zeroing the rest of its rows keeps the whole matrix valid. */
export function seedCovariance(market: Market, estimates: GivenEstimates): void {
  const { covariance, factors } = market;
  const given = estimates.volatilities.map(([symbol, volatility]) => ({
    index: factors.get(symbol)!.index,
    volatility,
  }));
  for (const [i, a] of given.entries()) {
    for (let index = 0; index < factors.size; index++) covariance.set(a.index, index, 0);
    for (const [j, b] of given.slice(0, i + 1).entries()) {
      const correlation = estimates.correlations[i]![j]!;
      covariance.set(a.index, b.index, correlation * (a.volatility * b.volatility));
    }
  }
}

function pastMoves({ dates, covariance }: Market, { series }: Factor): PastMoves {
  const returns = new Float64Array(dates.length);
  const decays = new Float64Array(dates.length).fill(1);
  const { decay } = covariance.move(0, 1);
  for (let day = 0; day < dates.length; day++) {
    if (!series.isObserved(day)) continue;
    returns[day] = series.returns.at(day);
    decays[day] = decay;
  }
  return { returns, decays };
}
