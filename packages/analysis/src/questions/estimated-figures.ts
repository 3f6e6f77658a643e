// The figures that a search reads. They come from the book's own sums, shifted by the trades.
import { groupedBy, heldMemo, memo, weakMemo, type Result } from '@tailrace/basics';
import {
  BaseSums,
  contained,
  estimateFrom,
  measureNeeds,
  measureOf,
  measureResult,
  scenarioResult,
  type Estimate,
  type Evaluation,
  type Figures,
  type Subject,
  type Sums,
} from '@tailrace/evaluation';
import { intervalMs, type Measure, type ProposedTrade, type Slice } from '@tailrace/events';
import { figuresAfter, type ProposedFigures } from './proposal.ts';

/** By the figures of a book or a slice. Every search in a frame shares them, as the searches share the parents. */
const baseSumsIn = heldMemo((at: Evaluation) =>
  weakMemo(({ portfolio }: Figures) => new BaseSums(at, portfolio)),
);

export function baseSumsOf(at: Evaluation, figures: Figures): BaseSums {
  return baseSumsIn(at)(figures);
}

/** Makes in batches the P&L on past days that each subject's figure will read from its sums. A slow measure's is too long. */
export function sumTogether(at: Evaluation, all: readonly (readonly [Subject, BaseSums])[]): void {
  const byMeasure = groupedBy(all, ([subject]) => {
    const measure = measureOf(at.state, subject);
    return measure.ok ? measure.value : undefined;
  });
  for (const [measure, subjects] of byMeasure) {
    if (!measure || intervalMs(measure) > 0) continue;
    const batch = subjects.map(([, sums]) => sums);
    for (const outcomes of measureNeeds(at, measure).outcomes ?? [])
      BaseSums.sumTogether(at, batch, outcomes);
  }
}

/** The estimate of a book or a slice as it stands, from the sums that a search of it will shift. */
export function estimateOf(at: Evaluation, figures: Figures, measure: Measure): Result<Estimate> {
  return estimateFrom(at, baseSumsOf(at, figures), measure);
}

/** `figuresAfter` the trades, but for rounding. Confirm an answer with `figuresAfter` itself. */
export function estimatedAfter(
  at: Evaluation,
  book: string,
  trades: readonly ProposedTrade[],
  slice?: Slice,
): ProposedFigures {
  const booked = figuresAfter(at, book, trades, slice);
  const symbols = booked.trades.map(({ symbol }) => symbol);
  const sums = baseSumsOf(at, at.place({ book, slice })).shiftedTo(booked.portfolio, symbols);
  return readFrom(at, sums, booked);
}

/** The same figures, with those of measures and scenarios read from these sums. */
export function readFrom(at: Evaluation, sums: Sums, booked: ProposedFigures): ProposedFigures {
  return {
    ...booked,
    measure: orAsBooked((measure) => measureResult(at, sums, measure), booked.measure),
    scenario: orAsBooked((scenario) => scenarioResult(at, sums, scenario), booked.scenario),
  };
}

/** A figure that throws is read as booked, which gives the reason in its place. */
function orAsBooked<Key, Value>(
  estimated: (key: Key) => Value,
  exact: (key: Key) => Value,
): (key: Key) => Value {
  return memo((key: Key): Value => {
    const result = contained(() => estimated(key));
    return result.ok ? result.value : exact(key);
  });
}
