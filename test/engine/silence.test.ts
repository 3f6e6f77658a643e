import { readFileSync } from 'node:fs';
import { parseRecord } from '@tailrace/events';
import { Sequencer, stepsOf } from '@tailrace/sequencer';
import { State } from '@tailrace/state';
import { marketData } from '@tailrace/test-data';
import { describe, expect, test } from 'vitest';
import { Dice } from '../faults/testing/promise/dice.ts';
import { deskOf, hold, NOW, ofType, start, tick } from '../testing/desk.ts';
import { randomWalks } from '../testing/history.ts';
import { DAY, HOUR, liveFeed, MINUTE, ms, SECOND } from '../testing/live-feed.ts';

/** A Monday, at 10:00 in New York. */
const T = ms('2024-06-03T14:00Z');

describe('a feed that stops', () => {
  test.each([
    ['with no times', undefined],
    ['with times', 0],
    ['that are 15 minutes late', 15 * MINUTE],
  ])('after 3 s of ticks %s is silent within 12 s, and its price stale within 31', (_, delayMs) => {
    const feed = liveFeed(T - HOUR);
    feed.tick('A', T, T + 3 * SECOND, 500, delayMs);
    expect(feed.at(T + 12 * SECOND)).toEqual([]);
    expect(feed.at(T + 15 * SECOND)).toEqual(['feed']);
    feed.restart();
    expect(feed.at(T + 34 * SECOND)).toEqual(['A', 'feed']);
    feed.tick('A', T + MINUTE, T + MINUTE, 500, delayMs);
    expect(feed.at(T + MINUTE)).toEqual([]);
  });

  test('is silent at any time of the week, and each time that it stops', () => {
    for (let from = T + 7 * MINUTE; from < T + 7 * DAY; from += 5.5 * HOUR) {
      const feed = liveFeed(from);
      for (const time of [from, from + 20 * SECOND, from + 2 * MINUTE, from + 3 * MINUTE]) {
        feed.tick('A B', time, time + 4 * SECOND, 500);
        expect(feed.at(time + 16 * SECOND), new Date(time).toISOString()).toContain('feed');
      }
    }
  });

  test('is silent though no one symbol had ticked twice', () => {
    const feed = liveFeed(T);
    for (let i = 0; i < 10; i++) feed.tick(`S${i}`, T + 500 * i, T + 500 * i);
    expect(feed.at(T + 17 * SECOND)).toEqual(['feed']);
  });

  test('is silent though its first tick came long before the rest', () => {
    const feed = liveFeed(T);
    feed.tick('A', T, T);
    feed.tick('A', T + HOUR, T + HOUR + 4 * SECOND, 500);
    expect(feed.at(T + HOUR + 16 * SECOND)).toEqual(['feed']);
  });

  test('is silent again if it comes back for one tick only', () => {
    const feed = liveFeed(T);
    feed.tick('A', T, T + 10 * MINUTE, SECOND);
    feed.tick('A', T + 30 * MINUTE, T + 30 * MINUTE);
    expect(feed.at(T + 30 * MINUTE + 12 * SECOND)).toEqual(['feed']);
  });

  test('stays so through the night', () => {
    const feed = liveFeed(T, { exchange: 'NYSE' });
    feed.tick('A', T, T + HOUR);
    expect(feed.at(T + 12 * HOUR)).toEqual(['A', 'feed']);
  });

  test.each([MINUTE, HOUR, DAY])('is not one that ticks every %i ms', (everyMs) => {
    const feed = liveFeed(T, { days: 'all' });
    feed.tick('A B C', T, T + 30 * everyMs, everyMs);
    expect(feed.alarms).toEqual([]);
  });

  test('is not one that takes 4 s to sweep its symbols once a minute, from its second sweep on', () => {
    const feed = liveFeed(T);
    for (let time = T; time < T + 20 * MINUTE; time += MINUTE)
      for (let i = 0; i < 5; i++) feed.tick(`S${i}`, time + i * SECOND, time + i * SECOND);
    expect(feed.alarms).toEqual(['feed 2024-06-03T14:01']);
  });

  test('is not a slow market that trades on after a fast one has closed', () => {
    const feed = liveFeed(T, { factors: { A: { exchange: 'NYSE' } } });
    for (let time = T + 5 * HOUR; time < T + 9 * HOUR; time += 2 * SECOND) {
      if (time <= T + 6 * HOUR) feed.tick('A', time, time);
      if (time % (10 * MINUTE) === 0) feed.tick('EURUSD', time, time);
    }
    expect(feed.alarms).toEqual([]);
  });
});

