import { nettedWith, placeIn, type Position } from '@tailrace/state';
import type { Basis } from '../basis/basis.ts';
import type { PortfolioRow } from '../basis/rows.ts';
import type { FactorId, InstrumentId } from '../ids.ts';
import { TRAITS, type Instruments } from '../instruments/instruments.ts';
import type { Priced } from '../instruments/unit.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { LiveMarket } from '../market/live-market.ts';

export interface Held {
  readonly symbol: string;
  readonly quantity: number;
  readonly unit: Priced;
}

interface Pricing {
  readonly basis: Basis;
  readonly live: LiveMarket;
  readonly instruments: Instruments;
}

/** A word of this many bits is always a small integer to V8. */
const [WORD_BITS, WORD_SHIFT] = [16, 4];

const NONE: ReadonlyMap<string, string> = new Map();

/**
 * A sparse row of instruments and quantities, at one frame's prices. A book, a what-if and a book
 * without one of its positions are all portfolios, and are evaluated alike.
 */
export class Portfolio {
  /** The positions that the risk figures cover, in the order of their symbols. */
  readonly ids: readonly InstrumentId[];
  /** Their quantities. */
  readonly weights: readonly number[];
  /** The other symbols, each with the reason. */
  readonly leftOut: ReadonlyMap<string, string>;
  readonly hasGamma: boolean;
  readonly hasFactors: boolean;

  private readonly traits: number;
  private termList?: readonly Held[];
  private factorIdList?: readonly FactorId[];
  private factorList?: readonly LiveFactor[];

  /** `twin` has the same ids in its row, and so the same traits and factors. */
  private constructor(
    private readonly at: Pricing,
    readonly positions: readonly Position[],
    readonly row: PortfolioRow,
    /** Set if it stands for a whole book, for which a scenario may state a loss. */
    readonly book: string | undefined,
    private readonly twin?: Portfolio,
  ) {
    const { ids, quantities } = row;
    const traits = (this.traits = twin?.traits ?? at.instruments.traitsOf(ids));
    this.hasGamma = (traits & TRAITS.hasGamma) !== 0;
    this.hasFactors = (traits & TRAITS.hasFactors) !== 0;
    this.ids = ids;
    this.weights = quantities;
    this.leftOut = NONE;
    if ((traits & TRAITS.isLeftOut) === 0) return;

    const units = ids.map((id) => at.instruments.unit(id));
    this.ids = ids.filter((_, k) => units[k]!.priced.ok);
    this.weights = quantities.filter((_, k) => units[k]!.priced.ok);
    this.leftOut = new Map(
      units.flatMap(({ symbol, priced }) => (priced.ok ? [] : [[symbol, priced.reason]])),
    );
  }

  /** `positions` has each symbol once, in order, as `netted` gives them. */
  static of(at: Pricing, positions: readonly Position[], book?: string): Portfolio {
    return new Portfolio(at, positions, at.basis.rows.of(positions), book);
  }

  /**
   * The portfolio of a book's or a slice's own list of positions. Its row is cached until the list
   * is replaced.
   */
  static ofBook(at: Pricing, positions: readonly Position[], book?: string): Portfolio {
    return new Portfolio(at, positions, at.basis.rows.ofBook(positions), book);
  }

  /** With these lots added to its positions. */
  with(lots: readonly Position[]): Portfolio {
    const { at, book } = this;
    const positions = nettedWith(this.positions, lots);
    const row = this.resizedRow(positions, lots);
    return row ? new Portfolio(at, positions, row, book, this) : Portfolio.of(at, positions, book);
  }

  /** The row after the lots, if they only resize its regular positions, as a search's nearly always do. */
  private resizedRow(
    positions: readonly Position[],
    lots: readonly Position[],
  ): PortfolioRow | undefined {
    let { row } = this;
    for (const { symbol } of lots) {
      const own = this.at.basis.rows.of(positionIn(positions, symbol));
      const k = row.ids.indexOf(own.ids[0]!);
      if (k < 0 || own.irregular.length > 0 || Number.isNaN(row.costs[k])) return undefined;
      row = {
        ...row,
        quantities: row.quantities.with(k, own.quantities[0]!),
        carried: row.carried.with(k, own.carried[0]!),
        costs: row.costs.with(k, own.costs[0]!),
      };
    }
    return row;
  }

