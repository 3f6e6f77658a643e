import fs from 'node:fs';
import { join } from 'node:path';
import type { PositionRow } from '@tailrace/events';
import { describe, expect, test } from 'vitest';
import {
  ArchiveReader,
  ArchiveWriter,
  Damaged,
  type ExportQuery,
  type TableRecords,
} from '../index.ts';
import {
  change,
  closing,
  DAY,
  filesIn,
  frameAt,
  HOUR,
  parquetRows,
  result,
  Rig,
  START,
  tableRows,
  temporaryFolder,
} from '../testing/rig.ts';
import { thin } from '../testing/thin.ts';

const at = (day: number, hour = 0) => START + day * DAY + hour * HOUR;

function closeOn(day: number, books = ['a', 'a-b', 'a/x', 'b']) {
  const [time, frame] = [at(day, 16), frameAt(at(day, 16))];
  const stamp = { frame, time: new Date(time).toISOString() };
  const positions = books.map((book, i): PositionRow =>
    i % 2 === 0
      ? {
          book,
          symbol: 'Ünï',
          quantity: day,
          price: 0.1,
          priceCurrency: 'EUR',
          value: 1e-9,
          attributes: { sector: 'x' },
          stale: true,
          ...stamp,
        }
      : {
          book,
          symbol: 'B',
          quantity: -1,
          price: null,
          value: null,
          attributes: {},
          reason: 'no price',
          ...stamp,
        },
  );
  return { closeDate: stamp.time.slice(0, 10), frame, time, positions };
}

/** Each day has a commit at ten and one at the close. */
function someDays(days: number, isTidied = true) {
  const rig = new Rig();
  for (let day = 0; day < days; day++) {
    const stored = (frame: number) => ({ frame, time: at(day, 9), bytes: Buffer.from([frame]) });
    rig.commit(at(day, 10), {
      results: thin([result('a', at(day, 10), day)]),
      frames: [stored(day + 1)],
      snapshots: [stored(day + 1)],
    });
    rig.commit(at(day, 16), {
      results: thin([closing('a', at(day, 16), 0)]),
      closes: [closeOn(day)],
    });
    if (isTidied) rig.tidy();
  }
  return rig;
}

async function exported(rig: Rig, query: ExportQuery, tail?: TableRecords, onWrite = () => {}) {
  const chunks: Uint8Array[] = [];
  const write = (bytes: Uint8Array) => {
    chunks.push(bytes);
    onWrite();
  };
  const answer = await rig.reader.read((view) => view.export(query, write, tail));
  return { ...answer, bytes: Buffer.concat(chunks) };
}

test('a folder with no archive answers from the tail, and is left as it is', async () => {
  const folder = join(temporaryFolder(), 'none');
  const tail = [result('a', START, 1)];
  await new ArchiveReader(folder).read((view) => {
    expect(view.history({ book: 'a' }, tail).results).toEqual(tail);
    expect([view.head, view.ranges()]).toEqual([undefined, { damaged: [] }]);
  });
  expect(fs.existsSync(folder)).toBe(false);
});

test("a close's positions come back as they were, and one with none is not taken for the one before", async () => {
  const rig = someDays(4);
  rig.commit(at(4, 16), { closes: [closeOn(4, [])] });
  await rig.reader.read((view) => {
    expect(view.positions({ at: at(3, 15) }).close).toStrictEqual(closeOn(2));
    const { close } = view.positions({ closeDate: '2025-01-30', under: 'a' });
    expect(close!.positions.map(({ book }) => book)).toEqual(['a', 'a/x']);
    expect(view.positions({ at: at(90) }).close).toEqual(closeOn(4, []));
    expect(view.positions({ closeDate: '2025-01-28' }).close).toBeUndefined();
  });
});

