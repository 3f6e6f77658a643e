import type { Position } from '../state/holding.ts';
import type { Evaluation } from './evaluation.ts';
import type { LiveFactor } from './live-market.ts';
import { TRAITS, type Priced, type Units } from './units.ts';

export interface Held {
  readonly symbol: string;
  readonly quantity: number;
  readonly unit: Priced;
}

const NONE: ReadonlyMap<string, string> = new Map();

/** Net positions, split into those that the risk figures can cover and the rest. */
export class Portfolio {
  /** See `perPortfolio`. */
  readonly remembered = new Map<unknown, unknown>();
  readonly hasGamma: boolean;
  /** Each unit is a straight line in one ordinary factor at most, as a share in the desk's currency is. */
  readonly isPlain: boolean;
  readonly hasFactors: boolean;
  readonly hasSeveralFactors: boolean;
  private heldList?: readonly Held[];
  private factorSet?: ReadonlySet<LiveFactor>;

  private constructor(
    readonly units: Units,
    /** Of the positions that are covered. */
    readonly ids: Int32Array,
    readonly quantities: Float64Array,
    /** Each with its reason. */
    readonly leftOut: ReadonlyMap<string, string>,
    traits: number,
    readonly positions: readonly Position[],
    /** Set if it is a whole book, for which a scenario may state a loss. */
    readonly book?: string,
  ) {
    this.hasGamma = (traits & TRAITS.gamma) !== 0;
    this.isPlain = (traits & TRAITS.notPlain) === 0;
    const count = factorsUpToTwo(units, ids);
    this.hasFactors = count > 0;
    this.hasSeveralFactors = count > 1;
  }

  static of({ units }: Evaluation, positions: readonly Position[], book?: string): Portfolio {
    const { ids, quantities } = units.register.columnsOf(positions);
    const traits = units.traitsOf(ids);
    if (!(traits & TRAITS.leftOut))
      return new Portfolio(units, ids, quantities, NONE, traits, positions, book);

    const leftOut = new Map<string, string>();
    for (const id of ids) {
      const unit = units.result(id);
      if (!unit.ok) leftOut.set(units.register.names[id]!.symbol, unit.reason);
    }
    const isCovered = (_: number, k: number): boolean => units.result(ids[k]!).ok;
    const covered = [ids.filter(isCovered), quantities.filter(isCovered)] as const;
    return new Portfolio(units, ...covered, leftOut, traits, positions, book);
  }

  /** Each symbol once. */
  get held(): readonly Held[] {
    const { units, quantities } = this;
    return (this.heldList ??= Array.from(this.ids, (id, k) => ({
      symbol: units.register.names[id]!.symbol,
      quantity: quantities[k]!,
      unit: units.priced(id),
    })));
  }

  get factors(): ReadonlySet<LiveFactor> {
    if (this.factorSet) return this.factorSet;
    const factors = new Set<LiveFactor>();
    for (const id of this.ids)
      for (const factor of this.units.priced(id).factors) factors.add(factor);
    return (this.factorSet = factors);
  }

  /** Pass the same function for every book: its answers are remembered. */
  someFactor(test: (factor: LiveFactor) => boolean): boolean {
    return this.units.overFactors(test).over(this) > 0;
  }

  /** In no particular order. The same goes for this function. */
  factorsWhere(test: (factor: LiveFactor) => boolean): LiveFactor[] {
    const column = this.units.overFactors(test);
    if (column.over(this) === 0) return [];
    const found = new Set<LiveFactor>();
    for (const id of this.ids) {
      if (column.at(id) === 0) continue;
      for (const factor of this.units.priced(id).factors) if (test(factor)) found.add(factor);
    }
    return [...found];
  }

  /** At least 0. The same goes for this function. */
  largestOverFactors(figure: (factor: LiveFactor) => number): number {
    return this.units.overFactors(figure).over(this);
  }

  /** Why no risk figure can be given: every position that could carry risk is left out. */
  get blindness(): string | undefined {
    if (this.leftOut.size === 0 || this.hasFactors) return undefined;
    const [symbol, reason] = this.leftOut.entries().next().value!;
    return `no position can be measured; ${symbol} is left out: ${reason}`;
  }
}

function factorsUpToTwo(units: Units, ids: Int32Array): number {
  let first: LiveFactor | undefined;
  for (const id of ids) {
    for (const factor of units.priced(id).factors) if (factor !== (first ??= factor)) return 2;
  }
  return first ? 1 : 0;
}

export function inSymbolOrder(factors: Iterable<LiveFactor>): LiveFactor[] {
  return [...factors].sort((a, b) => (a.symbol < b.symbol ? -1 : 1));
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
