import { levelOf, ZERO } from '../combinators.ts';
import { compose, sum } from '../compose.ts';
import type { Curve, Pillar } from './curve.ts';
import { ParBond } from './par-bond.ts';
import { presentValue } from './present-value.ts';
import { remembered } from './remembered.ts';
import { couponsOfTenor } from './schedule.ts';

/** A par yield is a Treasury's. A swap rate is that of a SOFR or €STR swap. */
const COUPONS = {
  par: (years: number) => couponsOfTenor(years, 2, 'actual/actual'),
  swap: (years: number) => couponsOfTenor(years, 1, 'actual/360'),
};

/** The pillar at which a new bond that pays the factor's rate is worth par. */
export function bootstrapped(
  factor: string,
  years: number,
  quote: keyof typeof COUPONS,
  shorter: Curve,
): Pillar {
  const previous = shorter.at(-1);
  const from = previous?.years ?? 0;
  const coupons = COUPONS[quote](years);
  const earlier = coupons.filter((coupon) => coupon.years <= from);
  const later = coupons.slice(earlier.length);

  const sharesDates = earlier.at(-1)?.years === from && previous?.quote === quote;
  const known = (sharesDates ? previous.annuity : undefined) ?? presentValue(earlier, shorter);
  const zero = remembered(
    compose(new ParBond(later, previous?.years), [
      levelOf(factor, 0.01),
      known,
      previous && later.length > 1 ? previous.zero : ZERO,
    ]),
  );
  const added = presentValue(later, [...shorter, { years, zero }]);
  return { years, zero, quote, annuity: remembered(sum(known, added)) };
}
