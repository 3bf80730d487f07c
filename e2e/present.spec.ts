import { readFileSync } from 'node:fs';
import { expect, SOLVED, test } from './lab';

test('the ten-minute plan runs by clicker from the first screen to its end, all in presenter mode', async ({
  lab,
  page,
}) => {
  await page.goto('?present=1');
  await expect(page.locator('.narration')).toContainText('Now drag');
  await page.keyboard.press('PageDown');
  await expect(page.getByRole('img', { name: "The base station's hardware" })).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page.locator('.answer')).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page.locator('.caption')).toContainText('Watch the antennas move');
  await page.keyboard.press('PageDown');
  for (let step = 3; step <= 8; step++) {
    await expect(page.getByText(`${step} of 14`, { exact: true })).toBeVisible();
    await expect(page.getByRole('figure', { name: 'Phasors' })).toBeVisible();
    await page.keyboard.press('PageDown');
    await expect(page.locator('.answer')).toBeVisible();
    await page.keyboard.press('PageDown');
  }
  await expect(page.locator('.caption')).toContainText('assumed to know every channel');
  await expect(page.locator('.verdict')).toContainText(
    /[6-9]\d% of the gain is in the users’ own rates/,
  );
  await page.keyboard.press('PageDown');
  await expect(page.locator('.caption')).toContainText('Drag an Eve');
  // The very first line is of a solved scene, so no search is replayed.
  expect(await page.locator('.narration').innerText()).not.toMatch(/start on a grid|of 3/);
  await lab.drag('Eve 1', await lab.centre('Downlink user 1'));
  await expect(page.locator('.narration')).toContainText('is switched off');
  await lab.choose('Presenter menu', 'Experiments');
  await expect(page.getByRole('group', { name: 'Curves' })).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page.locator('.narration')).toContainText('is switched off');
  for (const step of [11, 12, 13, 14]) {
    if (step > 11) await page.keyboard.press('PageDown');
    await page.keyboard.press('PageDown');
    await expect(page.getByText(`${step} of 14`, { exact: true })).toBeVisible();
  }
  await expect(lab.field('Motors')).toBeVisible();
  await lab.button('Finish').click();
  await expect(page.getByRole('heading', { name: /How much more stays secret/ })).toBeVisible();
  await expect(lab.button('Leave presenter mode')).toBeVisible();
});

test('leaving a lesson returns to the scene from before it, also after a reload', async ({
  lab,
  page,
}) => {
  await lab.open();
  for (const reloading of [false, true]) {
    await lab.button('Lessons').click();
    await page.getByRole('button', { name: 'Arrays and nulls' }).click();
    await lab.dragBy('Eve 1', 20, 20);
    await lab.button('Next').click();
    await expect(page.locator('.telling')).toContainText('100% alike');
    if (reloading) await page.reload();
    await expect(page.locator('.telling')).toContainText('100% alike');
    await lab.button('Close the lesson').click();
    // A reload forgets that the lesson was opened from the list.
    if (!reloading)
      await expect(page.getByRole('button', { name: 'Arrays and nulls' })).toBeVisible();
    await lab.button('Lab').click();
    await expect(lab.status).toContainText(SOLVED.ssr);
    await expect(lab.field('Scheme')).toHaveValue('mvpso:adaptive');
  }
});

test('the presenter’s menu changes the scene, and a lesson’s text then says that it no longer applies', async ({
  lab,
  page,
}) => {
  await page.goto('?present=1&lesson=1');
  await expect(page.locator('.telling')).toHaveAttribute('data-ready', 'true');
  await lab.choose('Presenter menu', 'Add an Eve');
  await expect(lab.button('Eve 1')).toBeVisible();
  await expect(page.locator('.telling')).toContainText('written for another scene');
  await lab.choose('Presenter menu', 'Sliders');
  await lab.field('Antennas per array slider').fill('3');
  await expect(page.locator('.antenna')).toHaveCount(3);
  await lab.button('Start this step again').click();
  await expect(page.locator('.antenna')).toHaveCount(1);
  await expect(page.locator('.telling')).toContainText('One path joins');
  await lab.choose('Presenter menu', 'Compare');
  await expect(page.getByText('judges every new layout with the old layout’s beams')).toBeVisible();
});

