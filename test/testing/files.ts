import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Writes files into a folder that lasts for the test. Anything but text is written as JSON. */
export function folderWith(files: Record<string, unknown> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'tailrace-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return folder;
}

export const jsonLines = (values: unknown[]) => values.map((v) => JSON.stringify(v)).join('\n');
