import { failure, success, type Result } from '@tailrace/basics';
import { chiSquareTest, type TestResult } from './significance.ts';

export interface SampleDescription {
  readonly count: number;
  readonly mean: number;
  /** With n − 1 as the divisor. */
  readonly standardDeviation: number;
  /** This and the kurtosis are plain ratios of moments, with no correction for a small sample. */
  readonly skewness: number;
  /** 0 for a normal. */
  readonly excessKurtosis: number;
  readonly min: number;
  readonly max: number;
  /** n·(S²/6 + K²/24), against the hypothesis that the values are normal. */
  readonly jarqueBera: TestResult;
}

export function describeSample(values: ArrayLike<number>): Result<SampleDescription> {
  const sample = new Float64Array(values);
  const count = sample.length;
  if (count < 2) return failure(`statistics need at least 2 values, and there are ${count}`);
  const bad = sample.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) return failure(`value ${bad + 1} is not a finite number`);
  const min = sample.reduce((least, value) => Math.min(least, value));
  const max = sample.reduce((most, value) => Math.max(most, value));
  if (min === max) return failure('the values are all the same, so they have no distribution');

  const meanOf = (term: (value: number) => number): number =>
    sample.reduce((sum, value) => sum + term(value), 0) / count;
  const mean = meanOf((value) => value);
  const variance = meanOf((value) => (value - mean) ** 2);
  const deviation = Math.sqrt(variance);
  const skewness = meanOf((value) => ((value - mean) / deviation) ** 3);
  const excessKurtosis = meanOf((value) => ((value - mean) / deviation) ** 4) - 3;
  return success({
    count,
    mean,
    standardDeviation: Math.sqrt((variance * count) / (count - 1)),
    skewness,
    excessKurtosis,
    min,
    max,
    jarqueBera: chiSquareTest(count * (skewness ** 2 / 6 + excessKurtosis ** 2 / 24), 2),
  });
}
