import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;
const SUITES_WITH_OWN_COMMAND = {
  backends: 'test/integration/backends',
  cluster: 'test/integration/cluster',
  node: 'test/integration/node',
  browser: 'test/serve/web',
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: {
          name: 'main',
          include: ['test/**/*.test.ts'],
          exclude: Object.values(SUITES_WITH_OWN_COMMAND).map((folder) => `${folder}/**`),
          testTimeout: MINUTE,
          hookTimeout: MINUTE,
        },
      },
      // Their hooks build real servers, which takes many minutes on a cold cache.
      ...Object.entries(SUITES_WITH_OWN_COMMAND).map(([name, folder]) => ({
        test: {
          name,
          include: [`${folder}/**/*.test.ts`],
          fileParallelism: false,
          testTimeout: 3 * MINUTE,
          hookTimeout: 40 * MINUTE,
        },
      })),
    ],
  },
});
