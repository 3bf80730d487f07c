import assert from 'node:assert/strict';
import { launch } from 'puppeteer-core';
import { onPath } from '../browser';
import { checkIn } from './flow';

const executablePath = process.env.MA_LAB_FIREFOX ?? onPath('firefox', 'firefox-esr');
assert.ok(executablePath, 'Firefox was not found. Install it, or set MA_LAB_FIREFOX to its path.');
const browser = await launch({
  browser: 'firefox',
  executablePath,
  defaultViewport: { width: 1280, height: 720 },
});
try {
  const page = await browser.newPage();
  await checkIn({
    name: 'firefox',
    version: (await browser.version()).split('/')[1],
    open: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    async drag(x, y, right, down) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + right, y + down, { steps: 10 });
      await page.mouse.up();
    },
    screenshot: () => page.screenshot(),
  });
} finally {
  await browser.close();
}
