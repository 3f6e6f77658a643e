import type { Result } from '@tailrace/basics';
import { isSame, type Factor, type RefitOutcome, type State } from '@tailrace/state';
import { fitGarch, type GarchFit, type GarchSpec } from '@tailrace/volatility';

interface FitOrder {
  readonly returns: Float64Array;
  readonly spec: GarchSpec;
}

export interface FitAhead extends FitOrder {
  readonly fit: Result<GarchFit>;
}

/**
 * The GARCH fits that are due. The schedule counts closes from the start of history and each fit
 * sees only the days before its turn's, so loading a history and streaming it give the same fits,
 * and they can be made during the day whose close brings them in.
 */
export function dueFits(
  state: State,
  ahead: ReadonlyMap<string, FitAhead>,
): [symbol: string, fit: RefitOutcome][] {
  const fits: [string, RefitOutcome][] = [];
  for (const factor of state.market.factors.values()) {
    const { model, refitEvery } = state.catalogue.volatility(factor.symbol);
    const turn = closeCount(state) - (closeCount(state) % refitEvery);
    if (model === 'ewma' || factor.fit?.closeCount === turn) continue;

    const order = orderFor(state, factor, turn);
    const made = ahead.get(factor.symbol);
    const fit = made && isSameOrder(made, order) ? made.fit : fitGarch(order.returns, order.spec);
    const fault = fit.ok ? fit.value.doubt : fit.reason;
    const kept = fit.ok && fault === undefined ? fit.value.model : factor.fit?.model;
    fits.push([factor.symbol, { closeCount: turn, model: kept, fault }]);
  }
  return fits;
}

/** The factors whose turn comes with the next close. */
export function refittedNext(state: State): Factor[] {
  return [...state.market.factors.values()].filter(({ symbol }) => {
    const { model, refitEvery } = state.catalogue.volatility(symbol);
    return model !== 'ewma' && (closeCount(state) + 1) % refitEvery === 0;
  });
}

export function fitAhead(state: State): Map<string, FitAhead> {
  const fits = refittedNext(state).map((factor) => {
    const order = orderFor(state, factor, closeCount(state) + 1);
    return [factor.symbol, { ...order, fit: fitGarch(order.returns, order.spec) }] as const;
  });
  return new Map(fits);
}

function orderFor(
  { market, catalogue }: State,
  { symbol, series }: Factor,
  turn: number,
): FitOrder {
  const { model, distribution, window } = catalogue.volatility(symbol);
  const returns = series.observedReturns(turn - 1 - market.daysDropped).slice(-window);
  return { returns, spec: { model: model as GarchSpec['model'], distribution, mean: 'zero' } };
}

function isSameOrder(a: FitOrder, b: FitOrder): boolean {
  const isSameLength = a.returns.length === b.returns.length;
  return (
    isSame(a.spec, b.spec) &&
    isSameLength &&
    a.returns.every((value, day) => value === b.returns[day])
  );
}

function closeCount({ market }: State): number {
  return market.daysDropped + market.dates.length;
}
