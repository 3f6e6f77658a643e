// Where the day's P&L came from. The positions held at the last close are revalued with time passed and
// nothing moved, which gives the carry, and then with each factor moved alone.
import { failure, success, type Result } from '@tailrace/basics';
import { dayPnlOf, heading, type Evaluation } from '@tailrace/evaluation';
import type { PnlAnswer } from '@tailrace/events';
import { marksAtBell, type Marks } from '@tailrace/state';
import { findBook } from './look-up.ts';

/** A difference of two values that is this small beside them is only rounding. */
const ROUNDING = 1e-12;

/** One position's day. */
interface Line {
  readonly symbol: string;
  /** The quantity that it began with. */
  readonly carried: number;
  /** Undefined if it has no price, so that the day's P&L leaves it out. */
  readonly pnl: number | undefined;
}

/** On a closing result it is of the day that has just closed, as the `var` event's P&L is. */
export function pnlSplit(at: Evaluation, book: string): Result<PnlAnswer> {
  const { state, marks } = at;
  const figures = findBook(at, book);
  if (!figures.ok) return figures;
  const { portfolio, totals, quality } = figures.value;
  if (!totals().hasValue) return failure(`no position of ${book} has a price`);

  const split = new Split(at);
  if (at.isClosing) {
    const atBell = marksAtBell(state);
    if (!atBell)
      return failure('an earlier release closed this day; ask again after the next tick');
    for (const { symbol, held, closingTraded, closingPnl } of portfolio.positions)
      split.add(atBell, { symbol, carried: held - closingTraded, pnl: closingPnl });
  }
  for (const position of portfolio.positions) {
    const { symbol, carried } = position;
    split.add(marks, { symbol, carried, pnl: marks.dayPnl(state.holdable(symbol), position) });
  }

  const factors = largestFirst(split.factors).map((each) => ({
    ...each,
    kind: kindOf(at, each.name),
  }));
  const byKind = new Map<string, number>();
  for (const { kind, pnl } of factors) byKind.set(kind, (byKind.get(kind) ?? 0) + pnl);
  const kinds = largestFirst(byKind);
  const { carry, newTrades } = split;
  const pnl = dayPnlOf(totals(), at.isClosing);
  const residual = pnl - kinds.reduce((sum, each) => sum + each.pnl, 0) - carry - newTrades;
  return success({
    type: 'pnl',
    ...heading(state),
    ...{ book, pnl, kinds, factors, carry, newTrades, residual },
    quality: quality(),
  });
}

class Split {
  readonly factors = new Map<string, number>();
  carry = 0;
  newTrades = 0;

  constructor(private readonly at: Evaluation) {}

  add(marks: Marks, { symbol, carried, pnl = 0 }: Line): void {
    const instrument = carried === 0 ? undefined : this.at.state.holdable(symbol);
    const mark = instrument && marks.of(instrument);
    if (!instrument || !mark) {
      this.newTrades += pnl;
      return;
    }
    const { value, paid, opening } = mark;
    const dust = ROUNDING * Math.abs(carried) * (Math.abs(value + paid) + Math.abs(opening));
    const beyondDust = (amount: number): number => (Math.abs(amount) > dust ? amount : 0);
    this.newTrades += beyondDust(pnl - carried * (value + paid - opening));

    // What cannot be valued with one thing moved alone is NaN, counts as dust, and so is left to the residual.
    const unmoved = marks.worthIfOnly(instrument);
    this.carry += beyondDust(carried * (unmoved - opening));
    for (const name of new Set([...instrument.factors, ...instrument.impliedFrom])) {
      if (!marks.hasMoved(name)) continue;
      const made = beyondDust(carried * (marks.worthIfOnly(instrument, name) - unmoved));
      if (made !== 0) this.factors.set(name, (this.factors.get(name) ?? 0) + made);
    }
  }
}

/** An instrument's own price moves its `spread`, `volatility` or `basis`. */
function kindOf({ state }: Evaluation, symbol: string): string {
  return state.quotable(symbol)?.local.quotation?.implies ?? state.catalogue.factor(symbol).kind;
}

function largestFirst(amounts: ReadonlyMap<string, number>): PnlAnswer['kinds'] {
  return Array.from(amounts, ([name, pnl]) => ({ name, pnl })).sort(
    (a, b) => Math.abs(b.pnl) - Math.abs(a.pnl),
  );
}
