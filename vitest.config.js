import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;
const SUITES_WITH_OWN_COMMAND = ['backends', 'cluster', 'browser'];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: 'main',
          include: ['test/**/*.test.ts'],
          exclude: SUITES_WITH_OWN_COMMAND.map((name) => `test/${name}/**`),
          testTimeout: MINUTE,
          hookTimeout: MINUTE,
        },
      },
      // Their hooks build real servers, which takes many minutes on a cold cache.
      ...SUITES_WITH_OWN_COMMAND.map((name) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          fileParallelism: false,
          testTimeout: 3 * MINUTE,
          hookTimeout: 40 * MINUTE,
        },
      })),
    ],
  },
});
