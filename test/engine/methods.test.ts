import { RiskEngine } from '@tailrace/sdk';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hold, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { randomWalks, type Prices } from '../testing/history.ts';
import { expectNear, normals, Z } from '../testing/numbers.ts';

const walks = randomWalks({ A: 100, B: 50, C: 20 });
const figures = (
  measures: object,
  holdings: Record<string, number>,
  prices: Prices = walks,
  more = {},
) => start({ measures, positions: hold('x', holdings), ...more }, prices).risk().measures;
const returnsOf = (closes: (number | null)[]) =>
  closes.slice(1).map((close, i) => close! / closes[i]! - 1);
const lossesOfA = returnsOf(walks.closes.A!).map((r) => -100 * r);
const worstFirst = (losses: number[]) => losses.toSorted((a, b) => b - a);

const EVERY_METHOD = {
  parametric: { method: 'parametric' },
  student: { method: 'parametric', distribution: 'student-t' },
  deltaGamma: { method: 'delta-gamma' },
  historical: { method: 'historical', quantile: 'linear' },
  aged: { method: 'filtered', decay: 0.99 },
  pareto: { method: 'historical', tail: 'pareto' },
  stressed: { method: 'historical', window: { worst: 250 } },
  simulated: { method: 'monte-carlo', paths: 1000 },
  bootstrap: { method: 'bootstrap', paths: 1000, horizon: 3 },
};

test('under every method ES is at least VaR, and both scale with the book', () => {
  const quantity = fc.integer({ min: -1000, max: 1000 }).filter(Boolean);
  fc.assert(
    fc.property(quantity, quantity, fc.constantFrom(0.25, 2, 1024), (A, B, scale) => {
      const [one, scaled] = [1, scale].map((k) => figures(EVERY_METHOD, { A: k * A, B: k * B }));
      for (const id of Object.keys(EVERY_METHOD)) {
        expect(one[id].es).toBeGreaterThanOrEqual(one[id].var);
        expectNear(scaled[id].var, scale * one[id].var, 1e-6);
        expectNear(scaled[id].es, scale * one[id].es, 1e-6);
      }
    }),
    { seed: 4, numRuns: 10 },
  );
});

describe('monte-carlo', () => {
  const pair = {
    normal: { method: 'parametric' },
    simulated: { method: 'monte-carlo', paths: 40_000, every: '0s' },
  };
  // At 40,000 paths the 99% quantile's standard error is 0.8%.
  const expectConverged = ({ normal, simulated }: any) => {
    expectNear(simulated.var, normal.var, 0.03);
    expectNear(simulated.es, normal.es, 0.03);
  };

  test('converges to parametric on a linear book, with holidays and within the day', () => {
    const prices = structuredClone(walks);
    prices.closes.B = prices.closes.B!.map((close, day) => (day % 7 === 2 ? null : close));
    const quantity = fc.integer({ min: -100, max: 100 }).filter(Boolean);
    fc.assert(
      fc.property(quantity, quantity, quantity, (A, B, C) => {
        const run = start({ measures: pair, positions: hold('x', { A, B, C }) }, prices);
        run.send([tick('A', 103, '2024-06-03T12:00:00Z'), tick('C', 19, '2024-06-03T12:00:00Z')]);
        expectConverged(run.risk().measures);
      }),
      { seed: 5, numRuns: 5 },
    );
  });

  test('works from given estimates, before and after they are updated', () => {
    const run = start({ ...TWO_SHARES, measures: pair, positions: hold('x', { A: 100, B: -100 }) });
    expectConverged(run.risk().measures);
    run.send({ type: 'close', date: '2024-06-03', prices: { A: 104, B: 49 } }, tick('B', 47));
    expectConverged(run.risk().measures);
  });

  test('works on a singular covariance: a perfect hedge has no risk', () => {
    const twins = { ...walks, closes: { ...walks.closes, TWIN: walks.closes.A! } };
    expect(Math.abs(figures(pair, { A: 1e4, TWIN: -1e4 }, twins).simulated.var)).toBeLessThan(1e-6);
  });

  test('is fixed by its seed, and its interval holds the true figure', () => {
    const seeded = (seed: number) =>
      figures({ ...pair, simulated: { ...pair.simulated, seed } }, { A: 1 });
    const { normal, simulated } = seeded(7);
    expect(seeded(7).simulated).toEqual(simulated);
    expect(seeded(8).simulated.var).not.toBe(simulated.var);
    expect(simulated.interval[0]).toBeLessThan(normal.var);
    expect(simulated.interval[1]).toBeGreaterThan(normal.var);
  });

  test('takes Student-t draws of unit variance, a horizon and a drift', () => {
    const base = pair.simulated;
    const { normal, student, exact, tenDays, drifting } = figures(
      {
        normal: pair.normal,
        exact: { method: 'parametric', distribution: 'student-t' },
        student: { ...base, distribution: 'student-t' },
        tenDays: { ...base, horizon: 10 },
        drifting: { ...base, horizon: 10, drift: true },
      },
      { A: 1 },
    );
    expectNear(exact.var, (normal.var * 2.6065) / Z[99], 1e-4);
    expectNear(student.var, exact.var, 0.04);
    expectNear(tenDays.var, normal.var * Math.sqrt(10), 0.03);
    expect(tenDays.scaling).toBeUndefined();
    expectNear(
      drifting.var - tenDays.var,
      (10 * lossesOfA.slice(-500).reduce((a, b) => a + b)) / 500,
    );
  });
});

