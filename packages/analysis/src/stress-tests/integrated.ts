import { failure, success, type Entries } from '@tailrace/basics';
import { horizonScale, measureNeeds, measureResult, METHODS, sumsOf } from '@tailrace/evaluation';
import type { Measure, Scenario, StressAnswer } from '@tailrace/events';
import { findMeasure } from '../questions/look-up.ts';
import { chosenScenarios } from './scenarios.ts';
import type { Test } from './stress-test.ts';

/** Aragonés, Blanco and Dowd's Exhibit 2: a measure with and without each likely scenario. */
export const integrated: Test = (at, portfolio, request) => {
  const measures = [...at.state.catalogue.defined.measure];
  const found = findMeasure(at, request.measure ?? measures.find(([, m]) => m.scenarios)?.[0]);
  if (!found.ok) return found;
  const chosen = chosenScenarios(at, request);
  if (!chosen.ok) return chosen;
  const likely = chosen.value.filter(([, { probability }]) => probability);
  const [unlikely] = chosen.value.find(([, { probability }]) => !probability) ?? [];
  if (likely.length === 0 || (unlikely !== undefined && (request.scenarios ?? request.view))) {
    return failure(`${unlikely ?? 'a scenario'} needs a probability to be merged into a measure`);
  }
  const { id, measure } = found.value;
  const { confidence, horizon, quantile, relativeTo, method, decay } = measure;
  if (quantile === 'linear' || relativeTo === 'mean') {
    return failure(`scenarios cannot be merged into ${id}, with its quantile or relativeTo`);
  }

  const scale = horizonScale(measure);
  const tailOf = (terms: Measure, scenarios: Entries<Scenario>): Tail => {
    const sums = sumsOf(at, portfolio, measureNeeds(at, terms, scenarios));
    const { var: valueAtRisk, es, pareto, reason } = measureResult(at, sums, terms, scenarios);
    const fit = pareto && { shape: pareto.shape, scale: pareto.scale * scale };
    return { var: valueAtRisk, es, reason, ...fit };
  };
  const canFit = METHODS[method].isSample && !decay;
  const sets = [
    [],
    ...likely.map((entry) => [entry]),
    ...(likely.length > 2 ? likely.map((left) => likely.filter((entry) => entry !== left)) : []),
    ...(likely.length > 1 ? [likely] : []),
  ];
  const rows = sets.map((set) => ({
    scenarios: set.map(([name]) => name),
    plain: tailOf({ ...measure, tail: undefined }, set),
    pareto: canFit ? tailOf({ ...measure, tail: 'pareto' }, set) : undefined,
  }));
  const notes = likely.flatMap(([name, scenario]) => {
    const { uncovered } = at.figuresOf(portfolio).scenario(scenario);
    return uncovered ? `${name} has no data for ${uncovered.join(', ')}` : [];
  });
  return success({ measure: id, confidence, horizon, integrated: rows, notes });
};

type Tail = NonNullable<NonNullable<StressAnswer['integrated']>[number]['pareto']>;
