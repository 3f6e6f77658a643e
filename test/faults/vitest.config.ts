import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  root: join(import.meta.dirname, '../..'),
  test: {
    include: ['test/faults/*.faults.ts'],
    globalSetup: ['test/testing/no-skips.ts', 'infra/brokers/src/global-setup.ts'],
    // The tests mostly wait, but each is timed, so only two share the machine.
    maxWorkers: 2,
    // The files share no state, and loading the engine anew for each takes seconds.
    isolate: false,
    testTimeout: 300_000,
    hookTimeout: 150_000,
    // It prints each test's recovery times.
    reporters: ['verbose'],
  },
});
