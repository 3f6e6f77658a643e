import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../testing/command.ts';

/** Packs the checkout once, for all the tests. */
export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'tailrace-'));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: ROOT });
  process.env.TAILRACE_TEST_PACKAGE = join(folder, readdirSync(folder)[0]!);
  return () => rmSync(folder, { recursive: true });
}
