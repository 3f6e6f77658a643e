import { distribution } from '@tailrace/analysis';
import { Evaluation } from '@tailrace/evaluation';
import { expect, test } from 'vitest';
import { hold, start, TWO_SHARES } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';

const of = (run: ReturnType<typeof start>) =>
  (distribution(new Evaluation(run.pipeline.state), 'total') as any).value;

test("a normal model's bins have its variance, over the horizon", () => {
  const measures = { normal: { method: 'parametric', horizon: 4 } };
  const { bins, var: valueAtRisk } = of(
    start({ ...TWO_SHARES, measures, positions: hold('x', { A: 100 }) }),
  );
  expectNear(valueAtRisk, Z[99] * 200);
  let variance = 0;
  for (const { from, to, probability } of bins) variance += probability * ((from + to) / 2) ** 2;
  expectNear(variance, 200 ** 2, 0.005);
});

test('each past day is in the bin of its P&L', () => {
  const prices = randomWalks({ A: 100 }, 300);
  const closes = prices.closes.A as number[];
  const pnls = closes
    .slice(-200)
    .map((close, i) => closes.at(-1)! * (close / closes.at(i - 201)! - 1));
  const measures = { past: { method: 'historical', window: 200 } };
  const { bins } = of(start({ measures, positions: hold('x', { A: 1 }) }, prices));
  const counts = bins.map(
    ({ from, to }: any) => pnls.filter((pnl) => pnl > from && pnl <= to).length,
  );
  expect(bins.map(({ probability }: any) => Math.round(200 * probability))).toEqual(counts);
  expect(counts.reduce((sum: number, count: number) => sum + count)).toBe(200);
});
