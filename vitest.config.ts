import { existsSync, statfsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { SlowFirstSequencer } from './test/testing/sequencer.ts';

/** A file system in memory, on Linux. A container's is usually 64 MB, which is too small. */
const MEMORY_DISK = '/dev/shm';
const MEMORY_DISK_BYTES_MIN = 2 ** 31;

// The tests and their brokers make, flush and delete thousands of small files, and on a real disk
// they mostly wait for it. The fault suite does use the real disk.
if (existsSync(MEMORY_DISK)) {
  const { bavail, bsize } = statfsSync(MEMORY_DISK);
  if (bavail * bsize >= MEMORY_DISK_BYTES_MIN) process.env.TMPDIR ??= MEMORY_DISK;
}

const COMMON = {
  // A worker loads the engine once for all its files, so a test must undo what it changes globally.
  isolate: false,
  unstubEnvs: true,
  testTimeout: 60_000,
  // Node loads what is already built. Vite would spend seconds rewriting it.
  server: { deps: { external: [/\/dist\/[^/]+\.js$/] } },
};

export default defineConfig({
  test: {
    // One more than there are cores, since many tests wait on a timer or on another process.
    maxWorkers: availableParallelism() + 1,
    sequence: { sequencer: SlowFirstSequencer },
    globalSetup: ['test/testing/no-skips.ts'],
    projects: [
      {
        test: {
          ...COMMON,
          name: 'unit',
          include: ['{packages,services,test}/**/*.test.ts'],
          exclude: ['**/node_modules/**', '**/*.brokers.test.ts'],
        },
      },
      {
        test: {
          ...COMMON,
          name: 'brokers',
          include: ['{packages,services,test}/**/*.brokers.test.ts'],
          exclude: ['**/node_modules/**'],
          globalSetup: 'infra/brokers/src/global-setup.ts',
          // A hook may start a broker of its own.
          hookTimeout: 150_000,
        },
      },
    ],
  },
});