describe('a price that stops while others tick', () => {
  const ticking = (desk: object) => {
    const run = start(
      { positions: hold('x', { A: 1, B: 1 }), limits: { cap: { max: 1e6 } }, ...desk },
      randomWalks({ A: 100, B: 100 }),
    );
    for (let minute = 0; minute <= 40; minute++) {
      const time = new Date(T + minute * MINUTE).toISOString();
      run.send([tick('B', 100, time), ...(minute <= 30 ? [tick('A', 100, time)] : [])]);
    }
    return run;
  };

  test('turns stale after five of its gaps, and its limit unknown until it ticks again', () => {
    const run = ticking({});
    expect(run.risk().quality).toMatchObject({ status: 'degraded', stale: ['A'] });
    run.send(tick('A', 100, '2024-06-03T14:41:00Z'));
    expect(ofType('alert', run.all).map(({ state, time }) => [state, time])).toEqual([
      ['unknown', '2024-06-03T14:36:00.000Z'],
      ['ok', '2024-06-03T14:41:00.000Z'],
    ]);
  });

  test.each([
    { staleAfter: '15m' },
    { hours: '09:00-14:30 UTC' },
    { holidays: ['2024-06-03'] },
    { exchange: 'Tokyo' },
    { exchange: 'NYSE', hours: '09:00-10:30 America/New_York' },
    { exchange: 'NYSE', holidays: ['2024-06-03'] },
  ])('does not under %j', (A) => {
    expect(ticking({ factors: { A } }).risk().quality).toEqual({ status: 'ok' });
  });

  test("keeps its own exchange's hours, and not the desk's", () => {
    const desk = { hours: '01:00-02:00 UTC', holidays: ['2024-06-03'] };
    expect(ticking({ ...desk, factors: { A: { exchange: 'NYSE' } } }).risk().quality.stale).toEqual(
      ['A'],
    );
  });
});

/** Trades at random through a week of New York's sessions. */
function randomTrades(symbol: string, meanGapMs: number) {
  const dice = new Dice(16, symbol);
  const trades: { symbol: string; time: number }[] = [];
  for (let opens = T - 30 * MINUTE; opens < T + 4 * DAY; opens += DAY) {
    for (let time = opens; ; trades.push({ symbol, time })) {
      time += Math.round(-meanGapMs * Math.log(dice.between(1, 1e6) / 1e6));
      if (time > opens + 6.5 * HOUR) break;
    }
  }
  return trades;
}
const ILLIQUID = [2, 5, 10, 20, 45, 90]
  .flatMap((minutes) => randomTrades(`S${minutes}`, minutes * MINUTE))
  .sort((a, b) => a.time - b.time);

test('illiquid shares do not flap', () => {
  const feed = liveFeed(T - HOUR);
  for (const { symbol, time } of ILLIQUID) feed.tick(symbol, time, time);
  expect(feed.at(T + 6 * DAY)).toEqual([]);
  expect(feed.alarms).toEqual([]);
});

test('what is learned does not depend on how frames are cut', () => {
  const learned = (spanMs: number) => {
    const [desk, state] = [deskOf({}), new State()];
    const sequencer = Object.assign(new Sequencer(state, () => undefined), { spanMs });
    sequencer.start('event', desk, {});
    for (const each of ILLIQUID) {
      const record = parseRecord(JSON.stringify({ type: 'tick', price: 100, ...each }), {});
      for (const step of stepsOf(record, desk.calendar)) sequencer.take(step, NOW);
    }
    sequencer.cut();
    return [...state.market.factors.values()].map(({ rhythm, runs }) => [rhythm, runs]);
  };
  expect(learned(100)[0]![1]).toHaveLength(4);
  expect(learned(DAY)).toEqual(learned(100));
});

describe.each([
  ['named', true],
  ['not named', false],
])(
  'a closed market raises no alarm, and a feed that misses the open does, if its exchange is %s',
  (_, isNamed) => {
    // Each date has its sessions in UTC, or those of the date before. The feed fails to come back at `opens`.
    test.each([
      {
        what: 'the first night, Thanksgiving, its early close and a weekend',
        exchange: 'NYSE',
        days: ['2024-11-25 14:30-21:00', '2024-11-26', '2024-11-27', '2024-11-29 14:30-18:00'],
        opens: '2024-12-02T14:30Z',
      },
      {
        what: 'a first evening that is the eve of a holiday',
        exchange: 'NYSE',
        days: ['2026-12-31 20:40-21:00'],
        opens: '2027-01-04T14:30Z',
      },
      {
        what: 'the start of summer time',
        exchange: 'Nasdaq',
        days: ['2024-03-07 14:30-21:00', '2024-03-08', '2024-03-11 13:30-20:00'],
        opens: '2024-03-12T13:30Z',
      },
      {
        what: 'the end of summer time',
        exchange: 'LSE',
        days: ['2024-10-24 07:00-15:30', '2024-10-25', '2024-10-28 08:00-16:30'],
        opens: '2024-10-29T08:00Z',
      },
      {
        what: 'lunch breaks and Golden Week',
        exchange: 'Tokyo',
        days: ['2025-05-01 00:00-02:30 03:30-06:30', '2025-05-02'],
        opens: '2025-05-07T00:00Z',
      },
      {
        what: "the currency market's first weekend",
        exchange: 'FX',
        days: ['2024-06-06 00:00-23:59', '2024-06-07 00:00-21:00'],
        opens: '2024-06-09T21:00Z',
      },
    ])('$what', ({ exchange, days, opens }) => {
      const feed = liveFeed(`${days[0]!.slice(0, 10)}T00:00Z`, isNamed ? { exchange } : {});
      tickOn(feed, days);
      feed.at(ms(opens) + 4 * MINUTE);
      expect(feed.alarms).toEqual([]);
      expect(feed.at(ms(opens) + 12 * MINUTE)).toEqual(['A', 'feed']);
    });
  },
);

