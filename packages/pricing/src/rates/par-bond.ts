import { exp } from '@tailrace/kernels';
import { byPoint, type Formula, type Input } from '../compose.ts';
import type { CashFlow } from './present-value.ts';

/** A shock can steepen par yields until no zero rate fits. Later cash is then worth nothing. */
const ZERO_RATE_MAX = 10;
const ZERO_RATE_MIN = -1;
/** Halley's method cubes the error, so the step after one this small would be lost in rounding. */
const LAST_STEP = 2e-5;
/** Two are usual. */
const STEPS_MAX = 60;

/**
 * The zero rate z that solves y × annuity + Σ (y × accrual + principal) × discount(z) = 1, from the
 * par yield y, the annuity of the coupons up to the previous pillar, and that pillar's zero rate.
 */
export class ParBond implements Formula {
  private readonly years: number;
  private readonly accruals: Float64Array;
  /** Each coupon is discounted for so long at the previous pillar's rate, and so long at z. */
  private readonly previousYears: Float64Array;
  private readonly ownYears: Float64Array;

  /** The coupons after the previous pillar, if there is one. */
  constructor(coupons: readonly CashFlow[], from: number | undefined) {
    this.years = coupons.at(-1)!.years;
    const weight = (t: number): number =>
      from === undefined ? 1 : (t - from) / (this.years - from);
    this.accruals = Float64Array.from(coupons, ({ amount }) => amount);
    this.previousYears = Float64Array.from(coupons, ({ years }) => (1 - weight(years)) * years);
    this.ownYears = Float64Array.from(coupons, ({ years }) => weight(years) * years);
  }

  value([y, annuity, previous]: readonly number[]): number {
    return this.solve(y!, annuity!, previous!);
  }

  values(inputs: readonly Input[], points: number): Float64Array {
    const [ys, annuities, previous] = byPoint(inputs, points);
    const zeros = new Float64Array(points);
    for (let k = 0; k < points; k++) zeros[k] = this.solve(ys![k]!, annuities![k]!, previous![k]!);
    return zeros;
  }

  /** The bond stays at par, so z offsets what each input does to its price. */
  deltas([y, annuity, previous]: readonly number[]): number[] {
    const z = this.solve(y!, annuity!, previous!);
    if (z === ZERO_RATE_MAX || z === ZERO_RATE_MIN) return [0, 0, 0];
    let [byYield, byPrevious, byOwn] = [annuity!, 0, 0];
    this.accruals.forEach((accrual, i) => {
      const discount = exp(this.logDiscount(i, previous!, z));
      const worth = (y! * accrual + (i === this.accruals.length - 1 ? 1 : 0)) * discount;
      byYield += accrual * discount;
      byPrevious -= this.previousYears[i]! * worth;
      byOwn -= this.ownYears[i]! * worth;
    });
    return [-byYield / byOwn, -y! / byOwn, -byPrevious / byOwn];
  }

  private logDiscount(i: number, previous: number, z: number): number {
    return -this.previousYears[i]! * previous - this.ownYears[i]! * z;
  }

  private solve(y: number, annuity: number, previous: number): number {
    if (y * annuity >= 1) return ZERO_RATE_MAX;
    const { accruals, ownYears, years } = this;
    const last = accruals.length - 1;
    let z = y;
    for (let steps = 0; steps < STEPS_MAX; steps++) {
      let excess = y * annuity - 1;
      let duration = 0;
      let convexity = 0;
      for (let i = 0; i <= last; i++) {
        const discount = exp(this.logDiscount(i, previous, z));
        const worth = (y * accruals[i]! + (i === last ? 1 : 0)) * discount;
        const t = ownYears[i]!;
        excess += worth;
        duration += t * worth;
        convexity += t * t * worth;
      }

      const newton = excess / duration;
      const step = newton / Math.max(0.5, 1 - (0.5 * newton * convexity) / duration);
      z += step;
      if (!(z > ZERO_RATE_MIN)) return ZERO_RATE_MIN;
      if (z > ZERO_RATE_MAX) return ZERO_RATE_MAX;
      if (Math.abs(step) * years < LAST_STEP) break;
    }
    return z;
  }
}
