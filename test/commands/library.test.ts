// The built library against the built command. Only the build has the prices that a rehearsal borrows.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type * as Library from '@tailrace/sdk';
import { describe, expect, test, vi } from 'vitest';
import { ROOT, tailrace } from '../testing/command.ts';
import { hold, ofType, tick } from '../testing/desk.ts';
import { folderWith, jsonLines } from '../testing/files.ts';
import { randomWalks, toCsv } from '../testing/history.ts';

const { Archive, check, rehearse, replay, RiskEngine }: typeof Library = await import(
  pathToFileURL(join(ROOT, 'dist/index.js')).href
);

const PRICES = randomWalks({ A: 100, B: 50 }, 320);
const [FROM, TO] = [PRICES.dates[300]!, PRICES.dates[310]!];

function deskFolder(files: Record<string, string> = {}) {
  const desk = {
    prices: 'p.csv',
    positions: hold('fund', { A: 100, B: -20 }),
    limits: { cap: { book: 'fund', max: 1000 } },
  };
  return folderWith({ 'desk.json': desk, 'p.csv': toCsv(PRICES), ...files });
}

const refusal = (message: RegExp) => ({
  name: 'InputError',
  message: expect.stringMatching(message),
});

test("a desk's folder stands for its desk file", () => {
  const folder = deskFolder();
  const report = tailrace(folder, 'report', '.', '--json').lines();
  expect(new RiskEngine(folder).risk().measures).toEqual(ofType('var', report)[0].measures);
  expect(check(folder).series).toHaveLength(2);
});

describe('replay', () => {
  test("gives the command's events, and a summary that adds up to them", async () => {
    const time = `${PRICES.dates[305]}T15:00:00Z`;
    const trade = { type: 'trade', id: 't', book: 'fund', symbol: 'A', quantity: 5000, time };
    const folder = deskFolder({ 'feed.jsonl': jsonLines([trade, tick('A', -1, time)]) });
    const feed = join(folder, 'feed.jsonl');
    const events: any[] = [];
    const { books, limits, days, rejected } = await replay(folder, {
      feeds: [feed],
      from: FROM,
      to: TO,
      async onEvent(event) {
        await nextTurn();
        events.push(structuredClone(event));
        // What a listener does to an event must not reach the summary, or later events.
        if (event.type === 'var') (event as any).measures[event.headline].var = 0;
      },
    });

    const lines = tailrace(
      folder,
      'replay',
      '.',
      feed,
      '--from',
      FROM,
      '--to',
      TO,
      '--json',
    ).lines();
    expect(events).toEqual(lines);
    const totals = ofType('var', lines).filter(({ book }) => book === 'total');
    const closes = totals.filter(({ closeDate }) => closeDate >= FROM);
    expect(closes).toHaveLength(11);
    expect(days).toMatchObject(closes.map(({ closeDate, pnl }) => ({ date: closeDate, pnl })));
    expect(books[0]!.peakVar!.amount).toBe(
      Math.max(...totals.map(({ measures, headline }) => measures[headline].var)),
    );
    expect(limits).toMatchObject([{ limit: 'cap', atStart: 'ok', atEnd: 'breach', breaches: 1 }]);
    expect(rejected).toBe(1);
  });

  test.each([
    [{}, /nothing to stream.*`feeds` or `from`/],
    [{ from: TO, to: FROM }, /before it begins/],
    [{ from: 'May' }, /^from: /],
    [{ from: new Date(FROM) }, /^from: .* not a Date object/],
    [{ from: FROM, at: TO }, /\bat\b/],
    [{ feeds: 'feed.jsonl' }, /^feeds: /],
    [{ from: FROM, onevent() {} }, /did you mean onEvent/],
    [{ from: FROM, onEvent: true }, /^onEvent: must be a function/],
    [{ from: FROM, warn: false }, /^warn: must be a function/],
    [{ from: FROM, prices: 'p.csv' }, /^prices: must be a list/],
  ])('refuses %o', async (options: any, message) => {
    await expect(replay(deskFolder(), options)).rejects.toMatchObject(refusal(message));
  });

  test('ends with the error that its listener throws', async () => {
    const stop = new Error('seen enough');
    const onEvent = vi.fn().mockRejectedValue(stop);
    await expect(replay(deskFolder(), { from: FROM, onEvent })).rejects.toBe(stop);
    expect(onEvent).toHaveBeenCalledOnce();
  });

  test('refuses a feed whose every line is rejected', async () => {
    const folder = deskFolder({ 'feed.jsonl': jsonLines([tick('A', -1, `${TO}T15:00:00Z`)]) });
    const options = { from: FROM, feeds: [join(folder, 'feed.jsonl')] };
    await expect(replay(folder, options)).rejects.toMatchObject(refusal(/every line of this feed/));
  });
});