describe('historical', () => {
  test('weights days by age', () => {
    const days = lossesOfA
      .slice(-500)
      .map((loss, i) => ({ loss, weight: (0.01 * 0.99 ** (499 - i)) / (1 - 0.99 ** 500) }));
    let mass = 0;
    const edge = days
      .sort((a, b) => b.loss - a.loss)
      .find(({ weight }) => (mass += weight) >= 0.01)!;
    expectNear(figures({ m: { method: 'historical', decay: 0.99 } }, { A: 1 }).m.var, edge.loss);
  });

  test('relative to the mean, scaled to a horizon, with its interval', () => {
    const losses = lossesOfA.slice(-500);
    const mean = -losses.reduce((a, b) => a + b) / 500;
    const { m } = figures(
      {
        m: { method: 'historical', relativeTo: 'mean', horizon: 4, scaling: 'square-root-of-time' },
      },
      { A: 1 },
    );
    expectNear(m.mean, 2 * mean);
    for (const [figure, rank] of [
      [m.var, 5],
      [m.interval[0], 11],
      [m.interval[1], 1],
    ]) {
      expectNear(figure, 2 * (worstFirst(losses)[rank - 1]! + mean));
    }
  });

  test('on a stressed period, which must lie within the closed history', () => {
    const [from, to] = [walks.dates[11], walks.dates[210]];
    const on = (window: object) => figures({ m: { method: 'historical', window } }, { A: 1 }).m;
    expect(on({ from, to })).toMatchObject({ days: 200, period: { from, to } });
    expectNear(on({ from, to }).var, worstFirst(lossesOfA.slice(10, 210))[1]!);
    expect(on({ from: '2008-01-01', to })).toMatchObject({
      var: null,
      reason: expect.stringContaining('before the history'),
    });
    expect(on({ from, to: '2024-06-03' })).toMatchObject({
      var: null,
      reason: expect.stringContaining('has not closed'),
    });
  });

  test("finds the book's own worst 250 days", () => {
    const draw = normals(3);
    const stormy = (from: number) => {
      let level = 100;
      return walks.dates.map(
        (_, day) => (level *= 1 + (day >= from && day < from + 60 ? 0.04 : 0.005) * draw()),
      );
    };
    const prices = { dates: walks.dates, closes: { EARLY: stormy(20), LATE: stormy(500) } };
    for (const [symbol, closes] of Object.entries(prices.closes)) {
      const losses = returnsOf(closes).map((r) => -closes.at(-1)! * r);
      const runs = losses.slice(249).map((_, i) => worstFirst(losses.slice(i, i + 250))[2]!);
      const { m } = figures({ m: EVERY_METHOD.stressed }, { [symbol]: 1 }, prices);
      expectNear(m.var, Math.max(...runs));
      expect(m.period.to < walks.dates[400]!).toBe(symbol === 'EARLY');
    }
  });
});

test("a bootstrap that cannot be fitted says why, and the book's other measures carry on", () => {
  const { bootstrap, parametric } = figures(EVERY_METHOD, { A: 1 }, randomWalks({ A: 100 }, 200));
  expect(bootstrap).toMatchObject({
    var: null,
    reason: expect.stringMatching(/AGARCH cannot be fitted.*250/),
  });
  expect(parametric.var).toBeGreaterThan(0);
});

test('a slow measure follows its schedule, says which frame it is from, and holds up no fast one', () => {
  const measures = {
    ...TWO_SHARES.measures,
    slow: { method: 'monte-carlo', paths: 1000, every: '1m' },
  };
  const limits = { cap: { measure: 'slow', max: 1000 } };
  const run = start({ ...TWO_SHARES, measures, limits, positions: hold('x', { A: 100 }) });
  run.send(tick('A', 100, '2024-06-03T09:00:00Z'));
  const first = run.risk();
  expect(first.measures.slow).toMatchObject({ frame: first.frame, time: first.time });

  expect(
    ofType('alert', run.send(trade('1', 'x', 'A', 900, { time: '2024-06-03T09:00:30Z' }))),
  ).toEqual([]);
  expect(run.risk().measures.slow).toEqual(first.measures.slow);
  expectNear(run.risk().measures.normal.var, 10 * first.measures.normal.var);

  expect(ofType('alert', run.send(tick('OTHER', 1, '2024-06-03T09:01:00Z')))).toHaveLength(1);
  expectNear(run.risk().measures.slow.var, 10 * first.measures.slow.var);
  expect(run.send(tick('OTHER', 2, '2024-06-03T09:05:00Z'))).toEqual([]);
});

test.each([
  [{ method: 'parametric', paths: 1000 }, /paths: is only for monte-carlo, bootstrap/],
  [{ method: 'filtered', window: { worst: 250 } }, /only for historical/],
  [{ method: 'historical', threshold: '5%' }, /needs tail: pareto/],
])('an option that would be ignored is refused: %j', (m, message) => {
  expect(() => new RiskEngine({ measures: { m } } as any)).toThrow(message);
});
