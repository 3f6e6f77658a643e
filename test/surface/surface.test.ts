// All that users can depend on. A change to a snapshot may add to it, and may never take away.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { documents } from '@tailrace/gateway';
import { targetSettings } from '@tailrace/notifier';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { ROOT, tailrace } from '../testing/command.ts';
import { folderWith } from '../testing/files.ts';
import { helpPages } from '../testing/help.ts';
import { fieldPaths } from './testing/field-paths.ts';

test("the library's types", async () => {
  await expect(readFileSync(join(ROOT, 'dist/index.d.ts'), 'utf8')).toMatchFileSnapshot(
    'types.snap',
  );
});

test('the library exports the values that its types declare', async () => {
  const library = await import(pathToFileURL(join(ROOT, 'dist/index.js')).href);
  const declared = readFileSync(join(ROOT, 'dist/index.d.ts'), 'utf8').match(
    /(?<=^export declare \w+ )\w+/gm,
  );
  expect(Object.keys(library).sort()).toEqual(declared!.sort());
});

test('the help, in which every command has an example', async () => {
  const pages = helpPages();
  for (const { name, text } of pages.slice(1))
    expect(text).toMatch(new RegExp(`Example:\n( {2}#.*\n)* {2}tailrace ${name}`));
  await expect(pages.map(({ text }) => text).join('\n---\n\n')).toMatchFileSnapshot('help.snap');
});

test('the topics', async () => {
  await expect(tailrace(ROOT, 'topics', '--print').stdout).toMatchFileSnapshot('topics.snap');
});

test("the keys of the notifier's targets", async () => {
  const keys = targetSettings.options.map(({ shape }) => `${Object.keys(shape).join(' ')}\n`);
  await expect(keys.join('')).toMatchFileSnapshot('notifier.snap');
});

test('the --json lines that neither the types nor the schemas describe', async () => {
  const folder = folderWith({ 'odd.csv': 'date,A\n2024-01-02,1\n2024-03-01,2\nTotal,3' });
  const linesOf = (command: string) => tailrace(folder, ...command.split(' '), '--json').lines();
  tailrace(folder, 'init', '.');
  const lines = [
    ...linesOf('check odd.csv positions.csv'),
    ...linesOf('fit sp500.csv --model gjr --distribution student-t'),
    linesOf('replay . --rehearse lehman-2008 --at 2008-08-29').at(-1),
  ];
  const paths = new Set(lines.flatMap((line) => fieldPaths(line, line.type)));
  await expect([...paths].join('\n')).toMatchFileSnapshot('json-lines.snap');
});

test.each([
  ['openapi.json', 'http.snap'],
  ['schemas/desk.json', 'desk.snap'],
])('the schemas in %s', async (name, snapshot) => {
  const { info: _, ...document } = documents('tailrace').get(name) as any;
  // Wording may change freely. Parts that repeat are written once, and then named.
  await expect(stringify(shared(document), { lineWidth: 0 })).toMatchFileSnapshot(snapshot);
});

/** Without its descriptions, and with one object for all that are equal. */
function shared(document: object) {
  const seen = new Map<string, unknown>();
  return JSON.parse(JSON.stringify(document), (key, value) => {
    if (['description', 'summary'].includes(key) && typeof value === 'string') return undefined;
    const text = JSON.stringify(value);
    if (typeof value !== 'object' || text.length < 200) return value;
    if (!seen.has(text)) seen.set(text, value);
    return seen.get(text);
  });
}
