import { failure, success } from '@tailrace/basics';
import { estimate, inSymbolOrder, METHODS, worstOf, type LiveFactor } from '@tailrace/evaluation';
import { returnBetween } from '@tailrace/volatility';
import { findMeasure } from '../questions/look-up.ts';
import { exploreAll } from './explore.ts';
import type { Test } from './stress-test.ts';
import { movesFor } from './trial-scenarios.ts';

const DAYS_SHOWN = 5;

/** A measure's worst past days or simulated paths, each turned into a scenario. */
export const worstDays: Test = (at, portfolio, request) => {
  const found = findMeasure(at, request.measure);
  if (!found.ok) return found;
  const { id, measure } = found.value;
  const risk = estimate(at, portfolio, { ...measure, tail: undefined }, []);
  if (!risk.ok) return failure(`${id}: ${risk.reason}`);
  const { losses } = risk.value;
  if (typeof losses === 'function' || !losses.outcomes) {
    return failure(`${id} revalues no days; name a historical, filtered or monte-carlo measure`);
  }

  const { pnl, outcomes, dateOf } = losses;
  const factors = inSymbolOrder(portfolio.factors);
  const trials = worstOf(pnl, request.count ?? DAYS_SHOWN).map((outcome) => {
    const returnOf = (factor: LiveFactor): number =>
      returnBetween(factor.returns, factor.level, outcomes.levels(factor)[outcome]!);
    const name = dateOf?.(outcome) ?? `path ${outcome + 1}`;
    return { name, definition: { moves: movesFor(factors, returnOf) } };
  });
  const scenarios = exploreAll(at, portfolio, trials);
  if (!scenarios.ok) return scenarios;
  const isFiltered = METHODS[measure.method].pastDays === 'filtered';
  const notes = isFiltered ? ["each day is scaled to today's volatilities"] : [];
  return success({ measure: id, scenarios: scenarios.value, notes });
};
