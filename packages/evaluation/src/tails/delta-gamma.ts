import { memo, success } from '@tailrace/basics';
import type { TailRisk } from '@tailrace/measures';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import { covarianceWith, expansionOf, liveMoments, unitExpansion } from '../sums/linear-risk.ts';
import type { Portfolio } from '../sums/portfolio.ts';
import type { Moments } from '../sums/variance.ts';
import type { Attribution, Method } from './estimate.ts';
import { momentsOver } from './horizon.ts';
import { parametric } from './parametric.ts';
import { lossOf, tailOf } from './quadratic.ts';

/** Slopes are central differences over this share of the book's size. */
const STEP_SHARE = 1e-3;

/** The exact distribution of the second-order P&L under normal returns. */
export const deltaGamma: Method = {
  isSample: false,
  pastDays: 'none',
  usesVolatility: true,
  simulatesPaths: false,

  needs: ({ liveView }) => ({ views: [liveView] }),

  estimate(at, sums, measure) {
    if (!sums.portfolio.hasGamma) return parametric.estimate(at, sums, measure);
    const { confidence, horizon } = measure;
    const moments = liveMoments(at, sums);
    const isRelative = measure.relativeTo === 'mean';
    const meanOf = ({ curvatures }: Moments): number =>
      isRelative ? horizon * curvatures.reduce((sum, curvature) => sum + curvature / 2, 0) : 0;
    const riskOf = (daily: Moments): TailRisk => {
      const tail = tailOf(momentsOver(daily, horizon), confidence);
      return { var: tail.var + meanOf(daily), es: tail.es + meanOf(daily) };
    };
    return success({
      ...riskOf(moments),
      details: isRelative ? { mean: meanOf(moments) } : {},
      losses: () => lossOf(momentsOver(moments, horizon)),
      attribution: () => success(bySlopes(at, sums.portfolio, moments, riskOf)),
    });
  },
};

/** The figures are proportional to the book's size, so by Euler's theorem their slopes split them. */
function bySlopes(
  at: Stages,
  portfolio: Portfolio,
  book: Moments,
  riskOf: (terms: Moments) => TailRisk,
): Attribution {
  const { curved, curvatures, covariances } = book;
  const step = STEP_SHARE * Math.hypot(...expansionOf(at, portfolio).risks, ...curvatures);
  const covarianceOf = covarianceWith(at, portfolio);

  const withRisk = (factor: LiveFactor, added: number): Moments => ({
    ...book,
    variance: Math.max(0, book.variance + added * (2 * covarianceOf(factor) + added)),
    covariances: curved.map((f, i) => covariances[i]! + added * at.live.correlation(f, factor)),
  });
  const withCurvature = (factor: LiveFactor, added: number): Moments => {
    const place = curved.indexOf(factor);
    if (place >= 0)
      return { ...book, curvatures: curvatures.with(place, curvatures[place]! + added) };
    return {
      ...book,
      curved: [...curved, factor],
      curvatures: [...curvatures, added],
      covariances: [...covariances, covarianceOf(factor)],
    };
  };
  const slopeOf = (
    changed: typeof withRisk,
    by = step || STEP_SHARE,
  ): ((factor: LiveFactor) => TailRisk) =>
    memo((factor: LiveFactor): TailRisk => {
      const [up, down] = [riskOf(changed(factor, by)), riskOf(changed(factor, -by))];
      return { var: (up.var - down.var) / (2 * by), es: (up.es - down.es) / (2 * by) };
    });
  const [byRisk, byCurvature] = [slopeOf(withRisk), slopeOf(withCurvature)];

  return {
    isApproximate: true,
    of: (unit) => {
      const own = unitExpansion(unit);
      return own.factors.map((factor, i) => {
        const [risk, curvature] = [own.risks[i]!, own.curvatures[i]!];
        const part = (figure: keyof TailRisk): number =>
          risk * byRisk(factor)[figure] +
          (curvature === 0 ? 0 : curvature * byCurvature(factor)[figure]);
        return { var: part('var'), es: part('es') };
      });
    },
  };
}
