import path from 'node:path';
import { defineConfig } from 'vitest/config';

// The tests run the built package as Node loads it, worker threads and all.
const shared = {
  env: { XDG_CACHE_HOME: path.resolve('node_modules/.cache') },
  testTimeout: 120_000,
  hookTimeout: 120_000,
  server: { deps: { external: [/\/dist\//] } },
};

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: 'unit',
          include: ['test/**/*.test.js'],
          exclude: ['test/system/**', 'test/generators/**'],
        },
      },
      { test: { ...shared, name: 'system', include: ['test/system/**/*.test.js'] } },
      { test: { ...shared, name: 'generators', include: ['test/generators/*.test.js'], hookTimeout: 900_000 } },
    ],
  },
});
