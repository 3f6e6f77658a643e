import { Sequencer } from '@tailrace/sequencer';
import { restore, takeSnapshot } from '@tailrace/state';
import { describe, expect, test } from 'vitest';
import { deskOf, hold, ofType, start, tick, trade } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';

const DAY = '2024-06-03';
const at = (hour: number) => `${DAY}T${hour}:00:00Z`;
const split = (more = {}) => ({ type: 'split', symbol: 'A', ratio: 4, time: DAY, ...more });

const PUT = {
  kind: 'option',
  right: 'put',
  underlying: 'A',
  strike: 400,
  expiry: '2024-12-20',
  impliedVolatility: '30%',
  rate: '4%',
};

const open = (holdings: Record<string, number>, more = {}) =>
  start(
    {
      instruments: { PUT, FUT: { kind: 'future', underlying: 'A', multiplier: 10 } },
      positions: hold('x', holdings),
      ...more,
    },
    randomWalks({ A: 400, B: 50 }),
  );

const held = (run: ReturnType<typeof start>, symbol = 'A') =>
  run.pipeline.state.books.quantity('x', symbol);

function expectSameRisk(actual: any, expected: any) {
  for (const figure of ['value', 'pnl', 'gross'])
    expect(actual[figure]).toBeCloseTo(expected[figure], 6);
  for (const id of Object.keys(expected.measures))
    expectNear(actual.measures[id].var, expected.measures[id].var);
  const { status, notInVar = [], ...weaknesses } = actual.quality;
  expect([status, weaknesses]).toEqual([expected.quality.status, {}]);
  expect(notInVar).toHaveLength(expected.quality.notInVar?.length ?? 0);
  for (const [k, { amount }] of notInVar.entries())
    expectNear(amount, expected.quality.notInVar[k].amount);
}

describe('a split', () => {
  test('changes no figure of shares, futures or options, that day or the next', () => {
    const [run, unsplit] = [0, 1].map(() => open({ A: 100, B: 300, PUT: 50, FUT: -3 })) as [
      any,
      any,
    ];
    const day = (each: any, ratio: number, ...event: object[]) => {
      const bought = [
        trade('1', 'x', 'A', 10, { price: 401, time: at(11) }),
        trade('2', 'x', 'PUT', 5, { price: 30, time: at(11) }),
      ];
      each.send(tick('A', 402, at(10)), bought, ...event, tick('A', 396 / ratio, at(13)));
      const today = each.risk();
      each.send(tick('A', 390 / ratio, '2024-06-04T13:00:00Z'));
      return [today, each.risk()];
    };
    const [figures, expected] = [day(run, 4, split({ time: at(12) })), day(unsplit, 1)];
    expectSameRisk(figures[0], expected[0]);
    expectSameRisk(figures[1], expected[1]);
    expect([held(run), held(run, 'PUT')]).toEqual([440, 220]);
    expect(takeSnapshot(restore(takeSnapshot(run.pipeline.state)))).toEqual(
      takeSnapshot(run.pipeline.state),
    );
  });

  test('counts once, and a second on the same day is refused', () => {
    const run = open({ A: 100 });
    const events = run.send(split(), split(), split({ time: undefined }), split({ ratio: 2 }));
    expect(ofType('rejected', events)).toMatchObject([{ code: 'invalid-adjustment' }]);
    expect(held(run)).toBe(400);
  });

  test.each([1, 2])(
    'that comes after %i of the new prices, and a trade in them, puts all right',
    (count) => {
      const [late, timely] = [open({ A: 100 }), open({ A: 100 })];
      const inputs = [
        ...[101, 102].slice(0, count).map((price, i) => tick('A', price, `${DAY}T10:0${i}:00Z`)),
        trade('1', 'x', 'A', 8, { price: 100, time: `${DAY}T10:02:00Z` }),
      ];
      late.send(...inputs, split());
      timely.send(split(), ...inputs);
      expectSameRisk(late.risk(), timely.risk());
      expectNear(late.risk().pnl, 408 * count);
    },
  );

  test('does not multiply a statement that is already in the new shares', () => {
    const run = open({ A: 100 });
    run.send(
      { type: 'position', book: 'x', symbol: 'A', quantity: 400, time: at(10) },
      split({ time: at(10).replace('10', '09') }),
    );
    expect(held(run)).toBe(400);
  });

  test('reads what is dated before it in the old shares, resent or late', () => {
    const run = open({ A: 100 });
    const early = trade('1', 'x', 'A', 10, { price: 400, time: at(10) });
    run.send(early, split({ time: at(12) }), early, { ...early, id: '2' }, tick('A', 404, at(11)));
    expect(ofType('rejected', run.all)).toEqual([]);
    expect(held(run)).toBe(480);
    expectNear(run.risk().pnl, 480);
    run.send({ type: 'position', book: 'x', symbol: 'A', quantity: 50, time: at(11) });
    expect(held(run)).toBe(200);
  });

  test('with no time is refused if it is resent after a close', () => {
    const run = open({ A: 100 });
    run.send(split({ time: undefined }), tick('A', 100, at(10)), { type: 'close', date: DAY });
    expect(ofType('rejected', run.send(split({ time: undefined })))).toMatchObject([
      { reason: expect.stringContaining(`the same on ${DAY}`) },
    ]);
    expect(held(run)).toBe(400);
    run.send(split({ time: '2024-06-04' }));
    expect(held(run)).toBe(1600);
  });

  test('is no trade in the explanation of a breach', () => {
    const run = open({ A: 100 }, { limits: { cap: { figure: 'gross', max: 41_000 } } });
    const [{ explanation }] = ofType('alert', run.send(split(), tick('A', 105, at(10))));
    expect(explanation).toMatchObject({ cause: 'market', contributors: [{ traded: 0 }] });
    expect(explanation.change.parts).toMatchObject({ prices: 2000, trades: 0, definitions: 0 });
  });

  test('of a day that has closed is refused, with the way to mend it', () => {
    const events = open({ A: 100 }).send(tick('B', 50, at(10)), split({ time: '2024-05-31' }));
    expect(ofType('rejected', events)[0].reason).toMatch(/2024-05-31 has closed.*history/);
  });
});

