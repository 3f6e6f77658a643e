import type { LiveFactor } from '../market/live-factor.ts';
import type { Stages } from '../stages.ts';
import type { Portfolio } from '../sums/portfolio.ts';

/** A portfolio's P&L from one factor's return r is about exposure·r + ½·curvature·r². */
export interface StandAlone {
  exposure: number;
  curvature: number;
}

/** For those of the portfolio's factors that are wanted. */
export function standAloneRisks(
  { basis, instruments }: Stages,
  { ids, weights }: Portfolio,
  isWanted: (factor: LiveFactor) => boolean,
): Map<LiveFactor, StandAlone> {
  const risks = new Map<LiveFactor, StandAlone>();
  for (let k = 0; k < ids.length; k++) {
    const unit = instruments.priced(ids[k]!);
    for (let i = 0; i < unit.factors.length; i++) {
      const factor = unit.factors[i]!;
      if (!isWanted(factor)) continue;
      const { exposures, curvatures } = basis.slopesNow(unit);
      let risk = risks.get(factor);
      if (!risk) risks.set(factor, (risk = { exposure: 0, curvature: 0 }));
      risk.exposure += weights[k]! * exposures[i]!;
      risk.curvature += weights[k]! * (curvatures?.[i] ?? 0);
    }
  }
  return risks;
}

/** The most that a return of this size, up or down, could change the P&L by. */
export function swingOf({ exposure, curvature }: StandAlone, move: number): number {
  return Math.abs(exposure * move) + Math.abs(curvature * move ** 2) / 2;
}
