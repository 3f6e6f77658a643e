import type { Share } from '@tailrace/measures';
import { levelAfter } from '@tailrace/volatility';
import type { LiveFactor } from '../evaluate/live-market.ts';
import type { Portfolio, Priced } from '../evaluate/portfolio.ts';
import { memo, weakMemo } from '../memo.ts';

/** Full revaluation under a set of outcomes: past days, or simulated paths. */
export class Simulation {
  /** `returnsOf` gives a factor's return in each outcome, in a fresh array. */
  constructor(
    readonly size: number,
    private readonly returnsOf: (factor: LiveFactor) => Float64Array,
  ) {}

  /** By outcome. It is remembered, so do not change it. */
  readonly pnl: (portfolio: Portfolio) => Float64Array = weakMemo(({ parts, held }: Portfolio) => {
    const total = parts ? this.pnl(parts.base).slice() : new Float64Array(this.size);
    for (const { quantity, unit } of parts?.change.held ?? held) {
      const [values, now] = [this.values(unit), unit.value];
      for (let k = 0; k < total.length; k++) total[k]! += quantity * (values[k]! - now);
    }
    return total;
  });

  /**
   * One unit's loss over these outcomes, split among its factors. They are moved one by one, in
   * order and in reverse, so the parts add up to the full revaluation and none is favoured.
   */
  lossByFactor(unit: Priced, shares: readonly Share[]): number[] {
    const { pricer, factors } = unit;
    const paths = factors.map(this.levels);
    const losses = factors.map(() => 0);
    const places = [...factors.keys()];
    for (const order of [places, places.toReversed()]) {
      for (const { outcome, weight } of shares) {
        const levels = factors.map(({ level }) => level);
        let before = unit.value;
        for (const i of order) {
          levels[i] = paths[i]![outcome]!;
          const after = pricer.value(levels);
          losses[i]! += (weight * (before - after)) / 2;
          before = after;
        }
      }
    }
    return losses;
  }

  private readonly levels = memo((factor: LiveFactor) => {
    const { returns: kind, level } = factor;
    const path = this.returnsOf(factor);
    for (let k = 0; k < path.length; k++) path[k] = levelAfter(kind, level, path[k]!);
    return path;
  });

  private readonly values = memo(({ pricer, factors }: Priced) =>
    pricer.values(factors.map(this.levels), this.size),
  );
}
