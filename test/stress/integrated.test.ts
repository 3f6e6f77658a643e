import { breakdown } from '@tailrace/analysis';
import { expect, test } from 'vitest';
import { booksIn, hold, start, TWO_SHARES } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { plainCdf } from '../testing/options.ts';

const prices = randomWalks({ A: 100, B: 50 }, 301);
const closes = prices.closes.A as number[];
const losses = closes
  .slice(1)
  .map((close, k) => 10_000 * (1 - close / closes[k]!))
  .sort((a, b) => b - a);

function merged(scenarios: object, measure = {}) {
  return start(
    {
      measures: { m: { method: 'historical', window: 300, scenarios: true, ...measure } },
      positions: [...hold('desk/a', { A: 100 }), ...hold('b', { B: 1 })],
      scenarios,
    },
    prices,
  );
}

test('a scenario with moves alone is one more outcome, and history shares the rest', () => {
  const { m } = merged({ s: { moves: { A: '-20%' }, probability: '0.5%' } }).risk('desk').measures;
  const day = 0.995 / 300;
  expectNear(m.var, losses[1]!);
  expectNear(m.es, (0.005 * 2000 + day * losses[0]! + (0.005 - day) * losses[1]!) / 0.01);
});

test('the horizon scales history, and not the moves', () => {
  const s = { moves: { A: '-20%' }, probability: '2%' };
  expectNear(merged({ s }, { horizon: 4 }).risk('desk').measures.m.var, 2000);
});

test('a scenario with a volatility view is a distribution', () => {
  const run = start({
    ...TWO_SHARES,
    measures: { m: { method: 'parametric', scenarios: true } },
    positions: hold('a', { A: 100 }),
    scenarios: { s: { moves: { A: '-2%' }, volatility: { A: 'x3' }, probability: '5%' } },
  });
  const { var: found } = run.risk().measures.m;
  expectNear(0.95 * plainCdf(-found / 100) + 0.05 * plainCdf((200 - found) / 300), 0.01);
});

test('a Pareto tail is fitted to the merged sample, as if the scenario had been a day', () => {
  const s = { moves: { A: '-8%' }, probability: 1 / 301 };
  const fitted = merged({ s }, { tail: 'pareto' }).risk('desk').measures.m;

  const longer = randomWalks({ A: 100 }, 302);
  longer.closes.A = [closes[0]! / 0.92, ...closes];
  const measures = { m: { method: 'historical', window: 301, tail: 'pareto' } };
  const { m } = start({ measures, positions: hold('a', { A: 100 }) }, longer).risk().measures;
  expectNear(fitted.var, m.var, 1e-6);
  expectNear(fitted.es, m.es, 1e-6);
});

test("a stated loss rolls up, and a parent's own figure includes its children's", () => {
  const run = merged({
    parts: { loss: { 'desk/a': 700, b: 50 } },
    whole: { loss: { total: 1000, b: 50 }, probability: '2%' },
  });
  const pnlOf = (id: string) =>
    ['desk/a', 'desk', 'b', 'total'].map((book) => run.scenario(id, book).pnl);
  expect(pnlOf('parts')).toEqual([-700, -700, -50, -750]);
  expect(pnlOf('whole')).toEqual([0, 0, -50, -1000]);
  expect(run.risk().measures.m.var).toBe(1000);
});

test('publishing a likely scenario changes every VaR, and can breach a limit', () => {
  const run = merged({});
  run.send({ type: 'limit', id: 'l', book: 'desk', max: 1500 });
  const events = run.send({ type: 'scenario', id: 's', moves: { A: '-20%' }, probability: 0.02 });
  expect(booksIn('var', events)).toEqual(['b', 'desk', 'desk/a', 'total']);
  expect(events.at(-1)).toMatchObject({ type: 'alert', state: 'breach' });
});

test('probabilities that add up to 1 are refused', () => {
  const run = merged({ a: { probability: 0.7 }, b: { probability: 0.2 } });
  expect(run.send({ type: 'scenario', id: 'c', probability: 0.1 })).toMatchObject([
    { reason: 'scenario c: with a, b the probabilities add up to 100%; they must stay below 100%' },
  ]);
  expect(booksIn('var', run.send({ type: 'scenario', id: 'a', probability: 0.75 }))).toContain('b');
});

test.each(['0.4%', '2%'])(
  'a loss stated at %s is the component of the book that bears it',
  (probability) => {
    const run = merged({ default: { loss: { b: 1e6 }, probability } });
    const { value: answer } = breakdown(run.pipeline.evaluation, 'total') as any;
    const sum = (parts: any[]) => parts.reduce((total, { es }) => total + es, 0);
    // The loss fills that much of a tail of 1%.
    const expected = 1e6 * Math.min(1, parseFloat(probability));
    const [b, desk] = ['b', 'desk'].map((book) =>
      answer.books.find(({ name }: any) => name === book),
    );
    expect(b.incremental).toBeNull();
    expectNear(b.es, expected, 0.01);
    expect(Math.abs(desk.es)).toBeLessThan(losses[0]!);
    expectNear(sum(answer.books), answer.es);
    expectNear(sum(answer.positions) + answer.stated.es, answer.es);
  },
);

test.each([{ loss: { f: 5000 } }, { moves: { A: '-50%' } }])(
  'an outcome beyond the VaR is no component of it: %j',
  (scenario) => {
    const run = start({
      estimates: { prices: { A: 100, B: 100 }, volatility: { A: '1%', B: '1%' } },
      measures: { m: { method: 'parametric', scenarios: true } },
      positions: [...hold('f', { A: 100 }), ...hold('g', { B: 100 })],
      scenarios: { s: { ...scenario, probability: '0.5%' } },
    });
    const { value: answer } = breakdown(run.pipeline.evaluation, 'total') as any;
    // The quantile lies among the normal outcomes, to which the two books add alike.
    for (const book of answer.books) expectNear(book.var, answer.var / 2, 1e-6);
    expect(answer.books.find(({ name }: any) => name === 'f').es).toBeGreaterThan(2500);
  },
);
