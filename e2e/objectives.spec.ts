import { expect, type Lab, test } from './lab';

const objective = (lab: Lab) => lab.field('What the base station maximises');
const secrets = async ({ page }: Lab) =>
  (await page.locator('.users td b').allInnerTexts()).map(Number);

async function settled({ page }: Lab, name: string) {
  const value = page.getByRole('status', { name });
  await expect(value).toBeVisible();
  await expect(page.locator('.rates [aria-busy=true]')).toHaveCount(0);
  return value;
}

test('the “Off” note serves everyone in one click, and the page follows the objective', async ({
  lab,
  page,
}) => {
  await page.goto('?preset=table1');
  await expect(page.getByText(/^Done/)).toBeVisible();
  expect(await secrets(lab)).toContain(0);
  await lab.button('Serve everyone: fair shares').click();
  await settled(lab, 'Geometric mean rate');
  await expect(objective(lab)).toHaveValue('proportional');
  await expect.poll(async () => Math.min(...(await secrets(lab)))).toBeGreaterThan(0);

  await objective(lab).selectOption('min');
  const value = await settled(lab, 'Smallest secrecy rate');
  await expect
    .poll(async () => parseFloat(await value.innerText()) - Math.min(...(await secrets(lab))))
    .toBe(0);
  await expect(page.getByText('Smallest rate, bit/s/Hz')).toBeVisible();

  await lab.button('Undo').click();
  await expect(objective(lab)).toHaveValue('proportional');
  await lab.button('Undo').click();
  await settled(lab, 'Sum secrecy rate');
  expect(await secrets(lab)).toContain(0);
});

test('a weight is kept on a reload', async ({ lab, page }) => {
  await page.goto('?preset=first');
  await expect(page.getByText(/^Done/)).toBeVisible();
  await objective(lab).selectOption('min');
  await page.locator('.users').getByRole('button', { name: 'D2' }).click();
  await page.locator('.weight input').fill('2');
  await page.keyboard.press('Enter');
  await settled(lab, 'Smallest rate ÷ weight');
  await page.reload();
  await settled(lab, 'Smallest rate ÷ weight');
  await expect(objective(lab)).toHaveValue('min');
});
