import { expect, test } from 'vitest';
import { hold, ofType } from '../testing/desk.ts';
import { randomWalks, type Prices } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';
import { rehearse, setCloses } from './testing/rehearse.ts';

const measures = { normal: { method: 'parametric' } };
/** Each from a seed of its own, so that no factor can be inferred from another. */
function unrelatedWalks(last: Record<string, number>, days: number): Prices {
  const walks = Object.entries(last).map(([symbol, end], k) =>
    randomWalks({ [symbol]: end }, days, k + 1),
  );
  return {
    dates: walks[0]!.dates,
    closes: Object.assign({}, ...walks.map(({ closes }) => closes)),
  };
}

const none = (days: number) => Array<null>(days).fill(null);

test('a held factor with no data is named, and nothing on it reads as calm', async () => {
  const prices = unrelatedWalks({ A: 100, NEW: 50, UNHELD: 1 }, 300);
  for (const symbol of ['NEW', 'UNHELD']) prices.closes[symbol]!.fill(null, 0, 220);
  const desk = {
    measures,
    positions: [...hold('old', { A: 10 }), ...hold('young', { NEW: 10 })],
    limits: Object.fromEntries(['total', 'old', 'young'].map((book) => [book, { book, max: 1e6 }])),
  };
  // Two days are too few for the usual rule to call a price stale.
  const { events, outcome, book, limit, factor } = await rehearse(desk, prices, [
    '2024-01-08',
    '2024-01-10',
  ]);

  expect(outcome.factors.map(({ symbol }) => symbol)).toEqual(['A', 'NEW']);
  expect(factor('NEW')).toMatchObject({ days: 0, end: null });
  expect(book('young')).toMatchObject({
    ...{ pnl: null, drawdown: null, peakVar: null, exceptions: null, uncovered: ['NEW'] },
    reason: expect.stringContaining('none of its factors has data'),
  });
  expect(book()).toMatchObject({ pnl: null, uncovered: ['NEW'] });
  expect(outcome.days.map(({ cumulativePnl }) => cumulativePnl)).toEqual([null, null]);
  expect(book('old').uncovered).toEqual([]);
  for (const id of ['total', 'young']) {
    expect(limit(id).first).toEqual({ unknown: '2024-01-09' });
    expect(limit(id)).toMatchObject({ atStart: 'ok', use: [null, null], peakUse: null });
  }
  expect(limit('old').atEnd).toBe('ok');
  const closes = ofType('var', events).filter((e) => e.book === 'young' && e.closeDate > '2024-06');
  expect(closes.map(({ quality }) => quality.stale)).toEqual([['NEW'], ['NEW']]);
});

test('a little with no data does not cost a book its figures', async () => {
  const prices = unrelatedWalks({ A: 100, NEW: 50 }, 300);
  prices.closes.NEW!.fill(null, 0, 220);
  setCloses(prices, 'A', '2024-01-08', [50, 45, 40]);
  const desk = { measures, positions: hold('x', { A: 1000, NEW: 1 }) };
  const { book } = await rehearse(desk, prices, ['2024-01-08', '2024-01-10']);
  expectNear(book().pnl, -20_000);
  expect(book().uncovered).toEqual(['NEW']);
});

test('a late start, a long break and an early end are each named, but not a holiday', async () => {
  const symbols = { LATE: 10, BROKEN: 10, EARLY: 10, HOLIDAY: 10 };
  const prices = unrelatedWalks(symbols, 300);
  prices.closes.LATE!.fill(null, 0, prices.dates.indexOf('2024-01-11'));
  setCloses(prices, 'LATE', '2024-01-11', [80]);
  setCloses(prices, 'LATE', '2024-01-19', [60]);
  setCloses(prices, 'BROKEN', '2024-01-10', none(4));
  setCloses(prices, 'EARLY', '2024-01-19', none(1));
  setCloses(prices, 'HOLIDAY', '2024-01-05', [40, null, 41, ...none(3)]);
  setCloses(prices, 'HOLIDAY', '2024-01-19', [30]);
  const desk = {
    measures,
    factors: { LATE: { kind: 'commodity' } },
    positions: hold('x', symbols),
  };
  const { book, factor } = await rehearse(desk, prices, ['2024-01-08', '2024-01-19']);

  expect(factor('LATE').gaps).toEqual([{ from: '2024-01-09', to: '2024-01-11' }]);
  expect(factor('BROKEN').gaps).toEqual([{ from: '2024-01-10', to: '2024-01-15' }]);
  expect(factor('EARLY').gaps).toEqual([{ from: '2024-01-19', to: '2024-01-19' }]);
  expect(book().gapped).toEqual(['BROKEN', 'EARLY', 'LATE']);
  expectNear(factor('LATE').end, 7.5);
  expectNear(factor('HOLIDAY').end, 7.5);
});

test("a proxy's returns stand in until the factor has its own, and it is named", async () => {
  const prices = randomWalks({ LATE: 10, INDEX: 100, NEW: 20, NEWER: 30 }, 300);
  setCloses(prices, 'INDEX', '2024-01-08', [50, 45, 40, 30, 25]);
  prices.closes.LATE!.fill(null, 0, prices.dates.indexOf('2024-01-10'));
  setCloses(prices, 'LATE', '2024-01-10', [200, 220, 300]);
  for (const symbol of ['NEW', 'NEWER']) prices.closes[symbol]!.fill(null, 0, 220);
  const desk = {
    measures,
    factors: { LATE: { proxy: 'INDEX' }, NEW: { proxy: 'INDEX' }, NEWER: { proxy: 'NEW' } },
    positions: hold('x', { LATE: 1, NEWER: 1 }),
  };
  const { book, factor } = await rehearse(desk, prices, ['2024-01-08', '2024-01-12']);

  expect(book()).toMatchObject({ uncovered: [], gapped: [], proxied: ['LATE', 'NEWER'] });
  expect(factor('LATE').standIn).toEqual({ proxy: 'INDEX', until: '2024-01-10' });
  expectNear(factor('LATE').end, 10 * (40 / 50) * (300 / 200));
  expect(factor('NEWER').standIn).toEqual({ proxy: 'INDEX', until: null });
  expectNear(factor('NEWER').end, 15);
});

test('a price from long before the period is no level to start from', async () => {
  const prices = unrelatedWalks({ A: 100, B: 10 }, 300);
  setCloses(prices, 'B', '2023-11-30', [1000, ...none(27), 20, 10]);
  const desk = { measures, positions: hold('x', { A: 1, B: 1 }) };
  const { factor } = await rehearse(desk, prices, ['2024-01-08', '2024-01-10']);
  expect(factor('B').gaps).toEqual([{ from: '2024-01-09', to: '2024-01-09' }]);
  expectNear(factor('B').end, 5);
});

test('a period with no data for anything held is refused', async () => {
  const desk = { measures, positions: hold('x', { A: 1 }) };
  const attempt = rehearse(desk, randomWalks({ A: 100 }, 100), ['1987-10-16', '1987-10-20']);
  await expect(attempt).rejects.toThrow('Nothing that the desk holds has a return');
});
