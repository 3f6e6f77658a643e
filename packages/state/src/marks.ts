import { DAY_MS, dayNumber, memo, utcDate, type Day } from '@tailrace/basics';
import {
  greeksOf,
  varied,
  type Greeks,
  type Holdable,
  type Pricer,
  type Valuation,
} from '@tailrace/pricing';
import type { Factor } from './factor.ts';
import { lotOf, type Lot } from './holding.ts';
import type { Market } from './market.ts';

/** One unit of an instrument, now and at the last close. */
export interface Mark {
  readonly value: number;
  /** Cash that it has paid since the last close. */
  readonly paid: number;
  readonly opening: number;
}

/** Value now, less value at the last close, less the cost of today's trades, plus cash paid. */
export function pnlSinceClose(mark: Mark, quantity: number, carried: number, cost: number): number {
  return quantity * (mark.value + mark.paid) - carried * mark.opening - cost;
}

/** The state's market, or a copy of it at one frame. */
export interface MarkedMarket extends Pick<Market, 'referenceDay' | 'recordedClose'> {
  readonly openDay?: Pick<Day, 'date'>;
  readonly factors: { get(symbol: string): Factor | undefined };
}

type LevelOf = (factor: Factor) => number | undefined;
const NOW: LevelOf = (factor) => factor.level;
const REFERENCE: LevelOf = (factor) => factor.reference;

/** What instruments are worth at one moment. Discard it when the market moves. */
export class Marks {
  readonly valuation: Valuation;
  /** As at the last close. */
  readonly atReference: Valuation;

  constructor(
    private readonly market: MarkedMarket,
    day: number,
  ) {
    const reference = (symbol: string): number => market.factors.get(symbol)?.reference ?? NaN;
    const implied = (symbol: string): number =>
      market.factors.get(symbol)?.calibration?.amount ?? 0;
    const impliedAtClose = (symbol: string): number =>
      market.factors.get(symbol)?.calibration?.opening ?? 0;
    const { referenceDay } = market;
    const closeOn = (symbol: string, on: number): number | undefined =>
      on >= day && on > referenceDay
        ? market.factors.get(symbol)?.level
        : market.recordedClose(symbol, utcDate(on * DAY_MS));
    this.valuation = { day, referenceDay, reference, implied, impliedAtClose, closeOn };
    this.atReference = varied(this.valuation, { day: referenceDay, implied: impliedAtClose });
  }

  readonly unit = memo((instrument: Holdable) => instrument.unit(this.valuation));

  /** Undefined while a factor that it needs has no price. */
  readonly of = memo((instrument: Holdable): Mark | undefined => {
    const unit = this.unit(instrument);
    const value = this.price(unit, NOW);
    const opening = this.price(
      instrument.isStatic ? unit : instrument.unit(this.atReference),
      REFERENCE,
    );
    const paid = this.paidSinceClose(instrument, this.valuation, NOW);
    return Number.isFinite(value + opening + paid) ? { value, paid, opening } : undefined;
  });

  /** Only for an instrument that has a mark. */
  readonly greeks = memo((instrument: Holdable): Greeks =>
    greeksOf(instrument, this.valuation, (symbol) => this.level(symbol, NOW)),
  );

  /**
   * One unit's value with the cash that it has paid, if time had passed as it has but only one thing had
   * moved since the last close: a factor, or an instrument's own price. With no symbol, if nothing had.
   */
  worthIfOnly(instrument: Holdable, moved?: string): number {
    const { valuation, atReference } = this;
    const levelOf: LevelOf = (factor) => (factor.symbol === moved ? NOW : REFERENCE)(factor);
    const implied = (symbol: string): number =>
      (symbol === moved ? valuation : atReference).implied!(symbol);
    const at = varied(valuation, { implied });
    return this.price(instrument.unit(at), levelOf) + this.paidSinceClose(instrument, at, levelOf);
  }

  /** Since the last close. */
  hasMoved(symbol: string): boolean {
    const { level, reference, calibration } = this.market.factors.get(symbol) ?? {};
    return level !== reference || calibration?.amount !== calibration?.opening;
  }

