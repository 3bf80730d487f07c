import './theme.css';
import './common/controls.css';

/** React, the stores and the views load side by side. Each is then run in a task of its own, so that none is long. */
async function boot(): Promise<void> {
  if (!('toSorted' in Array.prototype) || !CSS.supports('selector(:has(a))'))
    throw new Error('This browser is too old.');
  const [{ createRoot }, { startLab }, { mountApp }] = await Promise.all([
    import('react-dom/client'),
    import('../state/start'),
    import('./shell/App'),
  ]);
  await new Promise((resolve) => setTimeout(resolve));
  startLab();
  mountApp(createRoot(document.getElementById('root') as HTMLElement));
}

// Until the app replaces it, the page shows a sentence on what it needs.
boot().catch((error: unknown) =>
  document.querySelector('.fallback')?.append(` (${String(error)})`),
);

if (import.meta.env.PROD && !SINGLE_FILE) {
  // Without a service worker the app still works; it only cannot be reloaded offline.
  const register = async (): Promise<unknown> => navigator.serviceWorker.register('./sw.js');
  addEventListener('load', () => void register().catch(() => {}));
}
