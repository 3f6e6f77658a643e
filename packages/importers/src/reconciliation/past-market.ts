// Where each price and exchange rate may have stood when a statement was made.
import {
  dateOfDay,
  dayNumber,
  inMajorUnits,
  mean,
  memo,
  partitionPoint,
  UNDECLARED_FACTOR,
  type FactorDefinition,
} from '@tailrace/basics';
import { Currencies } from '@tailrace/pricing';
import type { History } from '@tailrace/state';
import { PER_DOLLAR } from '../oddities/exchange-rates.ts';
import type { Quotes } from '../oddities/oddity.ts';
import type { ReferenceMarket } from './market.ts';
import { exactly, type Span } from './span.ts';

/** A statement's date, `lately` if it has none, or `ever` for any day of the history. */
export type StatementDate = string;

export type LevelOf = (symbol: string) => number;

/** A dated statement may carry the close of its day, or of a day or two before. */
const DATED_CLOSES = 3;
/** An undated statement is taken to be from the last quarter, or from the week after it. */
const UNDATED = { closes: 63, daysAfter: 5 };

/** Beyond the range of those closes, a price may have strayed this many standard deviations. */
const DEVIATIONS = 4;
const VOLATILITY_CLOSES = 60;
const VOLATILITY_CLOSES_MIN = 10;
const DEFAULT_VOLATILITY = { fx: 0.006, other: 0.02 };

/** As shares of the price. The cap keeps a 3-for-2 split outside a wild stock's allowance. */
const ALLOWANCE = { datedMin: 0.02, undatedMin: 0.1, max: 0.4 };

/** Closes that are adjusted for dividends lie below what traded, by up to this much for each year since. */
const DIVIDEND_YIELD_MAX = 0.08;

/** A doubted step this large may be a split that the closes were not adjusted for. */
const JUMP_RATIO_MIN = 1.4;

interface Series {
  /** Day numbers. */
  readonly days: readonly number[];
  readonly prices: readonly number[];
}

interface IndexedHistory {
  readonly days: readonly number[];
  readonly closes: ReadonlyMap<string, History['closes'][number][1]>;
  readonly doubts: ReadonlyMap<string, NonNullable<History['doubts']>[number][1]>;
}

export class StatementMarket {
  readonly factors = new Map<string, FactorDefinition>();
  private loaded?: IndexedHistory;
  private readonly estimates: ReadonlyMap<string, number>;

  constructor(
    private readonly market: Pick<ReferenceMarket, 'definitions' | 'estimates' | 'history'>,
  ) {
    for (const { type, id, definition } of market.definitions)
      if (type === 'factor' && definition) this.factors.set(id, definition);
    this.estimates = new Map(market.estimates.prices);
  }

  /** The day on which to value a statement's rows. NaN if it has no date and there is no history. */
  dayOf(when: StatementDate): number {
    return isDated(when) ? dayNumber(when) : (this.history.days.at(-1) ?? NaN);
  }

  /** Undefined if the symbol has no price. */
  span(symbol: string, when: StatementDate): Span | undefined {
    return this.spans(when)(symbol);
  }

  /** The last close up to a day, or else the first. NaN if there is none. */
  closeBy(symbol: string, day: number): number {
    const series = this.series(symbol);
    return series.prices[placeOf(series, day)] ?? NaN;
  }

  /** The day of that close. */
  dayOfCloseBy(symbol: string, day: number): number | undefined {
    const series = this.series(symbol);
    return series.days[placeOf(series, day)];
  }

  quotes(symbol: string): Quotes | undefined {
    const { days, prices } = this.series(symbol);
    return prices.length > 0
      ? { symbol, dates: days.map((day) => dateOfDay(day)), prices }
      : undefined;
  }

  /** The days on which the close, converted from one currency to another, was within a share of this price. */
  daysAt(symbol: string, price: number, gap: number, from: string, to: string): number[] {
    const found = this.currencies(to).rate(from);
    if (!found.ok) return [];
    const rateOn = (day: number): number =>
      found.value?.value(found.value.factors.map((factor) => this.closeBy(factor, day))) ?? 1;
    const { days, prices } = this.series(symbol);
    return days.filter(
      (day, i) => Math.abs(prices[i]! * rateOn(day) - price) <= gap * Math.abs(price),
    );
  }