describe('a split of closes that are already adjusted', () => {
  const doubts = (run: ReturnType<typeof start>) => ofType('rejected', run.all);

  test('is refused if a price since then shows it', () => {
    const run = open({ A: 100 });
    run.send(tick('A', 404, at(10)), split());
    expect(doubts(run)).toMatchObject([{ reason: expect.stringContaining('already adjusted') }]);
    expect(run.risk()).toMatchObject({ value: 40_400, pnl: 400 });
  });

  test.each([
    ['ticks', 4, [10, 11, 12].map((hour) => tick('A', 390 + hour, at(hour)))],
    ['ticks', 0.1, [10, 11, 12].map((hour) => tick('A', 390 + hour, at(hour)))],
    ['ticks', 1.25, [10, 11, 12].map((hour) => tick('A', 390 + hour, at(hour)))],
    ['close', 4, [{ type: 'close', date: DAY, prices: { A: 404 } }]],
  ])('is reported once by the next %s, for a ratio of %d', (_, ratio, inputs) => {
    const run = open({ A: 100 });
    run.send(split({ ratio }), ...inputs);
    expect(doubts(run)).toMatchObject([
      { code: 'invalid-adjustment', reason: expect.stringContaining('it was applied') },
    ]);
  });

  test('leaves its limits unknown until one who may overwrite closes sends them', () => {
    const run = open({ A: 100 }, { limits: { cap: { figure: 'gross', max: 1e6 } } });
    const states = () => ofType('alert', run.all).map(({ state }) => state);
    run.send(split(), tick('A', 404, at(10)), tick('A', 404, at(11)));
    run.send(tick('A', 404, '2024-06-04T10:00:00Z'));
    const history = { type: 'history', symbol: 'A', closes: { '2024-05-31': 100 } };
    run.send({ ...history, addOnly: true }, { ...history, closes: { [DAY]: 404 } });
    expect([states(), run.risk().quality.stale]).toEqual([['unknown'], ['A']]);
    expect(restore(takeSnapshot(run.pipeline.state)).market.factors.get('A')!.doubtedSplit).toBe(
      DAY,
    );
    run.send(history);
    expect(states()).toEqual(['unknown', 'ok']);
  });

  test('is put right by the closes and the positions', () => {
    const [run, plain] = [open({ A: 100 }), open({ A: 100 })];
    const { dates, factors } = plain.pipeline.state.market;
    const { closes } = factors.get('A')!.series;
    const ticks = [tick('A', 404, at(10)), tick('A', 404, at(11))];
    run.send(
      split(),
      ...ticks,
      {
        type: 'history',
        symbol: 'A',
        closes: Object.fromEntries(dates.map((d, i) => [d, closes[i]])),
      },
      { type: 'position', book: 'x', symbol: 'A', quantity: 100 },
    );
    plain.send(...ticks);
    expectNear(run.risk().measures.filtered.var, plain.risk().measures.filtered.var);
    for (const each of [run, plain]) each.send(tick('A', 400, '2024-06-04T10:00:00Z'));
    expectSameRisk(run.risk(), plain.risk());
  });

  test.each([
    [4, 80],
    [4, 120],
    [1.02, 400],
  ])('is not suspected when a true one of %d is followed by %d', (ratio, price) => {
    const inputs = [tick('A', price, at(10)), tick('A', price, at(11))];
    const [timely, late] = [open({ A: 100 }), open({ A: 100 })];
    timely.send(split({ ratio }), ...inputs);
    late.send(...inputs, split({ ratio }));
    expect([doubts(timely), doubts(late)]).toEqual([[], []]);
  });
});

