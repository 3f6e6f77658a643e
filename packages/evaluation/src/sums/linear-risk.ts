// A portfolio's Greeks by factor under the live covariance, for the questions that look inside a figure.
import assert from 'node:assert';
import { dot } from '@tailrace/basics';
import { padded, type Forms } from '@tailrace/kernels';
import { NOW, slopesAt } from '../instruments/point.ts';
import type { Priced } from '../instruments/unit.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from './portfolio.ts';
import { sumsOf, type Sums } from './sums.ts';
import { curvaturesOf, linearRisk, type Moments } from './variance.ts';

/** P&L ≈ Σ risk·z + ½ Σ curvature·z², where z is each factor's standardised return. */
export interface Expansion {
  readonly factors: readonly LiveFactor[];
  readonly risks: readonly number[];
  readonly curvatures: readonly number[];
}

const STRIDE = padded(1);

/** From sums that were made with the live view among their needs, or else from a row of its own. */
export function liveMoments(at: Stages, of: Sums | Portfolio): Moments {
  const sums = 'portfolio' in of ? of : sumsOf(at, of, { views: [at.liveView] });
  const moments = sums.momentsUnder(at.liveView);
  assert(moments.ok, 'The live view always has a covariance');
  return moments.value;
}

export function unitExpansion(unit: Priced): Expansion {
  const { factors } = unit;
  const { exposures, curvatures } = slopesAt(NOW, unit);
  return {
    factors,
    risks: factors.map(({ volatility }, i) => exposures[i]! * volatility),
    curvatures: factors.map(({ volatility }, i) => (curvatures?.[i] ?? 0) * volatility ** 2),
  };
}

export function expansionOf(at: Stages, portfolio: Portfolio): Expansion {
  const { factors } = portfolio;
  const exposures = liveForms(at, portfolio, []).sums;
  const { curved, sums } = curvaturesOf(at, portfolio, at.columnsAt([NOW]).slopesOf, STRIDE);
  return {
    factors,
    risks: factors.map(({ volatility }, i) => exposures[i * STRIDE]! * volatility),
    curvatures: factors.map((f) => (sums[curved.indexOf(f)]?.[0] ?? 0) * f.volatility ** 2),
  };
}

/** The covariance of the portfolio's linear P&L with any factor's standardised return. */
export function covarianceWith(at: Stages, portfolio: Portfolio): (factor: LiveFactor) => number {
  const known = new Map<LiveFactor, number>();
  return (factor) => {
    if (!known.has(factor)) {
      // Whoever asks about one of the portfolio's factors goes on to ask about them all.
      const asked = portfolio.factors.includes(factor) ? portfolio.factors : [factor];
      const { covariances } = liveForms(at, portfolio, asked);
      for (const [i, each] of asked.entries())
        known.set(each, each.volatility === 0 ? 0 : covariances[i * STRIDE]! / each.volatility);
    }
    return known.get(factor)!;
  };
}

/** Of two portfolios' linear P&L. */
export function covarianceOf(at: Stages, a: Portfolio, b: Portfolio): number {
  const { factors, risks } = expansionOf(at, b);
  return dot(risks, factors.map(covarianceWith(at, a)));
}

function liveForms(at: Stages, portfolio: Portfolio, asked: readonly LiveFactor[]): Forms {
  const row = { portfolio, lanes: [at.live.estimates], asked };
  return linearRisk(at, [row], at.columnsAt([NOW]).slopesOf, true)[0]!;
}
