import { defineConfig } from '@playwright/test';
import { BROWSER_ARGS, browserPath } from './src/tools/browser-path';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 900 },
    serviceWorkers: 'block',
    launchOptions: { executablePath: browserPath(), args: BROWSER_ARGS },
  },
});
