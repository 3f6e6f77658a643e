import { success } from '@tailrace/basics';
import { CRISES } from '@tailrace/crises';
import type { StressRequest } from '@tailrace/events';
import { exploreAll } from './explore.ts';
import type { Test } from './stress-test.ts';
import type { TrialScenario } from './trial-scenarios.ts';

/** Every crisis of the library, oldest first. */
export const crises: Test = (at, portfolio, request) => {
  const scenarios = exploreAll(at, portfolio, libraryScenarios(request));
  return scenarios.ok ? success({ scenarios: scenarios.value }) : scenarios;
};

export function libraryScenarios({
  markets,
  others,
}: Pick<StressRequest, 'markets' | 'others'>): TrialScenario[] {
  return CRISES.map(({ id, notes }) => ({
    name: id,
    note: notes,
    definition: { crisis: id, markets: markets && Object.fromEntries(markets), others },
  }));
}
