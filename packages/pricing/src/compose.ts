import type { Pricer } from './pricer.ts';

/** A pricer whose arguments are computed inputs, such as zero rates, rather than factors. */
export interface Formula extends Omit<Pricer, 'factors' | 'values'> {
  values(inputs: readonly Input[], points: number): Float64Array;
}

/** By point, or one number if it rests on no factor. */
export type Input = Float64Array | number;

/** For a formula that gains nothing from knowing its constants. */
export function byPoint(inputs: readonly Input[], points: number): Float64Array[] {
  return inputs.map((input) =>
    typeof input === 'number' ? new Float64Array(points).fill(input) : input,
  );
}

/** The formula of the inputs, with the chain rule. A gamma holds only if its input is linear. */
export function compose(formula: Formula, inputs: readonly Pricer[]): Pricer {
  const factors: string[] = [];
  const places = inputs.map((input) =>
    input.factors.map((factor) => {
      const place = factors.indexOf(factor);
      return place < 0 ? factors.push(factor) - 1 : place;
    }),
  );
  const share = <T>(all: readonly T[], i: number): T[] => places[i]!.map((place) => all[place]!);
  const inputsAt = (levels: readonly number[]): number[] =>
    inputs.map((input, i) => input.value(share(levels, i)));

  const chain = (outer: readonly number[], levels: readonly number[], order: 1 | 2): number[] => {
    const total = factors.map(() => 0);
    inputs.forEach((input, i) => {
      if (outer[i] === 0) return;
      input.deltas(share(levels, i)).forEach((inner, j) => {
        total[places[i]![j]!]! += outer[i]! * (order === 1 ? inner : inner * inner);
      });
    });
    return total;
  };

  const pricer: Pricer = {
    factors,
    value: (levels) => formula.value(inputsAt(levels)),
    deltas: (levels) => chain(formula.deltas(inputsAt(levels)), levels, 1),
    values: (paths, points) => {
      const values = inputs.map((input, i) =>
        input.factors.length > 0 ? input.values(share(paths, i), points) : input.value([]),
      );
      return formula.values(values, points);
    },
  };
  if (formula.gammas) {
    pricer.gammas = (levels) => chain(formula.gammas!(inputsAt(levels)), levels, 2);
  }
  return pricer;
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
      const values = new Float64Array(points);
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
    const values = new Float64Array(points);
    for (let k = 0; k < points; k++) values[k] = as![k]! + bs![k]!;
    return values;
  },
};

export function sum(left: Pricer, right: Pricer): Pricer {
  return compose(ADDITION, [left, right]);
}
