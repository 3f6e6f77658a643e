import { expect, test } from 'vitest';
import { seededDraws } from './draws.ts';
import { mean } from './testing/samples.ts';

const COUNT = 100_000;
const take = (draw: () => number, length = COUNT) => Float64Array.from({ length }, () => draw());

test('the same seed and stream give the same normals, whatever else is drawn', () => {
  const { uniform, normal, chiSquare } = seededDraws(0, 'SPX');
  const interleaved = take(() => (uniform(), chiSquare(5), normal()), 100);
  expect(interleaved).toEqual(take(seededDraws(0, 'SPX').normal, 100));
});

test.each([
  [1, 'a', 1, 'b'],
  [1, 'a', 2, 'a'],
  [1, '1', 11, ''],
  [1, 'a', 2 ** 32 + 1, 'a'],
])('(%d, "%s") is unrelated to (%d, "%s")', (seed, stream, otherSeed, otherStream) => {
  const other = seededDraws(otherSeed, otherStream);
  const products = take(seededDraws(seed, stream).normal).map((z) => z * other.normal());
  expect(Math.abs(mean(products))).toBeLessThan(4 / Math.sqrt(COUNT));
});

const draws = seededDraws(1, 'tables');

// The 1%, 50% and 99% points from printed tables.
test.each([
  ['uniform', draws.uniform, [0.01, 0.5, 0.99]],
  ['normal', draws.normal, [-2.3263, 0, 2.3263]],
  ['chi-square(5)', () => draws.chiSquare(5), [0.5543, 4.3515, 15.086]],
])('%s draws follow their distribution', (_, draw, points) => {
  const sample = take(draw);
  for (const [i, chance] of [0.01, 0.5, 0.99].entries()) {
    const share = mean(sample.map((value) => Number(value < points[i]!)));
    expect(Math.abs(share - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / COUNT));
  }
});
