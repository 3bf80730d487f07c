import { readFileSync } from 'node:fs';
import { expect, type Lab, test } from './lab';

async function saved(lab: Lab, button: string): Promise<string> {
  const download = lab.page.waitForEvent('download');
  await lab.button(button).click();
  return readFileSync(await (await download).path(), 'latin1');
}

/** What a browser makes of a saved SVG: its width in inches, each text's size in points, and how many overhang it. */
function measured(lab: Lab, svg: string) {
  return lab.page.evaluate((markup) => {
    const root = document.body.appendChild(
      new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement,
    );
    const box = root.getBoundingClientRect();
    const texts = [...root.querySelectorAll('text')];
    const found = {
      inches: Number((box.width / 96).toFixed(2)),
      points: [
        ...new Set(
          texts.map((text) =>
            Math.round(
              parseFloat(getComputedStyle(text).fontSize) *
                Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b) *
                0.75,
            ),
          ),
        ),
      ],
      words: texts.map((text) => text.textContent),
      overhanging: texts
        .map((text) => text.getBoundingClientRect())
        .filter(
          (own) =>
            own.left < box.left - 1 || own.right > box.right + 1 || own.bottom > box.bottom + 1,
        ).length,
      rasters: root.querySelectorAll('image').length,
      dashes: new Set(
        [...root.querySelectorAll('.js-line')].map((line) => line.getAttribute('stroke-dasharray')),
      ).size,
    };
    root.remove();
    return found;
  }, Buffer.from(svg, 'latin1').toString());
}

test('a figure is saved at a column’s width, with only its drawn curves in the key and the caption', async ({
  lab,
  page,
}) => {
  await page.goto('?view=experiments&figure=eves');
  await expect(page.locator('.figure .scatterlayer .point').first()).toBeVisible();
  await lab.button('For a paper…').click();
  const caption = await page.getByLabel('Caption').inputValue();
  expect(caption).toContain('NoAN, adaptive');
  expect(caption).not.toContain('Joint');
  const svg = await saved(lab, 'Save SVG');
  expect(svg).toContain('@font-face');
  const found = await measured(lab, svg);
  expect(found).toMatchObject({ inches: 3.5, points: [8], overhanging: 0, rasters: 0, dashes: 3 });
  expect(found.words.join()).not.toMatch(/versus|draws a point/);

  await lab.field('Width').selectOption('two');
  const pdf = await saved(lab, 'Save PDF');
  expect(Number(/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1]) / 72).toBeCloseTo(7.16, 3);
  expect(pdf).toContain('/FontFile2');
  expect(pdf).not.toMatch(/Helvetica|Subtype \/Image/);
});

test('in the dark theme, a heatmap and the map are saved with one raster each', async ({
  lab,
  page,
}) => {
  await page.goto('?preset=first&theme=dark');
  await expect(page.getByText(/^Done/)).toBeVisible();
  await expect(page.locator('.map canvas.overlay')).toBeVisible();
  await expect(page.locator('.tx-region .gains')).toBeVisible();
  for (const [panel, word] of [
    ['Transmit', 'x / λ'],
    ['Map', 'Base station'],
  ]) {
    await lab.button(`${panel} options`).click();
    await lab.button('For a paper…').click();
    const found = await measured(lab, await saved(lab, 'Save SVG'));
    expect(found).toMatchObject({ inches: 3.5, points: [8], overhanging: 0, rasters: 1 });
    expect(found.words).toContain(word);
    expect(await saved(lab, 'Save PDF')).toContain('/Subtype /Image');
    await page.keyboard.press('Escape');
  }
});

test('an exercise opens on the fixed array, and Compare saves its table', async ({ lab, page }) => {
  await page.goto('?exercise=beat-the-swarm');
  await expect(page.getByText('Beat the swarm. Drag the antennas')).toBeVisible();
  await expect(page.getByText('This is the fixed array')).toBeVisible();
  const fixed = await lab.ssr();
  await lab.button('Compare').click();
  await expect(lab.button('Compare again')).toBeVisible();
  const [header, ...rows] = (await saved(lab, 'Save as CSV')).trim().split('\n');
  expect(header).toMatch(/^scheme,ssr,uplink,downlink,/);
  expect(rows).toHaveLength(await page.locator('.card').count());
  expect(Number(rows.find((row) => row.startsWith('Fixed array,')).split(',')[1])).toBeCloseTo(
    fixed,
    1,
  );
});
