import { success, type Result } from '@tailrace/events';
import { Excerpt, type Vector } from '@tailrace/kernels';
import { worstFew } from '@tailrace/measures';

/** How many more days are kept than a figure needs. More cost time at every frame, and fewer more scans. */
const SPARE_DAYS = 10;

/** Two sums of n terms round apart by less than n times this share of their terms' sizes. */
const ROUNDING = 4 * Number.EPSILON;

/** A P&L by day. The steady part is a weighted sum of vectors that last from frame to frame. */
export interface Terms {
  readonly vectors: readonly Vector[];
  /** The next book's terms overwrite them. */
  readonly weights: Float64Array;
  /** What is revalued afresh at every frame, such as options. */
  readonly rest?: Float64Array;
}

interface Scan {
  readonly weights: Float64Array;
  /** Worst first. */
  readonly days: readonly number[];
  readonly worst: readonly number[];
  /** The P&L of the worst of the other days. */
  readonly floor: number;
  /** With a rest: the steady part by day, and Infinity on the kept ones. */
  readonly others?: Float64Array;
}

/**
 * A book's worst days at its last full scan. Since then no day's steady P&L can have moved by more
 * than Σ |change in weight| × the vector's largest entry. While the kept days' worst few are below
 * what any other day could have fallen to, they are the worst of all, to the bit.
 */
export class Screen {
  private scan?: Scan;
  private excerpt?: Excerpt;
  private sizes?: Float64Array;
  private pnl = new Float64Array(0);

  constructor(readonly vectors: readonly Vector[]) {}

  /** Takes in a full scan, and returns what `worst` would. */
  keep(
    { weights, rest }: Terms,
    steady: Float64Array,
    pnl: Float64Array,
    count: number,
  ): Result<readonly number[]> {
    const found = worstFew(pnl, Math.max(count + SPARE_DAYS, this.pnl.length) + 1);
    if (!found.ok) return found;
    const days = found.value;
    const floor = days.length < pnl.length ? pnl[days.pop()!]! : Infinity;
    const others = rest && steady.slice();
    if (others) for (const day of days) others[day] = Infinity;
    const worst = days.map((day) => pnl[day]!);
    this.scan = { weights: weights.slice(), days, worst, floor, others };
    return success(worst);
  }

  /** The P&L of at least this many of the worst days, worst first. Undefined if that takes a scan. */
  worst({ weights, rest }: Terms, count: number): ArrayLike<number> | undefined {
    const { scan } = this;
    if (!scan || count > scan.days.length || !rest !== !scan.others) return undefined;
    const { days, floor, others } = scan;
    const drift = this.driftSince(scan, weights);
    // It would seldom hold, so in a crash no time is lost on trying.
    if (drift > 2 * (floor - scan.worst[count - 1]!)) return undefined;

    const pnl = this.steadyOn(days, weights);
    let lowest = floor - drift;
    if (rest && others) {
      for (const [k, day] of days.entries()) pnl[k]! += rest[day]!;
      lowest = Infinity;
      for (let day = 0; day < rest.length; day++) {
        const least = others[day]! - drift + rest[day]!;
        // Written so that what is not a number calls for a scan, which reports it.
        if (!(least >= lowest)) lowest = Number.isNaN(least) ? -Infinity : least;
      }
    }
    if (pnl.includes(NaN)) return undefined;
    sortNearlySorted(pnl);
    return pnl[count - 1]! <= lowest ? pnl : undefined;
  }

  private driftSince({ weights: before }: Scan, weights: Float64Array): number {
    const sizes = (this.sizes ??= Float64Array.from(
      this.vectors,
      ({ largestSize }) => largestSize,
    ));
    let drift = 0;
    let gross = 0;
    for (let k = 0; k < sizes.length; k++) {
      drift += Math.abs(weights[k]! - before[k]!) * sizes[k]!;
      gross += Math.abs(before[k]!) * sizes[k]!;
    }
    return drift + ROUNDING * (sizes.length + 1) * (gross + drift);
  }

  private steadyOn(days: readonly number[], weights: Float64Array): Float64Array {
    if (!this.excerpt || this.pnl.length !== days.length) {
      this.excerpt = new Excerpt(this.vectors, days);
      this.pnl = new Float64Array(days.length);
    }
    this.excerpt.moveTo(days);
    this.excerpt.weightedSums(weights, this.pnl);
    return this.pnl;
  }
}

/** By insertion, which is then little more than one pass. */
function sortNearlySorted(values: Float64Array): void {
  for (let next = 1; next < values.length; next++) {
    const value = values[next]!;
    let place = next;
    for (; place > 0 && values[place - 1]! > value; place--) values[place] = values[place - 1]!;
    values[place] = value;
  }
}
