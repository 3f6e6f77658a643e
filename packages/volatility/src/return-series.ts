import { dot, type ReturnKind } from '@tailrace/basics';
import { GrowingArray } from './growing-array.ts';
import { returnBetween } from './returns.ts';
import { liveVariance, type VarianceModel } from './variance-model.ts';

/** A variance starts at the mean square of this many first returns. One alone is too noisy. */
export const WARM_UP_RETURNS = 20;

/** Uncapped, the end of a currency peg gives a loss millions of times the position. */
const RESIDUAL_MAX = 20;

/** Tokyo's ten-day holiday in 2019 is about the longest ordinary break between two closes. */
export const BREAK_DAYS_MAX = 14;

/** A price or variance stated by the user, which takes effect once `day` days have closed. */
export interface Given {
  readonly day: number;
  readonly price?: number;
  readonly variance?: number;
  /** Its row of a square root of the given covariance. */
  readonly loadings?: readonly number[];
}

/** The days that a series is laid out on. */
export interface Days {
  /** Each as days since 1970. The list grows before the closes do. */
  readonly numbers: readonly number[];
  /** How many trading days strictly between two day numbers went unrecorded. */
  missedBetween(from: number, to: number): number;
}

/** A series by the index of the day, as a regression reads it. */
export interface DailyReturns {
  readonly days: number;
  /** How many of the first days have no return. */
  readonly missing: number;
  /** The forecast for the day after the last. */
  readonly variance: number;
  isObserved(day: number): boolean;
  /** NaN on the first, `missing` days, and 0 on a later day with none. */
  returnOn(day: number): number;
  residualOn(day: number): number;
}

/**
 * One factor's daily returns and the variance that they lead to. All of it follows from the
 * closes and the model, so a series built at once has the same bits as one grown day by day.
 */
export class ReturnSeries implements DailyReturns {
  /** By day. NaN up to the first quote, and 0 on a later day with none. */
  readonly returns = new GrowingArray();
  /** Each return over the volatility forecast before its day, capped. */
  readonly residuals = new GrowingArray();
  /** How many days brought a quote and had an earlier one to measure from. */
  observed = 0;
  /** The latest such day, or -1. */
  lastObservedDay = -1;
  /** How many of the first days have no return. */
  missing = 0;
  /** The latest quoted close. */
  lastClose: number | undefined;
  /** The forecast for the day after the last. NaN until there is a return or a given figure. */
  variance = NaN;
  /** The latest day whose residual was capped, or -1. */
  lastCappedDay = -1;

  /** The latest day whose return spans more than an ordinary break, or -1. */
  lastGapDay = -1;
  /** The latest day whose return came after unrecorded days, or -1. */
  lastResumedDay = -1;
  /** The day number of the latest quoted close. */
  lastQuotedOn: number | undefined;
  private readonly observedBefore = new GrowingArray();
  /** The running figures above, as they were before the last `append`. */
  private dayBefore?: Partial<ReturnSeries>;

  /** `closes` has NaN on days with no quote. */
  constructor(
    readonly kind: ReturnKind,
    readonly model: VarianceModel,
    readonly closes: number[],
    private readonly calendar: Days,
    readonly given?: Given,
  ) {
    this.rebuild();
  }

  /** Adds a day. NaN means no quote. */
  append(close: number): void {
    this.closes.push(close);
    // The starting variance is still being learned, and every residual rests on it.
    if (this.observed < WARM_UP_RETURNS && !Number.isNaN(close)) {
      this.dayBefore = undefined;
      this.rebuild();
    } else {
      this.dayBefore = this.runningFigures();
      this.step(close);
    }
  }

  /** As it was before the last `append`, if that can be had without building it again. Only read it. */
  beforeLastDay(): ReturnSeries | undefined {
    const { kind, model, calendar, given, dayBefore } = this;
    if (!dayBefore) return undefined;
    return Object.assign(new ReturnSeries(kind, model, [], calendar, given), dayBefore, {
      closes: this.closes.slice(0, -1),
      returns: this.returns.withoutLast(),
      residuals: this.residuals.withoutLast(),
      observedBefore: this.observedBefore.withoutLast(),
    });
  }

  get days(): number {
    return this.returns.length;
  }

  returnOn(day: number): number {
    return this.returns.at(day);
  }

  residualOn(day: number): number {
    return this.residuals.at(day);
  }

  /** Whether the day brought a new return, rather than a gap or a first quote. */
  isObserved(day: number): boolean {
    return !Number.isNaN(this.closes[day]) && !Number.isNaN(this.returns.at(day));
  }

