// A fund's NAV and benchmark at one frame. The benchmark is a row like any book's, but is in no book.
import {
  failure,
  firstFew,
  heldMemo,
  isInPercent,
  memo,
  success,
  type Result,
} from '@tailrace/basics';
import { faultInWeights, type Benchmark, type Fund, type ProposedTrade } from '@tailrace/events';
import {
  balanceOf,
  cashAfterTrade,
  emptyHolding,
  faultInCash,
  netted,
  NO_IMPLIED_CASH,
  staleNavDate,
  withParents,
  type Position,
} from '@tailrace/state';
import type { DeskState } from '../basis/rows.ts';
import type { Evaluation } from '../evaluation.ts';
import type { Figures, MarketFigures } from '../figures.ts';
import { dealingOf } from '../liquidity/dealing.ts';
import type { Stages } from '../stages.ts';
import { Portfolio } from '../sums/portfolio.ts';

/** The fund that a book is, or else the nearest one above it. */
export function fundOver({ catalogue }: DeskState, book: string): string | undefined {
  const { fund: funds } = catalogue.defined;
  if (funds.size === 0) return undefined;
  return withParents(book).find((path) => funds.has(path));
}

/** The fund over a book: as it is, or as it would be after proposed trades. */
export function fundAt(
  at: MarketFigures,
  book: string,
  proposed?: readonly ProposedTrade[],
): Result<FundAtFrame> {
  const path = fundOver(at.state, book);
  if (path === undefined)
    return failure(`${book} has no NAV, since it is in no fund; list it under funds`);
  const terms = at.state.catalogue.defined.fund.get(path)!;
  const kept = keptFunds(at);
  // Trades move only a NAV that is the book's value.
  const trades = terms.nav === undefined ? proposed : undefined;
  const byPath = kept.get(trades ?? at) ?? new Map<string, FundAtFrame>();
  kept.set(trades ?? at, byPath);
  // A `nav` event or a trade brings a new frame, and with it a new `at`.
  if (!byPath.has(path)) byPath.set(path, new FundAtFrame(at, path, terms, trades));
  return success(byPath.get(path)!);
}

const keptFunds = heldMemo<MarketFigures, WeakMap<object, Map<string, FundAtFrame>>>(
  () => new WeakMap(),
);

export class FundAtFrame {
  /** The book whose value is the NAV, unless one is stated. */
  readonly valued: Figures | undefined;
  /** As found, so it may be 0 or less. */
  readonly foundNav: number | null;
  /** Above 0. */
  readonly nav: Result<number>;
  private benchmarkFigures?: Result<Figures>;

  constructor(
    private readonly at: MarketFigures,
    readonly book: string,
    readonly terms: Fund,
    trades?: readonly ProposedTrade[],
  ) {
    this.valued = terms.nav === undefined ? bookAfter(at, book, trades) : undefined;
    const found = this.valued ? navByValue(at, book, this.valued, trades) : success(terms.nav!);
    this.foundNav = found.ok ? found.value : null;
    const source = this.valued ? ", the book's value," : '';
    const remedy = this.valued ? 'state its nav, or send a nav event' : 'send a nav event';
    this.nav =
      !found.ok || found.value > 0
        ? found
        : failure(`the NAV of ${book}${source} is ${found.value}, not above 0; ${remedy}`);
  }

  /** Scaled to the NAV. */
  get benchmark(): Result<Figures> {
    return (this.benchmarkFigures ??= this.scaledBenchmark());
  }

  /** The fund's positions less the benchmark's. */
  active(own: Portfolio): Result<Figures> {
    const { at, benchmark } = this;
    if (!benchmark.ok) return benchmark;
    const sold = benchmark.value.portfolio.positions.map(({ symbol, quantity }) =>
      heldSinceClose(symbol, -quantity),
    );
    return success(at.figuresOf(Portfolio.of(at, netted([...own.positions, ...sold]))));
  }

  private scaledBenchmark(): Result<Figures> {
    const { at, book, terms, nav } = this;
    if (!terms.benchmark) return failure(`${book} has no benchmark`);
    if (!nav.ok) return nav;
    const positions = benchmarkPositions(at, terms.benchmark, nav.value);
    return positions.ok
      ? success(at.figuresOf(Portfolio.of(at, positions.value)))
      : failure(`${book} cannot be compared: ${positions.reason}`);
  }
}