function tickOn(feed: ReturnType<typeof liveFeed>, days: string[]) {
  let sessions: string[] = [];
  for (const day of days) {
    const [date, ...own] = day.split(' ');
    if (own.length > 0) sessions = own;
    for (const [from, to] of sessions.map((session) => session.split('-')))
      feed.tick('A', `${date}T${from}Z`, `${date}T${to}Z`);
    feed.restart();
  }
}

describe('hours that fit no exchange', () => {
  const after = (days: string[], desk = {}) => {
    const feed = liveFeed(`${days[0]!.slice(0, 10)}T00:00Z`, desk);
    tickOn(feed, days);
    return feed;
  };

  test('are learned in one day, and kept through a weekend and a change of clocks', () => {
    const feed = after([
      '2024-03-06 11:10-12:40',
      '2024-03-07',
      '2024-03-08',
      '2024-03-11 10:10-11:40',
    ]);
    // Only the first night raised them, and they were seen just before the next day's first tick.
    expect(feed.alarms).toEqual(['A 2024-03-07T11:10', 'feed 2024-03-07T11:10']);
  });

  test("need no first day if they end at the desk's close", () => {
    const feed = after(['2024-06-03 09:10-12:40', '2024-06-04'], { close: '12:40 UTC' });
    expect(feed.at('2024-06-05T09:14Z')).toEqual([]);
    expect(feed.alarms).toEqual([]);
    expect(feed.at('2024-06-05T09:22Z')).toEqual(['A', 'feed']);
  });

  test('may run through the weekend', () => {
    const feed = after(['2024-06-07 12:00-23:59', '2024-06-08 00:00-12:00'], { days: 'all' });
    expect(feed.at('2024-06-08T12:07Z')).toEqual(['A', 'feed']);
  });

  test('are not taken from a first day that an outage cut short', () => {
    const feed = after(['2024-06-03 13:30-15:00', '2024-06-04 13:30-18:00']);
    expect(feed.at('2024-06-04T18:07Z')).toEqual(['A', 'feed']);
  });

  test('do not excuse a stop soon after the time of day at which an outage began before', () => {
    const feed = after(['2024-06-03 13:30-17:00', '2024-06-04 13:30-17:15']);
    expect(feed.at('2024-06-04T17:22Z')).toEqual(['A', 'feed']);
  });

  test("may end each day before the home exchange's bell", () => {
    const feed = after([
      '2024-06-03 13:30-18:20',
      '2024-06-04 13:30-18:22',
      '2024-06-05 13:30-18:19',
    ]);
    feed.at('2024-06-06T13:00Z');
    expect(feed.alarms).toEqual(['A 2024-06-04T13:30', 'feed 2024-06-04T13:30']);
  });

  test("end at London's bell for a share in pounds, and not for one in dollars", () => {
    const days = ['2024-06-03 13:30-15:28'];
    expect(after(days).at('2024-06-03T15:35Z')).toEqual(['A', 'feed']);
    expect(after(days, { currency: 'GBP' }).at('2024-06-04T06:00Z')).toEqual([]);
  });

  test('do not excuse a stop on the holiday of an exchange where the factor does not trade', () => {
    // Toronto keeps New York's hours, and is closed on 1 July.
    const days = ['2024-06-27 13:30-20:00', '2024-06-28'];
    expect(after(days).at('2024-07-01T13:45Z')).toEqual(['A', 'feed']);
    expect(after(days, { currency: 'CAD' }).at('2024-07-01T13:45Z')).toEqual([]);
    const stopped = after([...days, '2024-07-01 13:30-15:00'], { currency: 'CAD' });
    expect(stopped.at('2024-07-01T15:07Z')).toEqual(['A', 'feed']);
  });
});

