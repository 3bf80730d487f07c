/** The main flow, hosted and from the single file, for a browser that Playwright cannot drive. */
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { serveApp } from '../serveApp';

export interface Driver {
  name: string;
  version: string;
  open(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  /** Presses at a spot and releases after moving by so much, which may be nothing. */
  drag(x: number, y: number, right: number, down: number): Promise<unknown>;
  screenshot(): Promise<Uint8Array>;
}

const PATIENCE_MS = 180_000;

async function tryFlow(driver: Driver, url: string, picture: string): Promise<string> {
  const until = async (expression: string): Promise<void> => {
    for (
      const started = Date.now();
      !(await driver.evaluate(`Boolean(${expression})`));
      await sleep(100)
    )
      assert.ok(Date.now() - started < PATIENCE_MS, `This never came true: ${expression}`);
  };
  const says = (selector: string, text: string): Promise<void> =>
    until(`document.querySelector('${selector}')?.textContent.includes('${text}')`);
  const press = async (name: string, right = 0, down = 0): Promise<void> => {
    const button = `[...document.querySelectorAll('button')].find((one) => (one.getAttribute('aria-label') ?? one.textContent) === '${name}')`;
    await until(button);
    const [x, y] = (await driver.evaluate(
      `(({ x, y, width, height }) => [x + width / 2, y + height / 2])(${button}.getBoundingClientRect())`,
    )) as number[];
    await driver.drag(Math.round(x), Math.round(y), right, down);
  };
  const ssr = async (): Promise<number> =>
    (await driver.evaluate(
      `parseFloat(document.querySelector('[role=status]').textContent)`,
    )) as number;
  const keep = async (part: string): Promise<void> =>
    writeFileSync(`${picture}-${part}.png`, await driver.screenshot());

  await driver.open(`${url}?view=start`);
  await driver.evaluate(
    `void (window.faults = [], addEventListener('error', (event) => faults.push(event.message)))`,
  );
  await says('.narration', 'Now drag');
  const opening = await ssr();
  await press('Eve 1', 0, -120);
  await says('.narration', 'Movable antennas keep');
  await until(`document.querySelectorAll('.quick-plot .curve').length === 3`);
  await until(`!document.querySelector('[aria-busy=true]')`);
  await keep('first');
  await press('Show the receive region large');
  await until(`document.querySelector('section.rx-region .gains')`);
  await press('See it in real time');
  await says('.kept-share', 'These motors keep');
  await keep('walk');
  await press('Lab');
  await press('Run');
  await says('.stages', 'Stage');
  await says('.stages', 'Done');
  const moved = await ssr();
  await until(`document.querySelectorAll('.scatterlayer .trace').length === 1`);
  await keep('lab');
  await driver.evaluate(
    `void (URL.createObjectURL = ((make) => (blob) => (/png|pdf/.test(blob.type) ? ((window.saved = blob.size), '#') : make(blob)))(URL.createObjectURL), HTMLAnchorElement.prototype.click = () => {})`,
  );
  await press('Transmit options');
  await press('Save as PNG');
  await until('window.saved > 10000');
  await driver.evaluate('void (window.saved = 0)');
  await press('Transmit options');
  await press('For a paper…');
  await press('Save PDF');
  await until('window.saved > 10000');
  await press('Close');
  await press('Budget');
  await until(`document.querySelector('.katex')`);
  await press('Scene');
  await press('A few city blocks');
  await until(`document.querySelector('.building')`);
  await says('.stages', 'Done');
  await press('Eve 1', 70, -50);
  await says('.origin', 'live');
  await keep('site');
  await press('Experiments');
  await until(`document.querySelector('.figure .scatterlayer .point')`);
  await press('Lessons');
  await press('Present the plan');
  for (const step of [1, 2]) {
    await says('.count', `${step} of`);
    await press('Next');
  }
  await until(
    `document.querySelector('.telling[data-ready=true]') && document.querySelector('.pair svg')`,
  );
  await keep('lesson');
  assert.ok(opening > 20 && moved > 18 && moved !== opening);
  // A size that settles over two frames is reported as an error, and is none.
  assert.deepEqual(
    await driver.evaluate(`faults.filter((fault) => !fault.includes('ResizeObserver'))`),
    [],
  );
  assert.equal(
    await driver.evaluate(`document.querySelector('.notice[data-tone=error]')?.textContent ?? ''`),
    '',
  );
  return `${opening} bit/s/Hz, then ${moved} with Eve 1 moved`;
}

export async function checkIn(driver: Driver): Promise<void> {
  const server = await serveApp();
  mkdirSync('test-results', { recursive: true });
  try {
    for (const [kind, url] of Object.entries({
      hosted: server.url,
      file: pathToFileURL('dist/ma-lab.html').href,
    }))
      console.log(
        `${driver.name} ${driver.version}, ${kind}: ${await tryFlow(driver, url, `test-results/${driver.name}-${kind}`)}.`,
      );
  } finally {
    server.stop();
  }
}
