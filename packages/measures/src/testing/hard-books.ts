import { seededDraws } from '../draws.ts';
import type { QuadraticPnl } from './by-factor.ts';

/**
 * A book of up to `sizeMax` factors, of the kinds that strain an inversion: gamma with no delta,
 * all long or all short, sizes far apart, and correlations that are singular or nearly so.
 */
export function hardBook(seed: number, sizeMax: number): QuadraticPnl & { confidence: number } {
  const draws = seededDraws(seed, 'book');
  const pick = <T>(...choices: T[]) => choices[Math.floor(draws.uniform() * choices.length)]!;
  const size = Math.ceil(sizeMax ** draws.uniform() - 0.5);
  const many = <T>(length: number, make: () => T) => Array.from({ length }, make);

  const [drivers, own] = [pick(1, 2, 3, size), pick(0, 0, 1e-4, 0.1, 1, 100)];
  const loadings = many(size, () => many(drivers, () => draws.normal()));
  const dot = (i: number, j: number) =>
    loadings[i]!.reduce((sum, x, k) => sum + x * loadings[j]![k]!, 0);
  const lengths = loadings.map((_, i) => Math.sqrt(dot(i, i) + own ** 2));

  const spread = pick(0, 1, 4);
  const amount = () => draws.normal() * 10 ** (-spread * draws.uniform());
  const [delta, flatShare] = [pick(0, 1e-4, 0.03, 0.3, 1, 3, 100), pick(0, 0, 0.3)];
  const signed = pick<(x: number) => number>(
    Math.abs,
    (x) => -Math.abs(x),
    (x) => x,
    Math.sign,
  );
  return {
    risks: many(size, () => delta * amount()),
    curvatures: many(size, () => (draws.uniform() < flatShare ? 0 : signed(amount()))),
    correlation: (i, j) => dot(i, j) / (lengths[i]! * lengths[j]!),
    confidence: pick(0.5, 0.51, 0.9, 0.95, 0.99, 0.99, 0.999, 0.9999),
  };
}
