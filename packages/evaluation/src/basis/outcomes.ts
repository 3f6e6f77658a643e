import { weakMemo } from '@tailrace/basics';
import { Vector, zeros, type WeightedColumn } from '@tailrace/kernels';
import type { Share } from '@tailrace/measures';
import { levelPerReturn, levelsAfter, type ReturnSeries } from '@tailrace/volatility';
import { column } from '../ids.ts';
import { lossByFactor, NOW } from '../instruments/point.ts';
import type { Priced } from '../instruments/unit.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import { keptFilledReturns, recordedReturns, type DayRange } from './past-days.ts';

/** A factor's return in each outcome, which is `scale` times the vector's entry. */
export interface Returns {
  readonly vector: Vector<Float64Array>;
  readonly scale: number;
}

/** At most 0. */
const lowestOf = weakMemo(({ entries }: Returns['vector']) => {
  let lowest = 0;
  for (let k = entries.length - 1; k >= 0; k--) if (entries[k]! < lowest) lowest = entries[k]!;
  return lowest;
});

/** Moves of every factor, on past days or simulated paths, and each instrument's P&L under them. */
export class Outcomes {
  /** By instrument id. Each is written over when its instrument is repriced, to spare the collector. */
  private readonly revalued: (Vector<Float64Array> | undefined)[] = [];
  private readonly returnsOf: (factor: LiveFactor) => Returns;

  constructor(
    readonly size: number,
    returnsOf: (factor: LiveFactor) => Returns,
  ) {
    this.returnsOf = column(returnsOf);
  }

  /** By outcome. Do not change them. */
  readonly levels = column((factor: LiveFactor) => {
    const { vector, scale } = this.returnsOf(factor);
    const into = zeros(this.size);
    return levelsAfter(factor.returns, factor.level, vector.entries, scale, into);
  });

  /** By full revaluation. Undefined for an instrument with no risk. Use it before asking for another frame's. */
  readonly pnlOf = column(({ id, pricer, factors, value }: Priced): WeightedColumn | undefined => {
    const [factor] = factors;
    if (!factor) return undefined;
    if (pricer.isLinear && factor.returns !== 'log') {
      // A straight line's P&L is a multiple of the returns, unless a fall could pass through zero.
      const { vector, scale } = this.returnsOf(factor);
      if (factor.returns === 'absolute' || scale * lowestOf(vector) > -1) {
        const exposure =
          pricer.deltas([factor.level])[0]! * levelPerReturn(factor.returns, factor.level);
        return { id, vector, scale: scale * exposure };
      }
    }
    const vector = (this.revalued[id] ??= new Vector(zeros(this.size)));
    const pnl = vector.entries;
    const values = pricer.values(factors.map(this.levels), this.size, pnl);
    subtract(values, value, pnl);
    vector.isRewritten = true;
    return { id, vector, scale: 1 };
  });

  /** One unit's loss over some of the outcomes, split among its factors. */
  lossByFactor(unit: Priced, shares: readonly Share[]): number[] {
    if (unit.factors.length === 1) {
      const { vector, scale } = this.pnlOf(unit)!;
      let loss = 0;
      for (const { outcome, weight } of shares) loss -= weight * scale * vector.entries[outcome]!;
      return [loss];
    }
    const losses = unit.factors.map(() => 0);
    for (const { outcome, weight } of shares) {
      const point = { ...NOW, level: (factor: LiveFactor) => this.levels(factor)[outcome]! };
      for (const [i, loss] of lossByFactor(point, unit).entries()) losses[i]! += weight * loss;
    }
    return losses;
  }
}

/**
 * Each past day's returns. Filtering scales each by the factor's volatility now over the forecast
 * made before that day (Hull and White, 1998).
 */
export function pastDays(range: DayRange, isFiltered: boolean): Outcomes {
  const recorded = weakMemo(
    (series: ReturnSeries) => new Vector(recordedReturns(series, range, isFiltered)),
  );
  const filledOf = keptFilledReturns(range, isFiltered);
  const vectorOf = weakMemo((filled: Float64Array) => new Vector(filled));
  return new Outcomes(range.count, (factor) => {
    const filled = filledOf(factor);
    const vector = filled ? vectorOf(filled) : recorded(factor.source.series);
    return { vector, scale: isFiltered ? factor.volatility : 1 };
  });
}

function subtract(values: Float64Array, amount: number, into: Float64Array): void {
  for (let k = into.length - 1; k >= 0; k--) into[k] = values[k]! - amount;
}
