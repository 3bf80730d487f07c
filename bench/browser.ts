/** The built page in a real browser, with probes that time what it draws. */
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Browser, chromium, type Page } from '@playwright/test';
import { launchOptions } from '../scripts/browser';
import { serveApp } from '../scripts/serveApp';

/**
 * Runs in the page. A latency runs from an input event's own time stamp until the frame after the
 * one in which the page first shows its effect, so it includes layout and paint.
 */
const PROBES = `
  window.probe = { answers: [], longTasks: [], moves: [], regionMap: [], radioPicture: [] };
  const afterPaint = (done) => requestAnimationFrame(() => setTimeout(done));
  new PerformanceObserver((list) => probe.longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ entryTypes: ['longtask'] });
  
  // The page has taken a move, and so passed all before it, once it reads where that went.
  const clientX = Object.getOwnPropertyDescriptor(MouseEvent.prototype, 'clientX').get;
  let taken = 0;
  Object.defineProperty(PointerEvent.prototype, 'clientX', {
    get() {
      taken = Math.max(taken, this.timeStamp);
      return clientX.call(this);
    },
  });
  addEventListener('pointermove', (event) => {
    if (event.buttons) probe.moves.push(...event.getCoalescedEvents().map((move) => move.timeStamp));
  }, true);

  // A Live solution answers every move taken before its request went to the worker. The page's own
  // listener comes first, and has put the answer in the document by the time that this one runs.
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === 'follow') {
      const upTo = taken;
      this.addEventListener('message', function reply({ data }) {
        if (data.id !== message.id) return;
        this.removeEventListener('message', reply);
        afterPaint(() => probe.answers.push({ upTo, at: performance.now() }));
      });
    }
    probe[message.path?.[0]]?.push(performance.now());
    post.call(this, message, ...rest);
  };
  addEventListener('click', ({ target, timeStamp }) => {
    if (!target.closest('[aria-label=Stop]')) return;
    const check = () => document.querySelector('.stages').textContent.trim() === 'Ready'
      ? afterPaint(() => (probe.stop = performance.now() - timeStamp))
      : requestAnimationFrame(check);
    setTimeout(check);
  }, true);
`;

export async function withBrowser<T>(work: (browser: Browser) => Promise<T>): Promise<T> {
  const browser = await chromium.launch(launchOptions());
  try {
    console.log(`Chromium ${browser.version()}, headless, software rendering\n`);
    // A browser that has just started keeps both cores busy for a while, as a visitor's does not.
    await browser.newPage();
    await sleep(3000);
    return await work(browser);
  } finally {
    await browser.close();
  }
}

type Measure<T> = (page: Page, scripts: Set<string>) => Promise<T>;

/** A first visit to the page that is built in `checkout`. */
export async function visit<T>(
  browser: Browser,
  checkout: string,
  measure: Measure<T>,
): Promise<T> {
  const server = await serveApp(join(checkout, 'bin/ma-lab.js'));
  const page = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
  });
  try {
    const scripts = new Set<string>();
    page.on(
      'request',
      (request) => request.url().endsWith('.js') && scripts.add(new URL(request.url()).pathname),
    );
    await page.addInitScript(PROBES);
    await page.goto(server.url);
    await page.locator('[data-phase=finished]').waitFor();
    return await measure(page, scripts);
  } finally {
    await page.close();
    server.stop();
  }
}

export function withPage(measure: Measure<void>): Promise<void> {
  return withBrowser((browser) => visit(browser, '.', measure));
}

export async function press(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await page.getByRole('button', { name, exact: true }).click();
}

export function take<T = number>(page: Page, probe: string): Promise<T[]> {
  return page.evaluate(`probe.${probe}.splice(0)`);
}

export interface Pointer {
  moves: number;
  periodMs: number;
  /** Whether a move waits until the page has taken the last. */
  waits: boolean;
}

export const WAITING: Pointer = { moves: 240, periodMs: 16, waits: true };
/** An ordinary USB mouse. */
export const STEADY: Pointer = { moves: 500, periodMs: 8, waits: false };

/** Drags Eve 1 round a circle. */
export async function dragInCircle(
  page: Page,
  { moves, periodMs, waits } = WAITING,
): Promise<void> {
  const box = await page.getByRole('button', { name: 'Eve 1', exact: true }).boundingBox();
  if (!box) throw new Error('Eve 1 is not on the map.');
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const sent: Promise<void>[] = [];
  for (let i = 1; i <= moves; i++) {
    const angle = (2 * Math.PI * i) / moves;
    sent.push(page.mouse.move(x + 70 * (Math.cos(angle) - 1), y + 70 * Math.sin(angle)));
    await Promise.all([waits && sent.at(-1), sleep(periodMs)]);
  }
  await Promise.all(sent);
  await page.mouse.up();
}

/** A solution that was drawn: the time of the last move that it includes, and of its paint. */
export interface Answer {
  upTo: number;
  at: number;
}

export interface Drag {
  /** In ms, one for each move. */
  latencies: number[];
  /** Redraws a second of each heatmap, and of the map's overlay. */
  heatmaps: number;
  overlay: number;
}

export async function timeDrag(page: Page, pointer = WAITING): Promise<Drag> {
  for (const probe of ['answers', 'moves', 'regionMap', 'radioPicture']) await take(page, probe);
  await dragInCircle(page, pointer);
  const rate = async (probe: string): Promise<number> => {
    const times = await take(page, probe);
    return times.length < 2 ? 0 : (1000 * times.length) / (times[times.length - 1] - times[0]);
  };
  const [heatmaps, overlay] = [(await rate('regionMap')) / 2, await rate('radioPicture')];
  await page.locator('[data-phase=resting]').or(page.getByText('Ready')).first().waitFor();
  const answers = await take<Answer>(page, 'answers');
  const latencies = (await take(page, 'moves')).flatMap((move) => {
    const answer = answers.find(({ upTo }) => upTo >= move);
    return answer ? [answer.at - move] : [];
  });
  return { latencies, heatmaps, overlay };
}
