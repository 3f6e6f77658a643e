// Small pricers from which the linear instruments and the currency conversions are built.
import type { Cost, Pricer } from './pricer.ts';

export function constant(value: number): Pricer {
  return {
    factors: [],
    value: () => value,
    deltas: () => [],
    values: (_, points) => new Float64Array(points).fill(value),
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
    value: (levels) => multiplier * (levels[0]! - origin),
    deltas: () => [multiplier],
    values: ([path], points) => {
      const values = new Float64Array(points);
      for (let k = 0; k < points; k++) values[k] = multiplier * (path![k]! - origin);
      return values;
    },
  };
}

export function inverseOf(factor: string): Pricer {
  return {
    factors: [factor],
    value: (levels) => 1 / levels[0]!,
    deltas: (levels) => [-1 / levels[0]! ** 2],
    values: ([path], points) => {
      const values = new Float64Array(points);
      for (let k = 0; k < points; k++) values[k] = 1 / path![k]!;
      return values;
    },
  };
}

export function product(left: Pricer, right: Pricer): Pricer {
  const split = left.factors.length;
  return {
    factors: [...left.factors, ...right.factors],
    value: (levels) => left.value(levels.slice(0, split)) * right.value(levels.slice(split)),
    deltas: (levels) => {
      const [leftLevels, rightLevels] = [levels.slice(0, split), levels.slice(split)];
      const [leftValue, rightValue] = [left.value(leftLevels), right.value(rightLevels)];
      return [
        ...left.deltas(leftLevels).map((delta) => delta * rightValue),
        ...right.deltas(rightLevels).map((delta) => delta * leftValue),
      ];
    },
    values: (paths, points) => {
      const values = left.values(paths.slice(0, split), points);
      const scales = right.values(paths.slice(split), points);
      for (let k = 0; k < points; k++) values[k]! *= scales[k]!;
      return values;
    },
  };
}
