import { isatty } from 'node:tty';
import { tell } from './output';

/** A progress line on standard error: redrawn in place on a terminal, and rare in a log file. */
export function createProgress(): { update(text: () => string): void; clear(): void } {
  const terminal = isatty(2);
  let last = performance.now();
  return {
    update(text) {
      if (performance.now() - last < (terminal ? 100 : 3000)) return;
      last = performance.now();
      tell(terminal ? `\r\x1b[K${text()}` : `${text()}\n`);
    },
    clear() {
      if (terminal) tell('\r\x1b[K');
    },
  };
}
