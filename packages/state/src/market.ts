import {
  DAY_MS,
  dayNumber,
  HISTORY_DAYS_MAX,
  partitionPoint,
  type IsoDate,
} from '@tailrace/basics';
import {
  BREAK_DAYS_MAX,
  ewma,
  EwmaCovariance,
  NO_MOVE,
  ReturnSeries,
  type Given,
} from '@tailrace/volatility';
import type { Catalogue } from './catalogue.ts';
import { rebuildCovariance } from './covariance-rebuild.ts';
import { Factor } from './factor.ts';
import type { Feed, RefitOutcome, OpenDay } from './frame.ts';
import { MissedDays, skippedDates } from './missed-days.ts';
import type { Pace, Suspect } from './quotes.ts';

/** The covariance of this many takes 400 MB. Ingest refuses a symbol beyond it. */
export const FACTORS_MAX = 10_000;

/** Old days go a year at a time, because dropping any means rebuilding every series. */
const DAYS_DROPPED_AT_ONCE = 250;

/** Every factor's prices, past and live, and the estimates that follow from them. */
export class Market {
  readonly factors = new Map<string, Factor>();
  /** The factors that have an unconfirmed wild print. */
  readonly suspected = new Set<Factor>();
  /** The closed days. A date on which nothing was quoted is not one. */
  dates: IsoDate[] = [];
  /** `dates`, as days since 1970. */
  dayNumbers: number[] = [];
  readonly missed = new MissedDays();
  daysDropped = 0;
  openDay?: OpenDay;
  /** The valuation day on which the pipeline's clock started. */
  firstDay?: number;
  /** Undefined until the first tick. */
  feed?: Feed;
  /** Since the last close, a symbol that nobody uses has been left out for want of room. */
  isFull?: boolean;
  private matrix: EwmaCovariance;
  /** The factors whose rows of the covariance no longer follow from their returns. */
  private readonly restated = new Set<Factor>();

  constructor(readonly catalogue: Catalogue) {
    this.matrix = new EwmaCovariance(catalogue.volatility().lambda);
  }

  get covariance(): EwmaCovariance {
    this.rebuildRestated();
    return this.matrix;
  }

  set covariance(covariance: EwmaCovariance) {
    this.matrix = covariance;
  }

  /**
   * Call when a factor's past returns have changed. A rebuild reads every factor's whole history,
   * so it waits until the covariance is needed, and a run of corrections then shares one.
   */
  restate(factor: Factor): void {
    this.restated.add(factor);
  }

  /** Call before changing the returns of a factor without restating it. */
  rebuildRestated(): void {
    if (this.restated.size === 0) return;
    rebuildCovariance(this.matrix, [...this.factors.values()], [...this.restated]);
    this.restated.clear();
  }

  /** As days since 1970, or 0 before there is an open day. */
  readonly openDayNumber = (): number => (this.openDay ? dayNumber(this.openDay.date) : 0);

  get isQuotedToday(): boolean {
    return [...this.factors.values()].some((factor) => factor.today);
  }

  /** The day that the reference levels date from. */
  get referenceDay(): number {
    const last = this.dates.at(-1);
    if (last === undefined) return this.firstDay ?? 0;
    const hasMissed = this.missed.between(dayNumber(last), this.openDayNumber()) > 0;
    return dayNumber(hasMissed ? this.openDay!.previous.date : last);
  }

  /** Days since 1970: whole at each close, and running evenly from one to the next. */
  valuationDay(time: number): number {
    if (!this.openDay) return 0;
    const { date, closeTime, previous, valuationStepMs = 1 } = this.openDay;
    const stepped = time >= closeTime ? time : time - (time % valuationStepMs);
    const passed = Math.max(0, (stepped - previous.closeTime) / (closeTime - previous.closeTime));
    return dayNumber(previous.date) + passed * (dayNumber(date) - dayNumber(previous.date));
  }

  /** The usual trading days since the last close and before this date. */
  skippedBefore(date: IsoDate): IsoDate[] {
    return skippedDates(this.catalogue.calendar, this.dates, this.dates.length - 1, date);
  }

  open(day: OpenDay, time: number, missed: readonly IsoDate[] = []): void {
    this.openDay = day;
    this.missed.add(missed);
    if (missed.length > 0) for (const factor of this.factors.values()) factor.opening = undefined;
    this.firstDay ??= this.valuationDay(time);
  }

  /** The factor, created with no history if it is new. */
  ensure(symbol: string): Factor {
    let factor = this.factors.get(symbol);
    if (!factor) {
      const series = this.seriesFor(symbol, this.noCloses());
      factor = new Factor(symbol, this.matrix.addFactor(), series, this.openDayNumber);
      this.factors.set(symbol, factor);
    }
    return factor;
  }

  /** The other factors keep their order, and close up in the covariance. */
  forget(symbols: ReadonlySet<string>): void {
    if (symbols.size === 0) return;
    const { lambda, rows } = this.covariance;
    for (const symbol of symbols) {
      this.suspected.delete(this.factors.get(symbol)!);
      this.factors.delete(symbol);
    }
    const kept = Array.from(this.factors.values(), ({ index }) => index);
    const rowOf = (old: number, index: number): Float64Array =>
      new Float64Array(index + 1).map((_, column) => rows[old]![kept[column]!]!);
    this.matrix = new EwmaCovariance(lambda, kept.map(rowOf));
    for (const [index, factor] of [...this.factors.values()].entries()) factor.index = index;
  }

