// Without --json a replay evaluates only what its summary reads. With it, everything.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tailrace } from '../testing/command.ts';
import { hold, tick, trade } from '../testing/desk.ts';
import { folderWith, jsonLines } from '../testing/files.ts';
import { randomWalks, toCsv } from '../testing/history.ts';

const prices = randomWalks({ A: 100, B: 50, LATE: 20, ENDED: 70 }, 330);
prices.closes.LATE!.fill(null, 0, 290);
prices.closes.ENDED!.fill(null, 315);
const { dates } = prices;
const noonOf = (day: number) => `${dates[day]}T12:00:00Z`;

const FILES = {
  'p.csv': toCsv(prices),
  'desk.json': {
    prices: 'p.csv',
    positions: [...hold('x/one', { A: 10, LATE: 50 }), ...hold('y', { B: -30, ENDED: 5 })],
    scenarios: { fall: { moves: { A: '-10%' } }, past: { from: dates[20], to: dates[40] } },
    limits: { spread: { measure: 'parametric', max: 45 }, stress: { scenario: 'fall', max: 120 } },
  },
  'feed.jsonl': jsonLines([
    trade('t', 'z', 'A', 5, { time: noonOf(305) }),
    tick('B', prices.closes.B![309]! * 1.01, noonOf(310)),
    // The next measure becomes the headline, and its forecast of the day before is scored.
    { type: 'measure', id: 'filtered', removed: true, time: noonOf(320) },
  ]),
};

test.each([[[]], [['feed.jsonl']]])(
  'the summary is that of every result, with feeds %j',
  (feeds) => {
    const folder = folderWith(FILES);
    const replay = (...flags: string[]) => {
      const run = tailrace(
        folder,
        'replay',
        'desk.json',
        ...feeds,
        '--from',
        dates[300]!,
        ...flags,
      );
      expect(run.status).toBe(0);
      return run.stdout;
    };
    const tablesIn = (name: string) =>
      Object.fromEntries(
        readdirSync(join(folder, name)).map((file) => [
          file,
          readFileSync(join(folder, name, file), 'utf8'),
        ]),
      );

    replay('--json', '--csv', 'full');
    const text = replay('--csv', 'brief');
    expect(tablesIn('brief')).toEqual(tablesIn('full'));
    expect(replay()).toBe(text);
    expect(text).toContain(`VaR is ${feeds.length > 0 ? 'historical' : 'filtered'}`);
    expect(text).toMatch(/Stale prices, still used: ENDED/);
    expect(text).toMatch(/^fall +total +-\d/m);
  },
);
