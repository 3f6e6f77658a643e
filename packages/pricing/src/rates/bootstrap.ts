import { levelOf, ZERO } from '../combinators.ts';
import { compose, sum } from '../compose.ts';
import type { Curve, Pillar } from './curve.ts';
import { ParBond } from './par-bond.ts';
import { presentValue } from './present-value.ts';
import { remembered } from './remembered.ts';
import { couponsOfTenor } from './schedule.ts';

/** The pillar at which a new semi-annual bond that pays the factor's yield is worth par. */
export function bootstrapped(factor: string, years: number, shorter: Curve): Pillar {
  const previous = shorter.at(-1);
  const from = previous?.years ?? 0;
  const coupons = couponsOfTenor(years, 2);
  const earlier = coupons.filter((coupon) => coupon.years <= from);
  const later = coupons.slice(earlier.length);

  const sharesDates = earlier.at(-1)?.years === from;
  const known = (sharesDates ? previous?.annuity : undefined) ?? presentValue(earlier, shorter);
  const zero = remembered(
    compose(new ParBond(later, previous?.years), [
      levelOf(factor, 0.01),
      known,
      previous && later.length > 1 ? previous.zero : ZERO,
    ]),
  );
  const added = presentValue(later, [...shorter, { years, zero }]);
  return { years, zero, annuity: remembered(sum(known, added)) };
}