  /** A trade with no price enters at the current mark. It has no claim to cash already paid. */
  lotFor(terms: Holdable | undefined, quantity: number, price?: number): Lot {
    const instrument = terms && this.awaitsFirstPrice(terms) ? undefined : terms;
    const mark = instrument && this.of(instrument);
    const paid = quantity * (mark?.paid ?? 0);
    if (mark && instrument.settlesDaily && !this.isExpired(instrument)) {
      // A future's cost stays in its own currency, like the P&L that it is set against.
      const { local } = instrument;
      const unsettled =
        price === undefined
          ? quantity * this.price(local.unit(this.valuation), NOW)
          : this.costOf(local, quantity, quantity * price, NOW);
      return lotOf(quantity, { unsettled });
    }
    if (price === undefined) {
      return lotOf(quantity, mark ? { cost: quantity * mark.value + paid } : { carried: quantity });
    }

    const cost = instrument ? this.costOf(instrument, quantity, quantity * price, NOW) : NaN;
    if (Number.isFinite(cost)) return lotOf(quantity, { cost: cost + paid });
    return { ...lotOf(quantity), uncosted: quantity, uncostedAmount: quantity * price };
  }

  /** The lot's `unsettled` in the desk's currency, at the rate now. */
  unsettled(instrument: Holdable | undefined, { unsettled }: Lot): number {
    const rate = unsettled !== 0 && instrument?.conversion;
    return rate ? unsettled * this.price(rate, NOW) : unsettled;
  }

  isExpired({ lastDay = Infinity }: Holdable): boolean {
    return this.valuation.day >= lastDay;
  }

  dayPnl(instrument: Holdable | undefined, lot: Lot): number | undefined {
    const { quantity, carried, uncosted, uncostedAmount } = lot;
    const cost = lot.cost + this.unsettled(instrument, lot);
    const isCosted = uncosted === 0 && uncostedAmount === 0;
    if (quantity === 0 && carried === 0 && isCosted)
      return Number.isNaN(cost) ? undefined : 0 - cost;
    const mark = instrument && this.of(instrument);
    if (!mark) return undefined;
    const lateCost = isCosted ? 0 : this.costOf(instrument, uncosted, uncostedAmount, REFERENCE);
    const pnl = pnlSinceClose(mark, quantity, carried, cost) - lateCost;
    return Number.isFinite(pnl) ? pnl : undefined;
  }

  /** After missed days the last price is too old to enter a trade at, or to convert its cost. */
  private awaitsFirstPrice({ factors }: Holdable): boolean {
    return factors.some((symbol) => {
      const factor = this.market.factors.get(symbol);
      return factor !== undefined && !factor.today && factor.lacksLastClose;
    });
  }

  private dividendOn(instrument: Holdable, levelOf: LevelOf): number {
    const [symbol] = instrument.isStatic ? instrument.local.factors : [];
    const amount = symbol === undefined ? undefined : this.market.factors.get(symbol)?.dividend;
    return amount === undefined ? 0 : this.costOf(instrument, 1, amount, levelOf);
  }

  /** A payment due on a weekend or holiday is fixed by the close before it, not by later prices. */
  private paidSinceClose(instrument: Holdable, valuation: Valuation, levelOf: LevelOf): number {
    if (instrument.lastDay === undefined) return this.dividendOn(instrument, levelOf);
    const { atReference, market } = this;
    const eve = Math.max(atReference.day, dayNumber(market.openDay!.date) - 1);
    const earlier = instrument.paidOut(atReference.day, Math.min(eve, valuation.day), valuation);
    const today = instrument.paidOut(eve, valuation.day, valuation);
    return (
      (earlier ? this.price(earlier, REFERENCE) : 0) + (today ? this.price(today, levelOf) : 0)
    );
  }

  private costOf(
    instrument: Pick<Holdable, 'cost'>,
    quantity: number,
    amount: number,
    levelOf: LevelOf,
  ): number {
    const { point, offset } = instrument.cost(this.valuation);
    return amount * this.price(point, levelOf) + quantity * this.price(offset, levelOf);
  }

  /** NaN if a level is missing. */
  private price(pricer: Pricer, levelOf: LevelOf): number {
    const levels: number[] = [];
    for (const symbol of pricer.factors) {
      const level = this.level(symbol, levelOf);
      if (Number.isNaN(level)) return NaN;
      levels.push(level);
    }
    return pricer.value(levels);
  }

  private level(symbol: string, levelOf: LevelOf): number {
    const factor = this.market.factors.get(symbol);
    return (factor && levelOf(factor)) ?? NaN;
  }
}