/** With the implied cash, so that buying does not raise the NAV that its own limit is a share of. */
function navByValue(
  at: MarketFigures,
  book: string,
  { totals }: Figures,
  trades: readonly ProposedTrade[] = [],
): Result<number> {
  const { hasValue, value, paid } = totals();
  if (!hasValue) return failure(`${book} has no NAV: no position has a price`);
  let cash = at.state.books.impliedCash.get(book) ?? NO_IMPLIED_CASH;
  for (const lot of lotsUnder(at, book, trades))
    cash = cashAfterTrade(at.state, at.marks, cash, lot.symbol, lot);
  const fault = faultInCash(cash, value, paid);
  return fault === undefined
    ? success(value + balanceOf(cash, paid))
    : failure(`${book} has no NAV: ${fault}`);
}

/** Weights hold at every frame's prices, as an index that is rebalanced all the time. */
function benchmarkPositions(at: Stages, benchmark: Benchmark, nav: number): Result<Position[]> {
  const fault = faultInWeights(benchmark);
  if (fault !== undefined) return failure(fault);
  const entries = (benchmark.weights ?? benchmark.holdings).filter(([, amount]) => amount !== 0);

  // Leaving a symbol out and scaling up the rest would give a plausible figure for another index.
  const unpriced = entries.flatMap(([symbol]) => {
    const { priced } = at.instruments.bySymbol(symbol);
    if (!priced.ok) return { symbol, reason: priced.reason };
    const { catalogue } = at.state;
    // A yield swings by a far larger share of itself than a bond does, so any fund would pass against it.
    if (!catalogue.defined.instrument.has(symbol) && isInPercent(catalogue.factor(symbol).kind))
      return { symbol, reason: `${symbol} is a rate, not a price; name a bond or a bond index` };
    const isWeighable = !benchmark.weights || weighedAt(at, symbol) > 0;
    return isWeighable ? [] : { symbol, reason: `${symbol} has no value above 0 to weight it by` };
  });
  if (unpriced.length > 0) {
    const others = unpriced.slice(1).map(({ symbol }) => symbol);
    const { symbol, reason } = unpriced[0]!;
    const first = reason.includes(symbol) ? reason : `${symbol} is left out: ${reason}`;
    return failure(
      `in the benchmark, ${first}${others.length > 0 ? `, and likewise ${firstFew(others)}` : ''}`,
    );
  }

  let whole = 0;
  for (const [symbol, amount] of entries)
    whole += benchmark.weights ? amount : amount * valuedAt(at, symbol).value;
  if (!(whole > 0))
    return failure(`the benchmark's holdings are worth ${whole}, so they cannot be scaled`);
  const positions = entries.map(([symbol, amount]) => {
    const units = benchmark.weights ? amount / weighedAt(at, symbol) : amount;
    return heldSinceClose(symbol, (units * nav) / whole);
  });
  return success(netted(positions));
}

/** What one unit counts for in a weight: its value or, for a contract that costs nothing, its notional. */
export function weighedAt(at: Stages, symbol: string): number {
  const { value, notional } = valuedAt(at, symbol);
  return dealingOf(at.state, symbol).size === 'notional' ? notional : value;
}

function valuedAt({ instruments }: Stages, symbol: string): { value: number; notional: number } {
  return instruments.valued(instruments.bySymbol(symbol).id) ?? { value: NaN, notional: NaN };
}

function heldSinceClose(symbol: string, quantity: number): Position {
  return { ...emptyHolding(symbol), quantity, carried: quantity };
}

/** With those of the trades that are made under it. */
export function bookAfter(
  at: MarketFigures,
  book: string,
  trades: readonly ProposedTrade[] | undefined,
  before = at.book(book),
): Figures {
  return trades ? at.figuresOf(before.portfolio.with(lotsUnder(at, book, trades))) : before;
}

function lotsUnder(at: Stages, book: string, trades: readonly ProposedTrade[]): Position[] {
  return trades
    .filter((trade) => withParents(trade.book).includes(book))
    .map(({ symbol, quantity, price }) =>
      Object.assign(
        emptyHolding(symbol),
        at.marks.lotFor(at.state.holdable(symbol), quantity, price),
      ),
    );
}

/** Why the fund's NAV is too old to rest a pass on, if it is. */
export function doubtInNav(at: Evaluation, book: string): string | undefined {
  const { books, catalogue } = at.state;
  if (catalogue.defined.fund.get(book)!.nav === undefined) {
    const future = books.impliedCash.get(book)?.unmargined;
    return (
      future &&
      `the NAV of ${book} lacks the margin on ${future} for days that had no close; send the fund's cash as a position, or a nav event`
    );
  }
  const date = staleNavDates(at)(book);
  return (
    date &&
    `the NAV of ${book} is stale, as it was stated on ${date}; send a nav event, or raise its navValidDays`
  );
}

/** Each of a fund's limits asks, on each of its slices. */
const staleNavDates = heldMemo(({ state }: Evaluation) =>
  memo((book: string) => staleNavDate(state, book)),
);
