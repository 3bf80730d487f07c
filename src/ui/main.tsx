import { createRoot } from 'react-dom/client';
import './theme.css';
import './common/controls.css';
import { startLab } from '../state/start';
import { App } from './shell/App';

startLab();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);

if (import.meta.env.PROD && !SINGLE_FILE) {
  // Without a service worker the app still works; it only cannot be reloaded offline.
  addEventListener('load', () => void navigator.serviceWorker?.register('./sw.js').catch(() => {}));
}
