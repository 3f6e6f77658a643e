// A search tries many sizes of a trade. On a sample of outcomes each is the book's P&L vector plus a
// multiple of the instrument's, which is far less work than a row and differs from one by a rounding.
import { memo, weakMemo } from '@tailrace/basics';
import {
  estimate,
  sampleEstimate,
  scaledResult,
  type Evaluation,
  type Figures,
} from '@tailrace/evaluation';
import type { Measure, MeasureResult, ProposedTrade } from '@tailrace/events';
import { figuresAfter } from './proposal.ts';

/** By book and then by measure. Every search in a frame shares them, as they share the parents. */
const samplesIn = weakMemo((at: Evaluation) =>
  memo((book: string) =>
    weakMemo((measure: Measure) => {
      const { scenarios, liquidity, window } = measure;
      if (scenarios || liquidity || (typeof window === 'object' && 'worst' in window))
        return undefined;
      const risk = estimate(at, at.book(book).portfolio, measure);
      if (!risk.ok || typeof risk.value.losses === 'function') return undefined;
      const { pnl, outcomes } = risk.value.losses;
      return outcomes && { pnl, outcomes, spare: new Float64Array(pnl.length) };
    }),
  ),
);

/** `figuresAfter` one trade, but for rounding. Confirm an answer with `figuresAfter` itself. */
export function estimatedAfter(at: Evaluation, book: string, trade: ProposedTrade): Figures {
  let exact: ReturnType<typeof figuresAfter> | undefined;
  const booked = (): Figures => (exact ??= figuresAfter(at, book, [trade]));

  const measure = (wanted: Measure): MeasureResult => {
    const sample = samplesIn(at)(book)(wanted);
    const unit = at.unit(trade.symbol);
    // A foreign future's trade brings cash with it, which the unit's vector lacks.
    const isPlain = unit.ok && !unit.value.instrument.settlesDaily;
    const column = sample && isPlain ? sample.outcomes.pnlOf(unit.value) : undefined;
    if (!sample || !column) return booked().measure(wanted);
    const { pnl, outcomes, spare } = sample;
    const [{ entries }, weight] = [column.vector, trade.quantity * column.scale];
    for (let k = 0; k < spare.length; k++) spare[k] = pnl[k]! + weight * entries[k]!;
    return scaledResult(wanted, sampleEstimate(outcomes, spare, wanted));
  };

  return new LazyFigures(booked, measure, [trade]);
}

class LazyFigures implements Figures {
  constructor(
    private readonly booked: () => Figures,
    readonly measure: Figures['measure'],
    readonly trades: readonly ProposedTrade[],
  ) {}

  get portfolio(): Figures['portfolio'] {
    return this.booked().portfolio;
  }

  readonly totals: Figures['totals'] = () => this.booked().totals();
  readonly quality: Figures['quality'] = () => this.booked().quality();
  readonly scenario: Figures['scenario'] = (scenario) => this.booked().scenario(scenario);
}
