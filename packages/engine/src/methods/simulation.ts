import type { Share } from '@tailrace/measures';
import { levelPerReturn, levelsAfter } from '@tailrace/volatility';
import type { LiveFactor } from '../evaluate/live-market.ts';
import { perPortfolio, type Portfolio, type Priced } from '../evaluate/portfolio.ts';
import { memo } from '../memo.ts';

/** A factor's return in each outcome is `scale` times its entry, and no entry is below `lowest`. */
export interface Outcomes {
  readonly returns: Float64Array;
  readonly scale: number;
  readonly lowest: number;
}

/** One unit's P&L in each outcome is slope × (entry − origin). */
interface UnitPnl {
  readonly entries: Float64Array;
  readonly slope: number;
  readonly origin: number;
}

/** A typed array of its own costs more to allocate than a window costs to fill, so they share. */
const BLOCK_LENGTH = 8000;

/** Full revaluation under a set of outcomes: past days, or simulated paths. */
export class Simulation {
  private readonly outcomes: (factor: LiveFactor) => Outcomes;
  private block = new Float64Array(0);
  private used = 0;

  constructor(
    readonly size: number,
    outcomesOf: (factor: LiveFactor) => Outcomes,
  ) {
    this.outcomes = memo(outcomesOf);
  }

  /** By outcome. It is remembered, so do not change it. */
  readonly pnl: (portfolio: Portfolio) => Float64Array = perPortfolio(({ parts, held }) => {
    const total = parts ? this.pnl(parts.base).slice() : this.zeros();
    const added = parts?.change.held ?? held;
    for (let i = 0; i < added.length; i += 2) {
      const [a, b] = [added[i]!, added[i + 1]];
      addPnl(
        total,
        a.quantity,
        this.unitPnl(a.unit),
        b?.quantity ?? 0,
        this.unitPnl((b ?? a).unit),
      );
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

  private readonly unitPnl = memo(({ pricer, factors, value }: Priced): UnitPnl => {
    const [factor] = factors;
    if (pricer.isLinear && factor && factor.returns !== 'log') {
      // A straight line needs no levels, unless a fall could take the price through zero.
      const { returns, scale, lowest } = this.outcomes(factor);
      if (factor.returns === 'absolute' || scale * lowest >= -1) {
        const perReturn =
          pricer.deltas([factor.level])[0]! * levelPerReturn(factor.returns, factor.level);
        return { entries: returns, slope: scale * perReturn, origin: 0 };
      }
    }
    return { entries: pricer.values(factors.map(this.levels), this.size), slope: 1, origin: value };
  });

  private readonly levels = memo((factor: LiveFactor) => {
    const { returns, scale } = this.outcomes(factor);
    return levelsAfter(factor.returns, factor.level, returns, scale, this.zeros());
  });

  private zeros(): Float64Array {
    if (this.used + this.size > this.block.length) {
      this.block = new Float64Array(Math.max(this.size, BLOCK_LENGTH));
      this.used = 0;
    }
    return this.block.subarray(this.used, (this.used += this.size));
  }
}

/** The hottest loop of all. Taking two positions at a time halves its passes over the total. */
function addPnl(
  total: Float64Array,
  aQuantity: number,
  a: UnitPnl,
  bQuantity: number,
  b: UnitPnl,
): void {
  const { entries: as, origin: aOrigin } = a;
  const { entries: bs, origin: bOrigin } = b;
  const aWeight = aQuantity * a.slope;
  const bWeight = bQuantity * b.slope;
  for (let k = 0, { length } = total; k < length; k++) {
    total[k]! += aWeight * (as[k]! - aOrigin) + bWeight * (bs[k]! - bOrigin);
  }
}
