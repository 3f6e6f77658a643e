import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const BESIDE_CHECKOUT = fileURLToPath(new URL('../../../../shared/data', import.meta.url));

/** The path of a market data file. Where it is absent this says so, and the caller skips. */
export function marketData(name: string): string | undefined {
  const path = join(process.env.TAILRACE_TEST_DATA ?? BESIDE_CHECKOUT, name);
  if (existsSync(path)) return path;
  console.warn(
    `Skipping the tests on ${name}: set TAILRACE_TEST_DATA to the folder that holds it.`,
  );
  return undefined;
}
