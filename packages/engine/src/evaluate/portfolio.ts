import { failure, success, type Result } from '@tailrace/events';
import type { Holdable, Pricer } from '@tailrace/pricing';
import { memo } from '../memo.ts';
import { netQuantity, netted, type Position } from '../state/holding.ts';
import type { Evaluation } from './evaluation.ts';
import type { LiveFactor } from './live-market.ts';

/** One unit of an instrument whose every factor has a price and a volatility. */
export interface Priced {
  readonly instrument: Holdable;
  readonly pricer: Pricer;
  readonly factors: readonly LiveFactor[];
  readonly value: number;
}

export interface Held {
  readonly symbol: string;
  readonly quantity: number;
  readonly unit: Priced;
}

export function priceUnit({ state, marks, live }: Evaluation, symbol: string): Result<Priced> {
  const resolved = state.instrument(symbol);
  if (!resolved.ok) return resolved;
  const instrument = resolved.value;
  const pricer = marks.unit(instrument);
  const factors: LiveFactor[] = [];
  for (const name of pricer.factors) {
    const factor = live.factor(name);
    if (!factor.ok) return factor;
    factors.push(factor.value);
  }

  const mark = marks.of(instrument);
  if (mark) return success({ instrument, pricer, factors, value: mark.value });
  const missing = instrument.factors.find((name) => !state.market.factors.get(name)?.quote);
  return failure(missing ? `${missing} has no price` : 'its factors give it no finite value');
}

/** A future traded today has currency risk on its move since the trade, not since the close. */
function netOf({ marks }: Evaluation, unit: Priced, unsettled: number): Priced {
  const { instrument, factors } = unit;
  if (!instrument.conversion || factors.length === 0) return unit;
  const pricer = instrument.unitWithCash(marks.valuation, -unsettled);
  return { instrument, pricer, factors, value: pricer.value(factors.map(({ level }) => level)) };
}

/** Net positions, split into those that the risk figures can cover and the rest. */
export class Portfolio {
  /** See `perPortfolio`. */
  readonly remembered = new Map<unknown, unknown>();

  private constructor(
    readonly held: readonly Held[],
    /** Each with its reason. */
    readonly leftOut: ReadonlyMap<string, string>,
    readonly factors: ReadonlySet<LiveFactor>,
    readonly hasGamma: boolean,
    private readonly contents: readonly Position[] | Parts,
  ) {}

  static of(at: Evaluation, positions: readonly Position[]): Portfolio {
    const held: Held[] = [];
    const leftOut = new Map<string, string>();
    const factors = new Set<LiveFactor>();
    for (const { symbol, quantity, unsettled } of positions) {
      if (quantity === 0) continue;
      const unit = at.unit(symbol);
      if (unit.ok) {
        held.push({
          symbol,
          quantity,
          unit: unsettled === 0 ? unit.value : netOf(at, unit.value, unsettled / quantity),
        });
        for (const factor of unit.value.factors) factors.add(factor);
      } else {
        leftOut.set(symbol, unit.reason);
      }
    }
    const hasGamma = held.some(({ unit }) => unit.pricer.gammas !== undefined);
    return new Portfolio(held, leftOut, factors, hasGamma, positions);
  }

  /**
   * With a change that is all priced. The parts stay apart, so this one's sums are not redone,
   * unless the change closes a position: its factors must then stop counting altogether.
   */
  plus(at: Evaluation, change: Portfolio): Portfolio {
    const quantities = quantitiesOf(this);
    if (
      change.held.some(
        ({ symbol, quantity }) => netQuantity(quantities.get(symbol) ?? 0, quantity) === 0,
      )
    ) {
      return Portfolio.of(at, netted([...this.positions, ...change.positions]));
    }
    const added = [...change.factors].filter((factor) => !this.factors.has(factor));
    return new Portfolio(
      this.held.concat(change.held),
      this.leftOut,
      added.length === 0 ? this.factors : new Set([...this.factors, ...added]),
      this.hasGamma || change.hasGamma,
      { base: this, change },
    );
  }

  get parts(): Parts | undefined {
    return 'base' in this.contents ? this.contents : undefined;
  }

  get positions(): readonly Position[] {
    const { contents } = this;
    return 'base' in contents
      ? netted([...contents.base.positions, ...contents.change.positions])
      : contents;
  }

  /** Why no risk figure can be given: every position that could carry risk is left out. */
  get blindness(): string | undefined {
    if (this.leftOut.size === 0 || this.factors.size > 0) return undefined;
    const [symbol, reason] = this.leftOut.entries().next().value!;
    return `no position can be measured; ${symbol} is left out: ${reason}`;
  }
}

/** The P&L of a full revaluation at these levels. Each unit is valued once, whoever holds it. */
export function revaluation(
  levelOf: (factor: LiveFactor) => number,
): (portfolio: Portfolio) => number {
  const unitPnl = memo(
    ({ pricer, factors, value }: Priced) => pricer.value(factors.map(levelOf)) - value,
  );
  const pnlOf: (portfolio: Portfolio) => number = perPortfolio(({ parts, held }) =>
    parts
      ? pnlOf(parts.base) + pnlOf(parts.change)
      : held.reduce((sum, { quantity, unit }) => sum + quantity * unitPnl(unit), 0),
  );
  return pnlOf;
}

/** Remembers an answer on the portfolio itself, so that it goes when a what-if's portfolio does. */
export function perPortfolio<V>(compute: (portfolio: Portfolio) => V): (portfolio: Portfolio) => V {
  return (portfolio) => {
    const { remembered } = portfolio;
    let value = remembered.get(compute) as V | undefined;
    if (value === undefined) remembered.set(compute, (value = compute(portfolio)));
    return value;
  };
}

const quantitiesOf = perPortfolio(
  ({ held }) => new Map(held.map(({ symbol, quantity }) => [symbol, quantity])),
);

interface Parts {
  readonly base: Portfolio;
  readonly change: Portfolio;
}
