import type { Scenario } from '@tailrace/events';
import { withParents } from '@tailrace/state';
import type { DeskState } from '../basis/rows.ts';

/** What the scenario says the book loses outright: its own entry, or else those under it, added. */
export function statedLoss({ loss = [] }: Scenario, book: string | undefined): number {
  if (book === undefined || loss.length === 0) return 0;
  const stated = new Set(loss.map(([path]) => path));
  return loss.reduce((sum, [path, amount]) => {
    const above = withParents(path);
    const steps = above.indexOf(book);
    const isCounted = steps >= 0 && !above.slice(1, steps + 1).some((each) => stated.has(each));
    return isCounted ? sum + amount : sum;
  }, 0);
}

/** If so, two books with the same positions may differ. */
export function statesLosses({ catalogue }: DeskState): boolean {
  return [...catalogue.defined.scenario.values()].some(({ loss }) => loss !== undefined);
}
