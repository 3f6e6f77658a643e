import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');
export const COMMAND = join(ROOT, 'dist/tailrace.js');

/** Runs the built command to its end. */
export function tailrace(folder: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: 50_000,
    env: { ...process.env, npm_lifecycle_event: '' },
  });
  const lines = () => stdout.split('\n').flatMap((line): any[] => (line ? [JSON.parse(line)] : []));
  return { status, stdout, stderr, lines };
}
