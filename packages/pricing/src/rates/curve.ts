import { zeros } from '@tailrace/kernels';
import { constant } from '../combinators.ts';
import { byPoint, compose, type Formula } from '../compose.ts';
import type { Pricer } from '../pricer.ts';

/** Continuous zero rates, as fractions, shortest first: linear between pillars and flat outside. */
export type Curve = readonly Pillar[];

export interface Pillar {
  readonly years: number;
  readonly zero: Pricer;
  /** What a par pillar was bootstrapped from. */
  readonly quote?: 'par' | 'swap';
  /** Of a par pillar's coupon dates, for the next one to build on. */
  readonly annuity?: Pricer;
}

/** The zero rate at some time is (1 − weight) × the lower pillar's + weight × the upper's. */
export interface Bracket {
  readonly lower: Pillar;
  readonly upper: Pillar;
  readonly weight: number;
}

export function flatCurve(rate: number): Curve {
  return [{ years: 0, zero: constant(rate) }];
}

export function factorsOf(curve: Curve): string[] {
  return [...new Set(curve.flatMap(({ zero }) => zero.factors))];
}

export function bracket(curve: Curve, years: number): Bracket {
  let i = 0;
  while (i < curve.length - 1 && curve[i]!.years < years) i++;
  const upper = curve[i]!;
  if (i === 0 || years >= upper.years) return { lower: upper, upper, weight: 1 };
  const lower = curve[i - 1]!;
  return { lower, upper, weight: (years - lower.years) / (upper.years - lower.years) };
}

export function zeroRate(curve: Curve, years: number, shift = 0): Pricer {
  const { lower, upper, weight } = bracket(curve, years);
  if (lower === upper && shift === 0) return upper.zero;
  const between = (low: number, high: number): number => low + weight * (high - low) + shift;
  if (lower.zero.factors.length + upper.zero.factors.length === 0)
    return constant(between(lower.zero.value([]), upper.zero.value([])));
  const formula: Formula = {
    value: ([low, high]) => between(low!, high!),
    deltas: () => [1 - weight, weight],
    values: (inputs, points) => {
      const [lows, highs] = byPoint(inputs, points);
      const rates = zeros(points);
      for (let k = 0; k < points; k++) rates[k] = between(lows![k]!, highs![k]!);
      return rates;
    },
  };
  return compose(formula, [lower.zero, upper.zero]);
}
