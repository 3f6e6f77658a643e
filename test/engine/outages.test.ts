// Days that a pipeline missed, the files that it restarts with, and the start of a new day.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Evaluation } from '@tailrace/evaluation';
import { describe, expect, test } from 'vitest';
import { hold, ofType, start, tick, trade } from '../testing/desk.ts';
import { folderWith } from '../testing/files.ts';
import { randomWalks, type Prices } from '../testing/history.ts';
import { expectNear, Z } from '../testing/numbers.ts';
import { Restartable } from '../testing/restartable.ts';

/** It ends on Friday 2024-05-31. */
const HISTORY = randomWalks({ A: 100, B: 50 }, 300);
const desk = {
  positions: [...hold('eq/a', { A: 1000 }), ...hold('eq/b', { B: 1000 })],
  measures: { normal: { method: 'parametric' }, past: { method: 'historical', window: 100 } },
  limits: { loss: { book: 'eq/a', figure: 'loss', max: 5000 } },
};
const MONDAY = { wallClockAt: '2024-06-03T09:00:00Z' };
const june = (day: number, time = '') => `2024-06-${String(day).padStart(2, '0')}${time}`;
const noon = (day: number) => june(day, 'T12:00:00Z');

function withCloses(
  rows: Record<string, Record<string, number>>,
  { dates, closes } = HISTORY,
): Prices {
  const columns = Object.entries(closes).map(([symbol, past]) => [
    symbol,
    [...past, ...Object.values(rows).map((row) => row[symbol] ?? null)],
  ]);
  return { dates: [...dates, ...Object.keys(rows)], closes: Object.fromEntries(columns) };
}

/** RiskMetrics' recursion over A's history. Its start is forgotten after 300 days, to 1e-8. */
function varianceOfA() {
  const closes = HISTORY.closes.A as number[];
  const returns = closes.slice(1).map((close, day) => close / closes[day]! - 1);
  return returns.reduce((variance, r) => 0.94 * variance + 0.06 * r * r, 1e-4);
}

