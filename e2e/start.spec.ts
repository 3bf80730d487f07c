import { released } from '../fixtures/mutations';
import { expect, test } from './lab';

const QUESTION = 'How much more stays secret if the antennas can move a few centimetres?';

test.describe('a new visitor', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('');
    await expect(page.locator('.narration')).toContainText('Now drag an Eve');
  });

  test('gets one screen with few controls, whose line states the gain', async ({ lab, page }) => {
    await expect(page.getByRole('heading', { name: QUESTION })).toBeVisible();
    const controls = page
      .locator('a, button, input, select, summary, [tabindex]')
      .filter({ visible: true });
    expect(await controls.count()).toBeLessThanOrEqual(30);
    for (const part of ['.map', '.tx-region', '.rx-region', '.quick-plot', '.credit'])
      await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
    const [, from, to] = /from (\S+) to (\S+),/
      .exec(await page.locator('.narration').innerText())!
      .map(Number);
    expect(Math.abs((await lab.ssr()) - to)).toBeLessThan(0.06);
    const movable = await lab.ssr();
    await lab.button('Fixed').click();
    await expect(page.locator('.headline dl')).toHaveText('This is the fixed array');
    expect(Math.abs((await lab.ssr()) - from)).toBeLessThan(0.06);
    await lab.button('Movable').click();
    await expect.poll(() => lab.ssr()).toBeGreaterThanOrEqual(movable);
    await page.reload();
    await expect(page.getByRole('heading', { name: QUESTION })).toBeVisible();
  });

  test('nudges an Eve to little effect, then drops her on a user, who is labelled', async ({
    lab,
    page,
  }) => {
    const before = await lab.ssr();
    const pictures = () =>
      page
        .locator('.overlay, .gains')
        .evaluateAll((all: HTMLCanvasElement[]) => all.map((one) => one.toDataURL()));
    await lab.dragBy('Eve 1', 5, 0);
    await expect(page.locator('.narration')).toHaveAttribute('data-phase', 'resting');
    expect(Math.abs((await lab.ssr()) / before - 1)).toBeLessThan(0.03);

    const [user, drawn] = [await lab.centre('Downlink user 1'), await pictures()];
    await lab.drag('Eve 1', { x: user.x + 4, y: user.y + 4 }, false);
    await expect
      .poll(async () => (await pictures()).filter((one) => drawn.includes(one)))
      .toEqual([]);
    await expect(
      page.getByRole('img', { name: /along the drag: Movable.*Left in place.*Fixed array/ }),
    ).toBeVisible();
    await page.mouse.up();
    expect(await lab.centre('Eve 1')).toEqual(user);
    await expect(lab.button('Downlink user 1')).toContainText('Off: an Eve is on the same spot');
    await lab.button('Reset').click();
    await expect(page.locator('.narration')).toContainText('Now drag an Eve');
    expect(await lab.ssr()).toBe(before);
  });

  test('places an antenna by hand, and Movable frees it again', async ({ lab, page }) => {
    const before = await lab.ssr();
    await lab.dragBy('Transmit antenna 1', 25, 25);
    await expect(page.getByRole('img', { name: /along the drag: By hand/ })).toBeVisible();
    await expect.poll(() => lab.ssr()).toBeLessThan(before - 0.1);
    await lab.button('Movable').click();
    await expect.poll(() => lab.ssr()).toBeGreaterThan(0.99 * before);
  });

  test('opens the full Lab on the same scene, where a reload then stays', async ({ lab, page }) => {
    const ssr = await lab.status.innerText();
    await lab.button('Open the full Lab').click();
    await expect(lab.field('Scheme')).toHaveValue('refined:adaptive');
    await page.reload();
    await expect(lab.field('Transmit layer')).toHaveValue('nulls');
    await expect(lab.status).toHaveText(ssr);
    await lab.choose('Scene', 'Back to the first screen');
    await lab.button('Start the lessons').click();
    await expect(page.getByRole('region', { name: 'Lesson' })).toContainText('1. ');
  });

  test('drops a file, which opens in the full Lab', async ({ lab, page }) => {
    await lab.drop(released('scene.json'));
    await expect(lab.field('Scheme')).toHaveValue('mvpso:adaptive');
    await expect(page.locator('.antenna')).toHaveCount(12);
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('the map, the transmit region and the SSR are on screen together', async ({ lab, page }) => {
    await page.goto('');
    await expect(page.locator('.narration')).toContainText('Now drag an Eve');
    await lab.flick('Eve 1', 60);
    await expect(page.locator('.narration')).toContainText('Movable antennas keep');
    for (const part of [page.locator('.map'), page.locator('.tx-region'), lab.status])
      await expect(part).toBeInViewport({ ratio: 1 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

test('an Eve beside a user leaves it secrecy, and on its very spot none, and the page says why', async ({
  lab,
  page,
}) => {
  await page.goto('');
  const narration = page.locator('.narration');
  await expect(narration).toContainText('Now drag');
  const user = await lab.centre('Downlink user 1');
  await lab.drag('Eve 1', { x: user.x + 10, y: user.y });
  await expect(narration).toHaveAttribute('data-phase', 'resting');
  await expect(narration).toContainText('Movable antennas keep');
  const beside = await lab.ssr();
  await lab.drag('Eve 1', user);
  await expect(narration).toContainText('on the same spot, to the centimetre');
  await expect(narration).toHaveAttribute('data-phase', 'resting');
  expect(await lab.ssr()).toBeLessThan(beside - 2);
});
