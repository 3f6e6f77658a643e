/** What a factor has done since the last close. */
export interface DayMove {
  readonly dayReturn: number;
  /** a = √(1 − τ(1 − λ)), where τ is the part of the day that had passed at its latest tick. */
  readonly decay: number;
}

export const NO_MOVE: DayMove = { dayReturn: 0, decay: 1 };

/**
 * The EWMA covariance of daily returns, with zero means:
 *
 *   Qᵢⱼ = aᵢ·aⱼ·Qᵢⱼ(last close) + (1 − λ)·rᵢ·rⱼ
 *
 * On complete data this is RiskMetrics' recursion. It also stays positive semi-definite with gaps,
 * does not decay a closed market, and needs no pass over the matrix on a tick.
 */
export class EwmaCovariance {
  /** The lower triangle at the last close: row i has i + 1 entries, so adding a factor is cheap. */
  constructor(
    readonly lambda: number,
    readonly rows: Float64Array[] = [],
  ) {}

  /** Returns the new factor's index. */
  addFactor(): number {
    return this.rows.push(new Float64Array(this.rows.length + 1)) - 1;
  }

  move(dayReturn: number, elapsed: number): DayMove {
    return { dayReturn, decay: Math.sqrt(1 - elapsed * (1 - this.lambda)) };
  }

  live(i: number, j: number, moveI: DayMove, moveJ: DayMove): number {
    return this.step(this.atClose(i, j), moveI, moveJ);
  }

  /** The closing entries between every factor and each of these, factor by factor. */
  columnsAt(indices: readonly number[]): Float64Array {
    const entries = new Float64Array(this.rows.length * indices.length);
    for (let i = 0; i < this.rows.length; i++) {
      for (let k = 0; k < indices.length; k++)
        entries[i * indices.length + k] = this.atClose(i, indices[k]!);
    }
    return entries;
  }

  atClose(i: number, j: number): number {
    return i >= j ? this.rows[i]![j]! : this.rows[j]![i]!;
  }

  /** Makes the live matrix the new closing one. `moves` is by factor index. */
  close(moves: readonly DayMove[]): void {
    for (const [i, row] of this.rows.entries()) {
      const moveI = moves[i]!;
      for (let j = 0; j <= i; j++) row[j] = this.step(row[j]!, moveI, moves[j]!);
    }
  }

  /** The first factors' rows as they were before the close that brought these moves, to a rounding. */
  beforeClose(moves: readonly DayMove[]): Float64Array[] {
    return moves.map((moveI, i) =>
      this.rows[i]!.map((entry, j) => {
        const moveJ = moves[j]!;
        return (entry - this.step(0, moveI, moveJ)) / (moveI.decay * moveJ.decay);
      }),
    );
  }

  set(i: number, j: number, value: number): void {
    this.rows[Math.max(i, j)]![Math.min(i, j)] = value;
  }

  /** Taking the products first makes the bits independent of the factors' order. */
  private step(previous: number, moveI: DayMove, moveJ: DayMove): number {
    const decays = moveI.decay * moveJ.decay;
    return decays * previous + (1 - this.lambda) * (moveI.dayReturn * moveJ.dayReturn);
  }
}
