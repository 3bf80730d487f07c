import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import sirv from 'sirv';
import { expect, Lab, SOLVED, test } from './lab';

test('a copied link is short, and restores the scene, the view and the solution', async ({
  lab,
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('?preset=opening');
  await expect(lab.stage).toContainText('Done');
  await lab.field('Transmit layer').selectOption('eves:1');
  await lab.choose('Share', 'Copy link');
  await expect(page.getByRole('alert')).toContainText('Link copied');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.length).toBeLessThan(2000);

  const student = new Lab(await browser.newPage());
  await student.page.goto(`${link}.`);
  await expect(student.status).toHaveText(await lab.status.innerText());
  await expect(student.field('Transmit layer')).toHaveValue('eves:1');
  await student.page.close();
});

test('an embedded copy works in an iframe, and stores nothing', async ({ lab, page, served }) => {
  await page.route('**/course', (route) =>
    route.fulfill({
      contentType: 'text/html',
      body: `<iframe src="${served}?embed=1${SOLVED.link}" width="1100" height="620"></iframe>`,
    }),
  );
  await page.goto('course');
  const frame = page.frameLocator('iframe');
  await expect(frame.getByRole('status')).toContainText(SOLVED.ssr);
  await expect(frame.getByRole('button', { name: 'Experiments' })).toHaveCount(0);
  await frame.getByRole('button', { name: 'Eve 1' }).press('Shift+ArrowUp');
  await expect(frame.getByRole('status')).not.toContainText(SOLVED.ssr);
  await page.reload();
  expect(await lab.page.evaluate(() => localStorage.length)).toBe(0);
});

test('presenter mode enlarges the type and any panel, and the shortcuts are listed', async ({
  lab,
  page,
}) => {
  const typeSize = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  await lab.open('?present=1');
  const large = await typeSize();
  await expect(lab.field('Playback speed')).toBeHidden();
  await page.keyboard.press('2');
  await expect(page.locator('.map')).toBeHidden();
  expect((await page.locator('.tx-region').boundingBox())!.width).toBeGreaterThan(900);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await expect(lab.button('Present')).toBeVisible();
  expect(await typeSize()).toBeLessThan(large);
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Run or pause');
});

test('in the dark theme, panels still save on white; plots save as SVG and the run as WebM', async ({
  lab,
  page,
}) => {
  await lab.open('?theme=dark');
  const png = await lab.download(() => lab.choose('Transmit options', 'Save as PNG'));
  const [edge, middle] = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
      pen.drawImage(image, 0, 0);
      return [
        [12, 100],
        [image.width / 2, image.height / 2],
      ].map(([x, y]) => pen.getImageData(x, y, 1, 1).data.join());
    },
    [...png],
  );
  expect(edge).toBe('255,255,255,255');
  expect(middle).not.toBe(edge);

  await lab.field('Scheme').selectOption('AS: antenna selection');
  await lab.field('Playback speed').selectOption('4×');
  const clip = await lab.download(() => lab.choose('Share', 'Record the migration as WebM'));
  expect(clip.subarray(0, 4).toString('hex')).toBe('1a45dfa3');
  expect(clip.length).toBeGreaterThan(10_000);
  expect(
    (await lab.download(() => lab.choose('Details options', 'Save as SVG'))).toString(),
  ).toMatch(/^<svg.*fill="#fff".*SSR by round/s);
});

test('the single file does everything from file:// with no network', async ({
  lab,
  page,
  context,
}) => {
  const requests: string[] = [];
  page.on(
    'request',
    (request) => !/^(blob|data):/.test(request.url()) && requests.push(request.url()),
  );
  await context.setOffline(true);
  await page.goto(pathToFileURL('dist/ma-lab.html').href);
  await lab.button('Open the full Lab').click();
  await expect(lab.stage).toContainText('Done');
  await expect(page.locator('.plot .scatterlayer .trace')).toHaveCount(2);
  await lab.button('Budget').click();
  await expect(page.locator('.katex')).toHaveCount(3);
  expect(
    (await lab.download(() => lab.choose('Details options', 'Save as PNG'))).length,
  ).toBeGreaterThan(10_000);
  await lab.button('Experiments').click();
  await expect(page.locator('.legend')).toContainText('MVPSO as published');
  expect(requests).toHaveLength(1);
});

test.describe('hosted under a sub-path', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it offers the single file, and reloads offline after one visit', async ({ lab, page }) => {
    const files = sirv('dist');
    const server = createServer((request, response) => {
      if (!request.url?.startsWith('/course/lab/')) return void response.writeHead(404).end();
      request.url = request.url.slice('/course/lab'.length);
      files(request, response);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
      await lab.open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/course/lab/`);
      await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
      await lab.button('Share').click();
      expect(
        (await lab.download(() => page.getByRole('link', { name: /as one file/ }).click())).length,
      ).toBeGreaterThan(1e6);
    } finally {
      server.close();
      server.closeAllConnections();
    }
    await page.reload();
    await lab.type('Base station power', '30');
    await expect(lab.status).not.toContainText(SOLVED.ssr);
    await lab.button('Experiments').click();
    await expect(page.locator('.legend')).toContainText('FPA');
  });
});