  /** The terms that take `base` to this portfolio, which differs from it only in these symbols. */
  changeFrom(base: Portfolio, symbols: readonly string[]): Held[] {
    const changes = new Map<Priced, number>();
    const add = ({ positions }: Portfolio, symbol: string, sign: number): void => {
      for (const { unit, quantity } of Portfolio.of(this.at, positionIn(positions, symbol)).terms)
        changes.set(unit, (changes.get(unit) ?? 0) + sign * quantity);
    };
    for (const symbol of new Set(symbols)) {
      add(this, symbol, 1);
      add(base, symbol, -1);
    }
    return Array.from(changes, ([unit, quantity]) => ({ symbol: unit.symbol, quantity, unit }));
  }

  /** All that its P&L is the sum of: what is `held`, and the unsettled cash of closed foreign futures. */
  get terms(): readonly Held[] {
    return (this.termList ??= this.ids.map((id, k) => {
      const unit = this.at.instruments.priced(id);
      return { symbol: unit.symbol, quantity: this.weights[k]!, unit };
    }));
  }

  /** The open positions that the risk figures cover. */
  get held(): readonly Held[] {
    const { row, terms, at } = this;
    if (row.ids.length === row.carried.length) return terms;
    return terms.filter(({ unit }) => !at.basis.rows.names[unit.id]!.isCashOnly);
  }

  /** Each once, in the order of their rows in the covariance. */
  get factorIds(): readonly FactorId[] {
    return (this.factorIdList ??= this.twin?.factorIds ?? distinctFactors(this.at, this.ids));
  }

  get factors(): readonly LiveFactor[] {
    return (this.factorList ??=
      this.twin?.factors ?? this.factorIds.map((id) => this.at.live.byId(id)));
  }

  /** Why no risk figure can be given: every position that could carry risk is left out. */
  get unpricedReason(): string | undefined {
    if (this.leftOut.size === 0 || this.hasFactors) return undefined;
    const [symbol, reason] = this.leftOut.entries().next().value!;
    return `no position can be measured; ${symbol} is left out: ${reason}`;
  }
}

/** A list of one, or an empty one. */
function positionIn(positions: readonly Position[], symbol: string): Position[] {
  const found = positions[placeIn(positions, symbol)];
  return found?.symbol === symbol ? [found] : [];
}

/** Each unit that any of the portfolios holds, once. */
export function unitsOf(
  { basis, instruments }: Pricing,
  portfolios: readonly Portfolio[],
): Priced[] {
  if (portfolios.length === 1) return portfolios[0]!.ids.map((id) => instruments.priced(id));
  const isSeen = new Uint8Array(basis.rows.names.length);
  const units: Priced[] = [];
  for (const { ids } of portfolios) {
    for (const id of ids) {
      if (isSeen[id]) continue;
      isSeen[id] = 1;
      units.push(instruments.priced(id));
    }
  }
  return units;
}

/** A bit for each factor puts them in order with no sort. */
function distinctFactors({ live, instruments }: Pricing, ids: readonly InstrumentId[]): FactorId[] {
  const { byRank, ranks } = live.closing;
  const words = new Array<number>((live.measured.length >> WORD_SHIFT) + 1).fill(0);
  for (const id of ids) {
    for (const rank of instruments.factorRanksOf(id))
      words[rank >> WORD_SHIFT]! |= 1 << (rank & (WORD_BITS - 1));
  }
  const factors: FactorId[] = [];
  for (let word = 0; word < words.length; word++) {
    for (let bits = words[word]!; bits !== 0; bits &= bits - 1)
      factors.push(byRank[WORD_BITS * word + 31 - Math.clz32(bits & -bits)]!);
  }
  const rankOfRow = (id: FactorId): number => ranks[live.byId(id).row]!;
  return live.hasStandIns ? factors.sort((a, b) => rankOfRow(a) - rankOfRow(b)) : factors;
}
