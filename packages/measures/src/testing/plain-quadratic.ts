// Delta-gamma VaR by plain, slow steps that share nothing with the kernels: a library's eigenvectors,
// the runtime's elementary functions, short segments of path, and a new path for every trial loss.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { QuadraticPnl } from './by-factor.ts';
import { semiDefiniteRoot } from '../semi-definite-root.ts';

type Complex = readonly [re: number, im: number];
type Terms = readonly { slope: number; curvature: number }[];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const along = ([a, b]: Complex, part: number, [c, d]: Complex): Complex => [
  a + part * c,
  b + part * d,
];
const modulus = ([a, b]: Complex) => Math.sqrt(a * a + b * b);
const over = (z: Complex, [c, d]: Complex) => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);
const exp = ([a, b]: Complex): Complex => [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)];
const log = (z: Complex): Complex => [Math.log(modulus(z)), Math.atan2(z[1], z[0])];
const ONE: Complex = [1, 0];

/** Five-point Gauss-Legendre on [0, 1]. */
const NODES = [
  { at: 0.046910077030668, weight: 0.118463442528095 },
  { at: 0.230765344947158, weight: 0.239314335249683 },
  { at: 0.5, weight: 0.284444444444444 },
  { at: 0.769234655052842, weight: 0.239314335249683 },
  { at: 0.953089922969332, weight: 0.118463442528095 },
];

/** VaR and ES, with the standard deviation of the P&L to judge an error by. */
export function plainQuadraticTail(pnl: QuadraticPnl, confidence: number) {
  const raw = independentTerms(pnl);
  const deviation = Math.hypot(...raw.flatMap((t) => [t.slope, t.curvature / Math.SQRT2]));
  if (deviation === 0) return { var: 0, es: 0, deviation };
  const terms = raw.map((t) => ({
    slope: t.slope / deviation,
    curvature: t.curvature / deviation,
  }));

  const target = 1 - confidence;
  let [low, high] = [0, 1 / Math.max(0, ...terms.map(({ curvature }) => -curvature))];
  let saddle = Math.min(2.5, high / 2);
  for (let steps = 1; ; steps++) {
    const { loss, probability, excess, fall } = tailAtSaddle(terms, saddle);
    const miss = Math.log(probability / target);
    if (Math.abs(miss) < 1e-10 || steps === 60) {
      return { var: deviation * loss, es: deviation * (loss + excess / target), deviation };
    }
    if (miss > 0) low = saddle;
    else high = saddle;
    const next = saddle * Math.exp((miss * probability) / (fall * saddle));
    const [from, to] = [Math.max(low, saddle / 100), Math.min(high, saddle * 100)];
    saddle = next > from && next < to ? next : Math.sqrt(from * to);
  }
}

/** With z = A·y the P&L is (A′r)′y + ½·y′(A′ΓA)y, and the eigenvectors of A′ΓA separate it. */
function independentTerms({ risks, curvatures, correlation }: QuadraticPnl): Terms {
  const root = semiDefiniteRoot(risks.length, (i, j) => (i === j ? 1 : correlation(i, j)));
  const loadings = Matrix.zeros(root.length, Math.max(...root.map((row) => row.length)));
  root.forEach((row, i) => row.forEach((loading, k) => loadings.set(i, k, loading)));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    loadings
      .transpose()
      .mulRowVector([...curvatures])
      .mmul(loadings),
    { assumeSymmetric: true },
  );
  const slopes = Matrix.rowVector([...risks])
    .mmul(loadings)
    .mmul(eigenvectorMatrix);
  return realEigenvalues.map((curvature, k) => ({ slope: slopes.get(0, k), curvature }));
}

/** Φ(s) = K(s) − s·loss − ln s, and Φ′(s), where K is the loss's cumulant generating function. */
function exponent(terms: Terms, loss: number, s: Complex) {
  let value = along([-loss * s[0], -loss * s[1]], -1, log(s));
  let slope = along([-loss, 0], -1, over(ONE, s));
  for (const term of terms) {
    const [half, bend] = [term.slope ** 2 / 2, along(ONE, term.curvature, s)];
    const [ratio, inverse] = [over(s, bend), over(ONE, bend)];
    value = along(along(value, half, times(s, ratio)), -1 / 2, log(bend));
    slope = along(slope, half, times(ratio, along(ONE, 1, inverse)));
    slope = along(slope, -term.curvature / 2, inverse);
  }
  return { value, slope };
}

/** (1/π)·Im ∫ exp Φ(s) ds down the steepest descent, for the loss that has its saddle point here. */
function tailAtSaddle(terms: Terms, saddle: number) {
  let s: Complex = [saddle, 0];
  const [loss] = exponent(terms, 0, s).slope;
  let second = 1 / saddle ** 2;
  for (const { slope, curvature } of terms) {
    const bend = 1 + curvature * saddle;
    second += slope ** 2 / bend ** 3 + (curvature / bend) ** 2 / 2;
  }
  let step: Complex = [0, 0.5 / Math.sqrt(second)];
  let length = step[1];
  let [probability, density, excess] = [0, 0, 0];

  for (let segment = 0; segment < 400; segment++) {
    const distances = terms.map(({ curvature }) => modulus([s[0] + 1 / curvature, s[1]]));
    length = Math.min(modulus(step), 1.5 * length, 0.25 * Math.min(modulus(s), ...distances));
    const part = length / modulus(step);
    for (const { at, weight } of NODES) {
      const node = along(s, part * at, step);
      const piece = times(exp(exponent(terms, loss, node).value), step);
      const width = (part * weight) / Math.PI;
      probability += width * piece[1];
      density += width * times(piece, node)[1];
      excess += width * over(piece, node)[1];
    }
    s = along(s, part, step);
    const { value, slope } = exponent(terms, loss, s);
    if (Math.exp(value[0]) * modulus(s) <= 1e-12 * probability) break;
    step = over([-1, -value[1]], slope);
  }
  return { loss, probability, excess, fall: density * second };
}
