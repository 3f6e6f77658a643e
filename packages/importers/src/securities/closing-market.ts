// The desk's factors and their closes, against which the terms of a row are completed.
import {
  dayNumber,
  failure,
  type FactorDefinition,
  type IsoDate,
  type Result,
} from '@tailrace/basics';
import {
  holdable,
  impliedByPrice,
  modelPrice,
  PricingContext,
  type Instrument,
  type Valuation,
} from '@tailrace/pricing';
import type { History } from '@tailrace/state';
import { isSameTicker } from '../cells/listings.ts';
import { bareName } from '../prices/series-names.ts';
import { optionIn } from './spellings.ts';
import type { StatedTerms } from './terms.ts';

export interface MarketSource {
  readonly currency: string;
  readonly factors: ReadonlyMap<string, FactorDefinition>;
  /** Those of the desk. The instruments that the files define are added as they are made. */
  readonly instruments: Map<string, Instrument>;
  /** Prices that the desk states in place of a history. */
  readonly estimates: ReadonlyMap<string, number>;
  /** The currency, `$` or `%` that a series' own file states. */
  readonly units: ReadonlyMap<string, string | undefined>;
  /** The closes that warm the model. */
  readonly history: History;
  /** With the later days that `history` leaves out. */
  wholeHistory(): History;
}

export interface DatedClose {
  readonly date: IsoDate;
  readonly price: number;
}

/** Names of one index: the roots of its options, and what vendors call its prices. */
const SAME_INDEX = [
  'SPX SPXW GSPC SP500',
  'NDX NDXP NASDAQ100',
  'RUT RUTW RUSSELL2000',
  'VIX VIXW VIXCLS',
  'DAX ODAX GDAXI',
  'SX5E OESX ESTX50 STOXX50E',
  'N225 NKY NIKKEI225',
  'FTSE UKX FTSE100',
].map((names) => names.split(' '));

/** Other indices that have listed options, all of them European. */
const OPTION_INDICES = 'XSP XEO XND NQX MRUT DJX MXEA MXEF'.split(' ');

export function namesIndex(name: string): boolean {
  const known = [...SAME_INDEX.flat(), ...OPTION_INDICES];
  return /^[$^.]| INDEX$/i.test(name) || known.includes(bareName(name));
}

export class ClosingMarket {
  /** Of the last close that warms the model. A row with no date of its own is taken to be of that day. */
  readonly lastDate: IsoDate | undefined;
  private readonly series: ReadonlySet<string>;
  private readonly closes = new Map<History, Map<string, readonly (number | null)[]>>();
  private readonly contexts = new Map<string, PricingContext>();
  private readonly underlyings = new Map<string, string>();
  private optionSeries?: Map<string, string>;

  constructor(readonly source: MarketSource) {
    const { history, estimates } = source;
    this.lastDate = history.days.at(-1)?.date;
    const quoted = history.closes.filter(([, closes]) => closes.some((close) => close !== null));
    this.series = new Set([...quoted.map(([symbol]) => symbol), ...estimates.keys()]);
  }

  hasPrices(symbol: string): boolean {
    return this.series.has(symbol);
  }

  /** Whether a derivative can be written on the name: it has prices, or the desk knows it. */
  knows(name: string): boolean {
    const { factors, instruments } = this.source;
    const isDefined = factors.has(name) || this.pricing().futuresCurves.has(name);
    const terms = instruments.get(name);
    const isOnAnother = terms !== undefined && 'underlying' in terms && !!terms.underlying;
    return this.hasPrices(name) || isDefined || isOnAnother;
  }

  /** The desk's name for an underlying, such as ^GSPC for SPXW or BRK-B for BRKB. */
  underlyingCalled(stated: string): string {
    if (this.knows(stated) || this.source.instruments.has(stated)) return stated;
    if (!this.underlyings.has(stated)) {
      const aliases = SAME_INDEX.find((names) => names.includes(bareName(stated))) ?? [];
      const found = [...this.series].filter(
        (name) => isSameTicker(stated, name) || aliases.includes(bareName(name)),
      );
      this.underlyings.set(stated, found.length === 1 ? found[0]! : stated);
    }
    return this.underlyings.get(stated)!;
  }

