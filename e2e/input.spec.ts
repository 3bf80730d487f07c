import { readFileSync } from 'node:fs';
import { expect, test } from './lab';

const input = (name: string) => readFileSync(`fixtures/inputs/${name}`, 'utf8');

test('absurd units and an unknown view setting open, each with a notice', async ({ lab, page }) => {
  await page.goto(input('stale-view-key.link.txt').trim());
  await expect(page.getByRole('alert')).toContainText(/view setting .* was skipped/);
  await expect(page.locator('.antenna')).toHaveCount(12);
  await lab.openFile(input('gain-db.json'), 'mine.json');
  await expect(page.getByRole('alert')).toContainText(/mine.json: downlink.*amplifies/);
  await expect(page.locator('.antenna')).toHaveCount(4);
});

test('shortcuts work on a Russian keyboard, and undo in a field undoes the scene', async ({
  lab,
  page,
}) => {
  await lab.open();
  const press = (key: string, code: string, ctrlKey = false) =>
    page.locator(':focus').dispatchEvent('keydown', { key, code, ctrlKey });
  await lab.type('Base station power', '20');
  await press('я', 'KeyZ', true);
  await expect(lab.field('Base station power')).toHaveValue('40');
  expect((await lab.saved('scenario')).parameters.bsPowerDbm).toBe(40);
  await press('е', 'KeyT');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});

test.describe('in German', () => {
  test.use({ locale: 'de-DE' });

  test('1.000 is a question, and CSV can have decimal commas', async ({ lab, page }) => {
    await lab.open();
    await lab.type('Region size', '1.000');
    await expect(page.getByRole('alert')).toContainText('could mean 1000 or 1,000');
    await lab.type('Region size', '3,125');
    expect((await lab.saved('scenario')).parameters.txWidth).toBe(3.125);
    await lab.button('Experiments').click();
    await page.getByRole('checkbox', { name: 'CSV with decimal commas' }).check();
    expect((await lab.download(() => lab.button('Summary CSV').click())).toString()).toMatch(
      /^regionSize;scheme;.*;\d+,\d+;/s,
    );
  });
});
