import { addMonths } from '@tailrace/basics';
import { YEAR_DAYS } from '../pricer.ts';
import type { CashFlow } from './present-value.ts';

/** A day number, or a constant tenor, which never ages or pays. */
export type Maturity = Readonly<{ day: number; years?: never } | { years: number; day?: never }>;

/** Coupon dates. Within a period, interest accrues by actual days. */
export interface Schedule {
  /** The coupons still to be paid, soonest first, with the principal added to the last. */
  cashFlows(day: number, rate: number, principal: number): CashFlow[];
  /** These two are in years of interest. */
  accrued(day: number): number;
  paid(after: number, upTo: number): number;
}

interface Period {
  readonly from: number;
  readonly to: number;
  readonly amount: number;
}

/** Periods run back from maturity. A start between two coupon dates makes the first one short. */
export function schedule(maturity: Maturity, frequency: number, start = -Infinity): Schedule {
  if (maturity.day === undefined) {
    const coupons = couponsOfTenor(maturity.years, frequency);
    return {
      cashFlows: (_, rate, principal) => atRate(coupons, rate, principal),
      accrued: () => 0,
      paid: () => 0,
    };
  }

  // There is no issue date, so the dates are extended back as far as they are asked for.
  const dates = [maturity.day];
  const periodsAfter = (day: number): Period[] => {
    const periods: Period[] = [];
    for (let i = 0; dates[i]! > Math.max(day, start); i++) {
      const to = dates[i]!;
      const regular = (dates[i + 1] ??= addMonths(maturity.day, (-12 * (i + 1)) / frequency));
      const from = Math.max(regular, start);
      periods.push({ from, to, amount: (to - from) / (to - regular) / frequency });
    }
    return periods.reverse();
  };
  return {
    cashFlows: (day, rate, principal) => {
      const due = ({ to, amount }: Period): CashFlow => ({ years: (to - day) / YEAR_DAYS, amount });
      return atRate(periodsAfter(day).map(due), rate, principal);
    },
    accrued: (day) => {
      const [period] = periodsAfter(day);
      if (!period || day < period.from) return 0;
      return (period.amount * (day - period.from)) / (period.to - period.from);
    },
    paid: (after, upTo) =>
      periodsAfter(after).reduce((sum, { to, amount }) => (to <= upTo ? sum + amount : sum), 0),
  };
}

/** Of a bond issued now, so that an odd tenor has a short first coupon. */
export function couponsOfTenor(years: number, frequency: number): CashFlow[] {
  // Months are not exact in years, and the rounding must not add a coupon.
  const count = Math.max(1, Math.ceil(years * frequency - 1e-9));
  return Array.from({ length: count }, (_, i) => {
    const time = years - (count - 1 - i) / frequency;
    return { years: time, amount: Math.min(time, 1 / frequency) };
  });
}

function atRate(coupons: readonly CashFlow[], rate: number, principal: number): CashFlow[] {
  return coupons.map(({ years, amount }, i) => ({
    years,
    amount: rate * amount + (i === coupons.length - 1 ? principal : 0),
  }));
}
