// One unit of each instrument, in the desk's currency. The scalar pricers, which QuantLib checks, give
// its value in its own currency. Conversion, and the slopes that risk needs, are worked out here.
import { dayNumber, factorSchema } from '@tailrace/basics';
import {
  greeksOf,
  holdable,
  instrumentSchema,
  PricingContext,
  type Holdable,
  type Pricer,
  type Valuation,
} from '@tailrace/pricing';
import { weekdays } from '../testing/history.ts';
import type { Levels } from './market.ts';

export class Instrument {
  readonly currency: string;
  readonly lastDay: number;
  private readonly pricers: Holdable;

  constructor(
    symbol: string,
    readonly terms: any,
    context: PricingContext,
    /** The value of one unit of a currency, in the desk's. */
    private readonly rateOf: (currency: string, levels: Levels) => number,
  ) {
    const resolved = holdable(symbol, instrumentSchema.parse(terms), context);
    if (!resolved.ok) throw new Error(`${symbol}: ${resolved.reason}`);
    this.pricers = resolved.value;
    this.currency = resolved.value.local.currency ?? context.deskCurrency;
    this.lastDay = resolved.value.lastDay ?? Infinity;
  }

  /** All the factors that its value can depend on. */
  get factors(): readonly string[] {
    return this.pricers.factors;
  }

  /** Its value as a function of the levels. */
  valueAt(at: Valuation): (levels: Levels) => number {
    if (at.day >= this.lastDay) return () => 0;
    const pricer = this.pricers.local.unit(at);
    return (levels) => this.converted(pricer, levels);
  }

  /** What buying one unit at this quoted price costs. */
  cost(price: number, at: Valuation, levels: Levels): number {
    const { point, offset } = this.pricers.local.cost(at);
    return price * this.converted(point, levels) + this.converted(offset, levels);
  }

  /** The cash that it pays after one day, up to and including another. */
  paid(after: number, upTo: number, at: Valuation, levels: Levels): number {
    const until = Math.min(upTo, this.lastDay);
    const payment = after < until && this.pricers.local.paidOut?.(after, until, at);
    return payment ? this.converted(payment, levels) : 0;
  }

  greeks(at: Valuation, levels: Levels) {
    return greeksOf(this.pricers, at, (symbol) => levels[symbol]!);
  }

  /** Delta-gamma counts an option's curvature in its underlying, and any gamma that is given. */
  hasGammaIn(symbol: string): boolean {
    const { underlying, local } = this.pricers;
    const isUnderlying = underlying !== undefined && local.priceFactors!.includes(symbol);
    return isUnderlying || Boolean(this.terms.factors?.[symbol]?.gamma);
  }

  private converted(pricer: Pricer, levels: Levels): number {
    const own = pricer.value(pricer.factors.map((symbol) => levels[symbol]!));
    return own * this.rateOf(this.currency, levels);
  }
}

/** By symbol. An undeclared symbol is a share, and `cash:EUR` is one euro. Terms date from the history's last day. */
export function instrumentsOf({ currency: home, factors, instruments }: any) {
  const parsed = (entries: object, schema: { parse(input: unknown): any }) =>
    new Map(Object.entries(entries).map(([id, entry]) => [id, schema.parse(entry)]));
  const context = new PricingContext(
    home,
    parsed(factors, factorSchema),
    parsed(instruments, instrumentSchema),
    () => dayNumber(weekdays(1)[0]!),
  );

  // The pairs form a tree, so there is one route from each currency to the desk's.
  const routes: Record<string, (levels: Levels) => number> = { [home]: () => 1 };
  const pairs = Object.keys(factors).filter((symbol) => factors[symbol].kind === 'fx');
  for (const pair of pairs.flatMap(() => pairs)) {
    const [base, quote] = [pair.slice(0, 3), pair.slice(3)];
    if (routes[quote]) routes[base] ??= (levels) => routes[quote]!(levels) * levels[pair]!;
    if (routes[base]) routes[quote] ??= (levels) => routes[base]!(levels) / levels[pair]!;
  }
  routes.GBp = (levels) => routes.GBP!(levels) / 100;
  const rateOf = (currency: string, levels: Levels) => routes[currency]!(levels);

  return remembered((symbol: string) => {
    const cash = symbol.startsWith('cash:') ? { kind: 'cash', currency: symbol.slice(5) } : {};
    return new Instrument(symbol, instruments[symbol] ?? cash, context, rateOf);
  });
}

/** The first and second derivatives at 0, by five-point differences. */
export function derivatives(f: (x: number) => number, step: number) {
  const [down2, down, here, up, up2] = [-2, -1, 0, 1, 2].map((k) => f(k * step));
  return {
    first: (8 * (up! - down!) - (up2! - down2!)) / (12 * step),
    second: (16 * (up! + down! - 2 * here!) - (up2! + down2! - 2 * here!)) / (12 * step * step),
  };
}

export function remembered<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}
