import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '@tailrace/basics';
import { expect, onTestFinished, test } from 'vitest';
import { verifyBackup } from './verify.ts';

const FIXTURE = join(import.meta.dirname, '../../../../test/formats/1/backup.gz');

/** Verifies the first format's backup after an edit to its lines. */
function verifyAfter(edit: (entries: any[]) => unknown) {
  const lines = String(gunzipSync(readFileSync(FIXTURE)))
    .trim()
    .split('\n');
  const entries = lines.map((line) => JSON.parse(line));
  edit(entries);
  const folder = mkdtempSync(join(tmpdir(), 'tailrace-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'backup');
  writeFileSync(file, gzipSync(entries.map((entry) => `${JSON.stringify(entry)}\n`).join('')));
  return verifyBackup(file);
}

const isFrame = ({ topic }: any) => topic === 'frames';
const isCheckpoint = ({ kind }: any) => kind === 'checkpoint';
const shortened = (base64: string) => Buffer.from(base64, 'base64').subarray(0, -8);

test('a whole backup passes', async () => {
  await expect(verifyAfter(() => undefined)).resolves.toMatchObject({ format: 1 });
});

test.each<[string, (all: any[]) => unknown]>([
  ['line 1, format', (all) => (all[0].format = '1')],
  ['line 1, cursors', (all) => delete all[0].cursors],
  ['line 2', (all) => (all[1] = null)],
  ['checkpoint.incidents', (all) => delete all.find(isCheckpoint).checkpoint.incidents],
  ['value', (all) => (all.find(isFrame).value = 7)],
  ['a second header', (all) => all.splice(1, 0, all[0])],
  ['no partition 0 of other', (all) => (all.at(-2).topic = 'other')],
  ['no partition 5 of ticks', (all) => (all[0].partitions.ticks = 5)],
  ['no snapshot of frame', (all) => all.splice(1, 1)],
  ['snapshot cannot be read', (all) => (all[1].part = 'AAAA')],
  ['snapshot cannot be read', (all) => (all[1].part = shortened(all[1].part).toString('base64'))],
  ['fails its hash', (all) => (all.find(isFrame).value = 'AAAA')],
  ['frames were lost', (all) => all.splice(all.findIndex(isFrame), 1)],
  ['its frames end at', (all) => all.splice(all.findLastIndex(isFrame), 1)],
  ['header does not match', (all) => (all[0].time += 1)],
  ['checkpoint is missing', (all) => all.splice(all.findIndex(isCheckpoint), 1)],
  ['not of this pipeline', (all) => (all.find(isCheckpoint).checkpoint.frame -= 1)],
])('an edit is refused with "%s"', async (why, edit) => {
  const error: any = await verifyAfter(edit).catch((error: unknown) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain('it is damaged');
  expect(error.message).toContain(why);
});