describe('a move across missed days', () => {
  const afterOutage = (day: number, terms: object = desk) => {
    const run = new Restartable(terms, HISTORY, MONDAY);
    run.restart({ at: noon(day) });
    return run;
  };

  test.each([
    [4, 2],
    [6, 4],
    [13, 9],
  ])('up to June %d counts as that of %d days', (day, days) => {
    const run = afterOutage(day);
    run.send(tick('A', 92), tick('B', 50));
    const today = 0.06 * (0.08 ** 2 / days);
    const live = (1 - 0.5 * 0.06) * varianceOfA() + today;
    expectNear(run.risk('eq/a').measures.normal.var, Z[99] * 92_000 * Math.sqrt(live), 1e-6);

    run.send({ type: 'close', date: june(day) });
    const closing = 0.94 * varianceOfA() + today;
    const { measures } = run.risk('eq/a');
    expectNear(measures.normal.var, Z[99] * 92_000 * Math.sqrt(closing), 1e-6);
    // The worst of the 100 days.
    expectNear(measures.past.var, (92_000 * 0.08) / Math.sqrt(days));
  });

  test("is not the day's loss, which is unknown until it is surely a breach, or the day is over", () => {
    const run = afterOutage(13);
    run.send([tick('A', 92), tick('B', 50)], tick('A', 91, june(13, 'T12:00:01Z')));
    expect(run.risk('eq/a')).toMatchObject({
      pnl: -1000,
      reason: expect.stringContaining('missed the last close of A'),
      quality: { status: 'degraded', gapped: ['A'] },
    });
    expect(run.limits()).toMatchObject([{ state: 'unknown', observed: 1000 }]);
    run.send(tick('A', 86, june(13, 'T12:00:02Z')));
    expect(run.limits()).toMatchObject([{ state: 'breach', observed: 6000 }]);

    run.at(noon(14)).send(tick('A', 85), tick('B', 50));
    expect(run.risk('eq/a')).toMatchObject({ pnl: -1000, quality: { status: 'ok' } });
    expect(run.limits()).toMatchObject([{ state: 'ok' }]);
  });

  test('is not a loss on what was booked before the first price either', () => {
    const future = { kind: 'future', underlying: 'A', multiplier: 10 };
    const run = new Restartable({ ...desk, instruments: { F: future } }, HISTORY, MONDAY);
    run.send(trade('old', 'eq/a', 'A', 500, { price: 100 }));
    run.restart({ at: noon(13) });
    run.send(
      { type: 'position', book: 'eq/a', symbol: 'A', quantity: 3000 },
      trade('new', 'eq/a', 'A', 100, { price: 91 }),
      trade('future', 'eq/a', 'F', 1, { price: 90 }),
      tick('A', 92),
    );
    expect(run.risk('eq/a').pnl).toBe(100 * 1 + 10 * 2);
  });

  test('is not scored by the backtest', () => {
    const run = new Restartable(desk, HISTORY, MONDAY);
    run.send(tick('A', 100), tick('B', 50));
    run.restart({ at: noon(13) });
    run.send(tick('A', 92), tick('B', 50), { type: 'close', date: june(13) });
    expect(run.backtest()[0]).toMatchObject({ days: 0, skipped: 1 });
  });

  test('is still named in a closing result that is derived again after a rejected line', () => {
    const run = start(desk, HISTORY);
    const time = '2024-07-08T12:00:00Z';
    run.send([tick('A', 92, time), tick('B', 50, time)], { type: 'close', date: '2024-07-08' });
    expect(run.risk('eq/a')).toMatchObject({
      reason: expect.stringContaining('missed the last close of A'),
      quality: { status: 'degraded', gapped: ['A'] },
    });
    const events = run.send({ type: 'tick' });
    expect([ofType('rejected', events).length, ofType('var', events).length]).toEqual([1, 0]);

    const { monitor, evaluation, state } = run.pipeline;
    for (const at of [evaluation, new Evaluation(state)]) {
      const again = monitor.latest(at);
      expect(again).toHaveLength(8);
      for (const event of again) {
        const { type, book } = event;
        expect(event).toEqual(ofType(type, run.all).findLast((each) => each.book === book));
      }
    }
  });

  test("gives the day's P&L once yesterday's close is sent, and the earlier days stay several", () => {
    const run = afterOutage(13);
    run.send(tick('A', 79), { type: 'history', symbol: 'A', closes: { [june(12)]: 80 } });
    expect(run.risk('eq/a')).toMatchObject({ pnl: -1000, quality: { status: 'ok' } });
    expectNear(run.risk('eq/a').measures.past.var, (79_000 * 0.2) / Math.sqrt(8));
    run.send(tick('B', 45));
    expect(run.risk('eq/b')).toMatchObject({ pnl: 0, quality: { gapped: ['B'] } });
  });

  test.each([
    ['a weekend', desk, 3],
    ['a weekend on a desk that closes every day', { ...desk, days: 'all' }, 3],
    ['a stated holiday', { ...desk, holidays: [june(3)] }, 4],
  ])("is not made by %s: that move is one day's", (_, terms, day) => {
    const run = afterOutage(day, terms);
    run.send(tick('A', 92), tick('B', 50));
    expect(run.risk('eq/a')).toMatchObject({ pnl: -8000, quality: { status: 'ok' } });
  });

  test("is not made by a holiday of the desk's likely exchange, unless the desk names another", () => {
    const pnlAfterJuneteenth = (terms: object) => {
      const run = new Restartable(terms, withCloses({ [june(18)]: { A: 100, B: 50 } }), {
        wallClockAt: noon(19),
      });
      run.at(noon(20)).send(tick('A', 92));
      return run.risk('eq/a').pnl;
    };
    expect([desk, { ...desk, exchange: 'London' }].map(pnlAfterJuneteenth)).toEqual([-8000, 0]);
  });

  test('in a file counts as it does when streamed, if it is longer than any holiday', () => {
    const lastDay = (day: number) => {
      const filed = start(desk, withCloses({ [june(day)]: { A: 92, B: 50 } }));
      const streamed = start(desk, HISTORY);
      streamed.send({ type: 'close', date: june(day), prices: { A: 92, B: 50 } });
      expect(streamed.risk().measures).toEqual(filed.risk().measures);
      return filed.risk('eq/a').measures.past.var;
    };
    expectNear(lastDay(13), (92_000 * 0.08) / 3);
    expectNear(lastDay(7), 92_000 * 0.08);
  });
});

