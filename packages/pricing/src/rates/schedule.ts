import { addMonths, YEAR_DAYS } from '@tailrace/basics';
import { yearFraction, type DayCount } from './day-count.ts';
import type { CashFlow } from './present-value.ts';

/** A day number, or a constant tenor, which never ages or pays. */
export type Maturity = Readonly<{ day: number; years?: never } | { years: number; day?: never }>;

/** Coupon dates, and the interest that each period earns. */
export interface Schedule {
  /** Those that end after the day, soonest first. A constant tenor has none. */
  periodsAfter(day: number): CouponPeriod[];
  /** The coupons still to be paid, soonest first, with the principal added to the last. */
  cashFlows(day: number, rate: number, principal: number): CashFlow[];
  /** These two are in years of interest. */
  accrued(day: number): number;
  paid(after: number, upTo: number): number;
}

export interface CouponPeriod {
  readonly from: number;
  readonly to: number;
  /** In years of interest. */
  readonly amount: number;
  /** The days of a regular period that ends with it, times the frequency. */
  readonly yearDays: number;
}

/** Periods run back from maturity. A start between two coupon dates makes the first one short. */
export function schedule(
  maturity: Maturity,
  frequency: number,
  dayCount: DayCount = 'actual/actual',
  start = -Infinity,
): Schedule {
  if (maturity.day === undefined) {
    const coupons = couponsOfTenor(maturity.years, frequency, dayCount);
    return {
      periodsAfter: () => [],
      cashFlows: (_, rate, principal) => atRate(coupons, rate, principal),
      accrued: () => 0,
      paid: () => 0,
    };
  }

  // There is no issue date, so the periods are extended back as far as they are asked for.
  const latestFirst: CouponPeriod[] = [];
  const periodEnding = (to: number): CouponPeriod => {
    const regular = addMonths(maturity.day, (-12 * (latestFirst.length + 1)) / frequency);
    const [from, yearDays] = [Math.max(regular, start), (to - regular) * frequency];
    return { from, to, amount: yearFraction(dayCount, from, to, yearDays), yearDays };
  };
  const periodsAfter = (day: number): CouponPeriod[] => {
    let count = 0;
    for (let to = maturity.day; to > Math.max(day, start); count++)
      to = (latestFirst[count] ??= periodEnding(to)).from;
    return latestFirst.slice(0, count).reverse();
  };
  return {
    periodsAfter,
    cashFlows: (day, rate, principal) => {
      const due = ({ to, amount }: CouponPeriod): CashFlow => ({
        years: (to - day) / YEAR_DAYS,
        amount,
      });
      return atRate(periodsAfter(day).map(due), rate, principal);
    },
    accrued: (day) => {
      const [period] = periodsAfter(day);
      if (!period || day < period.from) return 0;
      const by = (to: number): number => yearFraction(dayCount, period.from, to, period.yearDays);
      const whole = Math.floor(day);
      return by(whole) + (day - whole) * (by(whole + 1) - by(whole));
    },
    paid: (after, upTo) =>
      periodsAfter(after).reduce((sum, { to, amount }) => (to <= upTo ? sum + amount : sum), 0),
  };
}

/** Of a bond issued now, so that an odd tenor has a short first coupon. */
export function couponsOfTenor(years: number, frequency: number, dayCount: DayCount): CashFlow[] {
  const interestPerYear = dayCount === 'actual/360' ? YEAR_DAYS / 360 : 1;
  // Months are not exact in years, and the rounding must not add a coupon.
  const count = Math.max(1, Math.ceil(years * frequency - 1e-9));
  return Array.from({ length: count }, (_, i) => {
    const time = years - (count - 1 - i) / frequency;
    return { years: time, amount: interestPerYear * Math.min(time, 1 / frequency) };
  });
}

function atRate(coupons: readonly CashFlow[], rate: number, principal: number): CashFlow[] {
  return coupons.map(({ years, amount }, i) => ({
    years,
    amount: rate * amount + (i === coupons.length - 1 ? principal : 0),
  }));
}
