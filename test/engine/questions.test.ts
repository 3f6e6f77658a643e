import { join } from 'node:path';
import { breakdownAnswer, whatIfAnswer } from '@tailrace/events';
import { RiskEngine } from '@tailrace/sdk';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hold, trade, TWO_SHARES } from '../testing/desk.ts';
import { folderWith } from '../testing/files.ts';
import { randomWalks, toCsv } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';

const walks = randomWalks({ A: 100, B: 50, EURUSD: 1.1, R: 4 });
const MEASURES = {
  filtered: { method: 'filtered' },
  parametric: { method: 'parametric', horizon: 10 },
  deltaGamma: { method: 'delta-gamma' },
  aged: { method: 'historical', decay: 0.99, quantile: 'linear', relativeTo: 'mean' },
  pareto: { method: 'historical', tail: 'pareto' },
  simulated: { method: 'monte-carlo', paths: 1000 },
  bootstrap: { method: 'bootstrap', paths: 1000 },
};

function mixedDesk(positions: object[], more = {}): any {
  const desk = {
    prices: join(folderWith({ 'p.csv': toCsv(walks) }), 'p.csv'),
    factors: { EURUSD: { kind: 'fx' }, R: { kind: 'rate', curve: 'USD', tenor: '5y' } },
    instruments: {
      B: { currency: 'EUR' },
      NOTE: { kind: 'bond', maturity: '5y', coupon: '4%' },
      PUT: {
        kind: 'option',
        right: 'put',
        underlying: 'A',
        strike: 98,
        expiry: '2024-07-19',
        impliedVolatility: '20%',
      },
    },
    measures: MEASURES,
    scenarios: { s: { moves: { A: '-5%' }, volatility: { B: 'x2' }, weight: 0.5 } },
  };
  return new RiskEngine({ ...desk, positions, ...more } as any);
}

const twoShares = (more = {}): any =>
  new RiskEngine({
    ...TWO_SHARES,
    positions: [...hold('d/a', { A: 100 }), ...hold('d/b', { B: 100 })],
    ...more,
  } as any);
const sum = (parts: any[], figure: string) =>
  parts.reduce((total, part) => total + part[figure], 0);

describe('breakdown', () => {
  test('gives the textbook figures for two shares', () => {
    // Each position has a deviation of 100, and with a correlation of 0.5 the book's is 100√3.
    const answer = twoShares().breakdown({ book: 'd' });
    const whole = Z[99] * 100 * Math.sqrt(3);
    for (const part of [...answer.books, ...answer.positions]) {
      expectNear(part.var, whole / 2);
      expectNear(part.standalone, Z[99] * 100);
      expectNear(part.incremental, whole - Z[99] * 100);
    }
    expectNear(answer.positions[0].marginal, whole / 200);
    expectNear(answer.diversification, Z[99] * 200 - whole);
  });

  test('adds up by book, position, factor and kind, under every method', () => {
    const quantity = fc.integer({ min: -500, max: 500 }).filter(Boolean);
    fc.assert(
      fc.property(quantity, quantity, quantity, quantity, (A, B, PUT, NOTE) => {
        const positions = [
          ...hold('one', { A, PUT }),
          ...hold('two/x', { B, A: -A }),
          ...hold('total', { NOTE: 100 * NOTE }),
        ];
        const engine = mixedDesk(positions);
        for (const id of Object.keys(MEASURES)) {
          const answer = breakdownAnswer.parse(engine.breakdown({ book: 'total', measure: id }));
          for (const parts of [answer.books, answer.positions, answer.factors, answer.kinds]) {
            expectNear(sum(parts, 'var'), engine.risk().measures[id].var);
            expectNear(sum(parts, 'es'), engine.risk().measures[id].es);
          }
        }
      }),
      { seed: 6, numRuns: 5 },
    );
  });

  test.each(Object.keys(MEASURES))(
    'incremental VaR equals a re-run without the position: %s',
    (id) => {
      const holdings = { A: 100, B: 150, PUT: -300 };
      const answer = mixedDesk(hold('x', holdings)).breakdown({ book: 'x', measure: id });
      for (const { name, incremental } of answer.positions) {
        const without = mixedDesk(hold('x', { ...holdings, [name]: 0 })).risk().measures[id].var;
        expectNear(answer.var - incremental, without, 1e-6);
      }
    },
  );

  test.each(['filtered', 'parametric', 'deltaGamma'])(
    'marginal VaR is what one more unit adds: %s',
    (id) => {
      const holdings = { A: 100, B: 150, PUT: -300 };
      const answer = mixedDesk(hold('x', holdings)).breakdown({ book: 'x', measure: id });
      for (const { name, quantity, marginal } of answer.positions) {
        const more = mixedDesk(hold('x', { ...holdings, [name]: quantity + 0.01 })).risk().measures[
          id
        ].var;
        expectNear(marginal, (more - answer.var) / 0.01, 1e-3);
      }
    },
  );

  test('dates the worst days', () => {
    const closes = walks.closes.A as number[];
    const days = walks.dates
      .map((date, i) => ({ date, pnl: 100 * (closes[i]! / closes[i - 1]! - 1) }))
      .slice(-500);
    const worst = days.sort((a, b) => a.pnl - b.pnl).slice(0, 10);
    const { worstDays } = mixedDesk(hold('x', { A: 1 })).breakdown({
      book: 'x',
      measure: 'pareto',
    });
    expect(worstDays).toEqual(
      worst.map(({ date, pnl }) => ({ date, pnl: expect.closeTo(pnl, 9) })),
    );
  });
});