  /** The span of a function of some factors, as each of them moves over its own span in turn. */
  spanOf(
    valueWith: (levelOf: LevelOf) => number,
    factors: readonly string[],
    when: StatementDate,
  ): Span | undefined {
    const spans = new Map(factors.map((factor) => [factor, this.span(factor, when)]));
    const levelsBack =
      (days: number): LevelOf =>
      (factor) => {
        const closes = spans.get(factor)?.closes ?? [];
        return closes[days] ?? closes.at(-1) ?? NaN;
      };
    const closes = Array.from({ length: DATED_CLOSES }, (_, days) => valueWith(levelsBack(days)));
    const [latest, value] = [levelsBack(0), closes[0]!];
    if ([...spans.values()].includes(undefined) || !Number.isFinite(value)) return undefined;

    let [low, high] = [value, value];
    for (const [moved, span] of spans) {
      const changes = [span!.low, span!.high]
        .map((level) => valueWith((each) => (each === moved ? level : latest(each))) - value)
        .filter(Number.isFinite);
      low += Math.min(0, ...changes);
      high += Math.max(0, ...changes);
    }
    return { low, high, closes };
  }

  /** One unit of a currency in another. Undefined if the prices do not link them. */
  rate(from: string, to: string, when: StatementDate): Span | undefined {
    return from === to ? ONE : this.rates(when)(to)(from);
  }

  /** The same, or else wide bounds that have held for decades, which still tell 1 from 100. */
  roughRate(from: string, to: string, when: StatementDate): Span | undefined {
    const known = this.rate(from, to, when);
    if (known) return known;
    const [source, target] = [inMajorUnits(from), inMajorUnits(to)];
    const [a, b] = [PER_DOLLAR.get(source.major), PER_DOLLAR.get(target.major)];
    const scale = source.share / target.share;
    return a && b && { low: (scale * b[0]) / a[1], high: (scale * b[1]) / a[0], closes: [NaN] };
  }

  /** The other currencies that the prices give a rate for. */
  readonly linkedTo = memo((currency: string): string[] => [
    ...this.currencies(currency).links.keys(),
  ]);

  /** A move like a split's between a statement and the last close. */
  jumpSince(symbol: string, when: StatementDate): { from: number; to: number } | undefined {
    if (!isDated(when)) return undefined;
    const { days, prices } = this.series(symbol);
    const place = this.lastJump(symbol);
    const isSince = place > 0 && days[place]! > dayNumber(when);
    return isSince ? { from: prices[place - 1]!, to: prices[place]! } : undefined;
  }

  /** How far below what traded an adjusted close of that date may lie, as a ratio. */
  dividendsSince(symbol: string, when: StatementDate): number {
    if (!isDated(when) || this.factorOf(symbol).kind !== 'equity') return 1;
    const days = (this.series(symbol).days.at(-1) ?? 0) - dayNumber(when);
    return Math.exp((DIVIDEND_YIELD_MAX * Math.max(0, days)) / 365);
  }

  factorOf(symbol: string): FactorDefinition {
    return this.factors.get(symbol) ?? UNDECLARED_FACTOR;
  }

  private readonly spans = memo((when: StatementDate) =>
    cached((symbol: string) => this.measureSpan(symbol, when)),
  );

  private measureSpan(symbol: string, when: StatementDate): Span | undefined {
    const series = this.series(symbol);
    const { days, prices } = series;
    if (prices.length === 0) return undefined;
    const { kind, returns } = this.factorOf(symbol);
    const last = isDated(when) ? placeOf(series, dayNumber(when)) : prices.length - 1;
    const first = isDated(when)
      ? last + 1 - DATED_CLOSES
      : when === 'ever'
        ? 0
        : Math.max(prices.length - UNDATED.closes, this.lastJump(symbol));
    const window = prices.slice(Math.max(0, first), last + 1);
    const [low, high] = [Math.min(...window), Math.max(...window)];
    const closes = window.slice(-DATED_CLOSES).reverse();

    const daysAway = isDated(when)
      ? 1 + Math.abs(dayNumber(when) - days[last]!)
      : UNDATED.daysAfter;
    const move = DEVIATIONS * this.volatility(symbol, last) * Math.sqrt(daysAway);
    const least = isDated(when) || kind === 'fx' ? ALLOWANCE.datedMin : ALLOWANCE.undatedMin;
    if (returns === 'absolute') {
      const slack = Math.max(move, least * Math.abs(high));
      return { low: low - slack, high: high + slack, closes };
    }
    const ratio = 1 + Math.min(Math.max(Math.expm1(move), least), ALLOWANCE.max);
    return { low: low / ratio, high: high * ratio * this.dividendsSince(symbol, when), closes };
  }