describe('rehearse', () => {
  test("gives the command's events and outcome, on the prices that come with Tailrace", async () => {
    const folder = deskFolder();
    const events: unknown[] = [];
    const outcome = await rehearse(folder, 'september-11-2001', {
      at: TO,
      markets: { 'kind:equity': 'us-equities' },
      onEvent: (event) => events.push(event),
    });
    const flags = `--rehearse september-11-2001 --at ${TO} --market kind:equity=us-equities --json`;
    expect([...events, outcome]).toEqual(
      tailrace(folder, 'replay', '.', ...flags.split(' ')).lines(),
    );
    expect(outcome.today).toBe(TO);
    expect(outcome.books[0]!.pnl).toBeLessThan(0);
  });

  test('warns when the prices end before the period does', async () => {
    const warnings: string[] = [];
    await rehearse(deskFolder(), `${TO}..2030-01-01`, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining(`the prices end on ${PRICES.dates.at(-1)}`)]);
  });

  test.each([
    ['lehman-2009', {}, /did you mean lehman-2008/],
    [undefined, {}, /^period: /],
    ['lehman-2008', { market: {} }, /did you mean markets/],
    ['lehman-2008', { onevent() {} }, /did you mean onEvent/],
    ['lehman-2008', { markets: { A: 'us-equitie' } }, /`markets`.*did you mean us-equities/],
  ])('refuses %s with %o', async (period: any, options: any, message) => {
    await expect(rehearse(deskFolder(), period, options)).rejects.toMatchObject(refusal(message));
  });
});

describe('an archive', () => {
  function storedArchive() {
    const folder = folderWith();
    execFileSync('tar', ['-xzf', join(ROOT, 'test/formats/4/data.tar.gz'), '-C', folder]);
    return { folder, archive: new Archive(join(folder, 'archive')) };
  }

  test.each(['csv', 'parquet'] as const)("exports the command's %s", async (format) => {
    const { folder, archive } = storedArchive();
    const flags = `--archive archive --what var --closes --under shares --to 2024-03-05 --out out.${format}`;
    const { stdout } = tailrace(folder, 'export', ...flags.split(' '));
    const request = { what: 'var', closes: true, under: 'shares', to: '2024-03-05' } as const;
    const { body, incomplete, reaches } = await archive.export({ ...request, format });
    expect(await buffer(body)).toEqual(readFileSync(join(folder, `out.${format}`)));
    expect(incomplete).toBeUndefined();
    expect(stdout).toContain(`reaches ${reaches}`);
  });

  test('explains as the command does', async () => {
    const { folder, archive } = storedArchive();
    const flags = '--archive archive --book shares --at 2024-03-05 --json';
    expect([await archive.explain({ book: 'shares', at: '2024-03-05' })]).toEqual(
      tailrace(folder, 'explain', ...flags.split(' ')).lines(),
    );
  });

  test('refuses what it does not hold, and a folder that is no archive', async () => {
    const { folder, archive } = storedArchive();
    for (const [ask, message] of [
      [() => archive.export({ what: 'var', under: 'share' }), /did you mean shares/],
      [() => archive.export({ what: 'var', to: '1999-01-04' }), /Nothing is kept/],
      [() => archive.export({ what: 'risk' as any }), /^what: /],
      [() => archive.explain({ book: 'share' }), /did you mean shares/],
      [() => new Archive(folder).export({ what: 'var' }), /holds no archive/],
      [() => new Archive(folder).explain(), /archive/],
    ] as const) {
      await expect(ask()).rejects.toMatchObject(refusal(message));
    }
    expect(() => new Archive(join(folder, 'typo'))).toThrow(/no such folder/);
    expect(() => new Archive('')).toThrow("The archive's folder is missing");
    expect(() => new Archive(undefined as any)).toThrow(/^The archive's folder must be/);
  });
});