describe.each([
  ['wall', MONDAY],
  ['event', {}],
])('at a restart on the %s clock', (clock, options) => {
  const LATER = withCloses({
    [june(3)]: { A: 99, B: 51 },
    [june(4)]: { A: 97, B: 52 },
    [june(5)]: { A: 98, B: 50 },
  });
  const running = () => new Restartable(desk, HISTORY, options);
  const figures = (run: Restartable) => {
    if (clock === 'wall') run.at(noon(6));
    run.send([tick('A', 96, noon(6)), tick('B', 49, noon(6))]);
    const { value, pnl, measures, quality } = run.risk();
    return { value, pnl, measures, quality };
  };
  const fresh = (terms: object = desk) =>
    figures(new Restartable(terms, LATER, clock === 'wall' ? { wallClockAt: noon(6) } : {}));

  test('new closes are history, as if the pipeline had been seeded with them', () => {
    const run = running();
    const events = run.restart({ prices: LATER, at: noon(6) });
    expect(ofType('alert', events)).toEqual([]);
    expect(figures(run)).toEqual(fresh());
    expect(fresh().pnl).toBe(-2000 - 1000);
  });

  test("a day that was cut short closes at the file's prices, and its trades stay in it", () => {
    const run = running();
    run.send(tick('A', 101, MONDAY.wallClockAt), trade('1', 'eq/a', 'A', 10, { price: 100 }));
    const events = run.restart({ prices: LATER, at: noon(6) });
    const closing = ofType('var', events).filter((e) => e.closeDate && e.book === 'eq/a');
    expect(closing).toMatchObject([{ closeDate: june(3), pnl: -1010 }]);
    run.send(trade('2', 'eq/a', 'A', -10, { price: 98 }));
    expect(figures(run)).toEqual(fresh());
  });

  test('input that was sent meanwhile is not overtaken by the files', () => {
    const run = running();
    const backlog: [string, unknown][] = [[noon(4), tick('A', 94, noon(4))]];
    const events = run.restart({ prices: LATER, at: noon(6), backlog });
    // The tick is 5 below the file's close of the day before.
    expect(ofType('var', events).filter(({ book }) => book === 'eq/a')).toContainEqual(
      expect.objectContaining({ time: june(4, 'T12:00:00.000Z'), pnl: -5000 }),
    );
    expect(figures(run)).toEqual(fresh());
  });

  test('a corrected close stays corrected', () => {
    const run = running();
    run.send({ type: 'history', symbol: 'A', closes: { '2024-05-31': 100.5 } });
    run.restart();
    expect(run.risk('eq/a').value).toBe(100_500);
  });

  test('closes that were restated for a split that the pipeline has not had are left out, and named', () => {
    const run = running();
    const halved = { ...LATER, closes: { ...LATER.closes, A: LATER.closes.A!.map((c) => c! / 2) } };
    run.restart({ prices: halved, at: noon(6) });
    expect([run.risk('eq/a').value, run.risk('eq/b').value]).toEqual([100_000, 50_000]);
    expect(run.sequencer.deskFiles?.problems).toEqual([
      expect.stringMatching(/^A closed at 100 on 2024-05-31, but its file says 50/),
    ]);
  });

  test('a book with no events takes its new rows, and any other keeps its own and says so', () => {
    const run = running();
    run.send(trade('1', 'eq/b', 'B', 5, { price: 50 }));
    const positions = [
      ...hold('eq/a', { B: 7 }),
      ...hold('eq/b', { B: 900 }),
      ...hold('new', { A: 1 }),
    ];
    run.restart({ desk: { ...desk, positions } });
    expect(['eq/a', 'eq/b', 'new'].map((book) => run.risk(book).value)).toEqual([350, 50_250, 100]);
    expect(run.risk().pnl).toBe(0);
    expect(run.sequencer.deskFiles?.differences).toEqual([
      { book: 'eq/b', symbol: 'B', file: 900, live: 1005 },
    ]);
    run.send({ type: 'positions', book: 'eq/b', holdings: { B: 900 } });
    expect(run.sequencer.deskFiles).toBeUndefined();

    run.restart({ desk: { ...desk, positions: hold('eq/a', { B: 8 }) } });
    expect(['eq/a', 'eq/b', 'new'].map((book) => run.risk(book).value)).toEqual([400, 45_000, 0]);
  });

  test('a trade that the new rows include is not counted again, whenever it arrives', () => {
    const positions = [...hold('eq/a', { A: 1010 }), ...hold('eq/b', { B: 1020 })];
    const run = running();
    const backlog: [string, unknown][] = [
      [noon(4), trade('1', 'eq/a', 'A', 10, { time: noon(4) })],
    ];
    run.restart({ desk: { ...desk, positions }, prices: LATER, at: noon(6), backlog });
    expect(run.send(trade('2', 'eq/b', 'B', 20, { time: noon(4) }))).toMatchObject([
      { code: 'too-old' },
    ]);
    expect(figures(run)).toEqual(fresh({ ...desk, positions }));
  });

  test('an unedited row does not undo a split', () => {
    const run = running();
    run.send({ type: 'split', symbol: 'A', ratio: 4 });
    run.restart();
    expect([run.held('eq/a', 'A'), run.sequencer.deskFiles]).toEqual([4000, undefined]);
  });

  test('a file that cannot be read, or a desk with no positions, takes nothing away', () => {
    const run = running();
    run.restart({ desk: { ...desk, positions: 'gone.csv' } });
    expect(run.sequencer.deskFiles?.problems).toEqual([
      expect.stringMatching(/no file .*gone.csv/),
    ]);
    run.restart({ desk: { ...desk, positions: [] } });
    expect(run.held('eq/a', 'A')).toBe(1000);
  });
});

