// All that users can depend on. A change to a snapshot may add to it, and may never take away.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { documents } from '@tailrace/gateway';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { ROOT, tailrace } from '../testing/command.ts';
import { helpPages } from '../testing/help.ts';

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
    expect(text).toContain(`Example:\n  tailrace ${name}`);
  await expect(pages.map(({ text }) => text).join('\n---\n\n')).toMatchFileSnapshot('help.snap');
});

test('the topics', async () => {
  await expect(tailrace(ROOT, 'topics', '--print').stdout).toMatchFileSnapshot('topics.snap');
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
