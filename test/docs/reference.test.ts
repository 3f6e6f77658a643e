import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { ROOT } from '../testing/command.ts';
import { PAGES, read } from './testing/pages.ts';
import { TABLES } from './testing/tables.ts';

/** A marker, and the table under it. */
const GENERATED = /^(<!-- generated: (.+) -->)\n+(\|.*\n)*/gm;

const namesIn = (page: string) => [...read(page).matchAll(GENERATED)].map(([, , name]) => name);

test('every generated table is on one page', () => {
  expect(PAGES.flatMap(namesIn).sort()).toEqual(Object.keys(TABLES).sort());
});

// With --update, Vitest writes the page.
test.each(PAGES.filter((page) => namesIn(page).length > 0))(
  '%s has the tables that the schemas give',
  async (page) => {
    const filepath = join(ROOT, page);
    const text = read(page).replace(
      GENERATED,
      (_, marker, name) => `${marker}\n\n${TABLES[name]!()}\n`,
    );
    await expect(
      await format(text, { ...(await resolveConfig(filepath)), filepath }),
    ).toMatchFileSnapshot(filepath);
  },
);
