// A swap's floating leg, with a principal of 1 at the end. Later periods are projected on the curve that
// discounts them, so together they are worth par at the next reset. Only the running period needs a fixing.
import { dateOfDay, failure, success, weakMemo, YEAR_DAYS, type Result } from '@tailrace/basics';
import { levelOf } from '../combinators.ts';
import { mapped } from '../compose.ts';
import type { PricingContext } from '../context.ts';
import type { Fixing } from '../fields.ts';
import { closeInForce, referenceDayOf, valueAtClose } from '../past-closes.ts';
import type { Pricer, Valuation } from '../pricer.ts';
import { zeroRate, type Curve } from './curve.ts';
import type { CashFlow } from './present-value.ts';
import type { CouponPeriod, Schedule } from './schedule.ts';

export interface FloatingTerms {
  readonly dates: Schedule;
  readonly curve: Curve;
  /** The days in a year of its interest: 360 or 365. */
  readonly basis: number;
  readonly fixing: Fixing | undefined;
  /** It compounds the overnight rate. Otherwise each period's rate is set as the period begins. */
  readonly isDaily: boolean;
  /** The last close before the terms took effect, once that is known. */
  readonly statedOn: () => number | undefined;
}

/** A rate is set a few business days before its period, or after a start that falls on a holiday. */
const DAYS_EARLY_MAX = 7;
const DAYS_LATE_MAX = 4;

export class FloatingLeg {
  /** The factor whose closes are its fixings, if it has one. */
  readonly factors: readonly string[];
  /** The rates stated by date, by the first day of their period. */
  private readonly stated = new Map<number, number>();
  private readonly overnight: Pricer;
  private statedOn?: number;

  private constructor(private readonly terms: FloatingTerms) {
    this.factors = typeof terms.fixing === 'string' ? [terms.fixing] : [];
    this.overnight = this.rateFor(1);
  }

  static of(terms: FloatingTerms, context: PricingContext): Result<FloatingLeg> {
    const { fixing, dates } = terms;
    const isRate = typeof fixing !== 'string' || context.factor(fixing).kind === 'rate';
    if (!isRate) return failure(`fixing: ${fixing} must be declared as a factor of kind rate`);

    const leg = new FloatingLeg(terms);
    for (const [day, rate] of typeof fixing === 'object' ? fixing : []) {
      const period = dates
        .periodsAfter(day - DAYS_LATE_MAX)
        .find(({ from }) => day >= from - DAYS_EARLY_MAX && day <= from + DAYS_LATE_MAX);
      if (!period) return failure(`fixing: no floating period starts near ${dateOfDay(day)}`);
      leg.stated.set(period.from, rate);
    }
    return success(leg);
  }

  /** The one payment that the leg is worth as much as. */
  equivalent(at: Valuation): CashFlow {
    const due = (day: number, amount: number): CashFlow => ({
      years: (day - at.day) / YEAR_DAYS,
      amount,
    });
    const [period] = this.terms.dates.periodsAfter(at.day);
    if (!period || at.day < period.from) return due(period?.from ?? at.day, 1);
    const fixedUpTo = this.terms.isDaily ? Math.floor(at.day) : period.to;
    return due(fixedUpTo, 1 + this.interest(period, fixedUpTo, at));
  }

  accrued(at: Valuation): number {
    const [period] = this.terms.dates.periodsAfter(at.day);
    if (!period || at.day <= period.from) return 0;
    return this.interest(period, this.terms.isDaily ? Math.floor(at.day) : at.day, at);
  }

  paid(after: number, upTo: number, at: Valuation): number {
    const ended = this.terms.dates.periodsAfter(after).filter(({ to }) => to <= upTo);
    return ended.reduce((sum, period) => sum + this.interest(period, period.to, at), 0);
  }

  /** Which fixing is not known, of the period that ran at the last close and the one that runs now. */
  lacks(at: Valuation): string | undefined {
    for (const period of this.terms.dates.periodsAfter(Math.min(at.day, referenceDayOf(at)))) {
      if (period.from > at.day) break;
      const upTo = this.terms.isDaily ? Math.min(period.to, Math.floor(at.day)) : period.to;
      if (!Number.isNaN(this.interest(period, upTo, at))) continue;
      const { factors } = this.terms.isDaily ? this.overnight : this.rateFor(upTo - period.from);
      for (let day = period.from; day < upTo; day++) {
        const missing = factors.find((factor) => Number.isNaN(closeInForce(factor, day, at)));
        if (missing === undefined) continue;
        const remedy = `send that close, or state fixing: { ${dateOfDay(period.from)}: RATE }`;
        return `its floating rate is not known, as ${missing} has no close for ${dateOfDay(day)}; ${remedy}`;
      }
    }
    return undefined;
  }

  /** What the period has earned by a day. NaN if a fixing is not known. */
  private interest(period: CouponPeriod, upTo: number, at: Valuation): number {
    const stated = this.statedFor(period);
    if (stated === undefined && this.terms.isDaily) return this.compounded(period.from, upTo, at);
    const rate = stated ?? valueAtClose(this.rateFor(period.to - period.from), period.from, at);
    return (rate * (upTo - period.from)) / this.terms.basis;
  }

  private statedFor({ from }: CouponPeriod): number | undefined {
    const { fixing } = this.terms;
    if (typeof fixing !== 'number') return this.stated.get(from);
    // One rate with no date is of the periods that had been set when it was stated, and of no later one.
    this.statedOn ??= this.terms.statedOn();
    return from <= (this.statedOn ?? Infinity) + DAYS_EARLY_MAX ? fixing : undefined;
  }

  /** The simple rate for so many days: the fixing factor's, or else the curve's own. */
  private rateFor(days: number): Pricer {
    const { fixing, curve, basis } = this.terms;
    if (typeof fixing === 'string') return levelOf(fixing, 0.01);
    const years = days / YEAR_DAYS;
    return mapped(zeroRate(curve, years), (zero) => (Math.expm1(zero * years) * basis) / days);
  }

  /** A published rate is simple from Friday to Monday. The curve's own compounds every night. */
  private compounded(from: number, upTo: number, at: Valuation): number {
    const { fixing, curve, basis } = this.terms;
    const known = nightsKnown(at.closeOn ?? at, typeof fixing === 'string' ? fixing : curve, basis);
    const closed = referenceDayOf(at);
    let [principal, interest] = [1, 0];
    for (let day = from; day < upTo; day++) {
      if (isWeekday(day) || fixing === undefined) [principal, interest] = [principal + interest, 0];
      const rate =
        (day <= closed ? known.get(day) : undefined) ?? valueAtClose(this.overnight, day, at);
      if (day <= closed) known.set(day, rate);
      interest += (principal * rate) / basis;
    }
    return principal + interest - 1;
  }
}

/** 1970-01-01 was a Thursday. */
function isWeekday(day: number): boolean {
  return (day + 3) % 7 < 5;
}

type Nights = Map<number, number>;
const nightsByHistory = weakMemo<object, Map<string | Curve, Map<number, Nights>>>(() => new Map());

/** Each night's rate by day, shared by the swaps that are valued on one history from one source. */
function nightsKnown(history: object, source: string | Curve, basis: number): Nights {
  const bySource = nightsByHistory(history);
  if (!bySource.has(source)) bySource.set(source, new Map());
  const byBasis = bySource.get(source)!;
  if (!byBasis.has(basis)) byBasis.set(basis, new Map());
  return byBasis.get(basis)!;
}