describe('a day that closes with 1 of 21 shares ticked', () => {
  const symbols = Array.from({ length: 21 }, (_, i) => `S${i}`);
  const each = (value: number) => Object.fromEntries(symbols.map((symbol) => [symbol, value]));
  const open = (desk = {}) =>
    start(
      { positions: hold('x', each(1)), limits: { cap: { max: 1e6 } }, ...desk },
      randomWalks(each(100)),
    );
  const closeWith = (run: ReturnType<typeof open>, ticked: string[], date: string) => {
    run.send(
      ticked.map((symbol) => tick(symbol, 100, `${date}T15:00:00Z`)),
      { type: 'close', date },
    );
    return run.risk().quality.stale;
  };

  test('has 20 stale prices and an unknown limit, until they tick', () => {
    const run = open();
    expect(closeWith(run, ['S0'], '2024-06-03')).toHaveLength(20);
    expect(ofType('alert', run.all)).toMatchObject([{ state: 'unknown' }]);
    expect(closeWith(run, ['S0'], '2024-06-04')).toHaveLength(20);
    expect(closeWith(run, symbols, '2024-06-05')).toBeUndefined();
  });

  test('has none on their holiday', () => {
    const run = open();
    closeWith(run, symbols, '2024-06-18');
    expect(closeWith(run, ['S0'], '2024-06-19')).toBeUndefined();
  });

  test("has none on a foreign holiday that the shares' history shows them to keep", () => {
    const run = open();
    const christmas = ['2023-12-25', '2023-12-26'];
    const bankHolidays = [
      '2023-08-28',
      ...christmas,
      '2024-01-01',
      '2024-03-29',
      '2024-04-01',
      '2024-05-06',
      '2024-05-27',
    ];
    const closes: Record<string, number> = {};
    for (let time = ms('2023-06-01'); time < T - DAY; time += DAY) {
      const date = new Date(time).toISOString().slice(0, 10);
      if (new Date(time).getUTCDay() % 6 > 0 && !bankHolidays.includes(date)) closes[date] = 100;
    }
    const british = symbols.map((symbol) => `UK${symbol}`);
    run.send(british.map((symbol) => ({ type: 'history', symbol, closes })));
    closeWith(run, [...symbols, ...british], '2024-08-23');
    closeWith(run, ['S0'], '2024-08-26');
    const stale = [...run.pipeline.state.market.factors.values()].filter(({ stale }) => stale);
    expect(stale.map(({ symbol }) => symbol)).toEqual(symbols.slice(1));
  });

  test('has none in a replay of daily closes', () => {
    const run = open();
    run.send(tick('S0', 100, '2024-06-03'), { type: 'close', date: '2024-06-03' });
    // None is stale. The others are taken to have been shut, so their gap is still to come.
    expect(run.risk().quality).toEqual({
      status: 'degraded',
      notInVar: [expect.objectContaining({ risk: 'reopening' })],
    });
  });

  test('is unlike one that a few miss, unless their exchange was open', () => {
    expect(closeWith(open(), symbols.slice(2), '2024-06-03')).toBeUndefined();
    const factors = { S0: { exchange: 'LSE' } };
    expect(closeWith(open({ factors }), symbols.slice(2), '2024-06-03')).toEqual(['S0']);
  });
});

const file = marketData('intraday.csv');

describe.skipIf(!file)('real bars', () => {
  function alarmsIn(year: string) {
    const rows = readFileSync(file!, 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const bars = new Map<string, string[][]>();
    for (const row of rows)
      if (row[0]!.startsWith(year)) bars.set(row[0]!, [...(bars.get(row[0]!) ?? []), row]);
    const feed = liveFeed([...bars.keys()][0]!);
    for (const [time, prices] of bars)
      feed.send(
        time,
        prices.map(([, symbol, price]) => tick(symbol!, Number(price), time)),
      );
    return feed.alarms;
  }

  test("a week of minutes, with thin early and late trading, alarms only at the futures' first breaks", () => {
    // In 2013 the E-mini paused at 15:15 in Chicago, and both futures closed at 16:15. Neither does so now.
    expect(alarmsIn('2013')).toEqual([
      'ESZ13 2013-10-07T20:21',
      'ESZ13 2013-10-07T21:21',
      'GCZ13 2013-10-07T21:24',
    ]);
  });

  test('ten weeks of hours, with Easter and two changes of clocks, alarm only while futures were locked at their limit', () => {
    const days = alarmsIn('2020').map((alarm) => alarm.slice(0, 14));
    expect(days).toEqual(['SPX 2020-03-09', 'NDX 2020-03-16', 'SPX 2020-03-16']);
  });
});
