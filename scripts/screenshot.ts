/** Takes the README's picture from the built app. */
import { chromium } from '@playwright/test';
import { launchOptions } from './browser';
import { serveApp } from './serveApp';

const server = await serveApp();
const browser = await chromium.launch(await launchOptions());
try {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    deviceScaleFactor: 1.5,
  });
  await page.goto(server.url);
  await page.locator('[data-phase=finished]').waitFor();
  await page.waitForTimeout(1000);
  await page.screenshot({ path: 'docs/screenshot.png' });
} finally {
  await browser.close();
  server.stop();
}
