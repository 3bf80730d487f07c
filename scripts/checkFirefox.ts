/** The main flow in Firefox, hosted and from the single file. Playwright cannot drive a stock one. */
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { onPath } from './browser';
import { serveApp } from './serveApp';

const executablePath = process.env.MA_LAB_FIREFOX ?? onPath('firefox', 'firefox-esr');
assert.ok(executablePath, 'Firefox was not found. Install it, or set MA_LAB_FIREFOX to its path.');
const server = await serveApp();
const browser = await launch({ browser: 'firefox', executablePath });
mkdirSync('test-results', { recursive: true });
try {
  for (const [name, url] of Object.entries({
    hosted: server.url,
    file: pathToFileURL('dist/ma-lab.html').href,
  })) {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on('pageerror', (error) => errors.push(error));
    page.setDefaultTimeout(120_000);
    const until = (selector: string, text: string): Promise<unknown> =>
      page.waitForFunction(
        (where, what) => document.querySelector(where)?.textContent.includes(what),
        {},
        selector,
        text,
      );
    const ssr = (): Promise<number> =>
      page.$eval('[role=status]', (status) => parseFloat(status.textContent));

    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(url);
    await until('.narration', 'Now drag');
    await page.click('[aria-label="Open the full Lab"]');
    await until('.stages', 'Done');
    const opening = await ssr();
    const box = await (await page.$('[aria-label="Eve 1"]'))?.boundingBox();
    assert.ok(box);
    await page.mouse.move(box.x + 13, box.y + 13);
    await page.mouse.down();
    await page.mouse.move(box.x - 40, box.y + 70, { steps: 10 });
    await page.mouse.up();
    await until('.origin', 'live');
    await page.click('.go');
    await until('.stages', 'swarm');
    await until('.stages', 'Done');
    const moved = await ssr();
    await page.screenshot({ path: `test-results/firefox-${name}.png` });
    assert.ok(opening > 18 && moved > 18 && moved !== opening);
    assert.equal((await page.$$('.scatterlayer .trace')).length, 2);
    assert.deepEqual(errors, []);
    console.log(
      `${await browser.version()}, ${name}: ${opening} bit/s/Hz, then ${moved} with Eve 1 moved.`,
    );
    await page.close();
  }
} finally {
  await browser.close();
  server.stop();
}
