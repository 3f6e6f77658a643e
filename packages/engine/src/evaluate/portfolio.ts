import { success, type Result } from '@tailrace/events';
import { portfolioDeviation } from '@tailrace/measures';
import type { Pricer } from '@tailrace/pricing';
import type { Correlation } from '@tailrace/stress';
import { levelPerReturn } from '@tailrace/volatility';
import { dayPnl } from '../state/holding.ts';
import type { State } from '../state/state.ts';
import type { LiveFactor, LiveMarket } from './live-market.ts';

/** One unit of an instrument whose every factor has a price and a volatility. */
export interface Priced {
  readonly pricer: Pricer;
  readonly factors: readonly LiveFactor[];
  readonly value: number;
}

export interface Held {
  readonly symbol: string;
  readonly quantity: number;
  readonly unit: Priced;
}

/** Each factor's level at some point. */
export type Levels = (factor: LiveFactor) => number;

export function priceUnit(state: State, live: LiveMarket, symbol: string): Result<Priced> {
  const instrument = state.instrument(symbol);
  if (!instrument.ok) return instrument;
  const pricer = instrument.value.unit;
  const factors: LiveFactor[] = [];
  for (const name of pricer.factors) {
    const factor = live.factor(name);
    if (!factor.ok) return factor;
    factors.push(factor.value);
  }
  return success({ pricer, factors, value: pricer.value(factors.map(({ level }) => level)) });
}

/** A book's net positions at one frame, valued as far as they can be. */
export class Portfolio {
  /** The positions that the risk figures cover. */
  readonly held: Held[] = [];
  /** The rest, each with its reason. */
  readonly leftOut = new Map<string, string>();
  readonly factors: readonly LiveFactor[];
  /** False if there are positions and none has a price, so that the sums below mean nothing. */
  readonly hasValue: boolean;
  value = 0;
  /** These two leave out cash in the desk's currency. */
  gross = 0;
  net = 0;
  pnl = 0;
  closingPnl = 0;

  constructor(state: State, book: string, unitOf: (symbol: string) => Result<Priced>) {
    let valued = 0;
    for (const position of state.books.positions(book)) {
      const { symbol, quantity } = position;
      const instrument = state.holdable(symbol);
      const pnl = dayPnl(position, instrument, state.marksNow, state.marksAtReference);
      this.pnl += pnl ?? 0;
      this.closingPnl += position.closingPnl;
      if (quantity === 0) continue;

      const unit = unitOf(symbol);
      if (unit.ok) this.held.push({ symbol, quantity, unit: unit.value });
      else this.leftOut.set(symbol, unit.reason);

      // A position with no volatility yet may still have a price.
      const mark = unit.ok ? unit.value.value : instrument && state.marksNow(instrument.unit);
      if (!instrument || mark === undefined) continue;
      valued += 1;
      this.value += quantity * mark;
      if (instrument.unit.factors.length === 0) continue;
      this.net += quantity * mark;
      this.gross += Math.abs(quantity * mark);
    }
    this.hasValue = valued > 0 || this.leftOut.size === 0;
    this.factors = [...new Set(this.held.flatMap(({ unit }) => unit.factors))];
  }

  /** Why no risk figure can be given: every position that could carry risk is left out. */
  get blindness(): string | undefined {
    if (this.leftOut.size === 0 || this.factors.length > 0) return undefined;
    return `no position can be measured: ${this.leftOut.values().next().value}`;
  }

  /** The P&L of a full revaluation. */
  pnlAt(levels: Levels): number {
    return this.held.reduce((sum, { quantity, unit }) => {
      return sum + quantity * (unit.pricer.value(unit.factors.map(levels)) - unit.value);
    }, 0);
  }

  /**
   * The P&L per unit of each factor's return, in the order of `factors`. Deltas are taken at the
   * given levels, while returns apply to today's.
   */
  exposuresAt(levels: Levels): number[] {
    const exposures = new Map(this.factors.map((factor) => [factor, 0]));
    for (const { quantity, unit } of this.held) {
      const deltas = unit.pricer.deltas(unit.factors.map(levels));
      for (const [i, factor] of unit.factors.entries()) {
        const exposure = quantity * deltas[i]! * levelPerReturn(factor.returns, factor.level);
        exposures.set(factor, exposures.get(factor)! + exposure);
      }
    }
    return [...exposures.values()];
  }

  /** √(e′Σe): the standard deviation of a day's P&L. */
  deviation(
    exposures: readonly number[],
    volatility: (factor: LiveFactor) => number,
    correlation: Correlation<LiveFactor>,
  ): number {
    const { factors } = this;
    const risks = factors.map((factor, i) => exposures[i]! * volatility(factor));
    return portfolioDeviation(risks, (i, j) => correlation(factors[i]!, factors[j]!));
  }
}
