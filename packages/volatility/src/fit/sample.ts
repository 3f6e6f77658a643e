import { failure, success, type Result } from '@tailrace/basics';
import type { GarchSpec } from './garch-parameters.ts';

/** A trading year. With less, α and β are mostly noise. */
export const FIT_RETURNS_MIN = 250;

/** Returns that differ by less than this part of their size differ only by rounding. */
const SPREAD_MIN = 1e-10;

/** The caller's returns as `centre + scale × returns`, so that a fit never sees their units. */
export interface ScaledSample {
  readonly returns: Float64Array;
  readonly centre: number;
  readonly scale: number;
  /** Of the scaled returns. `variance + mean²` is 1. */
  readonly mean: number;
  readonly variance: number;
}

export function standardise(
  raw: ArrayLike<number>,
  meanSpec: GarchSpec['mean'],
): Result<ScaledSample> {
  const days = raw.length;
  if (days < FIT_RETURNS_MIN) {
    return failure(`a GARCH fit needs ${FIT_RETURNS_MIN} returns and has ${days}`);
  }
  const returns = new Float64Array(raw);
  let sum = 0;
  for (let day = 0; day < days; day++) {
    if (!Number.isFinite(returns[day])) return failure(`return ${day + 1} is not a finite number`);
    sum += returns[day]!;
  }
  const mean = sum / days;
  let variance = 0;
  for (let day = 0; day < days; day++) variance += (returns[day]! - mean) ** 2 / days;
  if (Math.sqrt(variance) <= SPREAD_MIN * Math.abs(mean)) {
    return failure('the returns are constant, so there is no variance to fit');
  }

  const centre = meanSpec === 'constant' ? mean : 0;
  const scale = Math.sqrt(variance + (mean - centre) ** 2);
  if (!Number.isFinite(scale))
    return failure('the returns are too large to have a finite variance');
  for (let day = 0; day < days; day++) returns[day] = (returns[day]! - centre) / scale;
  return success({
    returns,
    centre,
    scale,
    mean: (mean - centre) / scale,
    variance: variance / scale ** 2,
  });
}