  /** The series of an option's own prices, however a price file spells the option. */
  seriesOfOption(symbol: string, terms: StatedTerms): string | undefined {
    if (this.hasPrices(symbol)) return symbol;
    const keyOf = ({ underlying, expiry, right, strike }: StatedTerms): string =>
      [underlying, expiry, right, strike].join(' ');
    this.optionSeries ??= new Map(
      [...this.series].flatMap((name) => {
        const option = optionIn(name);
        return option ? [[keyOf(option), name] as const] : [];
      }),
    );
    return this.optionSeries.get(keyOf(terms));
  }

  hasCurve(currency: string): boolean {
    return this.pricing().curve('curve', undefined, currency).ok;
  }

  /** The last close up to a date. */
  closeOf(symbol: string, date = this.lastDate): DatedClose | undefined {
    const history = this.historyUpTo(date);
    if (!this.closes.has(history)) this.closes.set(history, new Map(history.closes));
    const closes = this.closes.get(history)!.get(symbol) ?? [];
    const day = closes.findLastIndex(
      (close, i) => close !== null && history.days[i]!.date <= date!,
    );
    return day < 0 ? undefined : { date: history.days[day]!.date, price: closes[day]! };
  }

  levelOf(symbol: string, date = this.lastDate): number {
    return this.closeOf(symbol, date)?.price ?? this.source.estimates.get(symbol) ?? NaN;
  }

  /** The last day with closes, up to a date. */
  closingDate(date: IsoDate): IsoDate | undefined {
    return this.historyUpTo(date).days.findLast((day) => day.date <= date)?.date;
  }

  /** What one unit of `base` is worth in `quote`, at the last close. NaN if no factors link them. */
  exchangeRate(base: string, quote: string): number {
    const rate = this.pricing(quote).currencies.rate(base);
    if (!rate.ok) return NaN;
    return rate.value?.value(rate.value.factors.map((factor) => this.levelOf(factor))) ?? 1;
  }

  /** What the model gives at a close, in the units of a trade's price. NaN if it cannot be valued. */
  modelPrice(symbol: string, terms: Instrument, date: IsoDate): number {
    const found = holdable(symbol, terms, this.pricing(currencyOf(terms)));
    const at = this.valuationOn(date);
    return found.ok ? modelPrice(found.value, at, at.reference) : NaN;
  }

  /** The spread, volatility or basis that a price adds to the one in the terms. */
  impliedBy(symbol: string, terms: Instrument, { date, price }: DatedClose): Result<number> {
    const found = holdable(symbol, terms, this.pricing(currencyOf(terms)));
    if (!found.ok) return found;
    const at = this.valuationOn(date);
    const implied = impliedByPrice(found.value, price, at, at.reference);
    return implied.ok ? implied : failure(`its price cannot be explained: ${implied.reason}`);
  }

  private valuationOn(date: IsoDate): Valuation {
    return { day: dayNumber(date), reference: (factor) => this.levelOf(factor, date) };
  }

  private historyUpTo(date: IsoDate | undefined): History {
    const isLater = date !== undefined && date > (this.lastDate ?? '');
    return isLater ? this.source.wholeHistory() : this.source.history;
  }

  /** Counted in the instrument's own currency, so that a price can be explained with no exchange rate. */
  private pricing(currency = this.source.currency): PricingContext {
    const { factors, instruments } = this.source;
    if (!this.contexts.has(currency))
      this.contexts.set(currency, new PricingContext(currency, factors, instruments));
    return this.contexts.get(currency)!;
  }
}

function currencyOf(terms: Instrument): string | undefined {
  return 'currency' in terms ? terms.currency : undefined;
}
