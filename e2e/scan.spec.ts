import { readFileSync } from 'node:fs';
import { expect, type Lab, test } from './lab';

const dots = ({ page }: Lab) => page.locator('.measurements circle');

async function scanned(lab: Lab) {
  await expect(lab.page.locator('.scan .score')).toHaveAttribute('aria-busy', 'false');
  return lab.ssr();
}

test.describe('with motion', () => {
  test.use({ reducedMotion: 'no-preference' });

  test('the region starts in fog, and the antennas leave their measurements stop by stop', async ({
    lab,
    page,
  }) => {
    await page.goto('?view=scan');
    await scanned(lab);
    await expect(dots(lab)).toHaveCount(32);
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await lab.button('Scan again').click();
    await expect(page.locator('.fog')).toHaveAttribute('data-lifted', 'false');
    await expect(dots(lab)).toHaveCount(0);
    await page.clock.runFor(1600);
    await expect(dots(lab)).toHaveCount(8);
    await expect(page.getByText('Stop 2 of 8')).toBeVisible();
  });
});

test('the Lab opens it, its sliders change the outcome, and a link and presenter mode carry them', async ({
  lab,
  page,
  context,
}) => {
  await page.goto('?preset=first');
  await lab.rest();
  await lab.button('Scan').click();
  await expect(page.getByRole('navigation', { name: 'Views' }).getByRole('button')).toHaveCount(5);
  const eight = await scanned(lab);
  await expect(page.getByRole('img', { name: 'True paths: 4. Estimated paths: 4.' })).toBeVisible();
  await expect(page.locator('.duration')).toContainText(/take [\d.]+ s .* must stand still/);
  await lab.field('Stops slider').fill('1');
  await expect(dots(lab)).toHaveCount(4);
  expect(await scanned(lab)).toBeLessThan(eight - 3);
  await lab.field('Stops slider').fill('5');
  await lab.field('Pilot symbols slider').fill('2');
  await expect(dots(lab)).toHaveCount(20);
  const five = await scanned(lab);
  await expect(page.getByRole('img', { name: /versus the number of stops/ })).toHaveAccessibleName(
    new RegExp(`True ${five.toFixed(1)}, Expected .*Fixed array .*Known paths`),
  );

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await lab.choose('Share', 'Copy link');
  await expect(page.getByText('Link copied')).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await lab.field('Stops slider').fill('2');
  await page.goto(link.replace('?', '?present=1&'));
  await expect(lab.field('Stops slider')).toHaveValue('5');
  expect(await scanned(lab)).toBe(five);
  await lab.choose('Presenter menu', 'Stage');
  await lab.choose('Presenter menu', 'Scan');
  expect(await scanned(lab)).toBe(five);
});

for (const preset of ['table1', 'city'])
  test(`it works on the channels of ${preset}`, async ({ lab, page }) => {
    await page.goto(`?preset=${preset}`);
    await expect(lab.stage).toHaveText(/Done/);
    await lab.button('Scan').click();
    expect(await scanned(lab)).toBeGreaterThan(5);
    await lab.field('Whose gain is shown').selectOption({ index: 1 });
    await expect(page.locator('.true footer')).toContainText('error has');
  });

test('a table of measurements opens as a problem, which can be scanned too', async ({
  lab,
  page,
}) => {
  await lab.open();
  const table = readFileSync('fixtures/added/pilots.csv', 'utf8');
  await lab.drop(table.replace('x_wavelengths', 'x_mm'), 'pilots.csv');
  await expect(page.getByRole('alert')).toContainText('Divide the positions by the wavelength');
  await page.keyboard.press('Escape');
  await lab.drop(table, 'pilots.csv');
  await expect(page.getByRole('group', { name: 'What was found' }).getByRole('row')).toHaveCount(
    13,
  );
  await page.getByLabel('I know the noise of a measurement').check();
  await expect(lab.field('Noise of a measurement')).toHaveValue('−130');
  await lab.button('Open and solve').click();
  await lab.button('Scan').click();
  await expect(lab.field('Whose gain is shown').locator('option')).toHaveCount(12);
  expect(await scanned(lab)).toBeGreaterThan(15);
});

test('Undo takes a slider back, and stays in the lesson', async ({ lab, page }) => {
  await page.goto('?lesson=10&step=2');
  await scanned(lab);
  await lab.field('Pilot symbols slider').fill('1');
  await lab.button('Undo').click();
  await expect(lab.field('Pilot symbols slider')).toHaveValue('3');
  await expect(page.locator('.try')).toBeVisible();
});

test('on a phone the two heatmaps share the width', async ({ lab, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('?view=scan');
  await scanned(lab);
  expect((await page.locator('.fog').boundingBox())?.width).toBeGreaterThan(130);
});