test.each([
  ['a record of its size', false],
  ['none, as in format 1', true],
])('a row by market value is sized again only when it is edited, with %s', (_, isOld) => {
  const positions = join(folderWith({}), 'positions.csv');
  const state = (value: number) =>
    writeFileSync(positions, `book,symbol,market value\nx,A,${value}\n`);
  state(100_000);
  const run = new Restartable({ positions }, HISTORY);
  if (isOld) run.forgetSizes();
  run.restart({ prices: withCloses({ [june(3)]: { A: 97, B: 50 } }) });
  expect([run.held('x', 'A'), run.risk('x').value]).toEqual([1000, 97_000]);
  state(194_000);
  run.restart();
  run.restart({ prices: withCloses({ [june(3)]: { A: 97, B: 50 }, [june(4)]: { A: 95, B: 50 } }) });
  expect([run.held('x', 'A'), run.sequencer.deskFiles]).toEqual([2000, undefined]);
});

test("once a new day has begun, every book's P&L is the new day's, and children add up", () => {
  const run = start(desk, HISTORY);
  run.send({ type: 'close', date: june(3), prices: { A: 101, B: 52 } });
  expect(run.risk('eq/b')).toMatchObject({ closeDate: june(3), pnl: 2000 });
  run.send(tick('A', 102, noon(4)));
  expect(['eq/a', 'eq/b', 'eq'].map((book) => run.risk(book).pnl)).toEqual([1000, 0, 1000]);
  expect(run.risk('eq/b').closeDate).toBeUndefined();
  expect(ofType('var', run.send(tick('A', 103, june(4, 'T13:00:00Z'))))).toHaveLength(3);
});
