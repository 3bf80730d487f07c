import './theme.css';
import './common/controls.css';

/** React, the stores and the views load side by side. Each is then run in a task of its own, so that none is long. */
async function boot(): Promise<void> {
  const [{ createRoot }, { startLab }, { mountApp }] = await Promise.all([
    import('react-dom/client'),
    import('../state/start'),
    import('./shell/App'),
  ]);
  await new Promise((resolve) => setTimeout(resolve));
  startLab();
  mountApp(createRoot(document.getElementById('root') as HTMLElement));
}

void boot();

if (import.meta.env.PROD && !SINGLE_FILE) {
  // Without a service worker the app still works; it only cannot be reloaded offline.
  addEventListener('load', () => void navigator.serviceWorker?.register('./sw.js').catch(() => {}));
}
