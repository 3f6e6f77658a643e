import { zeros } from '@tailrace/kernels';
import type { Formula, Input } from '../compose.ts';

/** One option at one moment, for spot s, volatility σ, interest rate r and yield q. */
export interface OptionModel {
  value(s: number, sigma: number, r: number, q: number): number;
  /** The value of so many units at many points, where there is a faster way than one by one. */
  values?(inputs: readonly Input[], into: Float64Array, units: number): Float64Array;
  /** By s, σ, r and q. */
  slopes(s: number, sigma: number, r: number, q: number): number[];
  gamma(s: number, sigma: number, r: number, q: number): number;
}

/** A formula of the four inputs, in that order. */
export class OptionFormula implements Formula {
  constructor(
    private readonly model: OptionModel,
    private readonly multiplier: number,
  ) {}

  value(x: readonly number[]): number {
    return this.multiplier * this.model.value(x[0]!, x[1]!, x[2]!, x[3]!);
  }

  deltas(x: readonly number[]): number[] {
    const slopes = this.model.slopes(x[0]!, x[1]!, x[2]!, x[3]!);
    for (let i = 0; i < slopes.length; i++) slopes[i]! *= this.multiplier;
    return slopes;
  }

  gammas(x: readonly number[]): number[] {
    return [this.multiplier * this.model.gamma(x[0]!, x[1]!, x[2]!, x[3]!), 0, 0, 0];
  }

  values(inputs: readonly Input[], points: number, into = zeros(points)): Float64Array {
    if (this.model.values) return this.model.values(inputs, into, this.multiplier);
    for (let k = 0; k < points; k++)
      into[k] = this.value(inputs.map((input) => (typeof input === 'number' ? input : input[k]!)));
    return into;
  }
}
