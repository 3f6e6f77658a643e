import { along, log, over, times, type Complex } from './complex.ts';
import type { Term } from './terms.ts';

const ZERO: Complex = { re: 0, im: 0 };
const ONE: Complex = { re: 1, im: 0 };

/**
 * Φ(s) = K(s) − s·loss − ln s, where K is the cumulant generating function of the loss. A term of
 * P&L with slope b and curvature λ adds ½·b²s²/(1 + λs) − ½·ln(1 + λs) to K.
 */
export function exponent(terms: readonly Term[], loss: number, s: Complex): Complex {
  const square = times(s, s);
  let sum = along(along(ZERO, -loss, s), -1, log(s));
  for (const { slope, curvature } of terms) {
    const bend = along(ONE, curvature, s);
    sum = along(along(sum, (slope * slope) / 2, over(square, bend)), -1 / 2, log(bend));
  }
  return sum;
}

/** Φ′(s) */
export function exponentSlope(terms: readonly Term[], loss: number, s: Complex): Complex {
  let sum = along({ re: -loss, im: 0 }, -1, over(ONE, s));
  for (const { slope, curvature } of terms) {
    const inverse = over(ONE, along(ONE, curvature, s));
    const shift = times(times(s, inverse), along(ONE, 1, inverse));
    sum = along(along(sum, (slope * slope) / 2, shift), -curvature / 2, inverse);
  }
  return sum;
}

/** Φ″(s) on the real axis, where it is positive. */
export function exponentCurvature(terms: readonly Term[], s: number): number {
  let sum = 1 / (s * s);
  for (const { slope, curvature } of terms) {
    const bend = 1 + curvature * s;
    sum += ((slope * slope) / bend + (curvature * curvature) / 2) / (bend * bend);
  }
  return sum;
}
