import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { booksIn, hold, ofType, start, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { randomWalks, weekdays } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';

const desk = {
  ...TWO_SHARES,
  positions: [...hold('eq/a', { A: 100 }), ...hold('eq/b', { B: 100 })],
};
const at = (hour: number) => ({ time: `2024-06-03T${String(hour).padStart(2, '0')}:00:00Z` });
const position = (quantity: number, more = {}) => ({
  type: 'position',
  book: 'eq/a',
  symbol: 'A',
  quantity,
  ...more,
});

test('a tick or a trade brings new results for the books it affects, and no others', () => {
  const run = start(desk);
  for (const type of ['var', 'scenario-var']) {
    expect(booksIn(type, run.send(tick('A', 100 + type.length)))).toEqual(['eq', 'eq/a', 'total']);
    expect(booksIn(type, run.send(trade(type, 'new/x', 'B', 1)))).toEqual([
      'new',
      'new/x',
      'total',
    ]);
  }
  expect(run.send(tick('UNHELD', 5))).toEqual([]);
});

describe("the day's P&L", () => {
  test('is value now, less value at the close, less the cost of trades', () => {
    const run = start(desk);
    run.send(tick('A', 102, at(9).time), trade('1', 'eq/a', 'A', 50, { price: 101, ...at(10) }));
    expect(run.risk('eq/a').pnl).toBe(200 + 50);
    run.send(
      trade('2', 'eq/a', 'A', 10, at(11)),
      position(200, at(12)),
      tick('A', 103, at(13).time),
    );
    expect(run.risk('eq/a').pnl).toBe(250 + 200);
    run.send(trade('3', 'eq/a', 'A', -200, { price: 104, ...at(14) }), {
      type: 'close',
      date: '2024-06-03',
    });
    expect(run.risk('eq/a')).toMatchObject({ closeDate: '2024-06-03', pnl: 650, value: 0 });
    run.send(tick('B', 51, '2024-06-04T09:00:00Z'));
    expect(run.risk().pnl).toBe(100);
  });

  test('converts a trade at the rate of its time, through a cross and an inverse quote', () => {
    const run = start({
      currency: 'EUR',
      factors: { EURUSD: { kind: 'fx' }, USDJPY: { kind: 'fx' } },
      instruments: { SONY: { currency: 'JPY' } },
      estimates: { prices: { SONY: 3000, EURUSD: 1.25, USDJPY: 120 } },
    });
    run.send(
      trade('1', 'x', 'SONY', 100, { price: 2850, ...at(9) }),
      tick('USDJPY', 100, at(10).time),
    );
    expectNear(run.risk().value, 300_000 / 125);
    expectNear(run.risk().pnl, 300_000 / 125 - 285_000 / 150);
  });

  test('counts a trade made before its first price', () => {
    const run = start(desk);
    run.send(trade('1', 'x', 'IPO', 10, { price: 20, ...at(9) }), trade('2', 'x', 'IPO', 5, at(9)));
    expect(run.risk('x')).toMatchObject({
      value: null,
      pnl: null,
      reason: 'no position has a price',
    });
    run.send(tick('IPO', 22, at(10).time), tick('IPO', 23, at(11).time));
    expect(run.risk('x').pnl).toBe(10 * 3 + 5 * 1);
  });
});

test('a position with no FX rate is left out, with the remedy', () => {
  const run = start({ ...desk, instruments: { B: { currency: 'CHF' } } });
  expect(run.risk().quality).toMatchObject({
    unpriced: ['B'],
    reasons: [expect.stringContaining('CHFUSD: { kind: fx }')],
  });
});

test('a strict desk does not price what it has not declared', () => {
  expect(start({ ...desk, strict: true, factors: { A: {} } }).risk().quality.unpriced).toEqual([
    'B',
  ]);
});

describe('repeats and amendments', () => {
  test('a trade counts once, a higher version replaces it, and other terms under its id are refused', () => {
    const run = start(desk);
    const first = trade('1', 'eq/a', 'A', 10, { price: 99, ...at(9) });
    run.send(first);
    expect(run.send(first)).toEqual([]);
    expect(run.send({ ...first, quantity: 11 })).toMatchObject([{ code: 'conflicting-trade' }]);
    run.send({ ...first, book: 'eq/b', quantity: 20, version: 2 }, first);
    expect([run.risk('eq/a').pnl, run.risk('eq/b').pnl, run.risk().value]).toEqual([0, 20, 17_000]);
    run.send({ ...first, version: 3, cancelled: true });
    expect(run.risk()).toMatchObject({ value: 15_000, pnl: 0 });
  });

  test('trades and positions give the same holding in any order, however often they come', () => {
    const events = [
      trade('early', 'eq/a', 'A', 1, at(8)),
      position(500, at(9)),
      trade('middle', 'eq/a', 'A', 2, at(10)),
      { type: 'positions', book: 'eq/a', holdings: { A: 700 }, ...at(11) },
      trade('dropped', 'eq/a', 'B', 64, at(11)),
      trade('late', 'eq/a', 'A', 4, at(12)),
      trade('late', 'eq/a', 'A', 8, { version: 2, ...at(13) }),
    ];
    const twice = fc.shuffledSubarray([...events, ...events], { minLength: 2 * events.length });
    fc.assert(
      fc.property(twice, (shuffled) => {
        const run = start(desk);
        expect(ofType('rejected', run.send(...shuffled))).toEqual([]);
        expect(run.risk('eq/a').value).toBe(708 * 100);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('an undated trade after an undated position counts', () => {
    const run = start(desk);
    run.send(position(5), trade('1', 'eq/a', 'A', 2));
    expect(run.risk('eq/a').value).toBe(700);
  });

  test('a trade too old to be remembered is rejected, not counted again', () => {
    const run = start(desk);
    const dates = weekdays(11);
    const old = trade('1', 'eq/a', 'A', 10, { time: dates[0] });
    run.send(
      old,
      ...dates.slice(0, 10).map((date) => ({ type: 'close', date, prices: { A: 100 } })),
    );
    expect(run.send(old)).toEqual([]);
    run.send({ type: 'close', date: dates[10], prices: { A: 100 } });
    expect(run.send(old)).toMatchObject([{ code: 'too-old' }]);
  });

  test("a trade from before the desk file's positions is rejected, not counted on top", () => {
    const run = start({ positions: hold('x', { A: 1 }) }, randomWalks({ A: 100 }));
    expect(run.send(trade('1', 'x', 'A', 1, { time: '2024-05-30' }))).toMatchObject([
      { code: 'too-old' },
    ]);
  });
});

describe('an amendment of a trade that a statement holds', () => {
  const original = trade('1', 'eq/a', 'A', 10, at(9));
  const amendment = (hour: number) => ({ ...original, quantity: 15, version: 2, ...at(hour) });
  const held = (run: ReturnType<typeof start>) => run.risk('eq/a').value / 100;

  test('dated after the statement, moves the holding by the difference until a later statement', () => {
    const run = start(desk);
    run.send(original, position(110, at(10)), amendment(11), original, amendment(11));
    expect([held(run), ofType('rejected', run.all)]).toEqual([115, []]);
    run.send(position(115, at(11)));
    expect(held(run)).toBe(115);
  });

  test('dated as the trade, leaves the holding to the statement, which can be sent again', () => {
    const run = start(desk);
    run.send(original, position(110, at(10)), amendment(9));
    expect(held(run)).toBe(110);
    run.send(position(115, at(10)));
    expect(held(run)).toBe(115);
  });

  test('that overtakes its original counts once', () => {
    const run = start(desk);
    run.send(position(110, at(10)), amendment(11), original, original);
    expect([held(run), ofType('rejected', run.all)]).toEqual([115, []]);
  });
});

test("the days' P&L adds up to what the trades, as last amended, have made", () => {
  const price = fc.integer({ min: 90, max: 110 });
  const amendment = fc.record({
    id: fc.nat(3),
    book: fc.constantFrom('x', 'y'),
    symbol: fc.constantFrom('A', 'FUTURE'),
    quantity: fc.integer({ min: -9, max: 9 }),
    price,
    cancelled: fc.constantFrom(false, false, true),
  });
  const day = fc.record({
    trades: fc.array(amendment, { maxLength: 3 }),
    noon: price,
    close: price,
  });
  const instruments = { FUTURE: { kind: 'future', underlying: 'A', multiplier: 50 } };
  fc.assert(
    fc.property(fc.array(day, { minLength: 1, maxLength: 8 }), (days) => {
      const run = start({ ...TWO_SHARES, instruments });
      const latest = new Map<number, (typeof days)[0]['trades'][0]>();
      let [version, booked] = [0, 0];
      for (const [i, date] of weekdays(days.length).entries()) {
        const { trades, noon, close } = days[i]!;
        run.send(tick('A', noon, `${date}T12:00:00Z`));
        for (const terms of trades) {
          run.send({ type: 'trade', ...terms, version: ++version });
          latest.set(terms.id, terms);
        }
        run.send({ type: 'close', date, prices: { A: close } });
        booked += run.risk().pnl;
      }
      const made = [...latest.values()]
        .filter(({ cancelled }) => !cancelled)
        .reduce(
          (sum, t) =>
            sum + t.quantity * (t.symbol === 'A' ? 1 : 50) * (days.at(-1)!.close - t.price),
          0,
        );
      expect(booked).toBeCloseTo(made, 6);
    }),
    { seed: 3, numRuns: 100 },
  );
});

describe('what is too old to apply', () => {
  const seeded = () => start({ positions: hold('x', { A: 150 }) }, randomWalks({ A: 100 }));

  test("a position from before the desk file's does not replace them", () => {
    const run = seeded();
    expect(
      run.send({ type: 'positions', book: 'x', holdings: {}, time: '2019-01-02' }),
    ).toMatchObject([{ code: 'too-old' }]);
    run.send({ type: 'position', book: 'x', symbol: 'A', quantity: 7, time: '2024-05-31' });
    expect(run.risk().value).toBe(700);
  });

  test('an amendment of a forgotten or seeded trade is not taken for a new trade', () => {
    const forgetful = start(desk);
    forgetful.send(
      trade('1', 'x', 'A', 50),
      ...weekdays(11).map((date) => ({ type: 'close', date, prices: { A: 100 } })),
    );
    const loaded = seeded();
    loaded.send(trade('1', 'x', 'A', 50, { time: '2024-05-30' }));
    for (const run of [forgetful, loaded]) {
      expect(run.send(trade('1', 'x', 'A', 60, { version: 2, ...at(9) }))).toMatchObject([
        { code: 'too-old' },
      ]);
    }
  });
});

test('a resent position keeps an undated trade that followed it', () => {
  const run = start(desk);
  run.send(position(100, at(9)), trade('1', 'eq/a', 'A', 50), position(100, at(9)));
  expect(run.risk('eq/a').value).toBe(15_000);
  run.send(position(10));
  expect(run.risk('eq/a').value).toBe(1000);
});

test('events of one array give the same figures in any order', () => {
  const events = [
    trade('1', 'x', 'F', 10, { price: 101 }),
    trade('2', 'x', 'A', 10),
    tick('A', 102),
    { type: 'instrument', id: 'F', kind: 'future', underlying: 'A', multiplier: 50 },
    { type: 'limit', id: 'l', scenario: 's', max: 1e9 },
    { type: 'scenario', id: 's', moves: { A: '-1%' } },
  ];
  fc.assert(
    fc.property(fc.shuffledSubarray(events, { minLength: events.length }), (shuffled) => {
      const run = start(desk);
      expect(ofType('rejected', run.send(shuffled))).toEqual([]);
      expect(run.risk('x').pnl).toBe(500);
    }),
    { seed: 2, numRuns: 20 },
  );
});

test("defining an instrument after today's trades in it invents no P&L", () => {
  const run = start(desk);
  run.send(trade('1', 'x', 'A', 10, { price: 99 }), trade('2', 'x', 'A', 5), {
    ...position(18),
    book: 'x',
  });
  run.send({ type: 'instrument', id: 'A', multiplier: 50 });
  expect(run.risk('x')).toMatchObject({ value: 90_000, pnl: 500 });
  run.send(trade('2', 'x', 'A', 5, { version: 2, cancelled: true }));
  expect(run.risk('x').pnl).toBe(500);
});

test('an amendment with the same terms changes nothing, with or without a price', () => {
  const run = start(desk);
  run.send(trade('1', 'x', 'A', 10), tick('A', 90), trade('1', 'x', 'A', 10, { version: 2 }));
  expect(run.risk('x').pnl).toBe(-100);
});

test.each([0, -100])('a share cannot trade at %d', (price) => {
  expect(start(desk).send(trade('1', 'x', 'A', 10, { price }))).toMatchObject([
    { code: 'invalid-price' },
  ]);
});
