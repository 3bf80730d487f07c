import { expect, type Lab, test } from './lab';

const LARGE = 'section.panel .gains';

async function expectAStage({ page }: Lab, least: number) {
  const { width, height } = (await page.locator(LARGE).boundingBox())!;
  expect(Math.min(width, height)).toBeGreaterThanOrEqual(least);
  for (const part of [LARGE, '.map', '.score'])
    await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
  await expect(page.locator('.ruler-text')).toContainText(/λ = [\d.]+ cm/);
  const controls = page
    .locator(':is(a, button, input, select, summary, [tabindex]):not(.marker, .antenna)')
    .filter({ visible: true });
  expect(await controls.count()).toBeLessThanOrEqual(12);
  // The first rule is a level one, and the last runs the height of the curve.
  for (const plot of await page.locator('.quick-plot').all())
    expect((await plot.locator('.rule').last().boundingBox())!.height).toBeGreaterThanOrEqual(
      0.4 * least,
    );
}

for (const [width, height, least] of [
  [1280, 720, 400],
  [1920, 1080, 600],
]) {
  test(`at ${width} × ${height}, the first screen, presenter mode and every step of the plan have a stage`, async ({
    lab,
    page,
  }) => {
    await page.setViewportSize({ width, height });
    await page.goto('');
    await expect(page.locator('.narration')).toContainText('Now drag');
    await expectAStage(lab, least);
    await lab.open('?present=1');
    await expectAStage(lab, least);
    await lab.choose('Presenter menu', 'Ten-minute plan');
    const steps = Number((await page.locator('.count').innerText()).split(' of ')[1]);
    for (let step = 1; step <= steps; step++) {
      await expect(page.locator('.count')).toHaveText(`${step} of ${steps}`);
      if (step === 11) await expect(page.locator('.ground-heatmap')).toBeInViewport({ ratio: 1 });
      else if (step > 1) await expectAStage(lab, least);
      else
        await expect(page.getByRole('img', { name: "The base station's hardware" })).toBeInViewport(
          { ratio: 0.99 },
        );
      if (step < steps) await lab.button('Next').click();
    }
  });
}

test('a click or a key swaps the two regions, and six fixed antennas match the four', async ({
  lab,
  page,
}) => {
  await page.goto('');
  await expect(page.locator('.worth')).toHaveText(
    '4 movable antennas match 6 fixed ones, per array',
  );
  await lab.button('Show the receive region large').click();
  await expect(lab.button('Receive antenna 1')).toBeVisible();
  await expect(lab.button('Transmit antenna 1')).toHaveCount(0);
  await page.keyboard.press('x');
  await expect(lab.button('Transmit antenna 1')).toBeVisible();
  await lab.button('Fixed').click();
  await expect(page.locator('.worth')).toBeEmpty();
});

test('the swarm hides under a twentieth of the pattern', async ({ lab, page }) => {
  await page.goto('?preset=opening');
  await lab.button('Rewind').click();
  await lab.button('Step').click();
  await expect(lab.stage).toContainText('swarm 0/');
  await page.keyboard.press('p');
  const { width, height } = (await page.locator(`.scene-stage ${LARGE}`).boundingBox())!;
  const covered = () =>
    page.locator('.cloud').evaluate((canvas: HTMLCanvasElement) =>
      canvas
        .getContext('2d')!
        .getImageData(0, 0, canvas.width, canvas.height)
        .data.reduce((total, value, i) => total + (i % 4 === 3 ? value / 255 : 0), 0),
    );
  await expect.poll(covered).toBeGreaterThan(0.01 * width * height);
  expect(await covered()).toBeLessThan(0.05 * width * height);
});

test('in the middle of a drag the curve’s label is the headline, and a note covers nobody', async ({
  lab,
  page,
}) => {
  await page.goto('');
  await expect(page.locator('.narration')).toContainText('Now drag');
  await lab.stall('rivals');
  const before = await lab.ssr();
  await lab.drag('Eve 1', await lab.centre('Downlink user 2'), false);
  await expect.poll(() => lab.ssr()).toBeLessThan(before - 3);
  await expect(lab.button('Downlink user 2')).toContainText('Off:');
  const [headline, label] = await page.evaluate(() =>
    ['.headline [role=status]', '[data-name=Movable] .value'].map((part) =>
      parseFloat(document.querySelector(part)!.textContent),
    ),
  );
  expect(Math.abs(headline - label)).toBeLessThan(0.056);
  const note = (await page.locator('.marker small').boundingBox())!;
  for (const name of ['Uplink user 1', 'Downlink user 1', 'Eve 2']) {
    const { x, y } = await lab.centre(name);
    expect(
      x > note.x - 8 &&
        x < note.x + note.width + 8 &&
        y > note.y - 8 &&
        y < note.y + note.height + 8,
      name,
    ).toBe(false);
  }
});

test('the menu shows five schemes, and each fixed array has one number everywhere', async ({
  lab,
  page,
}) => {
  await page.goto('?preset=first');
  await expect(lab.field('Scheme').locator('option')).toHaveCount(5);
  await expect(lab.stage).toContainText('Done');
  await lab.button('What if').click();
  const seen = {};
  for (const name of ['Fixed array', 'Compact array']) {
    await lab.button(name).click();
    await expect(page.locator('.origin')).toHaveText(name);
    seen[name] = await lab.ssr();
    await lab.scheme(name);
    await lab.button('Run').click();
    await expect(lab.stage).toContainText('Done');
    expect(await lab.ssr()).toBe(seen[name]);
  }
  expect(seen['Fixed array']).not.toBe(seen['Compact array']);
  await lab.button('Compare').click();
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  for (const [name, ssr] of Object.entries(seen))
    await expect(
      page.locator('.card:enabled', { has: page.getByText(name, { exact: true }) }),
    ).toContainText(ssr.toFixed(2));
});
