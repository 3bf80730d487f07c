import { readFileSync } from 'node:fs';
import { expect, test } from './lab';

const TABLE = readFileSync('docs/examples/paths.csv', 'utf8');

test('a dropped table asks for a missing unit, shows what it read, and solves', async ({
  lab,
  page,
}) => {
  await lab.open();
  await lab.drop(TABLE.replace('azimuth_deg', 'azimuth'), 'street.csv');
  const form = page.getByRole('dialog', { name: 'Paths from street.csv' });
  await expect(form).toContainText('“azimuth” has no unit');
  await lab.button('Degrees').click();
  await expect(form.getByRole('row', { name: /Bus stop/ })).toContainText('Downlink6');
  await expect(form).toContainText('no Eve hears the uplink');
  await lab.type('Transmit antennas', '64');
  await lab.type('Minimum antenna spacing', '2');
  await expect(form.getByRole('alert')).toContainText('fit');
  await expect(lab.button('Open and solve')).toBeDisabled();
  await lab.type('Transmit antennas', '4');
  await lab.type('Minimum antenna spacing', '0.5');
  await lab.button('Open and solve').click();
  await expect(page.getByText('This problem has no map')).toBeVisible();
  await expect(page.getByRole('group', { name: 'Nodes' })).toContainText('D2Bus stop');
  await expect(lab.stage).toContainText('Done');
  const { tx, downlink } = await lab.saved('problem');
  expect([tx.count, downlink[1].label]).toEqual([4, 'Bus stop']);
  expect(await lab.ssr()).toBeGreaterThan(5);
});

test('a faulty table names its row, and leaves the scene alone', async ({ lab, page }) => {
  await lab.open();
  const before = await lab.ssr();
  await lab.drop(TABLE.replace('uplink', 'relay'), 'street.csv');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
    'Row 14: The role is "relay"',
  );
  await page.keyboard.press('Escape');
  expect(await lab.ssr()).toBe(before);
});

test('in Compare, result files become cards, with any broken constraint named', async ({
  lab,
  page,
}) => {
  const theirs = JSON.parse(readFileSync('fixtures/reference/outside/uplink.json', 'utf8'));
  await lab.open();
  await lab.button('Compare').click();
  await lab.drop(JSON.stringify(theirs), 'theirs.json');
  await expect(page.getByText(/theirs.json is for another problem/)).toBeVisible();
  const card = (name: string) => page.locator('.card', { hasText: name });
  await expect(card('theirs.json')).toContainText('44.65');

  const rxPositions = theirs.solution.rxPositions.with(0, [5, 0]);
  const { tx: _, bsMaxPowerW: __, ...problem } = theirs.problem;
  await lab.drop(JSON.stringify({ ...theirs, problem, solution: { rxPositions } }), 'bare.json');
  await expect(card('bare.json')).toContainText(/not feasible, with our beams.*Breaks C4/);
  await expect(card('theirs.json')).not.toContainText('Breaks');
  await card('theirs.json').click();
  await expect.poll(() => lab.ssr()).toBe(44.65);
  await expect(page.locator('.tx-region')).toContainText('Not used');
  await lab.button('Compare').click();
  await card('bare.json').click();
  await expect(page.locator('.headline')).toContainText(/Not feasible: breaks C4.*n\/a/);
});
