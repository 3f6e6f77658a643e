import { success, type Result } from '@tailrace/basics';
import { optionOf } from '@tailrace/events';
import { normalLoss, normalTail, studentLoss, studentTail } from '@tailrace/measures';
import { covarianceWith, liveMoments, unitExpansion } from '../sums/linear-risk.ts';
import type { Attribution, Method } from './estimate.ts';

/** z·√(h·e′Σe) over h days. Each factor's component is its exposure times the VaR's slope in it. */
export const parametric: Method = {
  isSample: false,
  pastDays: 'none',
  usesVolatility: true,
  simulatesPaths: false,

  needs: ({ liveView }) => ({ views: [liveView] }),

  estimate(at, sums, measure) {
    const { confidence, distribution, horizon } = measure;
    const nu = distribution === 'student-t' ? optionOf(measure, 'degreesOfFreedom') : undefined;
    const perDeviation = nu ? studentTail(1, confidence, nu) : normalTail(1, confidence);
    const deviation = Math.sqrt(horizon * liveMoments(at, sums).variance);

    const attribution = (): Result<Attribution> => {
      const covarianceOf = covarianceWith(at, sums.portfolio);
      const of: Attribution['of'] = (unit) =>
        unitExpansion(unit).risks.map((risk, i) => {
          const share =
            deviation === 0 ? 0 : (horizon * risk * covarianceOf(unit.factors[i]!)) / deviation;
          return { var: share * perDeviation.var, es: share * perDeviation.es };
        });
      return success({ of });
    };
    return success({
      var: deviation * perDeviation.var,
      es: deviation * perDeviation.es,
      losses: () => (nu ? studentLoss(deviation, nu) : normalLoss(deviation)),
      attribution,
    });
  },
};
