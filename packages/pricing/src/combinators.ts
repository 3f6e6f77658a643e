// Small pricers from which the linear instruments and the currency conversions are built.
import { zeros } from '@tailrace/kernels';
import type { Cost, Pricer } from './pricer.ts';

export function constant(value: number): Pricer {
  return {
    factors: [],
    isLinear: true,
    value: () => value,
    deltas: () => [],
    values: (_, points) => zeros(points).fill(value),
  };
}

export const ZERO = constant(0);

export function fixedCost(point: number, offset = 0): Cost {
  return { point: constant(point), offset: constant(offset) };
}

/** multiplier × (level − origin) */
export function levelOf(factor: string, multiplier = 1, origin = 0): Pricer {
  return {
    factors: [factor],
    isLinear: true,
    value: (levels) => multiplier * (levels[0]! - origin),
    deltas: () => [multiplier],
    values: ([path], points, spare) => {
      if (multiplier === 1 && origin === 0) return path!;
      const values = spare ?? zeros(points);
      for (let k = 0; k < points; k++) values[k] = multiplier * (path![k]! - origin);
      return values;
    },
  };
}

export function scaled(input: Pricer, multiplier: number): Pricer {
  return {
    factors: input.factors,
    value: (levels) => multiplier * input.value(levels),
    deltas: (levels) => input.deltas(levels).map((delta) => multiplier * delta),
    values: (paths, points, into = zeros(points)) => {
      const values = input.values(paths, points);
      for (let k = 0; k < points; k++) into[k] = multiplier * values[k]!;
      return into;
    },
  };
}

export function inverseOf(factor: string): Pricer {
  return {
    factors: [factor],
    value: (levels) => 1 / levels[0]!,
    deltas: (levels) => [-1 / levels[0]! ** 2],
    values: ([path], points) => {
      const values = zeros(points);
      for (let k = 0; k < points; k++) values[k] = 1 / path![k]!;
      return values;
    },
  };
}

export function product(left: Pricer, right: Pricer): Pricer {
  // A unit of foreign cash is worth just its exchange rate.
  if (left.factors.length === 0 && left.value([]) === 1) return right;
  const split = left.factors.length;
  const factors = [...left.factors, ...right.factors];
  return {
    factors,
    isLinear: factors.length <= 1 && left.isLinear && right.isLinear,
    value: (levels) => left.value(levels.slice(0, split)) * right.value(levels.slice(split)),
    deltas: (levels) => {
      const leftLevels = levels.slice(0, split);
      const rightLevels = levels.slice(split);
      const deltas: number[] = [];
      const rightValue = right.value(rightLevels);
      for (const delta of left.deltas(leftLevels)) deltas.push(delta * rightValue);
      const leftValue = left.value(leftLevels);
      for (const delta of right.deltas(rightLevels)) deltas.push(delta * leftValue);
      return deltas;
    },
    values: (paths, points, into = zeros(points)) => {
      const lefts = left.values(paths.slice(0, split), points, into);
      const rights = right.values(paths.slice(split), points);
      for (let k = 0; k < points; k++) into[k] = lefts[k]! * rights[k]!;
      return into;
    },
  };
}
