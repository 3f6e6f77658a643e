// One unit of each holding, as the engine's own pricers value it on the day of a statement.
import { memo } from '@tailrace/basics';
import {
  holdable,
  impliedByPrice,
  modelPrice,
  PricingContext,
  UNDECLARED_INSTRUMENT,
  type Holdable,
  type Instrument,
  type Pricer,
  type Valuation,
} from '@tailrace/pricing';
import { cached, type LevelOf, type StatementMarket, type StatementDate } from './past-market.ts';
import type { Span } from './span.ts';

/** At a price, one unit is worth price × point + offset, in `currency`. */
export interface UnitWorth {
  readonly kind: Instrument['kind'];
  readonly currency: string;
  readonly point: number;
  /** A bond's accrued interest, or the negative of what a contract was struck or last settled at. */
  readonly offset: number;
  /** In the units of a trade's price. Undefined if a price that it needs is missing. */
  readonly price?: Span;
  readonly notional: number;
  /** The one series that a share's value is a multiple of. */
  readonly series?: string;
}

/** A model knows an instrument's own spread, volatility or basis only to within these. */
const UNMODELLED = {
  spread: [-0.01, 0.03],
  volatility: [-0.1, 0.1],
  rates: [-0.005, 0.005],
  /** As shares of the price. Carry keeps a forward near a share or a currency, but not near gas. */
  carriedBasis: 0.05,
  uncarriedBasis: 0.5,
  /** Of an option's notional: the few cents that are paid for what a model calls worthless. */
  premium: 0.002,
};

export class Units {
  private readonly context: PricingContext;

  constructor(
    readonly currency: string,
    private readonly instruments: ReadonlyMap<string, Instrument>,
    private readonly past: StatementMarket,
  ) {
    this.context = new PricingContext(currency, past.factors, instruments);
  }

  /** Undefined if its terms do not resolve. */
  readonly instrument = cached((symbol): Holdable | undefined => {
    const found = holdable(symbol, this.termsOf(symbol), this.context);
    return found.ok ? found.value : undefined;
  });

  /** Undefined if it cannot be valued whatever the prices, or has expired. */
  of(symbol: string, when: StatementDate): UnitWorth | undefined {
    return this.units(when)(symbol);
  }

  termsOf(symbol: string): Instrument {
    return this.instruments.get(symbol) ?? UNDECLARED_INSTRUMENT;
  }

  private readonly units = memo((when: StatementDate) =>
    cached((symbol) => this.value(symbol, when)),
  );

  private value(symbol: string, when: StatementDate): UnitWorth | undefined {
    const { past } = this;
    const instrument = this.instrument(symbol);
    const day = past.dayOf(when);
    if (!instrument || (instrument.lastDay !== undefined && !(day < instrument.lastDay)))
      return undefined;

    const { local } = instrument;
    const { kind } = this.termsOf(symbol);
    const at = this.valuationOn(day);
    const mark = (pricer: Pricer): number => pricer.value(pricer.factors.map(at.reference));
    const cost = local.cost(at);
    const [point, offset, notional] = [cost.point, cost.offset, local.notional(at)].map(mark) as [
      number,
      number,
      number,
    ];
    const series = kind === 'equity' ? local.factors[0] : undefined;
    const own = local.quotation && past.span(symbol, when);
    const modelled =
      series === undefined ? this.modelSpan(instrument, at, when) : past.span(series, when);
    const premium = kind === 'option' ? UNMODELLED.premium * Math.abs(notional / point) : 0;
    const price = modelled && {
      low: Math.min(modelled.low - premium, own?.low ?? Infinity),
      high: Math.max(modelled.high + premium, own?.high ?? -Infinity),
      closes: (own ?? modelled).closes,
    };
    const currency = local.currency ?? this.currency;
    return { kind, currency, point, offset: offset || 0, price: price ?? own, notional, series };
  }

  /** The model's price over the spans of its factors, calibrated to the instrument's own close if it has one. */
  private modelSpan(instrument: Holdable, plain: Valuation, when: StatementDate): Span | undefined {
    const { symbol, local } = instrument;
    const calibrated = this.impliedByClose(instrument, plain.day);
    const adding = (amount: number): Valuation => ({
      ...plain,
      implied: (name) => (name === symbol ? calibrated + amount : 0),
    });
    const at = adding(0);
    const priceWith = (levelOf: LevelOf): number => modelPrice(instrument, at, levelOf);
    const span = this.past.spanOf(priceWith, local.factors, when);
    if (!span || local.isStatic) return span;

    const price = span.closes[0]!;
    const { quotation } = local;
    let variations: Valuation[];
    if (!quotation) variations = UNMODELLED.rates.map((rateShift) => ({ ...at, rateShift }));
    else if (quotation.implies !== 'basis') variations = UNMODELLED[quotation.implies].map(adding);
    else {
      const isCarried = ['equity', 'fx'].includes(quotation.over.kind);
      const basis = price * UNMODELLED[isCarried ? 'carriedBasis' : 'uncarriedBasis'];
      variations = [adding(-basis), adding(basis)];
    }
    const changes = variations
      .map((varied) => modelPrice(instrument, varied, at.reference) - price)
      .filter(Number.isFinite);
    return {
      ...span,
      low: span.low + Math.min(0, ...changes),
      high: span.high + Math.max(0, ...changes),
    };
  }

  private impliedByClose(instrument: Holdable, day: number): number {
    const { symbol, local } = instrument;
    const quotedOn = local.quotation && this.past.dayOfCloseBy(symbol, day);
    if (quotedOn === undefined) return 0;
    const at = this.valuationOn(quotedOn);
    const implied = impliedByPrice(instrument, at.reference(symbol), at, at.reference);
    return implied.ok ? implied.value : 0;
  }

  private readonly valuationOn = memo((day: number): Valuation => ({
    day,
    reference: (factor) => this.past.closeBy(factor, day),
    closeOn: (factor, on) =>
      this.past.dayOfCloseBy(factor, on) === on ? this.past.closeBy(factor, on) : undefined,
  }));
}
