import { bisect } from '../bisect.ts';
import {
  aroundLoss,
  normalLoss,
  type Beyond,
  type LossDistribution,
} from '../loss-distribution.ts';
import { exponentSlope } from './cumulants.ts';
import { tailAtSaddle } from './inversion.ts';
import { saddleBound, standardTerms, type QuadraticPnl, type Term } from './terms.ts';

/** Even one squared normal has under 1e-18 of its probability this many deviations out. */
const DEVIATIONS_MAX = 60;
/** A loss with a saddle beyond this is, to all the digits, the most that a long option can lose. */
const SADDLE_MAX = 1e12;

/** The whole distribution of the loss whose tail `quadraticTail` gives. */
export function quadraticLoss(pnl: QuadraticPnl): LossDistribution {
  const { terms, deviation } = standardTerms(pnl);
  if (terms.length === 0) return normalLoss(deviation);
  return aroundLoss(0, deviation, { size: 1, beyond: (loss) => beyond(terms, loss) });
}

function beyond(terms: readonly Term[], loss: number): Beyond {
  const mean = terms.reduce((sum, { curvature }) => sum - curvature / 2, 0);
  if (loss < mean - DEVIATIONS_MAX) return { probability: 1, excess: mean - loss };

  const lossAt = (saddle: number): number => exponentSlope(terms, 0, { re: saddle, im: 0 }).re;
  const isOutOfReach = saddleBound(terms) > SADDLE_MAX && lossAt(SADDLE_MAX) < loss;
  if (isOutOfReach || loss > mean + DEVIATIONS_MAX) return { probability: 0, excess: 0 };
  const bound = Math.min(saddleBound(terms), SADDLE_MAX);
  return tailAtSaddle(
    terms,
    bisect((saddle) => lossAt(saddle) < loss, 0, bound),
  );
}
