import { fitGarch } from '@tailrace/volatility';
import type { Fit } from '../frame.ts';
import type { State } from '../state/state.ts';

/**
 * The GARCH fits that are due. The schedule counts closes from the start of history and each fit
 * sees only the days up to its turn, so loading a history and streaming it give the same fits.
 */
export function dueFits(state: State): [symbol: string, fit: Fit][] {
  const { market, catalogue } = state;
  const closeCount = market.daysDropped + market.dates.length;
  const fits: [string, Fit][] = [];

  for (const factor of market.factors.values()) {
    const { model, distribution, window, refitEvery } = catalogue.volatility(factor.symbol);
    const turn = closeCount - (closeCount % refitEvery);
    if (model === 'ewma' || factor.fit?.closeCount === turn) continue;

    const returns = factor.series.observedReturns(turn - market.daysDropped).slice(-window);
    const fit = fitGarch(returns, { model, distribution, mean: 'zero' });
    const fault = fit.ok ? fit.value.doubt : fit.reason;
    const kept = fit.ok && fault === undefined ? fit.value.model : factor.fit?.model;
    fits.push([factor.symbol, { closeCount: turn, model: kept, fault }]);
  }
  return fits;
}
