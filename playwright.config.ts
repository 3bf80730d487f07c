import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser';

export default defineConfig({
  testDir: 'e2e',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  reporter: 'list',
  // Tests wait for states, so these only bound how long a failure takes to show on a slow machine.
  timeout: 400_000,
  expect: { timeout: 90_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    launchOptions: launchOptions(),
    actionTimeout: 90_000,
    serviceWorkers: 'block',
    // The app then plays a run at full speed. Tests of the animation ask for motion again.
    reducedMotion: 'reduce',
  },
});
