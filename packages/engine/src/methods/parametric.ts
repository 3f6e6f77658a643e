import { optionOf, success } from '@tailrace/events';
import { normalLoss, normalTail, studentLoss, studentTail } from '@tailrace/measures';
import type { Attribution, Method } from './estimate.ts';

/** z·√(e′Σe). Each factor's component is its exposure times the VaR's slope in it. */
export const parametric: Method = {
  isSample: false,
  pastDays: 'none',
  usesVolatility: true,
  simulatesPaths: false,

  estimate({ normal }, portfolio, measure) {
    const { confidence, distribution } = measure;
    const nu = distribution === 'student-t' ? optionOf(measure, 'degreesOfFreedom') : undefined;
    const perDeviation = nu ? studentTail(1, confidence, nu) : normalTail(1, confidence);
    const deviation = normal.deviation(portfolio);

    const of: Attribution['of'] = (unit) =>
      normal.ofUnit(unit).risks.map((risk, i) => {
        const covariance = normal.covarianceWith(portfolio)(unit.factors[i]!);
        const share = deviation === 0 ? 0 : (risk * covariance) / deviation;
        return { var: share * perDeviation.var, es: share * perDeviation.es };
      });
    return success({
      var: deviation * perDeviation.var,
      es: deviation * perDeviation.es,
      losses: () => (nu ? studentLoss(deviation, nu) : normalLoss(deviation)),
      attribution: () => success({ of }),
    });
  },
};