  /** Whether a return to this day number would count a longer move than any holiday's as one day's. */
  isAfterGap(dayNumber: number): boolean {
    const isLong = dayNumber - (this.lastQuotedOn ?? dayNumber) > BREAK_DAYS_MAX;
    return isLong && this.missedBefore(dayNumber) === 0;
  }

  /** How many unrecorded days lie between the latest quoted close and this day number. */
  missedBefore(dayNumber: number): number {
    return this.calendar.missedBetween(this.lastQuotedOn ?? dayNumber, dayNumber);
  }

  /**
   * One day's return, from the latest close to a price on this day number. Variance grows with time,
   * so a move that took n days is divided by √n.
   */
  returnTo(price: number, dayNumber: number): number {
    const move = returnBetween(this.kind, this.lastClose!, price);
    const missed = this.missedBefore(dayNumber);
    return missed === 0 ? move : move / Math.sqrt(1 + missed);
  }

  /** How many of the days from `first` up to `end` brought a return. */
  observedIn(first: number, end: number): number {
    const before = (day: number): number =>
      day < this.returns.length ? this.observedBefore.at(day) : this.observed;
    return before(end) - before(first);
  }

  /** Over the first `days` days. Holidays are left out: they are not calm days. */
  observedReturns(days = this.returns.length): Float64Array {
    return this.returns.view(0, Math.max(0, days)).filter((_, day) => this.isObserved(day));
  }

  private runningFigures(): Partial<ReturnSeries> {
    return {
      observed: this.observed,
      lastObservedDay: this.lastObservedDay,
      missing: this.missing,
      lastClose: this.lastClose,
      variance: this.variance,
      lastCappedDay: this.lastCappedDay,
      lastGapDay: this.lastGapDay,
      lastResumedDay: this.lastResumedDay,
      lastQuotedOn: this.lastQuotedOn,
    };
  }

  private rebuild(): void {
    // The first pass finds the returns, which the starting variance needs.
    this.run(NaN);
    this.run(startingVariance(this.observedReturns().subarray(0, WARM_UP_RETURNS)));
  }

  private run(variance: number): void {
    this.returns.length = 0;
    this.residuals.length = 0;
    this.observed = 0;
    this.lastObservedDay = -1;
    this.missing = 0;
    this.lastClose = undefined;
    this.variance = variance;
    this.lastCappedDay = -1;
    this.lastGapDay = -1;
    this.lastResumedDay = -1;
    this.lastQuotedOn = undefined;
    this.observedBefore.length = 0;
    this.takeGiven();
    for (const close of this.closes) this.step(close);
  }

  private step(close: number): void {
    const isQuoted = !Number.isNaN(close);
    const day = this.returns.length;
    this.observedBefore.push(this.observed);
    if (this.lastClose === undefined || !isQuoted) {
      const nothing = this.lastClose === undefined ? NaN : 0;
      if (this.lastClose === undefined) this.missing += 1;
      this.returns.push(nothing);
      this.residuals.push(nothing);
    } else {
      const dayNumber = this.calendar.numbers[day]!;
      const dayReturn = this.returnTo(close, dayNumber);
      const residual = uncappedResidual(dayReturn, this.variance);
      if (Math.abs(residual) > RESIDUAL_MAX) this.lastCappedDay = day;
      this.lastObservedDay = day;
      if (this.isAfterGap(dayNumber)) this.lastGapDay = day;
      if (this.missedBefore(dayNumber) > 0) this.lastResumedDay = day;
      this.returns.push(dayReturn);
      this.residuals.push(cappedResidual(residual));
      this.variance = liveVariance(this.model, this.variance, dayReturn, 1);
      this.observed += 1;
    }
    if (isQuoted) {
      this.lastClose = close;
      this.lastQuotedOn = this.calendar.numbers[day];
    }
    this.takeGiven();
  }

  private takeGiven(): void {
    if (this.given?.day !== this.returns.length) return;
    this.lastClose = this.given.price ?? this.lastClose;
    this.variance = this.given.variance ?? this.variance;
  }
}

/** `first` are a series' first returns, up to `WARM_UP_RETURNS` of them. */
export function startingVariance(first: ArrayLike<number>): number {
  return dot(first, first) / first.length;
}

/** A return over the volatility forecast before its day, capped. */
export function residualOf(dayReturn: number, variance: number): number {
  return cappedResidual(uncappedResidual(dayReturn, variance));
}

function uncappedResidual(dayReturn: number, variance: number): number {
  return dayReturn === 0 ? 0 : dayReturn / Math.sqrt(variance);
}

export function cappedResidual(residual: number): number {
  return Math.min(RESIDUAL_MAX, Math.max(-RESIDUAL_MAX, residual));
}