describe('what-if', () => {
  const buy = (book: string, symbol: string, quantity: number) => ({ book, symbol, quantity });

  test('changes nothing, and foretells what the trades then do', () => {
    const engine = mixedDesk([...hold('x', { A: 100, NOTE: 1e4 }), ...hold('other', { B: 10 })]);
    const before = engine.risk();
    const trades = [buy('x', 'PUT', -200), { ...buy('new/book', 'B', 50), newBook: true }];
    const answer: any = whatIfAnswer.parse(engine.whatIf({ trades }));
    expect(answer.books.map(({ book }: any) => book)).toEqual(['total', 'x', 'new', 'new/book']);
    expect(engine.books().map(({ book }) => book)).toEqual(['total', 'other', 'x']);
    expect(answer.books[0].before.measures.filtered).toEqual(before.measures.filtered);

    // Defining a measure makes the slow ones run.
    engine.send([
      ...trades.map((t, i) => ({ type: 'trade', id: i, ...t })),
      { type: 'measure', id: 'p', method: 'parametric' },
    ]);
    for (const { book, after } of answer.books) {
      expectNear(after.value, engine.risk(book).value);
      expectNear(after.scenarios.s.var, engine.scenarios(book).scenarios.s.var);
      for (const id of Object.keys(MEASURES))
        expectNear(after.measures[id].var, engine.risk(book).measures[id].var, 1e-6);
    }
  });

  test('as the first question, foretells any trades in any book', () => {
    const measures = { ...MEASURES, historical: { method: 'historical' } };
    const lot = fc.record({
      book: fc.constantFrom('x', 'y'),
      symbol: fc.constantFrom('A', 'B', 'PUT'),
      quantity: fc.integer({ min: -300, max: 300 }).filter((quantity) => quantity !== 0),
    });
    const lots = fc.array(lot, { minLength: 1, maxLength: 3 });
    const sharesOnly = [[buy('x', 'A', 100)], [buy('x', 'A', -1)]] as any;
    fc.assert(
      fc.property(lots, lots, (held, trades) => {
        const foretold = mixedDesk(held, { measures }).whatIf({
          trades: trades.map((each: object) => ({ ...each, newBook: true })),
        });
        const booked = mixedDesk([...held, ...trades], { measures });
        for (const { book, after } of foretold.books) {
          for (const id of Object.keys(measures)) {
            const { var: expected } = booked.risk(book).measures[id];
            expect(after.measures[id].var, `${book} ${id}`).toBeCloseTo(expected, 2);
          }
        }
      }),
      { seed: 3, numRuns: 12, examples: [sharesOnly] },
    );
  });

  test('nets a sale in the exposure that a crisis does not cover', () => {
    const engine = twoShares({
      scenarios: { past: { crisis: 'lehman-2008', markets: { B: 'us-equities' } } },
    });
    const [{ after }] = engine.whatIf({ trades: [buy('d/a', 'A', -90)] }).books;
    expect(after.scenarios.past).toMatchObject({ uncovered: ['A'], uncoveredExposure: 1000 });
  });

  test('finds the largest size that fits, and the limit that sets it', () => {
    // With x in A, the book's variance is x² + 100x + 100², which is 300² at x = 50(√33 − 1).
    const limits = {
      desk: { book: 'd', max: Z[99] * 300 },
      loose: { book: 'd/a', figure: 'gross', max: 1e6 },
    };
    const largest = 50 * (Math.sqrt(33) - 1) - 100;
    for (const [quantity, pass] of [
      [10, true],
      [500, false],
    ] as const) {
      const answer = twoShares({ limits }).whatIf({ trades: [buy('d/a', 'A', quantity)] });
      expect(answer).toMatchObject({
        pass,
        largestFit: { limit: 'desk' },
        limits: [{ pass }, { pass: true }],
      });
      expectNear(answer.largestFit.quantities[0], largest, 1e-5);
    }
    expect(twoShares().whatIf({ trades: [buy('d/a', 'A', 1)] }).largestFit).toBeNull();
  });

  test('passes a trade that reduces a breached figure, and no size of one that adds to it', () => {
    const engine = twoShares({ limits: { cap: { max: 100 } } });
    expect(engine.whatIf({ trades: [buy('d/a', 'A', -10)] })).toMatchObject({
      pass: true,
      limits: [{ after: { state: 'breach' } }],
    });
    expect(engine.whatIf({ trades: [buy('d/a', 'A', 10)] })).toMatchObject({
      pass: false,
      largestFit: { scale: 0 },
    });
  });

  test('a size that overshoots a cure into a breach on the other side does not fit', () => {
    const engine = twoShares({ limits: { cap: { book: 'd/a', max: Z[99] * 60 } } });
    const { largestFit } = engine.whatIf({ trades: [buy('d/a', 'A', -10)] });
    expect(largestFit.within).toBe(true);
    expectNear(largestFit.quantities[0], -160, 1e-5);
    const incurable = twoShares({ limits: { cap: { max: 1 } } }).whatIf({
      trades: [buy('d/a', 'A', -10)],
    });
    expect(incurable.largestFit.within).toBe(false);
  });

  test.each(['pareto', 'bootstrap'])(
    'passes a trade that closes the book, under %s too',
    (measure) => {
      const engine = mixedDesk(hold('x', { A: 100 }), { limits: { cap: { measure, max: 1 } } });
      expect(engine.whatIf({ trades: [buy('x', 'A', -100)] })).toMatchObject({
        pass: true,
        limits: [{ after: { observed: 0 } }],
      });
    },
  );

  test('finds the minimum-variance hedge, best first', () => {
    const { hedges } = twoShares().whatIf({
      trades: [buy('d/a', 'A', 100)],
      hedges: ['B', 'A'],
      book: 'd',
    });
    // The book then has deviations of 200 in A and 100 in B.
    expect(hedges.map(({ symbol }: any) => symbol)).toEqual(['A', 'B']);
    for (const [i, [quantity, left]] of [
      [-250, 100],
      [-200, 200],
    ].entries()) {
      expectNear(hedges[i].quantity, quantity!, 1e-3);
      expectNear(hedges[i].var, Z[99] * left! * Math.sqrt(0.75), 1e-6);
    }
  });

  test("a price away from the mark counts against the day's loss", () => {
    const engine = twoShares({ limits: { loss: { figure: 'loss', max: 100 } } });
    engine.send(trade('1', 'd/a', 'A', 10, { price: 104 }));
    const answer = engine.whatIf({ trades: [{ ...buy('d/a', 'A', 100), price: 101 }] });
    expect(answer.limits).toMatchObject([
      { before: { observed: 40 }, after: { observed: 140 }, pass: false },
    ]);
  });

  test('refuses what it cannot measure, by name', () => {
    expect(() => mixedDesk([]).whatIf({ trades: [buy('total', 'NOTES', 1)] })).toThrow(
      /NOTES cannot be measured.*did you mean NOTE/,
    );
    expect(() => twoShares().whatIf({ trades: [] })).toThrow(/trades: must have at least 1/);
  });
});

test("the worst case's band, path and figures agree with the bootstrap measure", () => {
  const measures = { m: { method: 'bootstrap', horizon: 10 } };
  const engine = mixedDesk(hold('x', { A: 1 }), { measures });
  const answer = engine.worstCase({ book: 'x', window: 500, paths: undefined });
  expect(answer.var).toBe(engine.risk().measures.m.var);
  expect(answer.band.at(-1)).toMatchObject({ day: 10, lower: -answer.var });
  expect(answer.band.at(-1).worstPath).toBeLessThan(answer.distribution[0].pnl);

  // The walk is normal with a deviation of 1, so the paths should be too.
  const closes = walks.closes.A as number[];
  expectNear(answer.history.at(-1).pnl, 100 * (closes.at(-1)! / closes.at(-2)! - 1));
  expectNear(answer.statistics.pnl.standardDeviation, 1, 0.1);
  expectNear(answer.var, answer.normal.var, 0.05);
  expectNear(answer.futureVar.find((row: any) => row.probability === 0.5).var, Z[99], 0.2);
});