  /** Daily, up to a close. It rests on the mean size of the moves, which one jump sways little. */
  private volatility(symbol: string, place: number): number {
    const { kind, returns } = this.factorOf(symbol);
    const all = this.series(symbol).prices;
    const prices = all.slice(Math.max(0, place - VOLATILITY_CLOSES), place + 1);
    const isAbsolute = returns === 'absolute';
    if (prices.length < VOLATILITY_CLOSES_MIN) {
      const usual = DEFAULT_VOLATILITY[kind === 'fx' ? 'fx' : 'other'];
      return isAbsolute ? usual * Math.abs(all[place]!) : usual;
    }
    const sizes = prices
      .slice(1)
      .map((price, i) => Math.abs(isAbsolute ? price - prices[i]! : Math.log(price / prices[i]!)));
    return Math.sqrt(Math.PI / 2) * mean(sizes);
  }

  /** The place of the close after the latest doubted step, unless it is one side of a spike. Otherwise 0. */
  private readonly lastJump = memo((symbol: string): number => {
    const series = this.series(symbol);
    const { prices } = series;
    const isFar = (from: number, to: number): boolean =>
      Math.max(from / to, to / from) >= JUMP_RATIO_MIN;
    const places = (this.history.doubts.get(symbol) ?? [])
      .flatMap(({ step }) => (step ? placeOf(series, dayNumber(step.date)) : []))
      .filter((i) => isFar(prices[i - 2] ?? prices[i - 1]!, prices[i]!))
      .filter((i) => isFar(prices[i - 1]!, prices[i + 1] ?? prices[i]!));
    return Math.max(0, ...places);
  });

  private readonly currencies = memo((home: string) => new Currencies(home, this.factors));

  private readonly rates = memo((when: StatementDate) =>
    memo((to: string) =>
      cached((from: string): Span | undefined => {
        const found = this.currencies(to).rate(from);
        const pricer = found.ok ? found.value : undefined;
        if (!pricer) return undefined;
        const { factors } = pricer;
        return this.spanOf((levelOf) => pricer.value(factors.map(levelOf)), factors, when);
      }),
    ),
  );

  private readonly series = memo((symbol: string): Series => {
    const { days, closes } = this.history;
    const own = closes.get(symbol) ?? [];
    const prices = own.filter((close) => close !== null);
    const given = this.estimates.get(symbol);
    return prices.length === 0 && given !== undefined
      ? { days: [days.at(-1) ?? 0], prices: [given] }
      : { days: prices.length > 0 ? days.filter((_, i) => own[i] !== null) : [], prices };
  });

  private get history(): IndexedHistory {
    if (this.loaded) return this.loaded;
    const { days, closes, doubts } = this.market.history();
    return (this.loaded = {
      days: days.map(({ date }) => dayNumber(date)),
      closes: new Map(closes),
      doubts: new Map(doubts),
    });
  }
}

const ONE = exactly(1);

export function isDated(when: StatementDate): boolean {
  return when !== 'lately' && when !== 'ever';
}

/** Like `memo`, but it also remembers that there was no answer. */
export function cached<V>(compute: (key: string) => V | undefined): (key: string) => V | undefined {
  const known = memo((key: string) => compute(key) ?? null);
  return (key) => known(key) ?? undefined;
}

/** The place of the last close up to a day, or else 0. A day of NaN stands for the latest. */
function placeOf({ days }: Series, day: number): number {
  return Math.max(0, partitionPoint(days.length, (i) => !(days[i]! > day)) - 1);
}
