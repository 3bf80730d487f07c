import { wavelengthM } from '../model/motion';
import type { StoredParameters } from '../model/parameters';
import { markers, PRESETS } from '../model/presets';
import type { Point } from '../model/problem';
import { MARKER_KINDS, type MarkerKind, type Scenario } from '../model/scenario';

export const FIRST = PRESETS.first.scenario;
export const OPENING = PRESETS.opening.scenario;

/** A scene with other parameters, and other markers of the kinds that are given. */
export function lessonScene(
  parameters: Partial<StoredParameters>,
  spots: Partial<Record<MarkerKind, Point[]>> = {},
  from = OPENING,
): Scenario {
  const scenario = { ...from, parameters: { ...from.parameters, ...parameters } };
  for (const kind of MARKER_KINDS)
    scenario[kind] = spots[kind] ? markers(...spots[kind]) : scenario[kind];
  return scenario;
}

/** A scene whose phases follow from the map and this seed alone. It suits the true wavelength, and steps with no map. */
export function withoutOwnPhases({ phases: _, ...scenario }: Scenario, seed: number): Scenario {
  return { ...scenario, seed };
}

/** The first scene's map, with the true wavelength in place of the fading scale. */
export const TRUE_SCALE = lessonScene(
  { fadingScaleM: wavelengthM(FIRST.parameters.carrierGhz) },
  {},
  withoutOwnPhases(FIRST, 2),
);

export const ONE_ANTENNA = { txCount: 1, rxCount: 1, txWidth: 2, txHeight: 2 };

/** One antenna, with a user and an Eve equally far from it. With this seed, one of the user's peaks is safe and another is overheard. */
export const DUEL = lessonScene(
  ONE_ANTENNA,
  { uplink: [], downlink: [[210, 130]], eves: [[-60, -240]] },
  { ...OPENING, seed: 13 },
);
