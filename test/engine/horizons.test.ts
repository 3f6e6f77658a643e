// VaR beyond one day, against plain calculations over runs of consecutive days.
import { RiskEngine } from '@tailrace/sdk';
import { marketData } from '@tailrace/test-data';
import { describe, expect, test } from 'vitest';
import { filteredRuns } from '../../packages/volatility/src/runs.ts';
import { hold, ofType, start } from '../testing/desk.ts';
import { folderWith } from '../testing/files.ts';
import { fromCsv, randomWalks, toCsv, type Prices } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { option, plainCall } from '../testing/options.ts';

const walks = randomWalks({ A: 100, B: 50 }, 1100);
const [A, B] = [walks.closes.A as number[], walks.closes.B as number[]];
const worstFirst = (losses: number[]) => losses.toSorted((a, b) => b - a);

function engineOn(desk: object, prices: Prices = walks): any {
  const file = `${folderWith({ 'p.csv': toCsv(prices) })}/p.csv`;
  return new RiskEngine({ ...desk, prices: file }, { warn: () => undefined });
}

const resultOf = (measure: object, prices?: Prices) =>
  engineOn({ positions: hold('x', { A: 10, B: -5 }), measures: { m: measure } }, prices).risk('x')
    .measures.m;

/** The book's loss over the ten days up to each close. */
const tenDayLosses = A.map(
  (_, day) => -1000 * (A[day]! / A[day - 10]! - 1) + 250 * (B[day]! / B[day - 10]! - 1),
);

describe('historical', () => {
  const tenDays = { method: 'historical', horizon: 10 };

  test('takes the 10th worst of the 991 runs in 1,000 days, with an interval that allows for their overlap', () => {
    const losses = worstFirst(tenDayLosses.slice(-991));
    const result = resultOf(tenDays);
    expect(result.scaling).toBe('overlapping');
    expectNear(result.var, losses[9]!);
    expectNear(result.interval[0], losses[31]!);
    expect(result.interval[1]).toBeNull();
  });

  test('keeps its runs within a stressed period', () => {
    const window = { from: walks.dates[301], to: walks.dates[550] };
    expectNear(resultOf({ ...tenDays, window }).var, worstFirst(tenDayLosses.slice(310, 551))[2]!);
  });

  test('searches for the period whose runs are worst', () => {
    const periods = A.slice(250).map((_, k) => worstFirst(tenDayLosses.slice(k + 10, k + 251))[2]!);
    expectNear(resultOf({ ...tenDays, window: { worst: 250 } }).var, Math.max(...periods));
  });

  test('scales one day by the square root of time if asked to', () => {
    const scaled = resultOf({ ...tenDays, scaling: 'square-root-of-time' });
    expect(scaled.scaling).toBe('square-root-of-time');
    expectNear(scaled.var, Math.sqrt(10) * resultOf({ method: 'historical' }).var);
  });

  test.each([
    [10, 108, 109],
    [250, 1099, 2500],
  ])('gives no %i-day figure from %i days', (horizon, days, needed) => {
    expect(resultOf({ ...tenDays, horizon, window: days })).toMatchObject({
      var: null,
      reason: expect.stringContaining(
        `needs ${needed} days of history in its window, and there are ${days}`,
      ),
    });
  });
});

test('filtered runs start at the volatility now, which follows their returns and rests on a holiday', () => {
  const closes = A.map((close, day) => (day % 17 === 5 ? null : close));
  let [last, variance] = [A[0]!, 1e-4];
  // The window begins 600 days in, by when the first variance no longer matters.
  const residuals = closes.map((close) => {
    if (close === null) return null;
    const move = close / last - 1;
    const residual = move / Math.sqrt(variance);
    [last, variance] = [close, 0.94 * variance + 0.06 * move ** 2];
    return residual;
  });
  const window = residuals.slice(-500);
  const losses = window.slice(9).map((_, first) => {
    let [level, now] = [1, variance];
    for (const residual of window.slice(first, first + 10)) {
      if (residual === null) continue;
      level *= 1 + Math.sqrt(now) * residual;
      now *= 0.94 + 0.06 * residual ** 2;
    }
    return 1000 * (1 - level);
  });
  const measures = { m: { method: 'filtered', horizon: 10, window: 500 } };
  const engine = engineOn(
    { positions: hold('x', { A: 10 }), measures },
    { ...walks, closes: { A: closes, B } },
  );
  expectNear(engine.risk('x').measures.m.var, worstFirst(losses)[4]!);
});

test("a GJR run takes the model's own steps", () => {
  const model = { omega: 1, alpha: 0.25, asymmetry: 0.25, beta: 0, shift: 0 };
  const days = { residuals: Float64Array.of(-2, 0, 1), isTraded: Uint8Array.of(1, 0, 1) };
  // A fall of 4 leaves a variance of 1 + 16/2, so the last day's rise is 3.
  expect([...filteredRuns({ kind: 'absolute', model }, 2, days, 3, new Float64Array(1))]).toEqual([
    -1,
  ]);
});

