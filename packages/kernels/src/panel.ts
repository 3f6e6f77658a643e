import { scratch, Vector } from './scratch.ts';
import type { PastMoves } from './twins/decayed-products.ts';

export const PANEL_WIDTH = 8;

/** A day has each series' return, and then each one's decay. */
const DAY_DOUBLES = 2 * PANEL_WIDTH;

/** Up to `PANEL_WIDTH` series side by side, so that their recursions run together. */
export class Panel {
  private readonly days: Vector;
  private readonly count: number;

  constructor(series: readonly PastMoves[]) {
    const days = new Float64Array(DAY_DOUBLES * series[0]!.returns.length);
    for (const [k, { returns, decays }] of series.entries()) {
      for (let day = 0; day < returns.length; day++) {
        days[DAY_DOUBLES * day + k] = returns[day]!;
        days[DAY_DOUBLES * day + PANEL_WIDTH + k] = decays[day]!;
      }
    }
    this.days = new Vector(days);
    this.count = series.length;
  }

  /** The `decayedProduct` of each with another. */
  decayedProducts({ returns, decays }: PastMoves, weight: number, fromDay: number): Float64Array {
    const memory = scratch();
    const sums = memory.load([this.days], 8 * PANEL_WIDTH + 16 * returns.length);
    const returnsAt = sums + 8 * PANEL_WIDTH;
    const decaysAt = returnsAt + 8 * returns.length;
    const { kernels, doubles } = memory.instance;
    doubles.set(returns, returnsAt / 8);
    doubles.set(decays, decaysAt / 8);
    kernels.decayedProducts(
      this.days.address + 8 * DAY_DOUBLES * fromDay,
      returnsAt + 8 * fromDay,
      decaysAt + 8 * fromDay,
      Math.max(0, returns.length - fromDay),
      weight,
      sums,
    );
    return doubles.slice(sums / 8, sums / 8 + this.count);
  }
}
