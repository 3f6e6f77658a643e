import { failure, success, type Measure, type Result } from '@tailrace/events';

/** Both are positive for a loss. */
export interface TailRisk {
  readonly var: number;
  readonly es: number;
}

/**
 * VaR and ES of equally likely P&L outcomes. With k = n(1 − c), VaR is the ⌈k⌉-th worst
 * (`ceiling`), the (⌊k⌋ + 1)-th (`floor-plus-one`), or interpolated as Excel and numpy do
 * (`linear`). ES is the mean of the worst k, the last counting in part (Acerbi and Tasche, 2002).
 */
export function sampleTail(
  pnl: Float64Array,
  confidence: number,
  quantile: Measure['quantile'],
): Result<TailRisk> {
  const need = daysNeeded(confidence);
  if (pnl.length < need) {
    const percent = exactly(100 * confidence);
    return failure(
      `a ${percent}% figure needs ${need} days of history, and there are ${pnl.length}`,
    );
  }

  const tailSize = exactly(pnl.length * (1 - confidence));
  const rank = {
    ceiling: Math.ceil(tailSize) - 1,
    'floor-plus-one': Math.floor(tailSize),
    linear: exactly((pnl.length - 1) * (1 - confidence)),
  }[quantile];
  const worst = lowest(pnl, Math.max(Math.ceil(rank) + 1, Math.ceil(tailSize)));
  const below = worst[Math.floor(rank)]!;
  const atRank = below + (rank % 1) * (worst[Math.ceil(rank)]! - below);

  let total = 0;
  for (let i = 0; i < tailSize; i++) total += worst[i]! * Math.min(1, tailSize - i);
  // Subtracting from 0 keeps a riskless book at 0 rather than -0.
  return success({ var: 0 - atRank, es: 0 - total / tailSize });
}

/** The fewest outcomes that put a whole one in the tail. */
export function daysNeeded(confidence: number): number {
  return Math.ceil(Number((1 / (1 - confidence)).toPrecision(9)));
}

/** 500 × (1 − 0.99) is 5.000000000000004 in floating point, which would count a sixth day. */
function exactly(count: number): number {
  return Math.round(count * 1e9) / 1e9;
}

/** The `count` lowest values, lowest first. A tail is short, so this beats sorting them all. */
function lowest(values: Float64Array, count: number): Float64Array {
  const kept = new Float64Array(count).fill(Infinity);
  for (let i = 0; i < values.length; i++) {
    const value = values[i]!;
    if (value >= kept[count - 1]!) continue;
    if (Number.isNaN(value)) return kept.fill(NaN);
    let place = count - 1;
    for (; place > 0 && kept[place - 1]! > value; place--) kept[place] = kept[place - 1]!;
    kept[place] = value;
  }
  return kept;
}
