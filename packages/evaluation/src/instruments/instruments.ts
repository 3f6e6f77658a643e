// Stage 4, the instruments: each is priced once, whoever holds it.
import assert from 'node:assert';
import { failure, success, type Result } from '@tailrace/basics';
import type { Holdable } from '@tailrace/pricing';
import { Marks, type Mark } from '@tailrace/state';
import type { Basis } from '../basis/basis.ts';
import type { DeskState } from '../basis/rows.ts';
import { contained } from '../contained.ts';
import type { InstrumentId } from '../ids.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { LiveMarket } from '../market/live-market.ts';
import { NOW } from './point.ts';
import type { Priced, Unit, Valued } from './unit.ts';

/** Bits that say what kind of unit it is, so that a portfolio's are one pass over its row. */
export const TRAITS = { isKnown: 1, isLeftOut: 2, hasFactors: 4, hasGamma: 8 };

/** The instruments in one market at one time. Only those that some row refers to are priced. */
export class Instruments {
  readonly marks: Marks;
  /** By id. */
  private readonly units: (Unit | undefined)[];
  private readonly pricedUnits: (Priced | undefined)[];
  private readonly traits: number[];
  private readonly factorRanks: (readonly number[] | undefined)[];
  private readonly totals: (Valued | undefined)[];

  constructor(
    private readonly desk: DeskState,
    private readonly basis: Basis,
    private readonly live: LiveMarket,
    day: number,
  ) {
    this.marks = new Marks(live, day);
    const { length } = basis.rows.names;
    this.units = new Array<Unit | undefined>(length).fill(undefined);
    this.pricedUnits = new Array<Priced | undefined>(length).fill(undefined);
    this.factorRanks = new Array<number[] | undefined>(length).fill(undefined);
    this.traits = new Array<number>(length).fill(0);
    this.totals = new Array<Valued | undefined>(length).fill(undefined);
  }

  unit(id: InstrumentId): Unit {
    return (this.units[id] ??= this.keptOrPriced(id));
  }

  bySymbol(symbol: string): Unit {
    return this.unit(this.basis.rows.idOf(symbol));
  }

  /** Only for a unit that is not left out. */
  priced(id: InstrumentId): Priced {
    return (this.pricedUnits[id] ??= this.unwrapped(id));
  }

  private unwrapped(id: InstrumentId): Priced {
    const { priced } = this.unit(id);
    assert(priced.ok, 'A unit that is left out reached the sums');
    return priced.value;
  }

  /** Its factors' places in the order of the symbols. */
  factorRanksOf(id: InstrumentId): readonly number[] {
    return (this.factorRanks[id] ??= this.priced(id).factors.map(
      (factor) => this.live.closing.ranks[factor.id]!,
    ));
  }

  /** The `TRAITS` that any of them has. */
  traitsOf(ids: readonly InstrumentId[]): number {
    const { traits } = this;
    let any = 0;
    for (const id of ids) any |= traits[id] ||= traitsOf(this.unit(id));
    return any;
  }

  hasGamma(id: InstrumentId): boolean {
    return ((this.traits[id] ||= traitsOf(this.unit(id))) & TRAITS.hasGamma) !== 0;
  }

  /** Its value and Greeks. Undefined while it has no price. */
  valued(id: InstrumentId): Valued | undefined {
    return (this.totals[id] ??= this.keptOrValued(this.unit(id)));
  }

  private keptOrValued(unit: Unit): Valued | undefined {
    const { id, instrument, mark } = unit;
    const kept = this.basis.totals[id];
    if (kept?.unit === unit) return kept.valued;
    if (!instrument || !mark) return undefined;
    const { notional, delta, gamma, vega, theta, rho, dv01 } = this.marks.greeks(instrument);
    const { value, paid, opening } = mark;
    const exposure = instrument.underlying === undefined ? notional : delta;
    const isExpired = this.marks.isExpired(instrument);
    // prettier-ignore
    const valued = { value, paid, opening, notional, delta, gamma, vega, theta, rho, dv01, exposure, isExpired };
    this.basis.totals[id] = { unit, valued };
    return valued;
  }

  /** A trade, or a tick on another factor, reprices nothing. */
  private keptOrPriced(id: InstrumentId): Unit {
    const kept = this.basis.units[id];
    const stands =
      kept?.instrument &&
      (kept.instrument.isStatic || kept.day === this.marks.valuation.day) &&
      inputsOf(kept.instrument).every((name, i) => this.live.records.get(name) === kept.inputs[i]);
    return stands ? kept : (this.basis.units[id] = this.price(id, kept?.instrument));
  }

  private price(id: InstrumentId, known: Holdable | undefined): Unit {
    const { symbol } = this.basis.rows.names[id]!;
    const resolved = known ? success(known) : this.desk.instrument(symbol);
    const instrument = resolved.ok ? resolved.value : undefined;
    const inputs = instrument
      ? inputsOf(instrument).map((name) => this.live.records.get(name))
      : [];
    let mark: Mark | undefined;
    const measured = resolved.ok
      ? contained(() => this.measure(id, resolved.value, (mark = this.marks.of(resolved.value))))
      : resolved;
    const priced = measured.ok ? measured.value : measured;
    return { id, symbol, instrument, inputs, day: this.marks.valuation.day, mark, priced };
  }

  private measure(id: InstrumentId, instrument: Holdable, mark?: Mark): Result<Priced> {
    const { live, marks } = this;
    const { symbol, cash, isCashOnly } = this.basis.rows.names[id]!;
    const alone = isCashOnly ? instrument.cash(cash) : marks.unit(instrument);
    const lack = isCashOnly ? undefined : instrument.local.lacks?.(marks.valuation);
    if (lack !== undefined) return failure(lack);
    const factors: LiveFactor[] = [];
    for (const name of alone.factors) {
      const factor = live.factor(name);
      if (!factor.ok) return factor;
      factors.push(factor.value);
    }
    if (!mark) {
      const missing = instrument.factors.find((name) => !live.factors.get(name)?.quote);
      return failure(missing ? `${missing} has no price` : 'its factors give it no finite value');
    }

    const hasCash = cash !== 0 && factors.length > 0;
    const pricer = hasCash && !isCashOnly ? instrument.unitWithCash(marks.valuation, cash) : alone;
    const value = hasCash ? pricer.value(factors.map(NOW.level)) : mark.value;
    return success({ id, symbol, instrument, pricer, factors, value });
  }
}

function inputsOf({ factors, impliedFrom }: Holdable): readonly string[] {
  return impliedFrom.length === 0 ? factors : factors.concat(impliedFrom);
}

function traitsOf({ priced }: Unit): number {
  if (!priced.ok) return TRAITS.isKnown | TRAITS.isLeftOut;
  const { factors, pricer } = priced.value;
  return (
    TRAITS.isKnown |
    (factors.length > 0 ? TRAITS.hasFactors : 0) |
    (pricer.gammas ? TRAITS.hasGamma : 0)
  );
}
