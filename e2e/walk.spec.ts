import { readFileSync } from 'node:fs';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { released } from '../fixtures/mutations';
import { expect, Lab, test } from './lab';

const antennas = ({ page }: Lab) =>
  page
    .locator('.antenna.chasing')
    .evaluateAll((all: HTMLElement[]) => all.map((one) => one.style.translate).join());
const pattern = ({ page }: Lab) =>
  page.locator('section.panel .gains').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
const walked = async ({ page }: Lab) =>
  parseFloat((await page.locator('.headings text').first().textContent())!);

async function walkOn(lab: Lab, centimetres: number) {
  const from = await walked(lab);
  await expect.poll(() => walked(lab)).toBeGreaterThan(from + centimetres);
}

test('under reduced motion it waits; then the pattern flows, the antennas follow, and Pause holds both', async ({
  lab,
  page,
}) => {
  await page.goto('');
  await expect(page.locator('.credit')).toContainText(
    'a drag is smoothed and the motors are instant',
  );
  await expect(page.locator('.narration')).toContainText('Now drag');
  await lab.button('See it in real time').click();
  await expect(page.getByText('50 times slower')).toBeVisible();
  await expect(
    page.getByRole('img', {
      name: /along the walk: These motors 21.2, Instant motors 21.2, Stopped motors 21.2, Fixed array 16.9/,
    }),
  ).toBeVisible();
  expect(await walked(lab)).toBe(0);
  const before = [await antennas(lab), await pattern(lab)];
  await lab.button('Walk').click();
  await expect(page.locator('.kept-share')).toHaveText(/These motors keep \d+% of/);
  await expect(page.locator('.headings path')).toHaveCount(5);
  await lab.button('Pause').click();
  expect([await antennas(lab), await pattern(lab)].filter((one) => before.includes(one))).toEqual(
    [],
  );
  // The scene and its solution are as they were.
  await lab.button('Lab').click();
  await expect(lab.status).toContainText('21.20');
});

test.describe('with motion', () => {
  test.use({ reducedMotion: 'no-preference' });

  test('it starts by itself, the controls act as it goes, and a link carries them', async ({
    lab,
    page,
    context,
    browser,
  }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.goto('?view=walk');
    await walkOn(lab, 1);
    await expect(lab.field('Motors')).toHaveValue('linear');
    await expect(lab.field('Motor speed')).toHaveCount(0);
    await lab.field('Motors').selectOption('ideal');
    await lab.field('Motor speed').fill('0');
    await walkOn(lab, 3);
    await expect(page.locator('.kept-share')).toContainText('These motors keep none');
    const before = [await antennas(lab), await pattern(lab)];
    await walkOn(lab, 1);
    expect([(await antennas(lab)) === before[0], (await pattern(lab)) === before[1]]).toEqual([
      true,
      false,
    ]);
    await lab.field('Who walks').selectOption('eves');
    await expect(page.locator('.headings path')).toHaveCount(2);
    await lab.field('Walking speed').fill('2.5');
    await lab.choose('Share', 'Copy link');
    await expect(page.getByRole('alert')).toContainText('Link copied');
    const student = new Lab(await browser.newPage());
    await student.page.goto(await page.evaluate(() => navigator.clipboard.readText()));
    for (const [name, value] of [
      ['Motors', 'ideal'],
      ['Motor speed', '0'],
      ['Walking speed', '2.5'],
      ['Who walks', 'eves'],
    ])
      await expect(student.field(name)).toHaveValue(value);
    await student.page.close();
  });
});

test('a stored scene keeps a motor that has no name', async ({ lab }) => {
  await lab.open();
  await lab.openFile(readFileSync('fixtures/added/motor-scene.json'));
  await lab.button('Real time').click();
  await expect(lab.field('Motors').locator(':checked')).toHaveText(
    'This scene’s: 1.4 m/s, 20 m/s²',
  );
});

test('statistical channels and a problem file walk too, from the Lab', async ({ lab, page }) => {
  await lab.open();
  for (const name of ['statistical-scenario.json', 'problem.json']) {
    await lab.openFile(released(name));
    await expect(lab.stage).toContainText('Done');
    await lab.button('Play in real time').click();
    await expect(page.locator('.kept-share')).toHaveText(/These motors keep/);
    await lab.button('Lab').click();
  }
});

test('presenter mode carries the walk, and so does a clip', async ({ lab, page }) => {
  await page.goto('?view=walk&present=1');
  expect((await page.locator('section.panel .gains').boundingBox())!.height).toBeGreaterThanOrEqual(
    400,
  );
  expect(
    await page
      .locator(':is(a, button, input, select, [tabindex]):not(.marker)')
      .filter({ visible: true })
      .count(),
  ).toBeLessThanOrEqual(12);
  await lab.button('Leave presenter mode').click();
  const bytes = await lab.download(() => lab.choose('Share', 'Record the walk as WebM'));
  const track = await new Input({
    source: new BufferSource(bytes),
    formats: ALL_FORMATS,
  }).getPrimaryVideoTrack();
  expect((await track!.computePacketStats()).packetCount).toBe(300);
});
