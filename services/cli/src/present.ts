import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@tailrace/basics';
import { toCsv, toHtml, toText, type Page } from '@tailrace/reports';
import { clearStatus, print, printJson, styled, warnings } from './terminal.ts';

export interface PageFlags {
  readonly json?: boolean;
  readonly html?: string;
  readonly csv?: string;
}

/**
 * Gives a command's answer in every form asked for: the page on stdout, or `lines` under `--json`,
 * and the page's files under `--html` and `--csv`.
 *
 * @example
 * await present(flags, [answer], () => worstCasePage(answer));
 */
export async function present(
  flags: PageFlags,
  lines: readonly unknown[],
  describe: () => Page,
): Promise<void> {
  const { json, html, csv } = flags;
  clearStatus();
  if (json && html === undefined && csv === undefined) return printJson(lines);

  const page = describe();
  try {
    // Files first, since a reader such as `head` may end the process as soon as we print.
    if (html !== undefined) save(html, toHtml(withWarnings(page)));
    if (csv !== undefined) for (const { name, text } of toCsv(page)) save(join(csv, name), text);
  } finally {
    // A long run's answer is not lost to a mistyped path.
    await (json ? printJson(lines) : print(toText(page, styled)));
  }
}

function withWarnings(page: Page): Page {
  if (warnings.length === 0) return page;
  const text = 'The input brought warnings, which are listed at the end.';
  return {
    ...page,
    blocks: [
      { kind: 'note', tone: 'warning', text },
      ...page.blocks,
      { kind: 'list', title: 'Warnings', items: warnings },
    ],
  };
}

function save(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new InputError(`cannot be written (${(error as Error).message})`, { file });
  }
}