  quote(symbol: string, price: number, time: number, pace?: Pace): void {
    const factor = this.ensure(symbol);
    factor.quote = { price, time, pace };
    factor.implied = undefined;
    factor.today = {
      firstPrice: factor.today?.firstPrice ?? price,
      elapsed: this.elapsedAt(time),
    };
  }

  /** Sets what an instrument's newest price implies. */
  calibrate(symbol: string, amount: number): void {
    const factor = this.ensure(symbol);
    const { opening = 0, pricedAt } = factor.calibration ?? {};
    factor.calibration = { amount, opening, ...(pricedAt !== undefined && { pricedAt }) };
  }

  /** τ: the part of the 24 hours before the close that has passed. */
  elapsedAt(time: number): number {
    return this.openDay ? Math.max(0, 1 - (this.openDay.closeTime - time) / DAY_MS) : 0;
  }

  suspect(symbol: string, suspect: Suspect | undefined): void {
    const factor = this.ensure(symbol);
    factor.suspect = suspect;
    if (suspect) this.suspected.add(factor);
    else this.suspected.delete(factor);
  }

  close(date: IsoDate): void {
    const factors = [...this.factors.values()];
    this.covariance.close(
      factors.map(({ dayReturn }) =>
        dayReturn === undefined ? NO_MOVE : this.covariance.move(dayReturn, 1),
      ),
    );
    this.isFull = undefined;
    this.dates.push(date);
    this.dayNumbers.push(dayNumber(date));
    for (const factor of factors) {
      factor.series.append(factor.today ? factor.quote!.price : NaN);
      factor.today = factor.dividend = undefined;
      factor.opening = factor.level === factor.series.lastClose ? undefined : factor.level;
      factor.calibration &&= {
        ...factor.calibration,
        opening: factor.calibration.amount,
        pricedAt: factor.quote?.time,
      };
    }
    this.dropOldDays();
  }

  hasClosed(date: IsoDate): boolean {
    return this.dates[this.daysUpTo(date) - 1] === date;
  }

  /** The close quoted on exactly this date. */
  recordedClose(symbol: string, date: IsoDate): number | undefined {
    return recordedClose(this, symbol, date);
  }

  /** The close in force on a date that has closed, if the factor was trading then. */
  closeOn(symbol: string, date: IsoDate): number | undefined {
    const closes = this.factors.get(symbol)?.series.closes;
    if (!closes || !this.openDay || date >= this.openDay.date) return undefined;
    let day = this.daysUpTo(date) - 1;
    const oldest = Math.max(0, day - BREAK_DAYS_MAX);
    while (day >= oldest && Number.isNaN(closes[day])) day--;
    const quoted = this.dates[day];
    if (day < oldest || quoted === undefined) return undefined;
    return quoted === date || dayNumber(date) - dayNumber(quoted) <= BREAK_DAYS_MAX
      ? closes[day]
      : undefined;
  }

  refit(factor: Factor, fit: RefitOutcome | undefined): void {
    const { closes, given } = factor.series;
    factor.fit = fit;
    factor.series = this.seriesFor(factor.symbol, closes, given, fit);
  }

  seriesFor(symbol: string, closes: number[], given?: Given, fit?: RefitOutcome): ReturnSeries {
    const model = fit?.model ?? ewma(this.catalogue.volatility(symbol).lambda);
    const { kind, returns } = this.catalogue.factor(symbol);
    // Each entry of a P&L vector is one day's, however far apart their dates are.
    const missedBetween = kind === 'external' ? () => 0 : this.missed.between;
    return new ReturnSeries(
      returns,
      model,
      closes,
      { numbers: this.dayNumbers, missedBetween },
      given,
    );
  }

  /** How many closed days fall on or before the date. */
  daysUpTo(date: IsoDate): number {
    return partitionPoint(this.dates.length, (i) => this.dates[i]! <= date);
  }

  dropOldDays(): void {
    if (this.dates.length <= HISTORY_DAYS_MAX + DAYS_DROPPED_AT_ONCE) return;
    this.rebuildRestated();
    this.daysDropped += this.dates.length - HISTORY_DAYS_MAX;
    this.useDates(this.dates.slice(-HISTORY_DAYS_MAX));
  }

  /** Lays every factor's closes out on another list of days. */
  useDates(dates: IsoDate[]): void {
    const old = this.dates;
    if (dates.length === old.length) return;
    this.dates = dates;
    this.dayNumbers = dates.map((date) => dayNumber(date));
    const places = old.map((date) => this.daysUpTo(date) - 1);

    for (const factor of this.factors.values()) {
      const { closes, given } = factor.series;
      const moved = this.noCloses();
      for (const [day, place] of places.entries()) if (place >= 0) moved[place] = closes[day]!;
      const givenDay = given && (places[given.day] ?? dates.length);
      const kept =
        givenDay !== undefined && givenDay >= 0 ? { ...given, day: givenDay } : undefined;
      factor.series = this.seriesFor(factor.symbol, moved, kept, factor.fit);
    }
  }

  /** A series of closes with a gap for every closed day. */
  noCloses(): number[] {
    return this.dates.map(() => NaN);
  }
}

/** The close quoted on exactly this date, in a market or in a copy of its closed days. */
export function recordedClose(
  market: Pick<Market, 'dates' | 'daysUpTo' | 'factors'>,
  symbol: string,
  date: IsoDate,
): number | undefined {
  const day = market.daysUpTo(date) - 1;
  const close = market.factors.get(symbol)?.series.closes[day];
  return market.dates[day] === date && !Number.isNaN(close) ? close : undefined;
}
