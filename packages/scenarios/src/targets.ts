import { failure, success, type Result } from '@tailrace/basics';
import type { Crisis } from '@tailrace/crises';
import type { Move, ScenarioPeriod, Scenario } from '@tailrace/events';
import type { Currencies } from '@tailrace/pricing';
import { groupsOf, type CorrelationGroup } from './covariance/groups.ts';
import { findCrisis, marketShocks, type MarketShock } from './crisis-moves.ts';
import { assign, type Selected, type Universe } from './selectors.ts';
import type { Shock } from './shocks.ts';
import { shocksOnTop, statedShocks } from './stated/stated-shocks.ts';

/** A scenario with its selectors resolved. It holds until a factor is added or redefined. */
export interface Targets {
  readonly universe: Universe;
  /** The universe's, sorted. */
  readonly symbols: readonly string[];
  readonly shocks: ReadonlyMap<string, Shock>;
  /** Applied after a factor's move in the crisis or period. */
  readonly onTop: ReadonlyMap<string, Shock>;
  /** By an option's underlying, or by the factor that gives its volatility. */
  readonly impliedVolatility: ReadonlyMap<string, Move>;
  /** The dates of a historical scenario or a crisis. */
  readonly period?: ScenarioPeriod;
  readonly crisis?: Crisis;
  readonly marketShocks: ReadonlyMap<string, MarketShock>;
  readonly predicts: boolean;
  /** A factor that the period has no move for follows those that have one. */
  readonly infers: boolean;
  readonly volatilityMultiples: ReadonlyMap<string, number>;
  readonly groups: readonly CorrelationGroup[];
  readonly covariancePeriod?: ScenarioPeriod;
}

export function resolveTargets(
  scenario: Scenario,
  universe: Universe,
  currencies: Currencies,
): Result<Targets> {
  const past = pastOf(scenario, universe);
  if (!past.ok) return past;
  const predicts = scenario.others === 'predicted';
  const shocks = statedShocks(scenario, universe, currencies);
  if (!shocks.ok) return shocks;
  if (predicts && !past.value.period && shocks.value.size === 0) {
    return failure('others: predicted needs a move to predict them from');
  }

  const onTop = shocksOnTop(scenario, universe, currencies);
  if (!onTop.ok) return onTop;
  const implied = assign(scenario.impliedVolatility ?? [], universe);
  if (!implied.ok) return implied;
  const volatility = assign(scenario.volatility, universe);
  if (!volatility.ok) return volatility;
  const groups = groupsOf(scenario, universe);
  if (!groups.ok) return groups;

  return success({
    ...past.value,
    universe,
    symbols: [...universe.keys()].sort(),
    shocks: shocks.value,
    onTop: onTop.value,
    impliedVolatility: valuesOf(implied.value),
    predicts,
    infers: past.value.period !== undefined && scenario.others === undefined,
    volatilityMultiples: valuesOf(volatility.value),
    groups: groups.value,
    covariancePeriod: scenario.covariance,
  });
}

/** A factor's proxy, then that one's, and so on. */
export function proxiesOf({ universe }: Pick<Targets, 'universe'>, symbol: string): string[] {
  const chain: string[] = [];
  let next = universe.get(symbol)?.proxy;
  for (; next !== undefined && !chain.includes(next); next = universe.get(next)?.proxy) {
    chain.push(next);
  }
  return chain;
}

function pastOf(
  { from, to, crisis: id, markets = [] }: Scenario,
  universe: Universe,
): Result<Pick<Targets, 'period' | 'crisis' | 'marketShocks'>> {
  if (id === undefined) {
    const period = from !== undefined && to !== undefined ? { from, to } : undefined;
    return success({ period, marketShocks: new Map() });
  }
  const crisis = findCrisis(id);
  if (!crisis.ok) return crisis;
  const shocks = marketShocks(crisis.value, markets, universe);
  if (!shocks.ok) return shocks;
  const period = { from: crisis.value.from, to: crisis.value.to };
  return success({ period, crisis: crisis.value, marketShocks: shocks.value });
}

function valuesOf<T>(assigned: ReadonlyMap<string, Selected<T>>): Map<string, T> {
  return new Map([...assigned].map(([symbol, { value }]) => [symbol, value]));
}
