import { failure, success, type Result } from '@tailrace/basics';
import type { Scenario } from '@tailrace/events';
import { select, type Universe } from '../selectors.ts';

/** Repairing a matrix of this many can take a second. */
const EXACT_FACTORS_MAX = 60;

export interface CorrelationGroup {
  /** As the scenario wrote them. */
  readonly among: readonly string[];
  readonly members: readonly string[];
  readonly to: number;
  readonly exact: boolean;
}

/** The factors that each of a scenario's views on correlation is about. */
export function groupsOf(
  { correlation }: Scenario,
  universe: Universe,
): Result<CorrelationGroup[]> {
  const groups: CorrelationGroup[] = [];
  for (const { among, to, exact = false } of correlation) {
    const members = membersOf(among, to, universe);
    if (!members.ok) return members;
    groups.push({ among, members: members.value, to, exact });
  }
  const { size } = new Set(groups.flatMap(({ exact, members }) => (exact ? members : [])));
  if (size <= EXACT_FACTORS_MAX) return success(groups);
  return failure(
    `exact correlations can cover ${EXACT_FACTORS_MAX} factors, not ${size}; state an average instead`,
  );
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
