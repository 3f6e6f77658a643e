import { addLot, emptyHolding, type Holding, type Lot } from './holding.ts';

export const TOTAL = 'total';

export type Position = Readonly<Holding & { symbol: string }>;

/** The book tree and what each book holds. A book, once named, stays. */
export class Books {
  /** What each book holds itself, leaving out its children. */
  readonly holdings = new Map<string, Map<string, Holding>>([[TOTAL, new Map()]]);
  private readonly children = new Map<string, string[]>();
  private readonly netted = new Map<string, readonly Position[]>();

  /** Parents before their children, starting with `total`. */
  paths(from = TOTAL): string[] {
    return [from, ...(this.children.get(from) ?? []).flatMap((child) => this.paths(child))];
  }

  ensure(book: string): Map<string, Holding> {
    let holdings = this.holdings.get(book);
    if (!holdings) {
      const parent = parentOf(book);
      this.ensure(parent);
      this.children.set(parent, [...(this.children.get(parent) ?? []), book].sort());
      holdings = new Map();
      this.holdings.set(book, holdings);
    }
    return holdings;
  }

  quantity(book: string, symbol: string): number {
    return this.holdings.get(book)?.get(symbol)?.quantity ?? 0;
  }

  add(book: string, symbol: string, lot: Lot, sign: 1 | -1 = 1): void {
    const holdings = this.ensure(book);
    const holding = holdings.get(symbol) ?? emptyHolding();
    addLot(holding, lot, sign);
    holdings.set(symbol, holding);
    for (const path of withParents(book)) this.netted.delete(path);
  }

  /**
   * The book's and its children's holdings, netted by symbol. Sums run in sorted order, so that
   * their bits do not depend on the order in which books and symbols arrived.
   */
  positions(book: string): readonly Position[] {
    let positions = this.netted.get(book);
    if (!positions) {
      const net = new Map<string, Holding & { symbol: string }>();
      const include = (symbol: string, holding: Holding): void => {
        const sum = net.get(symbol) ?? Object.assign(emptyHolding(), { symbol });
        addLot(sum, holding);
        sum.closingPnl += holding.closingPnl;
        net.set(symbol, sum);
      };
      for (const [symbol, holding] of this.holdings.get(book) ?? []) include(symbol, holding);
      for (const child of this.children.get(book) ?? []) {
        for (const position of this.positions(child)) include(position.symbol, position);
      }
      positions = [...net.keys()].sort().map((symbol) => net.get(symbol)!);
      this.netted.set(book, positions);
    }
    return positions;
  }

  /** Records each holding's P&L for the day, and starts the next day from here. */
  close(pnlOf: (symbol: string, holding: Holding) => number): void {
    for (const holdings of this.holdings.values()) {
      for (const [symbol, holding] of holdings) {
        const { quantity } = holding;
        const closingPnl = pnlOf(symbol, holding);
        if (quantity === 0 && closingPnl === 0) holdings.delete(symbol);
        else Object.assign(holding, { cost: 0, carried: quantity, unconverted: 0, closingPnl });
      }
    }
    this.netted.clear();
  }
}

export function withParents(book: string): string[] {
  return book === TOTAL ? [book] : [book, ...withParents(parentOf(book))];
}

function parentOf(book: string): string {
  return book.includes('/') ? book.slice(0, book.lastIndexOf('/')) : TOTAL;
}
