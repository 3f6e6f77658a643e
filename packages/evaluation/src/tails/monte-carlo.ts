import type { Method } from './estimate.ts';
import { sampleEstimate } from './sample-estimate.ts';

/** Full revaluation on paths drawn with the live covariance. */
export const monteCarlo: Method = {
  isSample: true,
  pastDays: 'none',
  usesVolatility: true,
  simulatesPaths: true,

  needs: ({ basis }, measure) => ({ outcomes: [basis.paths(measure)] }),

  estimate({ basis }, sums, measure) {
    const paths = basis.paths(measure);
    return sampleEstimate(paths, sums.pnlOver(paths), measure);
  },
};
