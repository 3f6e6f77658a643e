import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // The default leaves one of two cores idle, and many tests only wait on other processes.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    globalSetup: ['test/testing/no-skips.ts'],
    projects: [
      {
        test: {
          name: 'unit',
          include: ['{packages,services,test}/**/*.test.ts'],
          exclude: ['**/node_modules/**', '**/*.brokers.test.ts'],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'brokers',
          include: ['{packages,services,test}/**/*.brokers.test.ts'],
          exclude: ['**/node_modules/**'],
          globalSetup: 'infra/brokers/src/global-setup.ts',
          testTimeout: 60_000,
          // A hook may start a broker of its own.
          hookTimeout: 150_000,
        },
      },
    ],
  },
});