test('snapshots and frames of any size come back to the byte', async () => {
  const rig = new Rig();
  const bytes = (length: number) => Buffer.alloc(length, `\0\xff${length}`, 'latin1');
  const frames = [0, 3, 1_200_000, 7].map((length, i) => ({
    frame: i + 1,
    time: i === 0 ? 0 : START,
    bytes: bytes(length),
  }));
  const snapshot = { frame: 2, time: START, bytes: bytes(2_500_000) };
  for (const frame of frames) rig.commit(START, { frames: [frame] });
  rig.commit(START + DAY, { snapshots: [snapshot], frames: [{ ...frames[3]!, frame: 9 }] });
  rig.tidy();
  await rig.reader.read((view) => {
    const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;
    // Frame 9 does not follow frame 4.
    expect([...view.frames(0)].map((each, i) => same(each.bytes, frames[i]!.bytes))).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(same(view.snapshotAt({ frame: 3 }).snapshot!.bytes, snapshot.bytes)).toBe(true);
    expect(view.snapshotAt({ time: START - 1 }).snapshot).toBeUndefined();
  });
});

describe('an export', () => {
  test("in Parquet has the table's own rows for the period, and then the log's", async () => {
    const rig = someDays(4);
    const tail = { results: thin([result('a', at(3, 17), 5), result('a', at(9), 6)]) };
    const query = { table: 'var', format: 'parquet', from: at(1, 12), to: at(4) } as const;
    const { rows, bytes } = await exported(rig, query, tail);
    const stored = (await tableRows(rig.folder, 'var'))
      .filter(({ time }) => Number(time) >= query.from)
      .sort((a, b) => Number(a.time) - Number(b.time));
    expect(rows).toBe(6);
    expect(await parquetRows(bytes)).toMatchObject([
      ...stored,
      { book: 'a', time: new Date(at(3, 17)), var: 5, es: 6.25, close_date: null, quality: 'ok' },
    ]);
    expect((await exported(rig, { ...query, closesOnly: true }, tail)).rows).toBe(3);
    expect(await parquetRows((await exported(rig, { ...query, under: 'z' })).bytes)).toEqual([]);
  });

  test("in CSV keeps a user's text from running as a formula, and the event exact", async () => {
    const rig = new Rig();
    const event = change(START, 0, '=1+1;@x');
    rig.commit(START, { changes: [event] });
    const lines = (await exported(rig, { table: 'changes', format: 'csv' })).bytes
      .toString()
      .split('\n');
    expect(lines[0]).toBe(
      'time,frame,id,real_time,book,kind,subject,status,author,note,decided_by,before,after,event',
    );
    expect(lines[1]).toMatch(
      /^2025-01-29T00:00:00.000Z,1,1:0,2026-03-01T09:00:00.000Z,a,limit,cap,applied,ana,'=1\+1;'@x,,,"/,
    );
    expect(lines[1]).not.toContain(';@');
    expect(JSON.parse(/"(\{""type.*)"$/.exec(lines[1]!)![1]!.replaceAll('""', '"'))).toEqual(event);
  });

  test('in CSV starts no cell with a formula, wherever a spreadsheet splits it', async () => {
    const rig = new Rig();
    rig.commit(START, { changes: [change(START, 0, 'why:\n=1+1\r@x\t+2\r\n- a list')] });
    const { bytes } = await exported(rig, { table: 'changes', format: 'csv' });
    const cells = bytes.toString().split(/[;\t\r\n]/);
    expect(cells.filter((cell) => /^[\s"]*[=+\-@]/.test(cell))).toEqual([]);
    expect(cells).toContain("'=1+1");
  });

  test('is whole though its files are compacted while it runs', async () => {
    const rig = someDays(3, false);
    const books = Array.from({ length: 1500 }, (_, i) => `book-${i}`);
    rig.commit(at(3), { results: thin(books.map((book) => result(book, at(0, 1), 1))) });
    const { rows, damaged } = await exported(rig, { table: 'var', format: 'csv' }, {}, () =>
      rig.tidy(),
    );
    expect([rows, damaged]).toEqual([1506, []]);
  });
});

describe('damage', () => {
  const harms: Record<string, (path: string) => void> = {
    deleted: (path) => fs.rmSync(path),
    'cut short': (path) => fs.truncateSync(path, 30),
    'one bit changed': (path) => {
      const bytes = fs.readFileSync(path);
      bytes[40]! ^= 1;
      fs.writeFileSync(path, bytes);
    },
  };
  const harm = (rig: Rig, pattern: RegExp, how = 'one bit changed') => {
    const files = filesIn(rig.folder).filter((path) => pattern.test(path));
    for (const file of files) harms[how]!(join(rig.folder, file));
    return files[0]!;
  };

  test.each(Object.keys(harms))(
    'a file that is %s is named, hides only its own answers, and is never passed over for an older figure',
    async (how) => {
      const rig = someDays(4);
      const file = harm(rig, /^var.day=2025-01-30.intraday/, how);
      await rig.reader.read(async (view) => {
        expect(view.resultAt('var', 'a', at(1, 12))).toMatchObject({
          found: 'hidden',
          reason: expect.stringContaining(file),
        });
        for (const time of [at(1, 9), at(1, 17), at(2, 12)])
          expect(view.resultAt('var', 'a', time)).toMatchObject({ found: 'in-force', damaged: [] });
        const { results, damaged } = view.history({ book: 'a' });
        expect([results.length, damaged]).toMatchObject([7, [{ file }]]);
        expect((await view.check()).damaged).toMatchObject([{ file }]);
      });
      expect(await exported(rig, { table: 'var', format: 'parquet' })).toMatchObject({
        rows: 7,
        damaged: [{ file }],
      });
    },
  );

  test('positions are given whole or not at all, and frames stop at the damage', async () => {
    const rig = someDays(4);
    const [positions, frames] = ['positions', '_frames', '_snapshots'].map((series) =>
      harm(rig, new RegExp(`^${series}.day=2025-01-31`)),
    );
    await rig.reader.read((view) => {
      expect(view.positions({ at: at(3) })).toMatchObject({
        close: undefined,
        damaged: [{ file: positions }],
      });
      expect(view.snapshotAt({ frame: 3 }).snapshot!.frame).toBe(2);
      expect(() => [...view.frames(2)]).toThrow(frames);
      expect([...view.frames(3)]).toHaveLength(1);
    });
  });

  test('a long history is whole without its daily summary', async () => {
    const rig = someDays(10);
    const file = harm(rig, /^_daily.month=2025-01/);
    const { results, damaged } = await rig.reader.read((view) => view.history({ book: 'a' }));
    const highs = results
      .filter(({ closeDate }) => !closeDate)
      .map(({ measures }) => measures.main!.var);
    expect([highs, damaged]).toMatchObject([[0, 1, 2, 3, 4, 5, 6, 7, 8, 9], [{ file }]]);
  });

  test('compaction goes round a damaged file, which answers again once it is restored', async () => {
    const rig = someDays(2, false);
    const file = filesIn(rig.folder, 'var').find((path) => path.includes('closes'))!;
    const sound = fs.readFileSync(join(rig.folder, file));
    harms['cut short']!(join(rig.folder, file));
    rig.commit(at(2), { results: thin([result('a', at(0, 20), 9)]) });
    rig.tidy();
    expect(rig.writer.damaged).toMatchObject([{ file }]);
    expect(filesIn(rig.folder, 'var/day=2025-01-29')).toHaveLength(2);
    fs.writeFileSync(join(rig.folder, file), sound);
    expect(await rig.reader.read((view) => view.resultAt('var', 'a', at(0, 17)))).toMatchObject({
      found: 'in-force',
      event: closing('a', at(0, 16), 0),
    });
  });

  test("the archive's own records have spares, and a lost month hides only itself", async () => {
    const rig = someDays(5);
    harm(rig, /\.json\.gz$/);
    const ask = (time: number) =>
      new ArchiveReader(rig.folder).read((view) => view.resultAt('var', 'a', time));
    expect(await ask(at(1, 12))).toMatchObject({
      found: 'in-force',
      damaged: [
        { file: expect.stringContaining('head') },
        { file: expect.stringContaining('2025-01') },
      ],
    });
    rig.writer = ArchiveWriter.open(rig.folder, { durable: false });
    harm(rig, /^_catalog.2025-01.*spare/, 'deleted');
    rig.commit(at(5), { results: thin([result('a', at(5), 1)]) });
    rig.tidy();
    expect(await Promise.all([at(1, 12), at(3, 1), at(5)].map(ask))).toMatchObject([
      { found: 'hidden' },
      { found: 'hidden' },
      { found: 'in-force' },
    ]);
    harm(rig, /head/);
    await expect(ask(at(5))).rejects.toThrow(Damaged);
  });
});
