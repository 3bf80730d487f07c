import { expect, type Lab, test } from './lab';

type Facts = Record<string, number>;
type Claim = (facts: Facts, lab: Lab) => Promise<void> | void;

const onScreen = async (lab: Lab, ssr: number) =>
  expect(Math.abs((await lab.ssr()) - ssr)).toBeLessThan(0.06);
const ended = (lab: Lab) => expect(lab.stage).toContainText('Done');

/** [lesson][step]: what its words assert, checked on the numbers and the scene that the page shows. */
const CLAIMS: Claim[][] = [
  [
    async ({ spread, width }, lab) => {
      expect([spread, width]).toEqual([0, 17]);
      const before = await lab.ssr();
      await lab.dragBy('Transmit antenna 1', 70, -50);
      await expect(lab.page.locator('.origin')).toHaveText('Placed by hand');
      expect(await lab.ssr()).toBe(before);
    },
    // Amplitudes 1 and ½ span 20·log₁₀(1.5/0.5) dB.
    ({ spread }) => expect(Math.abs(spread - 9.54)).toBeLessThan(0.1),
    async ({ spread, here, peak, best }, lab) => {
      expect(spread).toBeGreaterThan(20);
      expect(Math.log2(1 + (2 ** here - 1) * 10 ** (peak / 10))).toBeCloseTo(best, 0);
      expect(best).toBeGreaterThan(here + 1);
      await onScreen(lab, here);
    },
  ],
  [
    async ({ yours, belowPeak }, lab) => {
      expect(belowPeak).toBeGreaterThan(0.5);
      await onScreen(lab, yours);
      await lab.dragBy('Transmit antenna 1', 20, -100);
      await expect.poll(() => lab.ssr()).toBeGreaterThan(yours + 0.5);
    },
    async ({ yours }, lab) => {
      await expect(lab.page.locator('.origin')).toHaveText('Placed by hand');
      await onScreen(lab, yours);
    },
    async ({ yours, best, travel, eveDrop }, lab) => {
      expect(best).toBeGreaterThan(yours);
      expect(travel).toBeLessThan(10);
      expect(eveDrop).toBeGreaterThan(20);
      await ended(lab);
      await onScreen(lab, best);
    },
  ],
  [
    ({ nullDepth, ssr }, lab) => (expect(nullDepth).toBeGreaterThan(30), onScreen(lab, ssr)),
    ({ likeness, ssr }) => (
      expect(likeness).toBeGreaterThanOrEqual(99),
      expect(ssr).toBeLessThan(0.5)
    ),
    async ({ likeness, fixed, ssr }, lab) => {
      expect(likeness).toBeLessThan(5);
      expect(ssr).toBeGreaterThan(fixed + 5);
      await lab.button('Eve 1').click();
      await lab.type('x in metres', '350');
      await lab.type('y in metres', '0');
      await expect.poll(() => lab.ssr()).toBe(0);
    },
  ],
  [
    async ({ overheardUp }, lab) => {
      expect(overheardUp).toBeGreaterThan(1);
      await expect(lab.page.locator('.powers')).toContainText('Noise 0%');
    },
    async ({ share, down, downWithout }, lab) => {
      expect(down).toBeGreaterThan(downWithout + 2);
      await expect(lab.page.locator('.powers')).toContainText(`Noise ${share}%`);
    },
    ({ overheardUp, overheardWithout, up, upWithout }) => {
      expect(overheardUp).toBeLessThan(overheardWithout / 2);
      expect(up).toBeGreaterThan(upWithout + 1);
    },
  ],
  [
    async ({ ssr }, lab) => {
      await expect(lab.page.getByRole('row', { name: /Self-interference/ })).toContainText('none');
      await onScreen(lab, ssr);
    },
    ({ half, ssr, raw, removed }) => {
      expect(ssr).toBeGreaterThan(1.5 * half);
      expect(raw).toBe(40 - 90 + 90);
      expect(removed).toBeGreaterThan(raw);
    },
    async ({ up, upQuiet, upSix }, lab) => {
      expect(Math.min(upQuiet, upSix)).toBeGreaterThan(up + 3);
      await lab.rest();
      await lab.button('Half duplex').click();
      await expect(lab.page.locator('.powers ul')).not.toContainText('off');
    },
  ],
  [
    async (facts, lab) => {
      expect(facts).toEqual({ particles: 30, high: 0.9, middle: 0.75, low: 0.4 });
      await expect(lab.page.locator('.move line')).toHaveCount(3);
      await expect(lab.page.locator('.move [data-chosen=true]')).toHaveCount(1);
    },
    async ({ pso, mvpso }, lab) => {
      expect(Math.abs(pso - mvpso)).toBeLessThan(0.15 * mvpso);
      await expect(lab.page.locator('.origin')).toHaveText('PSO');
      await expect(lab.page.locator('.antenna')).toHaveCount(12);
    },
    async ({ frozen, adaptive }, lab) => {
      expect(adaptive).toBeGreaterThan(frozen + 2);
      await ended(lab);
      await onScreen(lab, frozen);
    },
  ],
  [
    ({ ssr, perfect, degrees }, lab) => (
      expect([ssr < perfect - 1, degrees]).toEqual([true, 6]),
      onScreen(lab, ssr)
    ),
    async ({ ssr, combined }, lab) => {
      expect(combined).toBeLessThan(0.8 * ssr);
      for (const eve of ['Eve 3', 'Eve 2']) await lab.button(eve).press('Delete');
      await lab.rest();
      await expect(lab.page.locator('.headline dd').last()).toHaveText(
        (await lab.ssr()).toFixed(2),
      );
    },
  ],
];

CLAIMS.forEach((steps, i) => {
  test(`lesson ${i + 1} says only what is true of its scenes`, async ({ lab, page }) => {
    await page.goto(`?lesson=${i + 1}`);
    for (const [step, claim] of steps.entries()) {
      await expect(page.getByText(`${step + 1} of ${steps.length}`, { exact: true })).toBeVisible();
      await expect(page.locator('.telling')).toHaveAttribute('data-ready', 'true', {
        timeout: 90_000,
      });
      await expect(page.locator('.answer')).toHaveCount(0);
      await page.keyboard.press('PageDown');
      await expect(page.locator('.answer')).toBeVisible();
      const facts = await page
        .locator('[data-fact]')
        .evaluateAll((all) =>
          all.map((one): [string, number] => [one.dataset.fact!, Number(one.textContent)]),
        );
      expect(facts.filter(([, value]) => !(value >= 0))).toEqual([]);
      await claim(Object.fromEntries(facts), lab);
      if (step + 1 < steps.length) await page.keyboard.press('PageDown');
    }
  });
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
