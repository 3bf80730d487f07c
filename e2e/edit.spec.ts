import { readAs } from '../src/files/documents/read';
import { distance } from '../src/model/constraints';
import { computeRates } from '../src/model/rates';
import { expect, SOLVED, test } from './lab';

test.beforeEach(({ lab }) => lab.openSliding());

test('Live mode re-optimises under the pointer, and one drag is one undo step', async ({
  lab,
  page,
}) => {
  const [eve, antenna] = [await lab.centre('Eve 1'), await lab.centre('Transmit antenna 1')];
  await lab.drag('Eve 1', await lab.centre('Downlink user 1'), false);
  await expect(page.getByRole('row', { name: /D1/ }).getByRole('cell').last()).toHaveText('0.00');
  await expect.poll(() => lab.centre('Transmit antenna 1')).not.toEqual(antenna);
  await page.mouse.up();
  await lab.rest();
  const after = await lab.ssr();
  await lab.button('Undo').click();
  expect(await lab.centre('Eve 1')).toEqual(eve);
  await expect(lab.status).toContainText(SOLVED.ssr);
  await expect(lab.button('Undo')).toBeDisabled();
  await page.keyboard.press('Control+Shift+Z');
  await expect(lab.status).toContainText(after.toFixed(2));
});

test('with Live off the antennas stay, and the rates are recomputed for the new scene', async ({
  lab,
  page,
}) => {
  await page.getByRole('checkbox', { name: 'Live' }).uncheck();
  const before = await lab.saved('result');
  await lab.dragBy('Eve 2', 50, 20);
  await lab.rest();
  const { problem, solution } = await lab.saved('result');
  expect(solution.txBeams).toEqual(before.solution.txBeams);
  expect(await lab.ssr()).toBeCloseTo(
    computeRates(readAs(JSON.stringify(problem), 'problem'), solution).ssr,
    1,
  );
  expect(await lab.ssr()).toBeLessThan(Number(SOLVED.ssr));
  for (const view of ['What if', 'Why it is better']) {
    await lab.button(view).click();
    await expect(page.locator('.details')).toContainText('not aimed for this scene');
  }
});

test('markers move by key and by typed coordinates, and are added and removed', async ({
  lab,
  page,
}) => {
  await lab.button('Eve 1').press('ArrowLeft');
  await expect(lab.field('x in metres')).toHaveValue('280');
  await expect(page.locator('.paths polyline')).toHaveCount(6);
  await lab.type('y in metres', ' −120,5 m');
  await lab.button('Add uplink user').click();
  await lab.button('Downlink user 3').press('Delete');
  await lab.rest();
  const { scenario, rates } = await lab.saved('result');
  expect(scenario.eves[0]).toMatchObject({ x: 280, y: -120.5 });
  expect([rates.uplink.length, rates.downlink.length]).toEqual([3, 2]);
});

test('the map zooms about the pointer, pans, and comes back', async ({ lab, page }) => {
  const [near, far] = [await lab.centre('Uplink user 1'), await lab.centre('Uplink user 2')];
  await page.mouse.move(near.x, near.y);
  await page.mouse.wheel(0, -250);
  await expect.poll(async () => (await lab.centre('Uplink user 2')).x).toBeGreaterThan(far.x + 10);
  expect(Math.abs((await lab.centre('Uplink user 1')).x - near.x)).toBeLessThan(1);
  await page.mouse.move(near.x + 40, near.y - 40);
  await page.mouse.down();
  await page.mouse.move(near.x + 70, near.y - 40);
  await page.mouse.up();
  expect(Math.abs((await lab.centre('Uplink user 1')).x - near.x - 30)).toBeLessThan(1);
  await lab.button('Show everything').click();
  expect(await lab.centre('Uplink user 2')).toEqual(far);
});

test('a region is resized by its handles, down to a line, and reads out under the pointer', async ({
  lab,
  page,
}) => {
  await page.locator('.tx-region .field').hover({ force: true });
  await expect(page.locator('.tx-region .readout')).toHaveText(
    /0\.0\dλ, −?0\.0\dλ: −?\d+\.\d dB \(λ = 8\.6 cm\)/,
  );
  await lab.dragBy('Resize the transmit region’s height', 0, 200);
  await lab.dragBy('Resize the receive region’s size', -27, 27);
  await lab.rest();
  const { problem, solution } = await lab.saved('result');
  expect(problem.tx).toMatchObject({ width: 4, height: 0 });
  expect(problem.rx.width).toBeCloseTo(3, 0);
  expect(solution.txPositions.map(([, y]) => y)).toEqual([0, 0, 0, 0, 0, 0]);
});

