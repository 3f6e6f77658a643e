import { along, exp, modulus, over, times, type Complex } from './complex.ts';
import { exponent, exponentCurvature, exponentSlope } from './cumulants.ts';
import type { Term } from './terms.ts';

/** Five-point Gauss-Legendre on [0, 1]. */
const NODES = [
  { at: 0.046910077030668, weight: 0.118463442528095 },
  { at: 0.230765344947158, weight: 0.239314335249683 },
  { at: 0.5, weight: 0.284444444444444 },
  { at: 0.769234655052842, weight: 0.239314335249683 },
  { at: 0.953089922969332, weight: 0.118463442528095 },
];
/** These three keep the integrand so smooth over a segment that five points give eight digits. */
const FALL_PER_SEGMENT = 2;
const GROWTH_PER_SEGMENT_MAX = 1.5;
const SHARE_OF_CLEARANCE_MAX = 0.5;
/** The path ends when what lies ahead is this part of the probability. */
const NEGLIGIBLE = 1e-10;
/** Most paths take 15. The slowest decay there is, as 1/√s, is negligible after 120. */
const SEGMENTS_MAX = 200;

export interface TailPoint {
  readonly loss: number;
  /** P(L > loss) */
  readonly probability: number;
  /** E max(L − loss, 0) */
  readonly excess: number;
  /** −d(probability)/d(saddle) */
  readonly fall: number;
}

/**
 * The tail beyond the loss for which Φ has its saddle point at `saddle`. Its probability is
 * (1/π)·Im ∫ exp Φ(s) ds, from the saddle up to infinity; a factor s gives the density, and 1/s the
 * excess. Straight up, the integrand of a pure gamma oscillates and barely decays. Every
 * singularity is on the real axis, so the path is free to follow the steepest descent of Φ, along
 * which it does neither. It need not follow it closely: any path gives the same integral.
 */
export function tailAtSaddle(terms: readonly Term[], saddle: number): TailPoint {
  let s: Complex = { re: saddle, im: 0 };
  const loss = exponentSlope(terms, 0, s).re;
  const lossPerSaddle = exponentCurvature(terms, saddle);
  let step: Complex = { re: 0, im: 1 / Math.sqrt(lossPerSaddle) };
  let length = step.im;
  let [probability, density, excess] = [0, 0, 0];

  for (let segment = 0; segment < SEGMENTS_MAX; segment++) {
    length = Math.min(
      modulus(step),
      GROWTH_PER_SEGMENT_MAX * length,
      SHARE_OF_CLEARANCE_MAX * clearance(terms, s),
    );
    const part = length / modulus(step);
    for (const { at, weight } of NODES) {
      const node = along(s, part * at, step);
      const piece = times(exp(exponent(terms, loss, node)), step);
      const width = (part * weight) / Math.PI;
      probability += width * piece.im;
      density += width * times(piece, node).im;
      excess += width * over(piece, node).im;
    }

    s = along(s, part, step);
    const here = exponent(terms, loss, s);
    if (Math.exp(here.re) * modulus(s) <= NEGLIGIBLE * probability) break;
    // Newton's step towards a lower Φ that is real again.
    step = over({ re: -FALL_PER_SEGMENT, im: -here.im }, exponentSlope(terms, loss, s));
  }
  return { loss, probability, excess, fall: density * lossPerSaddle };
}

/** The distance to the nearest singularity: 0, or −1/λ for a curvature λ. */
function clearance(terms: readonly Term[], s: Complex): number {
  return terms.reduce(
    (least, { curvature }) => Math.min(least, modulus({ re: s.re + 1 / curvature, im: s.im })),
    modulus(s),
  );
}
