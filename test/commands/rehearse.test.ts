import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { COMMAND, tailrace } from '../testing/command.ts';
import { hold, ofType, tick, TWO_SHARES } from '../testing/desk.ts';
import { folderWith, jsonLines } from '../testing/files.ts';
import { randomWalks, toCsv } from '../testing/history.ts';
import { expectNear } from '../testing/numbers.ts';

function youngDesk() {
  const prices = randomWalks({ A: 100, NEW: 50 }, 400);
  // Unrelated to A, so that it cannot be inferred.
  prices.closes.NEW = randomWalks({ NEW: 50 }, 400, 2).closes.NEW!;
  prices.closes.NEW.fill(null, 0, 320);
  const desk = {
    prices: 'p.csv',
    positions: [...hold('old', { A: 10 }), ...hold('young', { NEW: 10 })],
    scenarios: { january: { from: '2024-01-08', to: '2024-01-12' } },
    limits: { cap: { book: 'young', max: 1e6 } },
  };
  return folderWith({ 'desk.json': desk, 'p.csv': toCsv(prices) });
}

test('rehearsing the days that did follow gives the replay of them, options and bonds included', () => {
  const folder = folderWith();
  tailrace(folder, 'init', '.');
  const run = (...args: string[]) =>
    tailrace(folder, 'replay', 'desk.yaml', '--json', ...args).lines();
  // The sample's call expires the day after, which a rehearsal would roll.
  const replayed = run('--from', '2008-09-01', '--to', '2008-10-16');
  const rehearsed = run('--at', '2008-08-29', '--rehearse', '2008-08-29..2008-10-16');

  const closes = (events: any[]) => ofType('var', events).filter((e) => e.closeDate >= '2008-09');
  const expected = closes(replayed);
  expect(expected).toHaveLength(34 * 9);
  expect(closes(rehearsed)).toHaveLength(expected.length);
  for (const [i, { book, closeDate, pnl, measures }] of closes(rehearsed).entries()) {
    expect(expected[i]).toMatchObject({ book, closeDate });
    expect(pnl).toBeCloseTo(expected[i].pnl, 3);
    expect(measures.filtered.var).toBeCloseTo(expected[i].measures.filtered.var, 3);
  }
  const alerts = (events: any[]) => ofType('alert', events).map((e) => [e.limit, e.state, e.time]);
  expect(alerts(rehearsed)).toEqual(alerts(replayed));
  expect(rehearsed.at(-1)).toMatchObject({ type: 'rehearsal', today: '2008-08-29' });
});

test("a scenario's name gives the period, and missing data heads the answer", () => {
  const { stdout } = tailrace(youngDesk(), 'replay', 'desk.json', '--rehearse', 'january');
  expect(stdout).toMatch(/^2024-01-09 +cap on young: UNKNOWN/m);
  expect(stdout).toContain(
    'Rehearsal of 2024-01-08 to 2024-01-12 on the desk of 2024-05-31, in USD\n\nNo data in this period for NEW.',
  );
  expect(stdout).toMatch(/^cap +young +ok +UNKNOWN/m);
  expect(stdout).toMatch(/^ +young +[\d.]+( +n\/a)+ +none$/m);
});

test('prices that begin in 2022 still rehearse 2008, on the shipped history', () => {
  const folder = folderWith({
    'desk.json': { prices: 'p.csv', positions: hold('x', { A: 10 }) },
    'p.csv': toCsv(randomWalks({ A: 100 })),
  });
  const args = ['replay', 'desk.json', '--rehearse', 'lehman-2008'];
  expect(tailrace(folder, ...args).stderr).toContain('--market kind:equity=us-equities');
  const outcome = tailrace(folder, ...args, '--market', 'A=us-equities', '--json')
    .lines()
    .at(-1);
  // The S&P 500 closed at 1251.70, then at 1192.70, and at last at 899.22.
  expectNear(outcome.days[0].pnl, 1000 * (1192.7 / 1251.7 - 1));
  expectNear(outcome.books[0].pnl, 1000 * (899.22 / 1251.7 - 1));
  expect(outcome.books[0].inferred).toEqual(['A']);
});

test('a desk of given estimates takes the past from a feed, which may end early', () => {
  const folder = folderWith({
    'desk.json': { ...TWO_SHARES, positions: hold('x', { A: 10 }) },
    'past.jsonl': jsonLines([tick('A', 282.7, '1987-10-16'), tick('A', 224.84, '1987-10-19')]),
  });
  const args = ['desk.json', 'past.jsonl', '--rehearse', '1987-10-17..1987-10-30', '--json'];
  const { lines, stderr } = tailrace(folder, 'replay', ...args);
  const outcome = lines().at(-1);
  expect(outcome).toMatchObject({ from: '1987-10-16', to: '1987-10-19' });
  expectNear(outcome.books[0].pnl, 1000 * (224.84 / 282.7 - 1));
  expect(stderr).toContain('the prices end on 1987-10-19');
});

test.each([
  ['--rehearse 2024-01-08', 'takes two dates'],
  ['--rehearse januray', 'did you mean january'],
  ['--rehearse 2024-01-08..2024-01-08', 'is not after 2024-01-08'],
  ['--rehearse january --kafka 127.0.0.1:1', 'cannot be used with'],
  ['--from 2024-05-01 --at 2024-05-01', '--at goes with --rehearse'],
])('replay %s is refused', (flags, cause) => {
  const { status, stderr } = tailrace(youngDesk(), 'replay', 'desk.json', ...flags.split(' '));
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(cause) });
});

const hasScript = spawnSync('script', ['--version']).status === 0;

test.skipIf(!hasScript)('a long run shows progress on a terminal, and erases it', () => {
  const line = `'${process.execPath}' '${COMMAND}' replay desk.json --rehearse january --speed 200000 >out.txt`;
  const { stdout } = spawnSync('script', ['-qec', line, '/dev/null'], {
    cwd: youngDesk(),
    encoding: 'utf8',
    env: { ...process.env, npm_lifecycle_event: '' },
  });
  expect(stdout).toContain('Rehearsed 4 of 4 days\r\x1b[K');
});
