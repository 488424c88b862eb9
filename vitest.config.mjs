import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    maxWorkers: 3,
    reporters: ['default', './test/support/summary-reporter.js'],
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.js'], testTimeout: 60_000 } },
      {
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.js'],
          // Files then share Playwright and one Chromium.
          isolate: false,
          globalSetup: ['test/support/get-chrome.js', 'test/support/temp-folder.js'],
          testTimeout: 90_000,
          hookTimeout: 180_000,
          expect: { poll: { timeout: 20_000 } },
        },
      },
      {
        test: {
          name: 'cli',
          include: ['test/cli/**/*.test.js'],
          globalSetup: 'test/support/get-chrome.js',
          testTimeout: 300_000,
          hookTimeout: 300_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
