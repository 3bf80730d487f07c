/** Finds a Chromium for tests and scripts, without downloading one. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from '@playwright/test';

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function findChromium(): string {
  const installed = [
    chromium.executablePath(),
    onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ];
  const found = process.env.MA_LAB_BROWSER ?? installed.find((path) => path && existsSync(path));
  if (found) return found;
  throw new Error(
    'No Chromium was found. Install Chromium or Chrome, or set MA_LAB_BROWSER to a browser’s path.',
  );
}

export function launchOptions(): LaunchOptions {
  return { executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] };
}
