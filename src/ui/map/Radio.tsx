/** The beams and the artificial noise together, with the path loss divided out. */
import { memo, type ReactElement, useLayoutEffect, useMemo, useRef } from 'react';
import type { Scenario } from '../../model/scenario';
import { scenarioOf } from '../../model/sources';
import type { MapWindow } from '../../pictures/mapField';
import type { RadioPicture } from '../../pictures/radioPicture';
import type { Work } from '../../state/jobs';
import { useLab } from '../../state/lab';
import { bytesOf } from '../common/Heatmap';
import { ROLES } from '../common/roles';
import { useWorked } from '../common/useWorked';
import type { Projection } from './useCamera';

/** The canvas's most pixels along its shorter side, and those from one stripe to the next. */
const PIXELS = 360;
const STRIPE = 6;

let scratch: HTMLCanvasElement | undefined;
let stripes: CanvasPattern | null = null;

/** One layer, a pixel for each cell, which is as opaque as it is strong. */
function layerOf(
  strengths: Float32Array,
  cells: number,
  colour: string,
  opacity: number,
): HTMLCanvasElement {
  const image = new ImageData(cells, cells);
  const [r, g, b] = bytesOf(colour);
  const { data } = image;
  for (let i = 0; i < strengths.length; i++) {
    data[4 * i] = r;
    data[4 * i + 1] = g;
    data[4 * i + 2] = b;
    data[4 * i + 3] = 255 * opacity * strengths[i];
  }
  const layer = (scratch ??= document.createElement('canvas'));
  if (layer.width !== cells) layer.width = layer.height = cells;
  layer.getContext('2d')?.putImageData(image, 0, 0);
  return layer;
}

/** What is wiped from the noise, between its stripes. */
function gaps(pen: CanvasRenderingContext2D): CanvasPattern | null {
  const tile = Object.assign(document.createElement('canvas'), { width: STRIPE, height: STRIPE });
  const image = new ImageData(STRIPE, STRIPE);
  for (let i = 0; i < STRIPE * STRIPE; i++)
    image.data[4 * i + 3] = (i + Math.floor(i / STRIPE)) % STRIPE < 2 ? 0 : 175;
  tile.getContext('2d')?.putImageData(image, 0, 0);
  return pen.createPattern(tile, 'repeat');
}

/** Some eyes see the two hues as one, so the noise is striped and the beams are smooth. */
function paint(canvas: HTMLCanvasElement, { beams, noise, cells }: RadioPicture): void {
  const pen = canvas.getContext('2d');
  if (!pen) return;
  const { width, height } = canvas;
  pen.globalCompositeOperation = 'copy';
  pen.drawImage(layerOf(noise, cells, ROLES.noise.colour, 1), 0, 0, width, height);
  pen.globalCompositeOperation = 'destination-out';
  pen.fillStyle = (stripes ??= gaps(pen)) ?? 'transparent';
  pen.fillRect(0, 0, width, height);
  pen.globalCompositeOperation = 'destination-over';
  pen.drawImage(layerOf(beams, cells, ROLES.downlink.colour, 0.75), 0, 0, width, height);
}

function shorterSideOf({ west, east, south, north }: MapWindow): number {
  return Math.min(east - west, north - south);
}

const Key = memo(function Key({ noise }: { noise: boolean }): ReactElement {
  return (
    <div
      className="overlay-key soft"
      title="The mean power around each spot, with the path loss divided out. Each has its own scale. A deep null on an Eve is centimetres wide, and too small to show."
    >
      <div>
        <i style={{ background: ROLES.downlink.colour }} /> Beams, on average
      </div>
      {noise && (
        <div>
          <i className="hatched" style={{ backgroundColor: ROLES.noise.colour }} /> Artificial noise
        </div>
      )}
    </div>
  );
});

export function Radio({
  scenario,
  projection,
}: {
  scenario: Scenario;
  projection: Projection;
}): ReactElement | null {
  const canvas = useRef<HTMLCanvasElement>(null);
  const shown = useLab((lab) => lab.shown);
  // Only a scatterer changes the paths to every cell, which are most of the work.
  const cells = useLab((lab) =>
    lab.gesture && lab.view.selected?.kind === 'scatterers' ? 64 : 128,
  );
  const { window, pixelsPerMetre } = projection;
  // On a small map, a pixel is one of the screen's, or the stripes would be too fine to see.
  const pixels = Math.min(PIXELS, Math.round(pixelsPerMetre * shorterSideOf(window)));
  const solution = shown?.solution;
  // During a drag the scene runs ahead of its solution, and one picture for each solution is enough.
  const solved = (shown?.answers && scenarioOf(shown.answers)) ?? scenario;
  const work = useMemo<Work<RadioPicture> | null>(
    () => (solution ? (api) => api.radioPicture(solved, solution, window, cells) : null),
    [solved, solution, window, cells],
  );
  const { value: field, late } = useWorked(work);
  useLayoutEffect(() => {
    if (canvas.current && field) paint(canvas.current, field);
  }, [field, pixels]);
  if (!field) return null;
  const { west, east, south, north } = field.window;
  const scale = pixels / shorterSideOf(field.window);
  return (
    <>
      <canvas
        ref={canvas}
        className="overlay"
        data-late={late}
        width={Math.round(scale * (east - west))}
        height={Math.round(scale * (north - south))}
        style={projection.boxOf(field.window)}
        aria-hidden="true"
      />
      <Key noise={(solution?.noiseBeams.length ?? 0) > 0} />
    </>
  );
}
