import { zeros } from '@tailrace/kernels';
import type { Pricer } from './pricer.ts';

/** A pricer whose arguments are computed inputs, such as zero rates, rather than factors. */
export interface Formula extends Omit<Pricer, 'factors' | 'values'> {
  values(inputs: readonly Input[], points: number, spare?: Float64Array): Float64Array;
}

/** By point, or one number if it rests on no factor. */
export type Input = Float64Array | number;

/** For a formula that gains nothing from knowing its constants. */
export function byPoint(inputs: readonly Input[], points: number): Float64Array[] {
  return inputs.map((input) => (typeof input === 'number' ? zeros(points).fill(input) : input));
}

/**
 * The formula of the inputs, with the chain rule. A gamma holds only if its input is linear. Where that
 * input has several factors, each takes its cross terms too, so the gammas add up to that of a parallel move.
 */
export function compose(formula: Formula, inputs: readonly Pricer[]): Pricer {
  return formula.gammas ? new CurvedComposition(formula, inputs) : new Composition(formula, inputs);
}

/** An input that rests on some factor. */
interface Varying {
  readonly input: Pricer;
  /** Among the formula's inputs. */
  readonly argument: number;
  /** Of its factors, among the composition's. */
  readonly places: readonly number[];
}

/** A class, because every option's Greeks make several at every frame. */
class Composition implements Pricer {
  readonly factors: string[] = [];
  /** The formula's arguments, with NaN for those that vary. */
  private readonly constants: number[] = [];
  private readonly varying: Varying[] = [];

  constructor(
    protected readonly formula: Formula,
    inputs: readonly Pricer[],
  ) {
    const { factors, constants } = this;
    for (const input of inputs) {
      if (input.factors.length === 0) {
        constants.push(input.value(NO_LEVELS));
        continue;
      }
      const places: number[] = [];
      for (const factor of input.factors) {
        const place = factors.indexOf(factor);
        places.push(place < 0 ? factors.push(factor) - 1 : place);
      }
      this.varying.push({ input, argument: constants.push(NaN) - 1, places });
    }
  }

  value(levels: readonly number[]): number {
    return this.formula.value(this.argumentsAt(levels));
  }

  deltas(levels: readonly number[]): readonly number[] {
    return this.chain(this.formula.deltas(this.argumentsAt(levels)), levels, 1);
  }

  values(paths: readonly Float64Array[], points: number, spare?: Float64Array): Float64Array {
    const inputs: Input[] = this.constants.slice();
    for (const { input, argument, places } of this.varying)
      inputs[argument] = input.values(picked(paths, places), points);
    return this.formula.values(inputs, points, spare);
  }

  protected argumentsAt(levels: readonly number[]): number[] {
    const values = this.constants.slice();
    for (const { input, argument, places } of this.varying)
      values[argument] = input.value(picked(levels, places));
    return values;
  }

  protected chain(outer: readonly number[], levels: readonly number[], order: 1 | 2): number[] {
    const total: number[] = [];
    while (total.length < levels.length) total.push(0);
    for (const { input, argument, places } of this.varying) {
      const slope = outer[argument]!;
      if (slope === 0) continue;
      const inner = input.deltas(picked(levels, places));
      const parallel = order === 1 ? 1 : inner.reduce((sum, delta) => sum + delta);
      for (let j = 0; j < places.length; j++) total[places[j]!]! += slope * (inner[j]! * parallel);
    }
    return total;
  }
}

class CurvedComposition extends Composition {
  gammas(levels: readonly number[]): number[] {
    return this.chain(this.formula.gammas!(this.argumentsAt(levels)), levels, 2);
  }
}

const NO_LEVELS: readonly number[] = [];

function picked<T>(all: readonly T[], places: readonly number[]): readonly T[] {
  if (places.length === 1) return all.length === 1 ? all : [all[places[0]!]!];
  return places.map((place) => all[place]!);
}

/** Small enough to leave no curvature in a central difference, for rates and volatilities. */
const STEP = 1e-6;

export function slope(f: (x: number) => number, x: number): number {
  return (f(x + STEP) - f(x - STEP)) / (2 * STEP);
}

/** Any smooth function of one input. */
export function mapped(input: Pricer, f: (x: number) => number): Pricer {
  const formula: Formula = {
    value: ([x]) => f(x!),
    deltas: ([x]) => [slope(f, x!)],
    values: (inputs, points) => {
      const [xs] = byPoint(inputs, points);
      const values = zeros(points);
      for (let k = 0; k < points; k++) values[k] = f(xs![k]!);
      return values;
    },
  };
  return compose(formula, [input]);
}

const ADDITION: Formula = {
  value: ([a, b]) => a! + b!,
  deltas: () => [1, 1],
  values: (inputs, points) => {
    const [as, bs] = byPoint(inputs, points);
    const values = zeros(points);
    for (let k = 0; k < points; k++) values[k] = as![k]! + bs![k]!;
    return values;
  },
};

export function sum(left: Pricer, right: Pricer): Pricer {
  return compose(ADDITION, [left, right]);
}
