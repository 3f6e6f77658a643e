// VaR and ES of a P&L, from "VaR and ES" in docs/methods.md. The methods are slow and simple, and
// differ from the engine's wherever there is a choice.
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { sum } from './market.ts';

export interface Tail {
  var: number;
  es: number;
}

/** The distribution of a P&L. */
export interface Distribution {
  /** The probability that the P&L is at most x. */
  below: (x: number) => number;
  /** The mean of max(x − P&L, 0). */
  shortfall: (x: number) => number;
  /** The P&L is all but certain to lie between these. */
  range: [number, number];
  /** How far out a quantile may be, beyond rounding. */
  error: number;
}

/** 500 × (1 − 0.99) is not quite 5 in floating point. */
const ROUNDING = 1e-12;

/** VaR is the lowest P&L with 1 − c at or below it. ES follows by Rockafellar and Uryasev's formula. */
export function tailOf({ below, shortfall, range }: Distribution, confidence: number): Tail {
  const share = 1 - confidence;
  let [low, high] = range;
  for (let step = 0; step < 52; step++) {
    const middle = (low + high) / 2;
    if (below(middle) >= share - ROUNDING) high = middle;
    else low = middle;
  }
  return { var: -high, es: shortfall(high) / share - high };
}

/** Of equally likely outcomes, under each rule for the quantile. */
export function sampleTail(outcomes: number[], confidence: number, quantile = 'ceiling'): Tail {
  const losses = outcomes.map((pnl) => -pnl).sort((a, b) => b - a);
  const count = Number((losses.length * (1 - confidence)).toFixed(9));
  const es = sum(losses.map((loss, k) => loss * Math.max(0, Math.min(1, count - k)))) / count;
  if (quantile === 'ceiling') return { var: losses[Math.ceil(count) - 1]!, es };
  if (quantile === 'floor-plus-one') return { var: losses[Math.floor(count)]!, es };
  const place = (losses.length - 1) * (1 - confidence);
  const [worse, better] = losses.slice(Math.floor(place)) as [number, number];
  return { var: worse + (place % 1) * (better - worse), es };
}

export function discrete(outcomes: number[], probabilities: number[]): Distribution {
  return {
    below: (x) => sum(outcomes.map((pnl, k) => (pnl <= x ? probabilities[k]! : 0))),
    shortfall: (x) => sum(outcomes.map((pnl, k) => probabilities[k]! * Math.max(x - pnl, 0))),
    range: [Math.min(...outcomes), Math.max(...outcomes)],
    error: 0,
  };
}

export function mixture(parts: [probability: number, Distribution][]): Distribution {
  const ends = parts.flatMap(([, { range }]) => range);
  return {
    below: (x) => sum(parts.map(([probability, part]) => probability * part.below(x))),
    shortfall: (x) => sum(parts.map(([probability, part]) => probability * part.shortfall(x))),
    range: [Math.min(...ends), Math.max(...ends)],
    error: Math.max(...parts.map(([, { error }]) => error)),
  };
}

/** The distribution of shift + scale × P&L. */
export function rescaled(pnl: Distribution, scale: number, shift = 0): Distribution {
  return {
    below: (x) => pnl.below((x - shift) / scale),
    shortfall: (x) => scale * pnl.shortfall((x - shift) / scale),
    range: [shift + scale * pnl.range[0], shift + scale * pnl.range[1]],
    error: scale * pnl.error,
  };
}

/** The distribution of max(P&L, least). */
export function floored(pnl: Distribution, least: number): Distribution {
  if (least <= pnl.range[0]) return pnl;
  return {
    ...pnl,
    below: (x) => (x < least ? 0 : pnl.below(x)),
    shortfall: (x) => (x < least ? 0 : pnl.shortfall(x) - pnl.shortfall(least)),
  };
}

const SERIES_TERMS_MAX = 4096;

/**
 * The distribution of Σ deltaᵢ·rᵢ + ½ Σ gammaᵢ·rᵢ², for normal returns r. It is rotated into a sum of
 * independent terms b·z + ½λ·z², whose density is then written as a cosine series (Fang and
 * Oosterlee, 2008). The engine integrates along a contour instead.
 */
