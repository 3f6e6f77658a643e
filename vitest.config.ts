import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['{packages,services,test}/**/*.test.ts'],
          exclude: ['**/node_modules/**', '**/*.brokers.test.ts'],
          testTimeout: 60_000,
        },
      },
    ],
  },
});
