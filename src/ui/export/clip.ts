/** Plays the run from its start, and records both regions and the SSR as a WebM clip. */
import { InputError } from '../../model/errors';
import { type Point, positionsOf, type Side, SIDES } from '../../model/problem';
import { type Shown, useLab } from '../../state/lab';
import { dismiss, notify } from '../../state/notices';
import { isIn } from '../../state/owner';
import { useRun } from '../../state/recording';
import { canSeek, play, seek, startRun } from '../../state/run';
import { showTab } from '../../state/shell';
import { fixed } from '../common/format';
import { INK } from '../plot/chart';
import { REGION_TITLES } from '../regions/layers';
import { approach, GLIDE_MS } from '../regions/useGlide';
import { download } from './download';

const WIDTH = 1280;
const HEIGHT = 720;
const REGION_PIXELS = 520;
/** How long the last frame is held. */
const TAIL_MS = 1000;

function drawRegion(
  pen: CanvasRenderingContext2D,
  side: Side,
  shown: Shown,
  positions: Point[],
): void {
  const { width, height } = shown.problem[side];
  const scale = REGION_PIXELS / Math.max(width, height, 0.5);
  const centre = [WIDTH * (side === 'tx' ? 0.26 : 0.74), 380];
  const toScreen = ([x, y]: Point): Point => [centre[0] + x * scale, centre[1] - y * scale];
  const [across, down] = [width, height].map((length) => Math.max(40, length * scale));
  const heatmap = document.querySelector<HTMLCanvasElement>(`.${side}-region .gains`);
  const layer =
    document.querySelector<HTMLSelectElement>(`.${side}-region select`)?.selectedOptions[0]?.text ??
    '';
  if (heatmap) pen.drawImage(heatmap, centre[0] - across / 2, centre[1] - down / 2, across, down);
  pen.fillStyle = INK;
  pen.font = '24px Inter, sans-serif';
  pen.fillText(
    `${REGION_TITLES[side]}, ${width}λ × ${height}λ: ${layer}`,
    centre[0],
    690,
    REGION_PIXELS + 60,
  );
  const starts = positionsOf(shown.start ?? shown.solution, side);
  pen.lineWidth = 3;
  positions.map(toScreen).forEach(([x, y], i) => {
    pen.strokeStyle = pen.fillStyle = '#fff';
    pen.setLineDash([3, 7]);
    pen.stroke(new Path2D(`M${toScreen(starts[i] ?? positions[i]).join()}L${x} ${y}`));
    pen.setLineDash([]);
    pen.strokeStyle = INK;
    pen.beginPath();
    pen.roundRect(x - 13, y - 13, 26, 26, side === 'tx' ? 13 : 4);
    pen.fill();
    pen.stroke();
  });
}

let recording = false;

export async function recordMigration(): Promise<void> {
  if (typeof MediaRecorder === 'undefined' || !MediaRecorder.isTypeSupported('video/webm')) {
    throw new InputError('This browser cannot record WebM. Use a recent Chrome, Edge or Firefox.');
  }
  if (recording) return;
  recording = true;
  const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  const recorder = new MediaRecorder(canvas.captureStream(30), {
    mimeType: 'video/webm',
    videoBitsPerSecond: 5e6,
  });
  const clip = new Promise<Blob>((resolve) =>
    recorder.addEventListener('dataavailable', ({ data }) => resolve(data)),
  );
  const { speed, run } = useRun.getState();
  showTab('lab');
  notify(
    'export',
    'Recording. The clip is saved when the playback ends, or when you pause or stop it.',
    'info',
  );
  if (speed === Infinity) useRun.setState({ speed: 1 });
  if (canSeek() && run) {
    seek(0);
    play();
  } else startRun();
  recorder.start();

  const drawn: Record<Side, Point[]> = { tx: [], rx: [] };
  for (let last = performance.now(), playingAt = last; last - playingAt < TAIL_MS;) {
    await new Promise(requestAnimationFrame);
    const now = performance.now();
    const { shown } = useLab.getState();
    if (isIn('playing')) playingAt = now;
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    if (shown) {
      pen.fillStyle = INK;
      pen.textAlign = 'center';
      pen.font = '600 40px Inter, sans-serif';
      pen.fillText(`${shown.origin.label}: ${fixed(shown.rates.ssr, 2)} bit/s/Hz`, WIDTH / 2, 70);
      for (const side of SIDES) {
        drawn[side] = approach(
          drawn[side],
          positionsOf(shown.solution, side),
          now - last,
          GLIDE_MS,
        );
        drawRegion(pen, side, shown, drawn[side]);
      }
    }
    last = now;
  }
  recorder.stop();
  recording = false;
  if (speed === Infinity) useRun.setState({ speed });
  dismiss('export');
  download('migration.webm', await clip);
}