describe('a dividend', () => {
  const dividend = { type: 'dividend', symbol: 'A', amount: 20, time: DAY };

  test('is paid to shares, is owed by shorts, and is no return', () => {
    for (const quantity of [100, -100]) {
      const [run, plain] = [open({ A: quantity }), open({ A: quantity })];
      run.send(dividend, tick('A', 380 * 1.01, at(10)));
      plain.send(tick('A', 404, at(10)));
      expectNear(run.risk().pnl, quantity * 3.8);
      expectNear(run.risk().measures.filtered.var, 0.95 * plain.risk().measures.filtered.var);
      run.send(tick('A', 385, '2024-06-04T10:00:00Z'));
      expectNear(run.risk().pnl, quantity * 1.2);
    }
  });

  test('is not paid to a future, nor to shares bought after it, in either order of arrival', () => {
    const later = [tick('A', 380, at(10)), trade('1', 'x', 'A', 7, { price: 380, time: at(11) })];
    for (const inputs of [
      [dividend, ...later],
      [...later, dividend],
    ]) {
      const run = open({ FUT: 1 });
      run.send(...inputs);
      expectNear(run.risk().pnl, -200);
    }
  });

  test('as large as the price is refused', () => {
    expect(ofType('rejected', open({ A: 1 }).send({ ...dividend, amount: 400 }))).toHaveLength(1);
  });
});

describe('a roll', () => {
  const roll = { type: 'roll', symbol: 'A', from: 404, to: 440, time: at(12) };

  test.each([
    ['FUT', 10],
    ['A', 1],
  ])("gives %s the old contract's P&L up to it, and the new one's after", (symbol, multiplier) => {
    const run = open({ [symbol]: 2 });
    run.send(
      tick('A', 404, at(10)),
      trade('1', 'x', symbol, 1, { price: 403, time: at(11) }),
      roll,
      tick('A', 443, at(13)),
    );
    expectNear(run.risk().pnl, multiplier * (2 * 4 + 1 + 3 * 3));
  });

  test.each([
    ['relative', (404 / 400) * (443 / 440) - 1],
    ['absolute', 4 + 3],
  ])('leaves no %s return that spans two contracts', (returns, expected) => {
    const run = open({ FUT: 1 }, { factors: { A: { returns } } });
    const past = () => [...run.pipeline.state.market.factors.get('A')!.series.observedReturns()];
    const before = past();
    run.send(roll, tick('A', 443, at(13)), { type: 'close', date: DAY });
    for (const [day, value] of [...before, expected].entries())
      expect(past()[day]).toBeCloseTo(value, 10);
  });
});

describe.each([
  ['split', split(), 101],
  ['dividend', { type: 'dividend', symbol: 'A', amount: 20, time: DAY }, 381],
  ['roll', { type: 'roll', symbol: 'A', from: 400, to: 440, time: DAY }, 441],
])('a late %s', (_, event, price) => {
  const ticks = (hour: number, level: number) => [
    tick('A', level, at(hour)),
    tick('A', level, `${DAY}T${hour}:01:00Z`),
  ];

  test.each(['A', 'FUT'])(
    'gives the figures of a timely one, after a statement and a trade in %s with no price',
    (symbol) => {
      const inputs = [
        ...ticks(10, price),
        { type: 'position', book: 'x', symbol, quantity: 700, time: at(11) },
        ...ticks(12, price + 2),
        trade('1', 'x', symbol, 50, { time: at(13) }),
        ...ticks(14, price + 5),
      ];
      const [late, timely] = [open({ [symbol]: 100 }), open({ [symbol]: 100 })];
      late.send(...inputs, event);
      timely.send(event, ...inputs);
      expectSameRisk(late.risk(), timely.risk());
    },
  );

  test('leaves no false move in a follower', () => {
    const run = open({ B: 1000 }, { factors: { B: { follows: 'A', beta: 1 } } });
    run.send(...ticks(10, price), event);
    expect(run.risk().value).toBe(50_000);
  });
});

test('a dividend on the new shares is paid in full, though it arrives before their split', () => {
  const run = open({ A: 100 });
  run.send(
    { type: 'dividend', symbol: 'A', amount: 2, time: at(13) },
    split(),
    tick('A', 99, at(14)),
  );
  expectNear(run.risk().pnl, 400 * (99 + 2 - 100));
});

test("with hours, the evening before a split's date still trades the old shares", () => {
  const run = open(
    { A: 100 },
    { close: '17:00 America/New_York', hours: '09:30-16:00 America/New_York' },
  );
  run.send(tick('A', 404, at(22)), split({ time: '2024-06-04' }), tick('A', 408, at(23)));
  expect(run.risk().value).toBe(40_800);
});

test('a strike is divided once, whether it is defined after the split or edited in the desk file', () => {
  const run = open({ PUT: 1 });
  run.send({ type: 'instrument', id: 'NEW', ...PUT, strike: 100, time: at(10) }, split());
  const { state } = run.pipeline;
  const edited = deskOf({ instruments: { PUT: { ...PUT, impliedVolatility: '31%' } } });
  new Sequencer(state, () => undefined).start('event', edited, {});
  expect(Object.fromEntries(state.catalogue.defined.instrument)).toMatchObject({
    NEW: { strike: 100 },
    PUT: { strike: 100, impliedVolatility: 0.31 },
  });
});
