import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tailrace } from '../testing/command.ts';
import { hold, ofType, tick, trade, TWO_SHARES } from '../testing/desk.ts';
import { folderWith, jsonLines } from '../testing/files.ts';
import { randomWalks, toCsv } from '../testing/history.ts';

test.each(['ewma', 'garch', 'gjr', 'agarch'])(
  'streaming gives the bits that loading does: %s',
  (model) => {
    const prices = randomWalks({ A: 100, B: 50, LATE: 20 }, 400);
    prices.closes.B = prices.closes.B!.map((close, day) => (day % 17 === 3 ? null : close));
    prices.closes.LATE!.fill(null, 0, 370);
    const desk = {
      prices: 'p.csv',
      volatility: { model },
      positions: hold('x', { A: 10, B: -30, LATE: 5 }),
    };
    const folder = folderWith({ 'desk.json': desk, 'p.csv': toCsv(prices) });

    const streamed = tailrace(
      folder,
      'replay',
      'desk.json',
      '--from',
      prices.dates[240]!,
      '--json',
    ).lines();
    const closes = ofType('var', streamed).filter(
      (event) => event.book === 'total' && event.closeDate,
    );
    expect(closes.map((event) => event.closeDate)).toEqual(prices.dates.slice(240));
    for (const day of [245, 300, 399]) {
      const [loaded] = tailrace(folder, 'report', '--at', prices.dates[day]!, '--json').lines();
      expect({ ...closes[day - 240], frame: 1 }).toEqual(loaded);
    }
    expect(closes[5].quality.fallback).toEqual(model === 'ewma' ? undefined : ['A', 'B']);
    expect(closes[60].quality.fallback).toBeUndefined();
  },
);

test('merges feeds by time, rejects a bad line with its origin, and goes on', () => {
  const folder = folderWith({
    'desk.json': { ...TWO_SHARES, positions: hold('x', { A: 10 }) },
    'ticks.csv': 'time,symbol,price\n2024-06-03T12:00:00Z,A,103\n2024-06-03T10:00:00Z,A,101',
    'events.jsonl': `${jsonLines([trade('t', 'x', 'A', 5, { time: '2024-06-03T11:00:00Z' })])}\n{oops\n`,
  });
  const { status, lines } = tailrace(
    folder,
    'replay',
    'desk.json',
    'ticks.csv',
    'events.jsonl',
    '--to',
    '2024-06-03',
    '--json',
  );
  expect(status).toBe(0);
  const totals = ofType('var', lines()).filter((event) => event.book === 'total');
  expect(totals.map(({ value, pnl, closeDate }) => [value, pnl, closeDate])).toEqual([
    [1000, 0, undefined],
    [1010, 10, undefined],
    [1515, 10, undefined],
    [1545, 40, undefined],
    [1545, 40, '2024-06-03'],
  ]);
  expect(ofType('rejected', lines())).toMatchObject([
    { code: 'not-json', input: '{oops', source: { file: 'events.jsonl', line: 2 } },
  ]);
});

test('the speed changes no event, and a refused time is not waited for', () => {
  const ticks = [0, 40, 80, 400, 900].map((ms, i) =>
    tick('A', 101 + i, new Date(1.7e12 + ms).toISOString()),
  );
  const folder = folderWith({
    'desk.json': { ...TWO_SHARES, positions: hold('x', { A: 10 }) },
    'feed.jsonl': jsonLines([...ticks, tick('A', 1, '2099-01-01T00:00:00Z')]),
  });
  const replay = (...args: string[]) =>
    tailrace(folder, 'replay', 'desk.json', 'feed.jsonl', '--json', ...args).lines();
  const paced = replay('--speed', '3');
  expect(paced).toEqual(replay());
  expect(ofType('rejected', paced)).toMatchObject([{ code: 'time-leap' }]);
});

test('the demo shows VaR rising and limits breaking, then a summary', () => {
  const { status, stdout } = tailrace(folderWith(), 'demo', '--seconds', '0.5');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /new scenario: carry-unwind[^]*firm-var on total: BREACH[^]*trade: equities\/index sells[^]*Summary of 65 closes/,
  );
  const [, first, peak] = /^total +([\d,]+) +([\d,]+)/m
    .exec(stdout)!
    .map((x) => Number(x.replaceAll(',', '')));
  expect(peak).toBeGreaterThan(2 * first!);
});

test('init writes a desk that reports cleanly, and never overwrites', () => {
  const folder = folderWith();
  expect(tailrace(folder, 'init', 'mine').status).toBe(0);
  const report = tailrace(folder, 'report', 'mine/desk.yaml', '--at', '2008-10-10', '--json');
  expect(report.stderr).toBe('');
  expect(report.lines()[0]).toMatchObject({ book: 'total', quality: { status: 'ok' } });
  expect(readFileSync(join(folder, 'mine/CREDITS.md'), 'utf8')).toContain('European Central Bank');
  expect(tailrace(folder, 'init', 'mine')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists'),
  });
});

test('the summary keeps the breach of a limit that was later removed', () => {
  const folder = folderWith({
    'desk.json': {
      ...TWO_SHARES,
      positions: hold('x', { A: 10 }),
      limits: { gone: { figure: 'loss', max: 50 } },
    },
    'feed.jsonl': jsonLines([
      tick('A', 100, '2024-06-03T10:00:00Z'),
      tick('A', 90, '2024-06-03T11:00:00Z'),
      { type: 'limit', id: 'gone', removed: true, time: '2024-06-03T12:00:00Z' },
    ]),
  });
  const { stdout } = tailrace(folder, 'replay', 'desk.json', 'feed.jsonl');
  expect(stdout).toMatch(/^gone +total +ok +50 +n\/a +1 +0 +2024-06-03 11:00Z$/m);
});

test.each([
  ['malformed', [{ symbol: 'A', price: '101' }], /bad\.jsonl:1: .*price: must be a number without/],
  ['refused', [trade('t', 'x', 'A', 5, { currency: 'JPY' })], /bad\.jsonl:1: .*it is in JPY/],
])('a feed whose every line is %s ends the replay with status 2', (_, lines, cause) => {
  const folder = folderWith({
    'desk.json': { ...TWO_SHARES, positions: hold('x', { A: 10 }) },
    'good.jsonl': jsonLines([tick('A', 101, '2024-06-03T10:00:00Z')]),
    'bad.jsonl': jsonLines([...lines, ...lines]),
  });
  const { status, stderr } = tailrace(folder, 'replay', 'desk.json', 'good.jsonl', 'bad.jsonl');
  expect(status).toBe(2);
  expect(stderr).toMatch(/every line of this feed is rejected/);
  expect(stderr).toMatch(cause);
});
