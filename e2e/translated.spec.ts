/** A translating browser swaps each text node for a <font> element. This one keeps the words, so that they can be compared. */
import type { Page } from '@playwright/test';
import { expect, Lab, test } from './lab';
import { settled } from './steps';

const TRANSLATOR = `addEventListener('DOMContentLoaded', () => {
  const translate = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const found = [];
    while (walker.nextNode()) found.push(walker.currentNode);
    for (const node of found) {
      if (node.parentElement.closest('font, [translate=no], option, textarea, script')) continue;
      const font = document.createElement('font');
      font.append(node.data);
      if (!(node.parentElement instanceof SVGElement)) node.replaceWith(font);
    }
  };
  new MutationObserver(translate).observe(document.body, { subtree: true, childList: true, characterData: true });
  translate();
})`;

/** Times differ from run to run. */
const wordsOf = (page: Page) =>
  page.locator('main').evaluate((main) => main.textContent.replaceAll(/\d+\.\d\d s/g, ''));

/** Does each action on a translated page and on a plain one, and waits until they say the same. */
async function inStep(
  lab: Lab,
  plain: Lab,
  address: string,
  actions: ((one: Lab) => Promise<unknown>)[],
) {
  await lab.page.addInitScript(TRANSLATOR);
  for (const one of [lab, plain]) await one.page.goto(address);
  for (const action of actions) {
    for (const one of [lab, plain]) await action(one);
    await expect(async () =>
      expect(await wordsOf(lab.page)).toBe(await wordsOf(plain.page)),
    ).toPass();
    await expect(lab.page.getByText('could not be drawn')).toHaveCount(0);
  }
  expect(await lab.page.locator('font').count()).toBeGreaterThan(10);
}

const twinned = test.extend<{ plain: Lab }>({
  plain: async ({ browser, served }, provide) => {
    const page = await browser.newPage({
      baseURL: served,
      viewport: { width: 1280, height: 720 },
      reducedMotion: 'reduce',
      serviceWorkers: 'block',
    });
    await provide(new Lab(page));
    await page.close();
  },
});

twinned(
  'the first screen, the Lab and the other views stay live and true',
  async ({ lab, plain, page }) => {
    const says = (one: Lab, words: string) =>
      expect(one.page.locator('.narration')).toContainText(words);
    await inStep(lab, plain, '', [
      (one) => says(one, 'Now drag'),
      async (one) => {
        await one.button('Fixed').click();
        await says(one, 'held on a grid');
      },
      async (one) => {
        await one.button('Run').click();
        await says(one, 'Now drag');
      },
      async (one) => {
        await one.button('Open the full Lab').click();
        await one.button('Budget').click();
      },
      async (one) => {
        await one.field('What the Eves do').selectOption('combine');
        await one.rest();
      },
      async (one) => {
        await one.button('Eve 1').click();
        for (const [name, metres] of [
          ['x in metres', '130'],
          ['y in metres', '190'],
        ]) {
          await one.type(name, metres);
          await one.rest();
        }
        await expect(one.page.locator('.rates')).toContainText('Off: an Eve');
        await expect(one.page.locator('.katex').first()).toBeVisible();
        await expect(one.page.locator('.katex font, .marker span font')).toHaveCount(0);
      },
      ...[
        'What they hear',
        'Beams',
        'Phasors',
        'What if',
        'Why it is better',
        'Undo',
        'Real time',
        'Lessons',
        'Experiments',
        'SSR versus eavesdroppers',
      ].map((name) => (one: Lab) => one.button(name).click()),
      async (one) => {
        await one.button('Compare').click();
        await expect(one.page.locator('.card:enabled')).toHaveCount(14);
        await one.page.locator('.card', { hasText: 'Half duplex' }).click();
      },
    ]);
    await expect(page.locator('font', { hasText: /bit\/s\/Hz|λ|\bdBm\b|^[DUE]\d$/ })).toHaveCount(
      0,
    );
  },
);

twinned('every step of every lesson does too', async ({ lab, plain }) => {
  const step = async (one: Lab) => {
    await settled(one);
    await one.button('Show the answer').click();
  };
  const next = (one: Lab) => one.page.locator('.deck .primary').click();
  await inStep(lab, plain, '?lesson=1', [
    step,
    ...Array.from({ length: 39 }, () => async (one: Lab) => {
      await next(one);
      await step(one);
    }),
  ]);
  await expect(lab.button('Finish')).toBeVisible();
});