test('at 1024 × 768 the map holds still when grabbed, names are whole, and keys work after a menu', async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await lab.open('?present=1');
  await lab.choose('Presenter menu', 'Full Lab');
  const still = await lab.centre('Eve 2');
  await lab.dragBy('Eve 1', 10, 0);
  expect(await lab.centre('Eve 2')).toEqual(still);
  await expect(page.locator('.colour-bar').filter({ visible: true })).toHaveCount(2);
  const menu = lab.field('Transmit layer');
  await menu.selectOption('ssr');
  const spare = await menu.evaluate((select: HTMLSelectElement) => {
    const pen = Object.assign(new OffscreenCanvas(1, 1).getContext('2d')!, {
      font: getComputedStyle(select).font,
    });
    return select.clientWidth - pen.measureText(select.selectedOptions[0].text).width;
  });
  expect(spare).toBeGreaterThan(24);
  await menu.press('2');
  await expect(page.locator('.map')).toBeHidden();
  await expect(menu).toHaveValue('ssr');
});

test('on a phone, the scatterer that lesson 1.2 is about starts on screen', async ({
  lab,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto('?lesson=1');
  await lab.button('Next').click();
  await expect(lab.button('Scatterer 1')).toBeInViewport({ ratio: 1 });
});

test('keys, a clicker and a dropped file are heard from the moment that the page shows', async ({
  page,
}) => {
  await page.addInitScript(() => {
    const once = (selector: string, event: Event) =>
      new MutationObserver((_, observer) => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        document.body.dispatchEvent(event);
      }).observe(document, { childList: true, subtree: true });
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['{'], 'early.json'));
    once('.app', new DragEvent('drop', { dataTransfer, bubbles: true }));
    once('.app', new KeyboardEvent('keydown', { key: 't', bubbles: true }));
    once('.deck', new KeyboardEvent('keydown', { key: 'PageDown', bubbles: true }));
  });
  await page.goto('?lesson=1&theme=light');
  await expect.soft(page.getByText('early.json')).toBeVisible();
  await expect.soft(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect.soft(page.locator('.answer')).toBeVisible();
});

test('a sequence’s steps keep their enlarged panel, set their LaTeX, and may be a lesson’s', async ({
  lab,
  page,
}) => {
  await lab.open();
  await page.keyboard.press('2');
  await lab.button('Lessons').click();
  await lab.button('Add the current scene').click();
  await lab.type('Caption 1', 'From $5 to $10, $\\log_2(1+\\gamma)$ bits');
  await lab.button('Lab').click();
  await page.keyboard.press('Escape');
  await lab.button('Lessons').click();
  await lab.button('Play').click();
  await expect(page.locator('.caption .katex annotation')).toHaveText(['\\log_2(1+\\gamma)']);
  await expect(page.locator('.tx-region')).toBeVisible();
  await expect(page.locator('.map')).toBeHidden();

  await lab.openFile(readFileSync('fixtures/added/plan-sequence.json'));
  await lab.button('Play').click();
  await expect(page.locator('.narration')).toBeVisible();
  await page.keyboard.press('PageDown');
  await expect(page.locator('.telling')).toContainText('One path joins');
});

test('a lecturer’s own sequence is kept, shared as a file, and stepped by clicker', async ({
  lab,
  page,
}) => {
  await lab.open();
  for (const [i, caption] of ['<b>Before</b>', 'After'].entries()) {
    await lab.button('Lessons').click();
    await lab.button('Add the current scene').click();
    await lab.type(`Caption ${i + 1}`, caption);
    await lab.button('Lab').click();
    await lab.button('Add Eve').click();
  }
  await page.reload();
  await lab.button('Lessons').click();
  const file = await lab.download(() => lab.button('Save as a file').click());
  await lab.button('Remove scene 1').click();
  await lab.openFile(file);
  await expect(lab.field('Caption 2')).toHaveValue('After');
  await lab.button('Play').click();
  await expect(page.locator('.caption')).toHaveText('<b>Before</b>');
  await expect(lab.button('Eve 4')).toHaveCount(0);
  await page.keyboard.press('PageDown');
  await expect(lab.button('Eve 4')).toBeVisible();
  await page.keyboard.press('PageUp');
  await expect(page.locator('.caption')).toContainText('Before');
});
