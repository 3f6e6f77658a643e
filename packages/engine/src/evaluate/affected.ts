import type { Scenario } from '@tailrace/events';
import { correlationInputs, reaches } from '@tailrace/stress';
import type { State } from '../state/state.ts';
import type { Touched } from '../touched.ts';

/** Which of a book's results a frame changes. A new `var` always brings a new `scenario-var`. */
export type Effect = 'none' | 'scenarios' | 'all';

/** `scenariosShownAt` is the frame of the book's latest `scenario-var`. */
export function effectOn(
  state: State,
  book: string,
  touched: Touched,
  scenariosShownAt: number,
): Effect {
  if (touched.everything || touched.books.has(book)) return 'all';
  if (touched.factors.size + touched.scenarios.length === 0) return 'none';

  const factors = factorsOf(state, book);
  for (const symbol of touched.factors) if (factors.has(symbol)) return 'all';

  const isReached = (scenario: Scenario | undefined): boolean => {
    const targets = scenario && state.targetsOf(scenario);
    return targets !== undefined && (!targets.ok || reaches(targets.value, factors));
  };
  const isEdited = touched.scenarios.some(
    ({ before, after, since }) =>
      isReached(before) || isReached(after) || (!after && before && since <= scenariosShownAt),
  );
  const hasMovedInput = (scenario: Scenario): boolean => {
    const targets = state.targetsOf(scenario);
    if (!targets.ok) return false;
    return correlationInputs(targets.value, factors).some((symbol) => touched.factors.has(symbol));
  };
  const scenarios = [...state.catalogue.defined.scenario.values()];
  return isEdited || scenarios.some(hasMovedInput) ? 'scenarios' : 'none';
}

function factorsOf(state: State, book: string): Set<string> {
  const factors = new Set<string>();
  for (const { symbol, quantity } of state.books.positions(book)) {
    if (quantity === 0) continue;
    for (const factor of state.holdable(symbol)?.unit.factors ?? []) factors.add(factor);
  }
  return factors;
}
