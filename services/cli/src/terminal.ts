import { once } from 'node:events';
import { styleText } from 'node:util';
import { printableLine } from '@tailrace/reports/printable';

const ERASE_LINE = '\r\x1b[K';

/** Bold, dim and the plain colours, and their ends. */
// eslint-disable-next-line no-control-regex
const OWN_STYLE = /(\x1b\[(?:[12]|22|3[1-69])m)/;

/** The first few, for a page that is read by someone who never saw this terminal. */
export const warnings: string[] = [];
const WARNINGS_KEPT = 50;

let hasStatus = false;

/** Users' names and files must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.split('\n').map(printableLine).join('\n');
}

/**
 * Lets no control through but new lines and what `styled` adds, whoever wrote the text. Waits while
 * stdout is full, so that a slow reader cannot grow our memory.
 */
export async function print(...lines: readonly string[]): Promise<void> {
  const safe = (text: string): string =>
    text
      .split(OWN_STYLE)
      .map((part, i) => (i % 2 === 1 && hasColours() ? part : printable(part)))
      .join('');
  await printLines(lines.map(safe));
}

export async function printJson(values: readonly unknown[]): Promise<void> {
  await printLines(values.map((value) => JSON.stringify(value).replace(UNESCAPED, escaped)));
}

export function warn(message: string): void {
  if (warnings.length < WARNINGS_KEPT) warnings.push(message);
  tell(`warning: ${message}`);
}

/** On stderr, so that it never mixes with `--json`. */
export function tell(message: string): void {
  clearStatus();
  process.stderr.write(`${printableLine(message)}\n`);
}

export function styled(style: Parameters<typeof styleText>[0], text: string): string {
  return hasColours() ? styleText(style, text) : text;
}

/** Rewrites one line on stderr, which must be a terminal. Whatever is printed next erases it. */
export function showStatus(text: string): void {
  const width = process.stderr.columns || Infinity;
  process.stderr.write(ERASE_LINE + printableLine(text).slice(0, width - 1));
  hasStatus = true;
}

export function clearStatus(): void {
  if (hasStatus) process.stderr.write(ERASE_LINE);
  hasStatus = false;
}

function hasColours(): boolean {
  return process.stdout.isTTY && process.stdout.hasColors();
}

/** JSON escapes the first 32 controls, but a terminal obeys these too. */
const UNESCAPED = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

async function printLines(lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  if (process.stdout.isTTY) clearStatus();
  if (!process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
}
