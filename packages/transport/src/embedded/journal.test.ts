import {
  appendFile,
  readdir,
  readFile,
  rename,
  rm,
  stat,
  truncate,
  writeFile,
} from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@tailrace/basics';
import { describe, expect, test } from 'vitest';
import { openEmbeddedLog, UnreadableJournal, type TopicSpec } from '../index.ts';
import { runScript } from '../testing/child.ts';
import {
  closedAfterTest,
  eventually,
  keyed,
  numbered,
  readAll,
  temporaryFolder,
  text,
  valuesOf,
} from '../testing/helpers.ts';
import { COMPACTION_BYTES_MIN, SEGMENT_BYTES } from './partition.ts';
import { RECENT_BYTES_MAX } from './topic.ts';

const open = async (folder: string) => closedAfterTest(await openEmbeddedLog({ folder }));
const halfSegment = { value: Buffer.alloc(SEGMENT_BYTES / 2) };

async function create(keep: TopicSpec['keep'] = 'until-trimmed', partitions = 1) {
  const folder = await temporaryFolder();
  const log = await open(folder);
  await log.ensure([{ name: 't', partitions, keep }]);
  return { folder, log };
}

async function segmentFiles(folder: string) {
  const partition = join(folder, 'topics/t/0');
  return (await readdir(partition)).sort().map((name) => join(partition, name));
}

