/** Each lesson's "try", done sloppily from several seeds. The page must acknowledge it, which it does only when the promise holds. */
import { stream } from '../src/math/random';
import { expect, type Lab, test } from './lab';
import { ring, settled, toward } from './steps';

/** `off(size)` is a seeded error of up to that size either way. */
type Try = (lab: Lab, off: (size: number) => number) => Promise<unknown>;

const dropped =
  (name: string, spot: (lab: Lab) => Promise<{ x: number; y: number }>, pixels = 8): Try =>
  async (lab, off) => {
    const { x, y } = await spot(lab);
    await lab.drag(name, { x: x + off(pixels), y: y + off(pixels) });
  };
const nudged =
  (name: string, pixels: number): Try =>
  (lab, off) => {
    const angle = off(Math.PI);
    return lab.dragBy(name, pixels * Math.cos(angle), pixels * Math.sin(angle));
  };
const slid =
  (name: string, value: number, spread = 0, step = 1): Try =>
  (lab, off) =>
    lab.field(`${name} slider`).fill(String(value + step * Math.round(off(spread))));
const run: Try = (lab) => lab.button('Run').click();
const stepThrice: Try = async (lab) => {
  for (let i = 0; i < 3; i++) await lab.button('Step').click();
};
const runAdaptive: Try = async (lab, off) => {
  await lab.scheme('MVPSO, adaptive');
  await run(lab, off);
};
const ANTENNA = 'Transmit antenna 1';
const brightest = (lab: Lab) => lab.brightest('tx');

const TRIES: Try[][] = [
  [nudged(ANTENNA, 60), dropped('Scatterer 1', ring), dropped(ANTENNA, ring)],
  [dropped(ANTENNA, brightest, 12), dropped(ANTENNA, brightest, 5), nudged('Eve 1', 30)],
  [nudged('Eve 1', 15), dropped('Eve 1', ring), dropped('Eve 1', ring, 6)],
  [
    dropped('Eve 1', (lab) => toward(lab, 'Eve 1', 'Uplink user 1', 0.85)),
    nudged('Downlink user 1', 20),
    async (lab, off) => {
      await lab.button('Add an Eve').click();
      await dropped('Eve 5', ring)(lab, off);
    },
  ],
  [
    (lab) => lab.field('User').selectOption('Downlink user 1'),
    dropped('Receive antenna 1', (lab) => lab.brightest('rx'), 12),
    slid('Receive antennas', 5, 1.4),
  ],
  [
    run,
    async ({ page }) => {
      for (const name of ['receive positions', 'downlink beams', 'C2'])
        await page.getByRole('button', { name }).hover();
    },
    stepThrice,
    async (lab, off) => {
      await nudged('The particle', 60)(lab, off);
      await stepThrice(lab, off);
    },
    async (lab, off) => {
      await slid('Transmit spacing penalty', 0)(lab, off);
      await run(lab, off);
    },
    async (lab, off) => {
      await lab.dragBy('The start', 300 + off(250), off(40));
      await stepThrice(lab, off);
    },
    (lab, off) => lab.dragBy('User 2', -50 + off(12), off(20)),
    runAdaptive,
  ],
  [
    slid('Angle error', 20, 0),
    slid('Eves', 1),
    run,
    slid('Radius of the Eves’ discs', 0),
    nudged('Eve 1', 80),
  ],
  [dropped('Eve 1', ring), run, dropped('Eve 1', ring)],
  [
    slid('Step', 0),
    slid('Step', 7, 1.4),
    async (lab, off) => {
      await lab.field('Motors').selectOption(off(1) > 0 ? 'printer' : 'fastPrinter');
      if (await lab.button('Walk').isVisible()) await lab.button('Walk').click();
    },
  ],
  [
    slid('Stops', 8, 2.4),
    (lab, off) => slid('Pilot symbols', off(1) > 0 ? 1 : 0)(lab, off),
    slid('Stops', 6, 1.4),
  ],
  [
    (lab) => lab.button('Serve everyone: fair shares').click(),
    (lab) => lab.field('What the base station maximises').selectOption('min'),
    (lab) => lab.button('Run').click(),
  ],
];

TRIES.forEach((tries, lesson) => {
  test(`lesson ${lesson + 1} acknowledges each "try", however sloppily it is done`, async ({
    lab,
    page,
  }) => {
    await page.goto(`?lesson=${lesson + 1}`);
    for (const [step, attempt] of tries.entries()) {
      // A press of a button is the same every time.
      for (let seed = 0, sloppy = true; sloppy && seed < 4; seed++) {
        if (seed > 0) await lab.button('Start this step again').click();
        const words = page.locator('.try');
        await expect(words).toHaveAttribute('data-done', 'false');
        await settled(lab);
        await expect(words).toHaveAttribute('data-done', 'false');
        const random = stream('sloppy', lesson, step, seed);
        sloppy = false;
        await attempt(lab, (size) => {
          sloppy ||= size > 0;
          return size * (2 * random() - 1);
        });
        await expect(words, `step ${step + 1}, seed ${seed}`).toHaveAttribute('data-done', 'true');
        await expect(page.locator('.deck').locator('del, .bad')).toHaveCount(0);
      }
      if (step + 1 < tries.length) await lab.button('Next').click();
    }
  });
});

test('in lesson 2.1 the SSR rises on one peak and falls on another, as its "try" says', async ({
  lab,
  page,
}) => {
  await page.goto('?lesson=2');
  const { ssr } = await settled(lab);
  const box = (await page.locator('.tx-region .gains').boundingBox())!;
  const reached = [];
  for (const spot of [
    await brightest(lab),
    { x: box.x + 0.36 * box.width, y: box.y + 0.24 * box.height },
  ]) {
    await lab.drag(ANTENNA, spot);
    reached.push((await settled(lab)).ssr > ssr);
  }
  expect(reached).toEqual([true, false]);
});

test('in lesson 2.2 a drag that only passes a fade is not Done', async ({ lab, page }) => {
  await page.goto('?lesson=2&step=2');
  await settled(lab);
  const start = await lab.centre(ANTENNA);
  const eve = page.getByRole('figure', { name: 'Phasors' }).getByRole('img').nth(1);
  await lab.drag(ANTENNA, await brightest(lab), false);
  await expect(eve).toHaveAccessibleName(/arrows cancel/);
  await page.mouse.move(start.x + 10, start.y);
  await expect(eve).not.toHaveAccessibleName(/arrows cancel/);
  await page.mouse.up();
  await settled(lab);
  await expect(page.locator('.try')).toHaveAttribute('data-done', 'false');
});

test('in lesson 5.2 a nudge of any antenna is not Done', async ({ lab, page }) => {
  await page.goto('?lesson=5&step=2');
  await settled(lab);
  for (const antenna of [1, 2, 3, 4]) {
    await lab.dragBy(`Receive antenna ${antenna}`, 6, 6);
    await expect(page.locator('.origin')).toHaveText('Placed by hand');
    await settled(lab);
  }
  await expect(page.locator('.try')).toHaveAttribute('data-done', 'false');
});
