// The figures that a search reads. They come from the book's own sums, shifted by the trades.
import { memo, weakMemo } from '@tailrace/basics';
import {
  BaseSums,
  contained,
  measureResult,
  scenarioResult,
  type Evaluation,
  type Figures,
} from '@tailrace/evaluation';
import type { ProposedTrade } from '@tailrace/events';
import type { LimitCheck, LimitLine } from './limit-check.ts';
import { figuresAfter } from './proposal.ts';

/** By book. Every search in a frame shares them, as the searches share the parents. */
const baseSumsIn = weakMemo((at: Evaluation) =>
  memo((book: string) => new BaseSums(at, at.book(book).portfolio)),
);

/** `figuresAfter` the trades, but for rounding. Confirm an answer with `figuresAfter` itself. */
export function estimatedAfter(
  at: Evaluation,
  book: string,
  trades: readonly ProposedTrade[],
): Figures {
  const booked = figuresAfter(at, book, trades);
  const symbols = booked.trades.map(({ symbol }) => symbol);
  const sums = baseSumsIn(at)(book).shiftedTo(booked.portfolio, symbols);
  // A figure that throws is read as booked, which gives the reason in its place.
  const orAsBooked = <Key, Value>(
    estimated: (key: Key) => Value,
    exact: (key: Key) => Value,
  ): ((key: Key) => Value) =>
    memo((key: Key): Value => {
      const result = contained(() => estimated(key));
      return result.ok ? result.value : exact(key);
    });
  return {
    ...booked,
    measure: orAsBooked((measure) => measureResult(at, sums, measure), booked.measure),
    scenario: orAsBooked((scenario) => scenarioResult(at, sums, scenario), booked.scenario),
  };
}

/** `LimitCheck.obstacle`, on estimated figures. */
export function estimatedObstacle(
  at: Evaluation,
  check: LimitCheck,
  trades: readonly ProposedTrade[],
  stops = (line: LimitLine): boolean => !line.pass,
): LimitLine | undefined {
  const after = memo((book: string) => estimatedAfter(at, book, trades));
  for (const limit of check.limits) {
    const line = check.judge(limit, after(limit.book));
    if (stops(line)) return line;
  }
  return undefined;
}
