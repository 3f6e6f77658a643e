import { failure, success, type Result, type Scenario } from '@tailrace/events';
import type { Currencies } from '@tailrace/pricing';
import { assign, select, type Selected, type Universe } from './selectors.ts';
import { orientCurrencies, shockFor, type Shock } from './shocks.ts';

/** A scenario with its selectors resolved. It holds until a factor is added or redefined. */
export interface Targets {
  readonly shocks: ReadonlyMap<string, Shock>;
  readonly volatilityMultiples: ReadonlyMap<string, number>;
  readonly groups: readonly CorrelationGroup[];
  readonly period?: { readonly from: string; readonly to: string };
}

export interface CorrelationGroup {
  /** As the scenario wrote them. */
  readonly among: readonly string[];
  readonly members: readonly string[];
  readonly to: number;
}

export function resolveTargets(
  scenario: Scenario,
  universe: Universe,
  currencies: Currencies,
): Result<Targets> {
  const moves = assign(scenario.moves, universe);
  if (!moves.ok) return moves;
  const shocks = new Map<string, Selected<Shock>>();
  for (const [symbol, { selector, value }] of moves.value) {
    const shock = shockFor(symbol, universe.get(symbol)!, value);
    if (!shock.ok) return shock;
    shocks.set(symbol, { selector, value: shock.value });
  }

  const volatility = assign(scenario.volatility, universe);
  if (!volatility.ok) return volatility;

  const groups: CorrelationGroup[] = [];
  for (const { among, to } of scenario.correlation) {
    const members = membersOf(among, to, universe);
    if (!members.ok) return members;
    groups.push({ among, members: members.value, to });
  }

  const { from, to } = scenario;
  return success({
    shocks: orientCurrencies(shocks, currencies),
    volatilityMultiples: new Map([...volatility.value].map(([name, { value }]) => [name, value])),
    groups,
    period: from !== undefined && to !== undefined ? { from, to } : undefined,
  });
}

/** Whether the scenario says anything about a book that depends on these factors. */
export function reaches(targets: Targets, factors: ReadonlySet<string>): boolean {
  const { period, shocks, volatilityMultiples } = targets;
  const isMoved = (symbol: string): boolean =>
    period !== undefined || shocks.has(symbol) || volatilityMultiples.has(symbol);
  return [...factors].some(isMoved) || correlationInputs(targets, factors).length > 0;
}

/** The factors whose live correlations feed such a book's view, whether it holds them or not. */
export function correlationInputs({ groups }: Targets, factors: ReadonlySet<string>): string[] {
  const members = groups.flatMap((group) => group.members);
  return factors.size > 1 && members.some((symbol) => factors.has(symbol)) ? members : [];
}

function membersOf(among: readonly string[], to: number, universe: Universe): Result<string[]> {
  const members = new Set<string>();
  for (const selector of among) {
    const symbols = select(selector, universe);
    if (!symbols.ok) return symbols;
    for (const symbol of symbols.value) members.add(symbol);
  }

  const group = among.join(', ');
  if (members.size < 2) return failure(`a correlation among ${group} needs two factors or more`);
  const lowest = -1 / (members.size - 1);
  if (to < lowest) {
    return failure(
      `the ${members.size} factors in ${group} cannot average below ${lowest.toFixed(3)}`,
    );
  }
  return success([...members].sort());
}