async function diskBytes(folder: string) {
  const files = await Promise.all((await segmentFiles(folder)).map((file) => stat(file)));
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** A closed log that holds the records, and its segment files. */
async function stored(records = text('one', 'two', 'three')) {
  const { folder, log } = await create();
  await log.append('t', 0, records);
  await log.close();
  const files = await segmentFiles(folder);
  return { folder, files, file: files[0]! };
}

async function changeByte(file: string, at: number, change: (byte: number) => number) {
  const bytes = await readFile(file);
  bytes[at] = change(bytes[at]!);
  await writeFile(file, bytes);
  return bytes;
}

async function expectRefusal(folder: string, message: RegExp) {
  const opening = open(folder);
  await expect(opening).rejects.toThrow(UnreadableJournal);
  await expect(opening).rejects.toThrow(message);
}

/** The start of a script that has the log open. */
const opening = (folder: string) => `
  import { openEmbeddedLog } from './index.ts';
  const log = await openEmbeddedLog({ folder: ${JSON.stringify(folder)} });
  await log.ensure([{ name: 't', partitions: 1, keep: 'until-trimmed' }]);`;

describe('reopening', () => {
  test('finds the same records, and goes on from them', async () => {
    const { folder, log } = await create('recent', 2);
    await log.append('t', 1, [keyed('k', 'a'), ...text('b')]);
    const before = await readAll(log, 't', 1);
    await log.close();

    const reopened = await open(folder);
    expect(await readAll(reopened, 't', 1)).toEqual(before);
    expect(await reopened.append('t', 1, text('c'))).toBe(2);
  });

  test.each([
    { tear: 'in a value', damage: (file: string, size: number) => truncate(file, size - 1) },
    { tear: 'in a header', damage: (file: string, size: number) => truncate(file, size - 30) },
    {
      tear: 'to zeros',
      damage: (file: string, size: number) =>
        truncate(file, size - 3).then(() => appendFile(file, Buffer.alloc(4096))),
    },
  ])('cuts off a tail torn $tear', async ({ damage }) => {
    const { folder, file } = await stored();
    await damage(file, (await stat(file)).size);
    const log = await open(folder);
    expect(await readFile(file, 'latin1')).toMatch(/two$/);
    expect(await log.append('t', 0, text('4'))).toBe(2);
    await log.close();
    expect(valuesOf(await readAll(await open(folder), 't'))).toEqual(['one', 'two', '4']);
  });

  test('refuses damage to any byte before the last record, and changes nothing', async () => {
    const { folder, file } = await stored();
    const end = (await readFile(file)).indexOf('two') + 'two'.length;
    for (let at = 0; at < end; at++) {
      const damaged = await changeByte(file, at, (byte) => byte ^ 0x40);
      await expectRefusal(folder, /0\.log/);
      expect(await readFile(file)).toEqual(damaged);
      await changeByte(file, at, (byte) => byte ^ 0x40);
    }
  });

  test('refuses an earlier segment that is short or missing', async () => {
    const { folder, files } = await stored(Array(6).fill(halfSegment));
    await truncate(files[1]!, (await stat(files[1]!)).size - 1);
    await expectRefusal(folder, /2\.log is corrupt/);
    await rm(files[1]!);
    await expectRefusal(folder, /records 2 to 3 are missing/);
  });

  test('refuses a newer format', async () => {
    const { folder, file } = await stored();
    await changeByte(file, 'TAILRACE'.length, () => 2);
    await expectRefusal(folder, /\.log has format 2.*Upgrade/);
    await writeFile(join(folder, 'topics/t/topic.json'), '{"format":3}');
    await expectRefusal(folder, /topic\.json has format 3.*Upgrade/);
  });
});

describe('the folder', () => {
  test('is refused while this process has it open', async () => {
    const { folder, log } = await create();
    await expect(open(folder)).rejects.toThrow(InputError);
    await expect(open(folder)).rejects.toThrow(/in use/);
    await log.close();
    await open(folder);
  });

  test('is refused while another process writes, and whole once that is killed', async () => {
    const folder = await temporaryFolder();
    const writer = await runScript(`${opening(folder)}
      for (let n = 0; ; n++) console.log(await log.append('t', 0, [{ value: Buffer.from('' + n) }]));`);
    await eventually(() => expect(writer.lines().length).toBeGreaterThan(20));
    await expect(open(folder)).rejects.toThrow(`in use by process ${writer.child.pid}`);

    writer.child.kill('SIGKILL');
    await writer.exited;
    const values = valuesOf(await readAll(await open(folder), 't'));
    expect(values).toEqual(numbered(values.length));
    expect(values.length).toBeGreaterThanOrEqual(writer.lines().length);
  });

  test('is held by a frozen process and not by a reused id, however long its path', async () => {
    const folder = join(await temporaryFolder(), 'deep'.repeat(40));
    const holder = await runScript(
      `${opening(folder)} console.log(); setInterval(Date.now, 1000);`,
    );
    await eventually(() => expect(holder.lines()).toHaveLength(1));
    holder.child.kill('SIGSTOP');
    await expect(open(folder)).rejects.toThrow(`in use by process ${holder.child.pid}`);

    holder.child.kill('SIGKILL');
    await holder.exited;
    const claim = (await readdir(folder)).find((name) => name.startsWith('lock'))!;
    await rename(join(folder, claim), join(folder, `lock.${process.pid}.earlier`));
    await (await open(folder)).close();
    expect(await readdir(folder)).toEqual(['topics']);
  });

  test('goes by the process id where a claim could be no socket', async () => {
    const folder = await temporaryFolder();
    const holder = await runScript('setInterval(Date.now, 1000);');
    await writeFile(join(folder, `lock.${holder.child.pid}.plain`), '');
    await expect(open(folder)).rejects.toThrow(/in use/);
    holder.child.kill('SIGKILL');
    await holder.exited;
    await open(folder);
  });

  test('is refused if it cannot be written', async () => {
    const file = join(await temporaryFolder(), 'file');
    await writeFile(file, '');
    await expect(open(file)).rejects.toThrow(InputError);
    await expect(open(file)).rejects.toThrow(`Cannot write to the data folder ${file}`);
  });

  test('keeps nothing of a write that ran out of room', async () => {
    const folder = await temporaryFolder();
    const writer = await runScript(
      `${opening(folder)}
      const append = (...values) => log.append('t', 0, values.map((v) => ({ value: Buffer.from(v) })));
      console.log(await append('a'));
      console.log(await append('lost', 'lost', 'x'.repeat(100_000)).catch((error) => error.cause.code));
      console.log(await append('b'));`,
      '-f 16',
    );
    await writer.exited;
    expect(writer.lines()).toEqual(['0', 'EFBIG', '1']);
    expect(valuesOf(await readAll(await open(folder), 't'))).toEqual(['a', 'b']);
  });
});

describe('retention', () => {
  test('holds a recent topic to its budget, at the cost of its busiest partition', async () => {
    const { folder, log } = await create('recent', 2);
    await log.append('t', 1, Array(3).fill(halfSegment));
    await log.append('t', 0, Array(10 + (2 * RECENT_BYTES_MAX) / SEGMENT_BYTES).fill(halfSegment));
    const bounds = await log.bounds('t');
    expect(bounds[0]!.start).toBeGreaterThan(0);
    expect(bounds[1]).toEqual({ start: 0, end: 3 });
    expect(await diskBytes(folder)).toBeLessThan(RECENT_BYTES_MAX);
    expect(await diskBytes(folder)).toBeGreaterThan(RECENT_BYTES_MAX - 4 * SEGMENT_BYTES);
    await log.close();
    expect(await (await open(folder)).bounds('t')).toEqual(bounds);
  });

  test('deletes the files of trimmed segments', async () => {
    const { folder, log } = await create();
    await log.append('t', 0, Array(6).fill(halfSegment));
    await log.trim('t', 0, 3);
    await log.close();
    expect(await (await open(folder)).bounds('t')).toEqual([{ start: 2, end: 6 }]);
  });

  test('keeps a compacted topic small, with the last record of each key', async () => {
    const { folder, log } = await create('latest-by-key');
    await log.append('t', 0, [keyed('rare', 'kept')]);
    const often = numbered(20_000).map((n) => keyed(`k${Number(n) % 2}`, n));
    await log.append('t', 0, often);
    await log.close();
    expect(await diskBytes(folder)).toBeLessThan(2 * COMPACTION_BYTES_MIN);

    const records = await readAll(await open(folder), 't');
    const latest = new Map(records.map(({ key, offset, value }) => [key, [offset, String(value)]]));
    expect(Object.fromEntries(latest)).toEqual({
      rare: [0, 'kept'],
      k0: [19_999, '19998'],
      k1: [20_000, '19999'],
    });
  });
});
