import { expect, type Lab, test } from './lab';
import { type Facts, ring, settled, toward } from './steps';

/** Checks what a step's words assert, then does its "try this" and checks what that promises. */
type Script = (facts: Facts, lab: Lab) => Promise<void>;

async function drag(lab: Lab, name: string, to: { x: number; y: number }) {
  await lab.drag(name, to);
  return settled(lab);
}

async function nudge(lab: Lab, name: string, right: number, down: number) {
  await lab.dragBy(name, right, down);
  return settled(lab);
}

/** The screen position at a bearing from the mast, as far out as the user is. */
async function atBearing(lab: Lab, degrees: number) {
  const box = (await lab.page.locator('.map .mast').boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const radius = (await lab.centre('Downlink user 1')).x - x;
  const angle = (degrees * Math.PI) / 180;
  return { x: x + radius * Math.cos(angle), y: y - radius * Math.sin(angle) };
}

const onScreen = async (lab: Lab, ssr: number) =>
  expect(Math.abs((await lab.ssr()) - ssr)).toBeLessThan(0.06);
const chain = (lab: Lab, of: 0 | 1) =>
  lab.page.getByRole('figure', { name: 'Phasors' }).getByRole('img').nth(of);
const says = (lab: Lab, of: 0 | 1, words: RegExp) =>
  expect(chain(lab, of)).toHaveAccessibleName(words);
const words = (lab: Lab) => lab.page.locator('.telling');
const budget = (lab: Lab, row: string) =>
  lab.page.getByRole('row', { name: row }).getByRole('cell').first();

async function run(lab: Lab, scheme: string) {
  await lab.scheme(scheme);
  await lab.button('Run').click();
  await expect(lab.page.locator('.origin')).toHaveText(scheme);
  await expect(lab.stage).toContainText('Done');
}

async function planned(lab: Lab) {
  await lab.button('Run').click();
  await expect(lab.stage).toContainText('Done');
  return settled(lab);
}

const SCRIPTS: Script[][] = [
  [
    async ({ spread, width }, lab) => {
      expect([spread, width]).toEqual([0, 17]);
      const [before, arrow] = [await lab.ssr(), await chain(lab, 0).innerHTML()];
      await nudge(lab, 'Transmit antenna 1', 30, -20);
      await expect(lab.page.locator('.origin')).toHaveText('Placed by hand');
      expect(await chain(lab, 0).innerHTML()).not.toBe(arrow);
      expect(await lab.ssr()).toBe(before);
    },
    async ({ spread, stripes }, lab) => {
      // Amplitudes 1 and ½ span 20·log₁₀(1.5/0.5) dB.
      expect(Math.abs(spread - 9.54)).toBeLessThan(0.1);
      const [arrow, path] = ['.pair', '.paths'].map((within) =>
        lab.page.locator(`${within} [data-part="downlink 0 path 1"]`),
      );
      expect(await arrow.getAttribute('stroke')).toBe(await path.getAttribute('stroke'));
      await arrow.locator('.reach').hover({ force: true });
      await expect(path).toHaveAttribute('data-marked', 'true');
      const onSecondLeg = await toward(lab, 'Scatterer 1', 'Downlink user 1', 0.5);
      await lab.page.mouse.move(0, 0);
      await expect(arrow).toHaveAttribute('data-marked', 'false');
      await lab.page.mouse.move(onSecondLeg.x, onSecondLeg.y);
      await expect(arrow).toHaveAttribute('data-marked', 'true');
      const after = await drag(
        lab,
        'Scatterer 1',
        await toward(lab, 'Scatterer 1', 'Downlink user 1', 0.7),
      );
      expect(after.stripes).toBeGreaterThan(2 * stripes);
    },
    async ({ spread, centre, ssr, peak, best }, lab) => {
      expect([spread > 20, ssr]).toEqual([true, centre]);
      expect(Math.log2(1 + (2 ** centre - 1) * 10 ** (peak / 10))).toBeCloseTo(best, 0);
      await says(lab, 0, /partly cancel/);
      expect(
        (await drag(lab, 'Transmit antenna 1', await lab.brightest('tx'))).ssr,
      ).toBeGreaterThan(best - 0.15);
      await says(lab, 0, /mostly add/);
    },
  ],
  [
    async ({ ssr, yours, belowPeak }, lab) => {
      expect([yours, belowPeak > 0.5]).toEqual([ssr, true]);
      const after = await drag(lab, 'Transmit antenna 1', await lab.brightest('tx'));
      expect(after.ssr).toBeGreaterThan(ssr + 0.2);
      expect(after.yours).toBeGreaterThanOrEqual(after.ssr);
    },
    async ({ yours }, lab) => {
      await onScreen(lab, yours);
      const after = await drag(lab, 'Transmit antenna 1', await lab.brightest('tx'));
      await says(lab, 1, /arrows cancel/);
      expect(after.yours).toBeGreaterThan(yours + 2);
      expect(after.yours).toBeGreaterThan((await lab.ssr()) - 0.06);
      await onScreen(lab, (await nudge(lab, 'Eve 1', 40, 30)).yours);
    },
    async ({ yoursAtFirst, ssr, travel, eveDrop }, lab) => {
      expect([ssr >= yoursAtFirst, travel < 10, eveDrop > 20]).toEqual([true, true, true]);
      const antenna = await lab.centre('Transmit antenna 1');
      const after = await nudge(lab, 'Eve 1', 40, 10);
      expect(after.eveDrop).toBeGreaterThan(10);
      expect(await lab.centre('Transmit antenna 1')).not.toEqual(antenna);
      await says(lab, 1, /arrows cancel/);
      await expect(words(lab)).not.toContainText('Your best');
    },
  ],
  [
    async ({ nullDepth }, lab) => {
      expect(nullDepth).toBeGreaterThan(30);
      await says(lab, 0, /line up/);
      const arrows = await chain(lab, 1).innerHTML();
      await nudge(lab, 'Eve 1', 15, -15);
      expect(await chain(lab, 1).innerHTML()).not.toBe(arrows);
      await says(lab, 1, /arrows cancel/);
    },
    async ({ likeness, ssr, compact }, lab) => {
      expect([likeness >= 99, ssr < 0.5, compact > 7]).toEqual([true, true, true]);
      await expect(words(lab)).toContainText('in its blind spot');
      await expect(lab.button('Run')).toHaveCount(0);
      await lab.page.keyboard.press('r');
      const west = await drag(lab, 'Eve 1', await ring(lab));
      expect([west.likeness < 5, west.ssr > 7, west.compact < 0.5]).toEqual([true, true, true]);
      await expect(words(lab)).toContainText(/It tells them apart.*is blind here/);
    },
    async ({ wide, compact, ssr }, lab) => {
      expect([ssr > compact + 7, ssr >= wide]).toEqual([true, true]);
      const antenna = await lab.centre('Transmit antenna 1');
      const after = await drag(lab, 'Eve 1', await ring(lab));
      expect([after.wide < 1, after.ssr > ssr - 0.3]).toEqual([true, true]);
      expect(await lab.centre('Transmit antenna 1')).not.toEqual(antenna);
      expect((await drag(lab, 'Eve 1', await atBearing(lab, 0))).ssr).toBe(0);
    },
  ],
  [
    async ({ up, upLeak, ceiling }, lab) => {
      expect(upLeak).toBeGreaterThan(1);
      const before = await lab.ssr();
      await lab.field('Uplink power slider').fill('25');
      const loud = await settled(lab);
      expect([loud.up <= ceiling, loud.up - up < 1]).toEqual([true, true]);
      expect([loud.allowed, loud.sent < loud.allowed]).toEqual([316, true]);
      await lab.field('Uplink power slider').fill('10');
      await settled(lab);
      await drag(lab, 'Eve 1', await toward(lab, 'Eve 1', 'Uplink user 1', 0.7));
      await expect(lab.button('Uplink user 1')).toHaveAccessibleDescription(/Off: an Eve/);
      expect(await lab.ssr()).toBeLessThan(before - 1);
      await expect(lab.page.locator('.answer')).toContainText('it cannot help');
    },
    async ({ downLeak, downLeakWithout, downRate, downRateWithout }, lab) => {
      expect([downLeak < downLeakWithout - 3, downRate <= downRateWithout]).toEqual([true, true]);
      await expect(lab.page.getByRole('figure', { name: 'What they hear' })).toContainText(
        /tight.*lost in noise/,
      );
      expect((await nudge(lab, 'Downlink user 1', 10, 25)).gap).toBeGreaterThan(20);
    },
    async ({ upLeak, upLeakWithout, up, upWithout }, lab) => {
      expect([upLeak < upLeakWithout / 2, up > upWithout + 1]).toEqual([true, true]);
      const before = await lab.ssr();
      await lab.button('Add an Eve').click();
      const user = await lab.centre('Downlink user 1');
      await drag(lab, 'Eve 5', { x: user.x + 10, y: user.y + 25 });
      expect(await lab.ssr()).toBeLessThan(before - 1);
    },
  ],
  [
    async ({ ssr }, lab) => {
      await expect(budget(lab, 'Self-interference')).toHaveText('none');
      await onScreen(lab, ssr);
      const signal = await budget(lab, 'Signal').innerText();
      await lab.field('User').selectOption('Downlink user 1');
      await expect(budget(lab, 'Signal')).not.toHaveText(signal);
      await expect(budget(lab, 'Co-channel')).toHaveText('none');
    },
    async ({ half, ssr, raw, here, byBeams }, lab) => {
      expect([ssr > 1.5 * half, raw]).toEqual([true, 40 - 90 + 90]);
      expect([Math.abs(here - raw) < 5, byBeams > here]).toEqual([true, true]);
      const after = await drag(lab, 'Receive antenna 1', await lab.brightest('rx'));
      await expect(lab.page.locator('.origin')).toHaveText('Placed by hand');
      expect(after.byBeams).toBeGreaterThan(after.here);
    },
    async ({ up, antennas, needed }, lab) => {
      expect([up, antennas, needed]).toEqual([0, 2, 4]);
      await lab.field('Receive antennas slider').fill('4');
      expect((await settled(lab)).up).toBeGreaterThan(2.5);
      await expect(words(lab)).toContainText('That is enough');
    },
  ],
  [
    async (_, lab) => {
      const before = await lab.ssr();
      await lab.button('Run').click();
      await expect(lab.stage).toContainText('Done');
      expect(await lab.ssr()).toBeGreaterThan(before + 2);
    },
    async (_, { page }) => {
      for (const [term, part] of [
        ['artificial noise', 'noise'],
        ['C5: transmit spacing', 'txSpacing'],
      ]) {
        await page.getByRole('button', { name: term }).hover();
        await expect(page.locator(`[data-part=${part}][data-lit=true]`).first()).toBeAttached();
        await expect(page.locator('[data-part=uplink][data-lit=true]')).toHaveCount(0);
      }
      await expect(page.getByRole('group', { name: 'subject to' }).getByRole('button')).toHaveCount(
        6,
      );
    },
    async (_, lab) => {
      const cells = (await lab.page.locator('.blocks tbody td').allInnerTexts()).map(Number);
      const inOrder = [0, 1, 2].flatMap((round) =>
        [0, 1, 2].map((block) => cells[3 * block + round]),
      );
      expect(inOrder).toEqual(inOrder.toSorted((a, b) => a - b));
      expect(inOrder[8]).toBe(await lab.ssr());
      for (const block of [1, 2, 3, 1]) {
        await lab.button('Step').click();
        await expect(lab.page.locator('.blocks [aria-current=true]')).toContainText(
          `Block ${block}`,
        );
      }
    },
    async (_, lab) => {
      const taken = await lab.page.locator('.candidates [aria-current=true] td').nth(2).innerText();
      await lab.button('Step').click();
      await expect(lab.page.locator('.sums dd').first()).toContainText(taken.slice(0, 4));
    },
    async ({ penalty }, lab) => {
      const crowded = lab.page.locator('[data-crowded=true]');
      expect(penalty).toBe(10);
      await expect(crowded).toHaveCount(11);
      await lab.button('Run').click();
      await expect(lab.stage).toContainText('Done');
      expect(await crowded.count()).toBeLessThan(3);
      await lab.field('Transmit spacing penalty slider').fill('0');
      await lab.button('Run').click();
      await expect(lab.page.locator('.try')).toHaveAttribute('data-done', 'true');
      expect(await crowded.count()).toBeGreaterThan(8);
    },
    async (_, lab) => {
      for (const [from, to] of [
        ['0.020', '0.197'],
        ['0.197', '0.30'],
      ]) {
        await expect(lab.page.getByRole('img', { name: "SCA's bound" })).toHaveAccessibleName(
          new RegExp(`a = ${from}, .* a = ${to}`),
        );
        await lab.button('Step').click();
      }
    },
    async ({ paperDb, zeroForcingDb }) => expect(paperDb).toBeGreaterThan(zeroForcingDb + 1),
    async ({ ssr, fixed }, lab) => {
      expect(ssr).toBeGreaterThan(fixed + 1);
      await onScreen(lab, ssr);
      await expect(lab.page.getByRole('img', { name: 'slides along x' })).toBeVisible();
      await run(lab, 'MVPSO, adaptive');
      expect(await lab.ssr()).toBeGreaterThan(ssr + 3);
      await expect(words(lab)).toContainText('Adaptive scoring is ours');
    },
  ],
  [
    async ({ ssr, perfect, dial }, lab) => {
      expect([ssr < perfect - 0.3, dial]).toEqual([true, 10]);
      let before = ssr;
      for (const degrees of ['20', '30']) {
        await lab.field('Angle error slider').fill(degrees);
        await expect(lab.page.locator('[data-fact=dial]')).toHaveText(degrees);
        const after = (await settled(lab)).ssr;
        expect(after).toBeLessThan(before - 0.5);
        before = after;
      }
      await lab.stall('solve');
      await lab.field('Angle error slider').fill('10');
      await expect(lab.page.getByText('Solving…')).toBeVisible();
      await expect(lab.page.locator('[data-fact=dial]')).toHaveAttribute('data-late', 'true');
      await lab.page.goto('?lesson=7');
      await lab.button('Show the answer').click();
    },
    async ({ ssr, combined }, lab) => {
      expect(combined).toBeLessThan(0.8 * ssr);
      await lab.field('Eves slider').fill('1');
      const alone = await settled(lab);
      expect(alone.combined).toBe(alone.ssr);
    },
    async ({ ssr, unaware, fixed, beams }, lab) => {
      expect([ssr, beams]).toEqual([unaware, 1]);
      await expect(lab.page.locator('.headline dd').first()).toHaveText('n/a');
      const defended = await planned(lab);
      expect(defended.ssr).toBeGreaterThan(Math.max(unaware, fixed) + 5);
      expect(defended.beams).toBeGreaterThan(1);
    },
    async ({ ssr, noise, low }, lab) => {
      expect([noise > 3, low < ssr]).toEqual([true, true]);
      await lab.field('Radius of the Eves’ discs slider').fill('0');
      const known = await settled(lab);
      expect([known.noise, known.ssr > ssr]).toEqual([0, true]);
      await expect(lab.page.locator('.answer')).toContainText('With discs this small');
    },
    async (_, lab) => {
      await expect(words(lab)).toContainText('nothing stays secret');
      expect(await lab.ssr()).toBe(0);
      const { away, ssr } = await nudge(lab, 'Eve 1', 30, 80);
      expect([away > 2, away < 6, ssr > 4]).toEqual([true, true, true]);
      await lab.button('Undo').click();
      await expect(words(lab)).toContainText('nothing stays secret');
    },
  ],
  [
    async ({ ssr, believed, taken }, lab) => {
      expect([ssr, taken]).toEqual([believed, 0]);
      const leaking = await drag(lab, 'Eve 1', await atBearing(lab, 215));
      expect(leaking.believed).toBe(believed);
      expect(leaking.ssr).toBeLessThan(0.5 * believed);
      await expect(lab.page.locator('.headline dd').first()).toHaveText('n/a');
      await nudge(lab, 'Downlink user 1', 20, 0);
      await expect(words(lab)).not.toContainText('You have taken');
    },
    async ({ ssr, noise }, lab) => {
      await expect(words(lab)).toContainText('not planned for that yet');
      const closed = await planned(lab);
      await expect(words(lab)).toContainText('are planned for the disc');
      expect(closed.ssr).toBeGreaterThan(2 * ssr);
      expect(closed.noise).toBeGreaterThan(noise + 3);
      expect(closed.low).toBeLessThan(closed.ssr);
      expect((await drag(lab, 'Eve 1', await atBearing(lab, 75))).ssr).toBeLessThan(
        0.7 * closed.ssr,
      );
      await expect(words(lab)).toContainText('not planned for that yet');
      await expect(lab.page.locator('.answer')).toContainText('Without a plan');
    },
    async ({ ssr }, lab) => {
      const disc = lab.page.getByRole('img', { name: 'The disc that was planned for' });
      const before = await disc.boundingBox();
      expect((await nudge(lab, 'Eve 1', 15, 10)).ssr).toBeGreaterThan(0.8 * ssr);
      await expect(words(lab)).toContainText('You are inside');
      expect((await drag(lab, 'Eve 1', await ring(lab))).ssr).toBeLessThan(0.7 * ssr);
      await expect(words(lab)).toContainText('You are outside');
      expect(await disc.boundingBox()).toEqual(before);
    },
  ],
  [
    async ({ before, ssr, fixedBefore, fixed }, lab) => {
      expect([ssr < 0.85 * before, fixed < 0.85 * fixedBefore]).toEqual([true, true]);
      await lab.field('Step slider').fill('0');
      await expect(lab.page.locator('[data-fact=dial]')).toHaveText('0');
      expect(await settled(lab)).toMatchObject({ ssr: before, fixed: fixedBefore });
    },
    async ({ ssr, moved }) => expect([ssr > 0.85 * moved, ssr < moved - 0.5]).toEqual([true, true]),
    async (_, lab) => {
      await lab.button('Walk').click();
      await expect(lab.page.locator('.answer')).toContainText(/Yes.*twice the acceleration/);
      const share = lab.page.locator('.kept-share');
      const kept = async () => {
        await expect(share).toHaveText(/These motors keep/);
        return Number(/(\d+)%/.exec(await share.innerText())?.[1] ?? 0);
      };
      await expect(share).toHaveText(/These motors keep \d+%/);
      const atFirst = await kept();
      await lab.field('Motors').selectOption('printer');
      await expect.poll(kept).toBeLessThan(atFirst);
    },
  ],
  [
    async ({ expected, scanned, known }, lab) => {
      expect([expected > scanned + 3, known > scanned + 3]).toEqual([true, true]);
      await lab.field('Stops slider').fill('8');
      await expect(lab.page.locator('.try')).toHaveAttribute('data-done', 'true');
      await expect(
        lab.page.getByRole('img', { name: 'True paths: 4. Estimated paths: 4.' }),
      ).toBeVisible();
    },
    async ({ scanned }, lab) => {
      await lab.field('Pilot symbols slider').fill('0');
      await expect(lab.page.locator('.try')).toHaveAttribute('data-done', 'true');
      expect((await settled(lab)).scanned).toBeLessThan(scanned - 3);
      await expect(lab.page.getByRole('img', { name: /Estimated paths: [012]\./ })).toBeVisible();
    },
    async ({ scanned, fixed, known }, lab) => {
      expect(scanned).toBeLessThan((fixed + known) / 2);
      await expect(lab.page.getByRole('img', { name: 'True paths: 6.' })).toBeVisible();
      await expect(lab.page.getByRole('img', { name: '6 measurements' })).toBeVisible();
    },
  ],
];

SCRIPTS.forEach((steps, i) => {
  test(`lesson ${i + 1} says only what is true, and keeps the promise of each "try"`, async ({
    lab,
    page,
  }) => {
    await page.goto(`?lesson=${i + 1}`);
    for (const [step, script] of steps.entries()) {
      await expect(page.getByText(`${step + 1} of ${steps.length}`, { exact: true })).toBeVisible();
      await settled(lab);
      await expect(page.locator('.answer')).toHaveCount(0);
      await page.keyboard.press('PageDown');
      await expect(page.locator('.answer')).toBeVisible();
      await expect(page.locator('.try')).toHaveAttribute('data-done', 'false');
      await test.step(`step ${step + 1}`, async () => script(await settled(lab), lab));
      if (step + 1 < steps.length) await page.keyboard.press('PageDown');
    }
  });
});
