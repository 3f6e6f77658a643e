// The reference with market prices. It works forwards: it picks each instrument's spread, volatility or
// basis, and gives the engine only the price that follows, from which the engine must find its way back.
import type { Valuation } from '@tailrace/pricing';
import type { Random } from './random-desk.ts';
import { Reference } from './reference.ts';

type Amounts = Record<string, number>;

const LARGEST: Amounts = {
  bond: 0.02,
  'zero-bond': 0.02,
  future: 2,
  'fx-forward': 0.01,
  option: 0.05,
};

export class MarkedReference extends Reference {
  private amounts?: Amounts;
  /** By the number of days that had closed. */
  private atClose?: Record<number, Amounts | undefined>;

  override take(event: any) {
    if (event.type === 'close')
      (this.atClose ??= {})[this.market.days.length + 1] = { ...this.amounts };
    super.take(event);
  }

  override valuation(day: number): Valuation {
    // The base class values its opening positions before this one has its fields.
    const closing = this.atClose?.[this.market.days.length];
    return {
      ...super.valuation(day),
      implied: (symbol) => this.amounts?.[symbol] ?? 0,
      impliedAtClose: (symbol) => closing?.[symbol] ?? 0,
    };
  }

  /** New prices for most of the instruments that take one, in an order that puts options before their futures. */
  ticks(random: Random, time: string): any[] {
    const day = Date.parse(time) / 86_400_000 - 1;
    const quoted = Object.entries<any>(this.desk.instruments).filter(
      ([symbol, { kind }]) =>
        kind in LARGEST && this.instrument(symbol).lastDay > day + 2 && random.chance(0.8),
    );
    for (const [symbol, { kind }] of quoted)
      (this.amounts ??= {})[symbol] = LARGEST[kind]! * random.between(-0.3, 1);
    const [at, { levels }] = [this.valuation(day), this.market];
    return quoted.toReversed().map(([symbol]) => {
      const instrument = this.instrument(symbol);
      const [free, atOne] = [0, 1].map((price) => instrument.cost(price, at, levels));
      const price = (instrument.valueAt(at)(levels) - free!) / (atOne! - free!);
      return { type: 'tick', symbol, price, time };
    });
  }
}
