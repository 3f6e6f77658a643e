import { stress } from '@tailrace/analysis';
import { stressAnswer, stressRequest } from '@tailrace/events';
import { marketData } from '@tailrace/test-data';
import { describe, expect, test } from 'vitest';
import { hold, start, TWO_SHARES } from '../testing/desk.ts';
import { fromCsv, randomWalks, type Prices } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';

function open(prices: Prices, holdings: Record<string, number>) {
  const desk = { measures: TWO_SHARES.measures, positions: hold('book', holdings) };
  const { evaluation } = start(desk, prices).pipeline;
  const ask = (request: object): any => {
    const answer = stress(evaluation, stressRequest.parse(request));
    if (!answer.ok) throw new Error(answer.reason);
    return stressAnswer.parse(answer.value).scenarios![0];
  };
  return { ask, of: (view: object) => ask({ view, weights: [0] }).plausibility };
}

describe.each([41, 1000])('on %i shares that move a hundredth a day', (count) => {
  const symbols = Array.from({ length: count }, (_, k) => `S${k}`);
  const prices = randomWalks(Object.fromEntries(symbols.map((symbol) => [symbol, 100])), 301);
  let desk: ReturnType<typeof open> | undefined;
  const opened = () => (desk ??= open(prices, Object.fromEntries(symbols.map((s) => [s, 1]))));

  test('a real day is ordinary, a selloff is not, and a deeper fall is further still', () => {
    const { of } = opened();
    const days = [100, 150, 200, 250, 300].map((day) =>
      of({ from: prices.dates[day - 1], to: prices.dates[day] }),
    );
    for (const { distance, history } of days) {
      expect(distance).toBeLessThan(4);
      expect(history).toMatchObject({ within: 1, outOf: 300 });
    }
    expect(days.map(({ history }) => history.times).sort((a, b) => a - b)[2]).toBeGreaterThan(50);

    // Together they move 0.6% a day.
    const selloff = of({ moves: { 'kind:equity': '-10%' } });
    expectNear(selloff.distance, 10 / 0.6, 0.3);
    expect(selloff.history.within).toBeGreaterThan(10);
    const crash = of({ moves: { S0: '-30%' } });
    expectNear(crash.distance, 30, 0.3);
    expect(crash.distance).toBeGreaterThan(selloff.distance);
    expect(of({ moves: { 'kind:equity': '-60%' } }).history).toMatchObject({
      times: 0,
      summary: 'no day or quarter in 300 days',
    });
  }, 60_000);
});

test('one factor is compared with the days and runs on which it really moved as far', () => {
  const closes = Array.from({ length: 201 }, (_, day) => 100 + (day % 2));
  // Falls of a tenth on two days, and later of 6% on each of four days running.
  const falls = { 50: 0.9, 120: 0.9, 160: 0.94, 161: 0.94, 162: 0.94, 163: 0.94 };
  for (const [from, kept] of Object.entries(falls))
    for (let day = Number(from); day < closes.length; day++) closes[day]! *= kept;
  const { dates } = randomWalks({ A: 1 }, 201);
  const { of } = open({ dates, closes: { A: closes } }, { A: 1 });
  expect(of({ moves: { A: '-8%' } }).history).toEqual({
    ...{ within: 1, times: 2, latest: dates[120], outOf: 200 },
    summary: '2 of 200 days',
  });
  expect(of({ moves: { A: '-20%' } }).history.summary).toBe('no day in 200, but 1 run of 5 days');
});

test("a reverse test on a hedged book is as far as its loss is in the book's deviations", () => {
  const symbols = Array.from({ length: 40 }, (_, k) => `S${k}`);
  const prices = randomWalks(Object.fromEntries(symbols.map((symbol) => [symbol, 100])), 300);
  const holdings = Object.fromEntries(symbols.map((symbol, k) => [symbol, k % 2 ? 10 : -10]));
  const { ask, of } = open(prices, holdings);
  const desk = { measures: TWO_SHARES.measures, positions: hold('book', holdings) };
  const deviation = start(desk, prices).risk().measures.normal.var / 2.3263478740408408;
  const { plausibility, definition } = ask({ test: 'reverse', loss: 6 * deviation });
  expectNear(plausibility.distance, 6, 1e-6);
  expect(of(definition)).toEqual(plausibility);
});

const stocksFile = marketData('stocks.csv');

test.skipIf(!stocksFile)('on real shares, a 10% selloff is like the worst of March 2020', () => {
  const all = fromCsv(stocksFile!, '2024-12-31');
  const first = all.dates.indexOf('2015-01-02');
  const closes = Object.entries(all.closes).map(([symbol, each]) => [symbol, each.slice(first)]);
  const prices = { dates: all.dates.slice(first), closes: Object.fromEntries(closes) };
  const { of } = open(prices, Object.fromEntries(closes.map(([symbol]) => [symbol, 1])));
  const day = of({ from: '2024-11-11', to: '2024-11-12' });
  const [selloff, crash] = ['-10%', '-30%'].map((move) => of({ moves: { 'kind:equity': move } }));
  expect(day.distance).toBeLessThan(4);
  expect(day.history.times).toBeGreaterThan(250);
  expect(selloff.distance).toBeLessThan(25);
  expect(selloff.history.within).toBe(1);
  expect(selloff.history.times).toBeLessThan(10);
  expect(selloff.history.latest).toMatch(/^2020/);
  expect(crash.history.within).toBeGreaterThan(1);
});
