import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../testing/command.ts';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');

/** A page's fenced blocks. `label` is what follows the language, which a reader does not see. */
export function blocksOf(page: string) {
  return [...read(page).matchAll(/^ *```(\w+) ?(.*)\n([^]*?)^ *```$/gm)].map(
    ([, language, label, text]) => ({
      language: language!,
      label: label!,
      text: text!,
    }),
  );
}
