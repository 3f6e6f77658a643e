import { levelOf, ZERO } from '../combinators.ts';
import { compose, type Formula, type Input } from '../compose.ts';
import type { Curve } from './curve.ts';
import { exp } from '../exp.ts';
import { presentValue } from './present-value.ts';
import { couponsOfTenor } from './schedule.ts';

/** A coupon since the previous pillar. It is discounted partly at that rate, partly at the new. */
interface Coupon {
  readonly accrual: number;
  readonly principal: number;
  readonly previousYears: number;
  readonly ownYears: number;
}

/** A shock can steepen par yields until no zero rate fits. Later cash is then worth nothing. */
const ZERO_RATE_MAX = 10;
const ZERO_RATE_MIN = -1;
/** Halley's method cubes the error, so the step after one this small would be lost in rounding. */
const LAST_STEP = 2e-5;
/** Two are usual. */
const STEPS_MAX = 60;

/** The zero rate at which a new semi-annual bond that pays the factor's yield is worth par. */
export function bootstrapped(factor: string, years: number, shorter: Curve): Input {
  const previous = shorter.at(-1);
  const from = previous?.years ?? 0;
  const all = couponsOfTenor(years, 2);
  const known = all.filter((coupon) => coupon.years <= from);
  const coupons = all.slice(known.length).map((coupon): Coupon => {
    const weight = previous ? (coupon.years - from) / (years - from) : 1;
    return {
      accrual: coupon.amount,
      principal: coupon.years === years ? 1 : 0,
      previousYears: (1 - weight) * coupon.years,
      ownYears: weight * coupon.years,
    };
  });
  return compose(parCondition(coupons, years), [
    levelOf(factor, 0.01),
    presentValue(known, shorter),
    previous && coupons.length > 1 ? previous.zero : ZERO,
  ]);
}

/** Solves y × annuity + Σ (y × accrual + principal) × discount(z) = 1 for z. */
function parCondition(coupons: readonly Coupon[], years: number): Formula {
  return {
    value: ([y, annuity, previous]) => solve(coupons, years, y!, annuity!, previous!),
    deltas: ([y, annuity, previous]) => {
      const z = solve(coupons, years, y!, annuity!, previous!);
      if (z === ZERO_RATE_MAX || z === ZERO_RATE_MIN) return [0, 0, 0];
      let [byYield, byPrevious, byOwn] = [annuity!, 0, 0];
      for (const { accrual, principal, previousYears, ownYears } of coupons) {
        const discount = exp(-previousYears * previous! - ownYears * z);
        const worth = (y! * accrual + principal) * discount;
        byYield += accrual * discount;
        byPrevious -= previousYears * worth;
        byOwn -= ownYears * worth;
      }
      return [-byYield / byOwn, -y! / byOwn, -byPrevious / byOwn];
    },
    values: ([ys, annuities, previous], points) => {
      const zeros = new Float64Array(points);
      for (let k = 0; k < points; k++) {
        zeros[k] = solve(coupons, years, ys![k]!, annuities![k]!, previous![k]!);
      }
      return zeros;
    },
  };
}

function solve(
  coupons: readonly Coupon[],
  years: number,
  y: number,
  annuity: number,
  previous: number,
): number {
  if (y * annuity >= 1) return ZERO_RATE_MAX;
  let z = y;
  for (let steps = 0; steps < STEPS_MAX; steps++) {
    let excess = y * annuity - 1;
    let duration = 0;
    let convexity = 0;
    for (let i = 0; i < coupons.length; i++) {
      const { accrual, principal, previousYears, ownYears } = coupons[i]!;
      const worth = (y * accrual + principal) * exp(-previousYears * previous - ownYears * z);
      excess += worth;
      duration += ownYears * worth;
      convexity += ownYears * ownYears * worth;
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