export function quadratic(deltas: number[], gammas: number[], covariance: number[][]) {
  const terms = independentTerms(deltas, gammas, covariance);
  const mean = sum(terms.map(({ lambda }) => lambda / 2));
  const deviation = Math.sqrt(sum(terms.map(({ b, lambda }) => b * b + (lambda * lambda) / 2)));
  if (deviation === 0) return discrete([0], [1]);
  const reach = (sign: number) =>
    8 * deviation + 25 * Math.max(0, ...terms.map(({ lambda }) => sign * lambda));
  const [low, high] = [mean - reach(-1), mean + reach(1)];
  const frequency = Math.PI / (high - low);

  const coefficients: number[] = [];
  let modulus = 1;
  while (modulus > 1e-10 && coefficients.length < SERIES_TERMS_MAX) {
    // The characteristic function at u, as a modulus and an angle.
    const u = frequency * (coefficients.length + 1);
    let [logModulus, angle] = [0, -u * low];
    for (const { b, lambda } of terms) {
      const spread = 1 + (lambda * u) ** 2;
      const normalPart = (b * u) ** 2 / (2 * spread);
      logModulus -= Math.log(spread) / 4 + normalPart;
      angle += Math.atan(lambda * u) / 2 - lambda * u * normalPart;
    }
    modulus = Math.exp(logModulus);
    coefficients.push((2 / (high - low)) * modulus * Math.cos(angle));
  }

  // Where one option dominates, the density has a spike and the series never dies out. Tapering
  // the series stops it ringing, and blurs the density over about one of its shortest waves.
  const isCutShort = modulus > 1e-10;
  if (isCutShort) {
    for (const k of coefficients.keys())
      coefficients[k]! *= Math.exp(-23 * ((k + 1) / SERIES_TERMS_MAX) ** 8);
  }
  /** The series integrated once and twice, from `low` up to x. Each wave is the last one, rotated. */
  const integrals = (x: number) => {
    const [turnCos, turnSin] = [Math.cos(frequency * (x - low)), Math.sin(frequency * (x - low))];
    let [cos, sin] = [1, 0];
    let [once, twice] = [(x - low) / (high - low), (x - low) ** 2 / (2 * (high - low))];
    for (let k = 0; k < coefficients.length; k++) {
      const u = frequency * (k + 1);
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
      once += (coefficients[k]! * sin) / u;
      twice += (coefficients[k]! * (1 - cos)) / (u * u);
    }
    return { once, twice };
  };
  const distribution: Distribution = {
    below: (x) => (x <= low ? 0 : x >= high ? 1 : integrals(x).once),
    shortfall: (x) => (x <= low ? 0 : x >= high ? x - mean : integrals(x).twice),
    range: [low, high],
    error: isCutShort ? (high - low) / SERIES_TERMS_MAX : 0,
  };
  return distribution;
}

function independentTerms(deltas: number[], gammas: number[], covariance: number[][]) {
  if (gammas.every((gamma) => gamma === 0))
    return [{ b: deviationOf(deltas, covariance), lambda: 0 }];
  const root = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
  const curvature = root.transpose().mmul(Matrix.diag(gammas)).mmul(root);
  const axes = new EigenvalueDecomposition(curvature, { assumeSymmetric: true });
  const slopes = Matrix.rowVector(deltas).mmul(root).mmul(axes.eigenvectorMatrix);
  return axes.realEigenvalues.map((lambda, i) => ({ b: slopes.get(0, i), lambda }));
}

/** √(e′Σe) */
export function deviationOf(exposures: number[], covariance: number[][]): number {
  let variance = 0;
  for (const [i, row] of covariance.entries())
    for (const [j, entry] of row.entries()) variance += exposures[i]! * entry * exposures[j]!;
  return Math.sqrt(variance);
}

export function normalTail(deviation: number, confidence: number): Tail {
  return tailOf(quadratic([deviation], [0], [[1]]), confidence);
}

/** Student's t with this standard deviation. With t = √ν·tan θ, the density of θ is cos^(ν − 1) θ. */
export function studentTail(deviation: number, confidence: number, nu: number): Tail {
  const density = (angle: number) => Math.cos(angle) ** (nu - 1);
  const whole = 2 * simpson(density, Math.PI / 2);
  // Newton's steps from the median, on a concave function, cannot overshoot.
  let angle = 0;
  for (let step = 0; step < 12; step++)
    angle += (whole * (confidence - 0.5) - simpson(density, angle)) / density(angle);
  const scale = deviation * Math.sqrt(nu - 2);
  const es = (scale * density(angle)) / ((nu - 1) * whole * (1 - confidence));
  return { var: scale * Math.tan(angle), es };
}

/** The integral from 0. */
function simpson(f: (x: number) => number, to: number, steps = 400): number {
  let total = f(0) + f(to);
  for (let k = 1; k < steps; k++) total += (k % 2 ? 4 : 2) * f((k * to) / steps);
  return (total * to) / (3 * steps);
}
