import { pathToFileURL } from 'node:url';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { released, stored } from '../fixtures/mutations';
import { decodeLink } from '../src/files/documents/link';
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
  await lab.choose('Presenter menu', 'Full Lab');
  await expect(lab.button('Refine')).toBeVisible();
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

test('in the dark theme, panels still save on white; and plots save as SVG', async ({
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

  await lab.scheme('AS: antenna selection');
  await lab.button('Run').click();
  await expect(page.locator('.scatterlayer .trace')).toHaveCount(3);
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
  await expect(page.locator('.plot .scatterlayer .trace')).toHaveCount(1);
  await lab.button('Budget').click();
  await expect(page.locator('.katex')).toHaveCount(3);
  expect(
    (await lab.download(() => lab.choose('Details options', 'Save as PNG'))).length,
  ).toBeGreaterThan(10_000);
  await lab.button('Experiments').click();
  await expect(page.locator('.legend')).toContainText('MVPSO as published');
  expect(requests).toHaveLength(1);
});

test('a clip is whole on a busy machine, and ends on the final layout', async ({
  lab,
  page,
  context,
}) => {
  await page.goto('?preset=first');
  await expect(lab.stage).toContainText('Done');
  await lab.field('Playback speed').selectOption('4×');
  const [x, y] = (await lab.saved('result')).solution.txPositions[0];
  const record = async (format: string) => {
    const bytes = await lab.download(() =>
      lab.choose('Share', `Record the migration as ${format}`),
    );
    const input = new Input({ source: new BufferSource(bytes), formats: ALL_FORMATS });
    const { packetCount } = await (await input.getPrimaryVideoTrack())!.computePacketStats();
    return { bytes, packetCount, name: (await input.getFormat()).name };
  };
  const calm = await record('WebM');
  const session = await context.newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: 5 });
  const busy = await record('WebM');
  await session.send('Emulation.setCPUThrottlingRate', { rate: 1 });
  expect(calm.packetCount).toBeGreaterThan(100);
  expect(busy).toMatchObject({ name: 'WebM', packetCount: calm.packetCount });
  const darkest = await page.evaluate(
    async ([base64, left, top]) => {
      const video = Object.assign(document.createElement('video'), {
        src: `data:video/webm;base64,${base64}`,
      });
      await new Promise((resolve) => (video.onloadeddata = resolve));
      video.currentTime = video.duration;
      await new Promise((resolve) => (video.onseeked = resolve));
      const pen = new OffscreenCanvas(1280, 720).getContext('2d')!;
      const pixel = () => (pen.drawImage(video, 0, 0), pen.getImageData(left, top, 1, 1).data);
      // A video can report its seek before it has a frame to draw, which leaves the canvas clear.
      while (pixel()[3] === 0) await new Promise((resolve) => requestAnimationFrame(resolve));
      return Math.min(...pixel());
    },
    [busy.bytes.toString('base64'), 0.26 * 1280 + 260 * x, 380 - 260 * y] as const,
  );
  expect(darkest, 'a white antenna stands where the solution has it').toBeGreaterThan(230);

  const encodable = await page.evaluate(
    async () =>
      (await VideoEncoder.isConfigSupported({ codec: 'avc1.42001f', width: 1280, height: 720 }))
        .supported,
  );
  if (encodable)
    expect(await record('MP4')).toMatchObject({ name: 'MP4', packetCount: calm.packetCount });
});

test('from the single file, a link needs a hosted address, or the scene goes as a file', async ({
  lab,
  page,
  served,
  browser,
}) => {
  await lab.open(pathToFileURL('dist/ma-lab.html').href);
  await lab.choose('Share', 'Copy link');
  await expect(lab.button('Copy')).toBeDisabled();
  const scene = JSON.parse(
    (await lab.download(() => lab.button('Save the scene as a file').click())).toString(),
  );
  expect(scene.solution.txPositions).toHaveLength(6);
  await lab.field('Hosted address').fill(served);
  const student = new Lab(await browser.newPage());
  await student.page.goto(await lab.field('Link').inputValue());
  await expect(student.status).toContainText(SOLVED.ssr);
  await student.page.close();
  await page.reload();
  await lab.choose('Share', 'Copy link');
  await expect(lab.field('Hosted address')).toHaveValue(served);
});

test('without the clipboard a link is shown whole in the page, and a long one is warned of', async ({
  lab,
  page,
}) => {
  await page.addInitScript(
    'navigator.clipboard.writeText = () => Promise.reject(new Error("denied"))',
  );
  await lab.open();
  await lab.openFile(released('problem.json'));
  await expect(page.getByText('This problem has no map.')).toBeVisible();
  await lab.choose('Share', 'Copy link');
  await expect(page.getByRole('dialog')).toContainText('cut a link off after 2,000');
  expect(stored(decodeLink(await lab.field('Link').inputValue())!.source)).toEqual(
    JSON.parse(released('problem.json')),
  );
});

test('presenter mode ends when the browser leaves full screen', async ({ lab, page }) => {
  await lab.open();
  await lab.button('Present').click();
  await page.waitForFunction(() => document.fullscreenElement !== null);
  await page.evaluate(() => document.exitFullscreen());
  await expect(lab.button('Present')).toBeVisible();
});

test('printed from the dark theme, the Lab is light and whole within A4', async ({ lab, page }) => {
  await page.goto('?preset=first&theme=dark');
  await expect(page.locator('.scatterlayer .trace')).toHaveCount(1);
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  const onScreen = (await page.locator('.plot').boundingBox())!;
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 718, height: 1047 });
  await expect(page.locator('.details')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
  await expect(page.locator('.colour-bar').first()).toHaveCSS('print-color-adjust', 'exact');
  for (const part of [lab.status, ...(await page.locator('.plot, .quick-plot, .colour-bar').all())])
    await expect(part).toBeInViewport({ ratio: 1 });
  const onPaper = (await page.locator('.plot').boundingBox())!;
  expect(onPaper.width / onPaper.height).toBeCloseTo(onScreen.width / onScreen.height, 1);
});