test('an antenna dragged by hand stops at a spacing ring, and once pinned it stays', async ({
  lab,
  page,
}) => {
  await lab.drag('Transmit antenna 1', await lab.centre('Transmit antenna 2'), false);
  await expect(page.locator('.spacing')).toHaveCount(5);
  await page.mouse.up();
  await expect(lab.status).not.toContainText(SOLVED.ssr);
  await lab.button('Pin 1').click();
  await lab.rest();
  const pinned = (await lab.saved('result')).solution.txPositions;
  expect(distance(pinned[0], pinned[1])).toBeGreaterThanOrEqual(0.5 - 1e-9);
  await lab.button('New channel draw').click();
  await lab.rest();
  const later = (await lab.saved('result')).solution.txPositions;
  expect(later[0]).toEqual(pinned[0]);
  expect(later[1]).not.toEqual(pinned[1]);
});

test('antennas that do not fit get a remedy, and the last good scene stays', async ({
  lab,
  page,
}) => {
  await lab.type('Region size', '1');
  await lab.type('Antennas per array', '12');
  await expect(page.getByRole('alert')).toContainText('Enlarge it or use at most 9.');
  await expect(lab.field('Antennas per array')).toHaveValue('6');
  await expect(page.locator('.antenna')).toHaveCount(12);
});

test('a half-typed value changes nothing, and a bad one says what is wrong', async ({
  lab,
  page,
}) => {
  await lab.field('Self-interference coupling').fill('-');
  await lab.field('Self-interference coupling').press('Enter');
  await expect(page.getByRole('alert')).toHaveText('"-" is not a number.');
  await lab.field('Self-interference coupling').fill('-7');
  await expect(lab.button('Undo')).toBeDisabled();
  await lab.type('Self-interference coupling', '−70 dB');
  expect((await lab.saved('scenario')).parameters.couplingDb).toBe(-70);
});

test('phasors, constellations and the split of the gain follow a drag, and the parts add up', async ({
  lab,
  page,
}) => {
  for (const [tab, view, drawn] of [
    ['Beams', 'Phasors', '.pair'],
    ['Budget', 'What they hear', '.pair'],
    ['What if', 'Why it is better', '.why'],
  ]) {
    await lab.choose(tab, view);
    const before = await page.locator(drawn).innerHTML();
    await lab.dragBy('Downlink user 1', -10, 10, false);
    await expect.poll(() => page.locator(drawn).innerHTML()).not.toBe(before);
    await page.mouse.up();
  }
  await lab.rest();
  const [fixed, rates, eves, total] = (
    await page.locator('.why table').first().locator('b').allInnerTexts()
  ).map((text) => Number(text.replace('−', '-')));
  expect(Math.abs(fixed + rates + eves - total)).toBeLessThan(0.021);
  expect(total).toBe(await lab.ssr());
});

test('every layer, overlay and detail draws, and a what-if can be compared with A', async ({
  lab,
  page,
}) => {
  const pixels = (selector: string) =>
    page.locator(selector).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  for (const [name, canvas, options] of [
    ['Transmit layer', '.tx-region .gains', ['downlink:1', 'eves:0', 'self-interference', 'ssr']],
    ['Map overlay', '.overlay', ['noise', 'secrecy']],
  ] as const) {
    await lab.field('Map overlay').selectOption('beam');
    for (const option of options) {
      const before = await pixels(canvas);
      await lab.field(name).selectOption(option);
      await expect.poll(() => pixels(canvas)).not.toBe(before);
    }
  }
  await lab.button('Beams').click();
  await expect(page.getByRole('img', { name: /Beam pattern:/ })).toHaveCount(6);
  const secret = await page.getByRole('row', { name: /U2/ }).getByRole('cell').last().innerText();
  await lab.button('U2').click();
  await expect(page.locator('.katex annotation').last()).toContainText(`=${secret}`);
  await lab.button('What if').click();
  await lab.button('Pin as A').click();
  await lab.button('Half duplex').click();
  await expect(page.locator('.origin')).toContainText('half duplex');
  await expect(
    page.locator('.kept-comparison').getByRole('row', { name: /SSR/ }).getByRole('cell').last(),
  ).toHaveText(/^−\d+/);
});

for (const early of [true, false]) {
  test(`a burst of moves ends where the pointer did, ${early ? 'with' : 'without'} early moves`, async ({
    lab,
    page,
  }) => {
    if (!early)
      await page.evaluate(() =>
        addEventListener('pointerrawupdate', (event) => event.stopPropagation(), true),
      );
    const { x, y } = await lab.centre('Eve 1');
    const input = await page.context().newCDPSession(page);
    await page.mouse.move(x, y);
    await page.mouse.down();
    // The moves carry their times, a millisecond apart, so most are too soon to be taken early.
    const started = Date.now() / 1000;
    for (let i = 1; i <= 8; i++)
      await input.send('Input.dispatchMouseEvent', {
        type: 'mouseMoved',
        button: 'left',
        buttons: 1,
        x: x - 5 * i,
        y: y + 3 * i,
        timestamp: started + i / 1000,
      });
    const away = async () => {
      const now = await lab.centre('Eve 1');
      return Math.hypot(now.x - (x - 40), now.y - (y + 24));
    };
    await expect.poll(away).toBeLessThan(1);
    await page.mouse.up();
    await page.mouse.move(x - 35, y + 24);
    await lab.rest();
    expect(await away()).toBeLessThan(1);
  });
}
