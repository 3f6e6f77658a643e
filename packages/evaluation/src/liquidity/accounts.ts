// A book's positions by counterparty. They are not netted across counterparties, as risk's are.
import type { Collateral, LiquidityGap, ProposedTrade } from '@tailrace/events';
import { emptyHolding, netted, type Position } from '@tailrace/state';
import type { DeskState } from '../basis/rows.ts';
import type { Stages } from '../stages.ts';
import { Portfolio, type Held } from '../sums/portfolio.ts';
import { dealingOf } from './dealing.ts';
import { needsClosing } from './exits.ts';
import { fundingOf, termsOf } from './terms.ts';

/** Where a future is cleared unless the desk says otherwise. */
const EXCHANGE = 'exchange';

export interface Accounts {
  /** In order of name. */
  readonly accounts: readonly CounterpartyAccount[];
  /** Every position: those with no counterparty, then each one's. */
  readonly byCounterparty: readonly Portfolio[];
  /** Positions that cannot be valued, and those that need a counterparty and have none. */
  readonly gaps: readonly LiquidityGap[];
}

interface CounterpartyAccount {
  readonly counterparty: string;
  readonly collateral: Collateral;
  readonly positions: Portfolio;
}

export function accountsOf(
  at: Stages,
  book: string,
  trades: readonly ProposedTrade[] = [],
): Accounts {
  const { state } = at;
  const sorted = new Map<string | undefined, Position[]>();
  const place = (path: string, positions: readonly Position[]): void => {
    const inherited = fundingOf(state, path).counterparty;
    for (const position of positions) {
      const name = counterpartyOf(state, position.symbol, inherited);
      if (!sorted.has(name)) sorted.set(name, []);
      sorted.get(name)!.push(position);
    }
  };
  for (const path of state.books.paths(book)) place(path, state.books.ownPositions(path));
  for (const { book: path, symbol, quantity, price } of trades) {
    const lot = at.marks.lotFor(state.holdable(symbol), quantity, price);
    place(path, [{ ...emptyHolding(symbol), ...lot }]);
  }

  const portfolioOf = (name?: string): Portfolio =>
    Portfolio.of(at, netted(sorted.get(name) ?? []));
  const outright = portfolioOf();
  const accounts: CounterpartyAccount[] = [];
  const unplaced = outright.held.filter((position) => canCall(at, position));
  const byCounterparty = [outright];
  for (const counterparty of [...sorted.keys()].filter((name) => name !== undefined).sort()) {
    const positions = portfolioOf(counterparty);
    const collateral = collateralOf(state, counterparty);
    byCounterparty.push(positions);
    if (!collateral) unplaced.push(...positions.held);
    else if (positions.held.length > 0) accounts.push({ counterparty, collateral, positions });
  }
  const unpriced = byCounterparty.flatMap(({ leftOut }) => [...leftOut.keys()]);
  const gaps = [
    ...unpriced.map((symbol): LiquidityGap => ({ what: 'price', of: symbol })),
    ...unplaced.map(({ symbol }): LiquidityGap => ({ what: 'counterparty', of: symbol })),
  ];
  return { accounts, byCounterparty, gaps };
}

function counterpartyOf(state: DeskState, symbol: string, inherited?: string): string | undefined {
  const cleared = dealingOf(state, symbol).isCleared ? EXCHANGE : undefined;
  return termsOf(state, symbol).counterparty ?? inherited ?? cleared;
}

function collateralOf({ catalogue }: DeskState, counterparty: string): Collateral | undefined {
  const stated = catalogue.defined.counterparty.get(counterparty)?.collateral;
  return stated ?? (counterparty === EXCHANGE ? 'two-way' : undefined);
}

function canCall(at: Stages, { symbol, quantity }: Held): boolean {
  const isPaidFor = quantity > 0 && dealingOf(at.state, symbol).isPaidFor;
  return !isPaidFor && needsClosing(at, symbol);
}
