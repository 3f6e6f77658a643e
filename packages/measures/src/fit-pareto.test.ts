import { readFileSync } from 'node:fs';
import { marketData } from '@tailrace/test-data';
import { expect, test } from 'vitest';
import { fitPareto } from './fit-pareto.ts';
import peer from './testing/peer-figures.json';
import { expectNear, reasonOf, uniforms, valueOf } from './testing/samples.ts';

const danishFire = marketData('danish-fire.csv');

test.skipIf(!danishFire)("the Danish fire losses above 10 give McNeil's (1997) fit", () => {
  const rows = readFileSync(danishFire!, 'utf8').trim().split('\n').slice(1);
  const excesses = rows.map((row) => Number(row.split(',')[1]) - 10).filter((loss) => loss > 0);
  expect(excesses).toHaveLength(109);
  expect(valueOf(fitPareto(excesses))).toEqual({
    shape: expect.closeTo(0.49699, 5),
    scale: expect.closeTo(6.9755, 4),
  });
});

test.each(peer.paretoFits)('a shape of $truth agrees with scipy, in any units', (figures) => {
  const { truth, count } = figures;
  const draws = uniforms(2, count).map((u) => (truth ? (u ** -truth - 1) / truth : -Math.log(u)));
  for (const unit of [1e-8, 1, 1e12]) {
    const fit = valueOf(fitPareto(draws.map((draw) => 2 * draw * unit)));
    expect(fit.shape).toBeCloseTo(figures.shape, 6);
    expectNear(fit.scale, figures.scale * unit, 1e-6);
  }
});

test('excesses whose deviation equals their mean are exponential', () => {
  // The likelihood is level at a shape of 0 when the mean square is twice the squared mean.
  const excesses = [...Array(18).fill(1), 6, 6];
  expect(valueOf(fitPareto(excesses))).toEqual({
    shape: expect.closeTo(0, 6),
    scale: expect.closeTo(1.5, 6),
  });
});

test('excesses that crowd against a ceiling get the uniform, the shortest tail there is', () => {
  const excesses = uniforms(1, 30).map((u) => 5 - u * u);
  expect(valueOf(fitPareto(excesses))).toEqual({ shape: -1, scale: Math.max(...excesses) });
});

test.each([
  ['needs 20 losses beyond its threshold, and there are 19', uniforms(1, 19)],
  ['all the same', new Float64Array(30).fill(2)],
  ['negative or not a finite number', uniforms(1, 30).with(3, -1)],
  ['negative or not a finite number', uniforms(1, 30).with(3, Infinity)],
  ['differ too widely', uniforms(1, 30).with(3, 1e40)],
])('fails with "%s"', (reason, excesses) => {
  expect(reasonOf(fitPareto(excesses))).toContain(reason);
});
