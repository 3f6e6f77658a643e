import { describe, expect, test } from 'vitest';
import { likelihoodOver } from './garch-objective.ts';
import { freeParameters, toVector } from './garch-parameters.ts';
import { standardise } from './sample.ts';
import { EVERY_SPEC } from './testing/fitted.ts';
import { simulate } from './testing/simulate.ts';

const STEP = 1e-6;

describe.each(EVERY_SPEC)('$model, $distribution, $mean mean', (spec) => {
  const names = freeParameters(spec);
  const somewhere = {
    omega: 0.07,
    alpha: 0.06,
    beta: 0.8,
    asymmetry: 0.1,
    shift: -0.3,
    mu: 0.2,
    eta: 0.15,
  };

  test('the analytic gradient matches central differences', () => {
    const sample = standardise(simulate({ days: 300, nu: 5, mu: 0.1 }), spec.mean);
    if (!sample.ok) throw new Error(sample.reason);
    const likelihood = likelihoodOver(names, sample.value);
    const point = toVector(names, somewhere);

    const { gradient } = likelihood.at(point);
    names.forEach((name, i) => {
      const moved = (by: number) => likelihood.at(point.with(i, point[i]! + by)).value;
      expect(gradient[i], name).toBeCloseTo((moved(STEP) - moved(-STEP)) / (2 * STEP), 5);
    });
  });
});
