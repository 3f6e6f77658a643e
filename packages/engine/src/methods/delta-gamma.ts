import { memo, success } from '@tailrace/events';
import type { TailRisk } from '@tailrace/measures';
import type { LiveFactor } from '../evaluate/live-market.ts';
import type { Attribution, Method } from './estimate.ts';
import type { Expansion, NormalModel } from './normal/normal-model.ts';
import { parametric } from './parametric.ts';

/** Slopes are central differences over this share of the book's size. */
const STEP_SHARE = 1e-3;

/** The exact distribution of the second-order P&L under normal returns. */
export const deltaGamma: Method = {
  isSample: false,
  pastDays: 'none',
  usesVolatility: true,
  simulatesPaths: false,

  estimate(at, portfolio, measure) {
    if (!portfolio.hasGamma) return parametric.estimate(at, portfolio, measure);
    const { normal } = at;
    const expansion = normal.expansion(portfolio);
    const isRelative = measure.relativeTo === 'mean';
    const meanOf = ({ curvatures }: Expansion): number =>
      isRelative ? curvatures.reduce((sum, curvature) => sum + curvature / 2, 0) : 0;
    const tailOf = (terms: Expansion): TailRisk => {
      const tail = normal.tailOf(terms, measure.confidence);
      return { var: tail.var + meanOf(terms), es: tail.es + meanOf(terms) };
    };
    return success({
      ...tailOf(expansion),
      details: isRelative ? { mean: meanOf(expansion) } : {},
      losses: () => normal.losses(portfolio),
      attribution: () => success(bySlopes(normal, expansion, tailOf)),
    });
  },
};

/** The figures are proportional to the book's size, so by Euler's theorem their slopes split them. */
function bySlopes(
  model: NormalModel,
  book: Expansion,
  tailOf: (terms: Expansion) => TailRisk,
): Attribution {
  const step = STEP_SHARE * Math.hypot(...book.risks, ...book.curvatures) || STEP_SHARE;
  const slopeIn = (term: 'risks' | 'curvatures'): ((factor: LiveFactor) => TailRisk) =>
    memo((factor: LiveFactor) => {
      const terms = book.factors.includes(factor)
        ? book
        : {
            factors: [...book.factors, factor],
            risks: [...book.risks, 0],
            curvatures: [...book.curvatures, 0],
          };
      const place = terms.factors.indexOf(factor);
      const moved = (by: number): TailRisk =>
        tailOf({ ...terms, [term]: terms[term].with(place, terms[term][place]! + by) });
      const [up, down] = [moved(step), moved(-step)];
      return { var: (up.var - down.var) / (2 * step), es: (up.es - down.es) / (2 * step) };
    });
  const [byRisk, byCurvature] = [slopeIn('risks'), slopeIn('curvatures')];

  return {
    isApproximate: true,
    of: (unit) => {
      const { factors, risks, curvatures } = model.ofUnit(unit);
      return factors.map((factor, i) => {
        const [risk, curvature] = [risks[i]!, curvatures[i]!];
        const part = (figure: keyof TailRisk): number =>
          risk * byRisk(factor)[figure] +
          (curvature === 0 ? 0 : curvature * byCurvature(factor)[figure]);
        return { var: part('var'), es: part('es') };
      });
    },
  };
}
