import { once } from 'node:events';
import { styleText } from 'node:util';

/** Users' names and files must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');
}

/** Waits while stdout is full, so that a slow reader cannot grow our memory. */
export async function print(...lines: readonly string[]): Promise<void> {
  await printLines(lines);
}

export async function printJson(values: readonly unknown[]): Promise<void> {
  await printLines(values.map((value) => JSON.stringify(value)));
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

export function styled(style: Parameters<typeof styleText>[0], text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

async function printLines(lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  if (!process.stdout.write(`${lines.join('\n')}\n`)) await once(process.stdout, 'drain');
}