test('components add up, the worst runs go by their last day, and a what-if equals booking', () => {
  const measures = { m: { method: 'historical', horizon: 10 } };
  const engine = engineOn({ positions: hold('x', { A: 10 }), measures });
  const trade = { book: 'x', symbol: 'B', quantity: -5 };
  const { after } = engine.whatIf({ trades: [trade] }).books.find(({ book }: any) => book === 'x');
  const losses = worstFirst(tenDayLosses.slice(-991));
  expectNear(after.measures.m.var, losses[9]!);

  engine.send({ type: 'trade', id: 't', ...trade });
  const { positions, worstDays } = engine.breakdown({ book: 'x' });
  expectNear(positions[0].var + positions[1].var, losses[9]!);
  expect(worstDays[0].date).toBe(walks.dates[tenDayLosses.indexOf(losses[0]!)]);
});

test('a horizon that would stall every frame is refused', () => {
  const holdings = Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`S${i}`, 1]));
  const { send, pipeline } = start({ positions: hold('x', holdings) });
  // The cost rests on the number of days alone, which saves building 600 long histories.
  pipeline.state.market.dates.length = 12_500;
  const events = send({
    type: 'measure',
    id: 'm',
    method: 'filtered',
    horizon: 5000,
    window: 12_500,
  });
  expect(ofType('rejected', events)[0].reason).toMatch(
    /past the limit.*shorten its window or its horizon/,
  );
});

describe('options over twenty days', () => {
  const methods = ['historical', 'filtered', 'parametric', 'delta-gamma', 'monte-carlo'];
  const optionsDesk = () =>
    engineOn({
      instruments: {
        FAR: option('call', 110),
        DEEP: option('call', 92),
        NEAR: option('call', 100),
      },
      positions: [
        ...hold('far', { FAR: 1 }),
        ...hold('deep', { DEEP: 1 }),
        ...hold('short', { FAR: -1 }),
        ...hold('near', { NEAR: 1 }),
      ],
      measures: Object.fromEntries(methods.map((method) => [method, { method, horizon: 20 }])),
      scenarios: {
        calm: { moves: { B: '0%' } },
        wild: { moves: { A: '-5%' }, volatility: { A: 'x3' } },
        mixed: { moves: { A: '-5%' }, volatility: { A: 'x3' }, model: 'mixture', weight: 0.5 },
      },
    });

  test.each(['far', 'near', 'deep'])(
    'the %s bought option never risks more than its premium',
    (book) => {
      const engine = optionsDesk();
      const { value, measures } = engine.risk(book);
      for (const { var: valueAtRisk, es } of Object.values<any>({
        ...measures,
        ...engine.scenarios(book).scenarios,
      })) {
        expect(valueAtRisk).toBeGreaterThan(0);
        expect(es).toBeGreaterThanOrEqual(valueAtRisk);
        expect(es).toBeLessThanOrEqual(value);
      }
      expectNear(
        engine.breakdown({ book, measure: 'parametric' }).positions[0].var,
        measures.parametric.var,
      );
    },
  );

  test('a sold option is revalued at the whole move, and does not age', () => {
    const call = (spot: number) => plainCall(spot, 110, 0.2, 0.2);
    const losses = A.slice(20).map((close, day) => call((100 * close) / A[day]!) - call(100));
    expectNear(optionsDesk().risk('short').measures.historical.var, worstFirst(losses)[10]!, 1e-7);
  });

  test("its gamma counts in step with time, in delta-gamma and in a scenario's VaR", () => {
    const engine = optionsDesk();
    const { greeks, measures } = engine.risk('short');
    // The parametric figure gives the 99% move. `gamma` is the change in `delta` for a move of 1%.
    const move = measures.parametric.var / -greeks.delta;
    const loss = -(greeks.delta * move + (100 * greeks.gamma * move ** 2) / 2);
    expectNear(measures['delta-gamma'].var, loss, 1e-3);
    expectNear(engine.scenarios('short').scenarios.calm.var, loss, 1e-3);
  });
});

const daily = marketData('daily.csv');

test.skipIf(!daily)('S&P puts at the end of January 2025, over twenty days', () => {
  const { dates, closes } = fromCsv(daily!, '2025-01-31');
  const terms = {
    underlying: 'SPX',
    expiry: '2025-04-17',
    impliedVolatility: '16.43%',
    rate: '4.3%',
  };
  const engine = engineOn(
    {
      instruments: {
        PUT: option('put', 5300, { ...terms, dividendYield: '1.3%', multiplier: 100 }),
      },
      positions: [...hold('long', { PUT: 1000 }), ...hold('short', { PUT: -1000 })],
      measures: { m: { method: 'historical', horizon: 20, window: 756 } },
    },
    { dates, closes: { SPX: closes.SPX! } },
  );
  expectNear(engine.risk('long').value, 560_928, 1e-6);
  expect(engine.risk('long').measures.m.var).toBeLessThan(560_928);
  // Black and Scholes in numpy, on the 8th worst of 737 runs. The square root of time gives 4.39m.
  expectNear(engine.risk('short').measures.m.var, 9_388_739, 1e-6);
});
