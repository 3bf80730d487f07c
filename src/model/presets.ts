import { DEFAULT_PARAMETERS, type StoredParameters } from './parameters';
import type { Point } from './problem';
import { type Marker, type Scenario, withMarkerCount } from './scenario';
import { PAPER_THREAT } from './threat';

export interface Preset {
  label: string;
  description: string;
  scenario: Scenario;
}

export function markers(...spots: Point[]): Marker[] {
  return spots.map(([x, y], i) => ({ id: i + 1, x, y }));
}

const OPENING: Scenario = {
  format: 'scenario',
  version: 1,
  channelModel: 'geometric',
  seed: 1,
  phases: 'own',
  parameters: { ...DEFAULT_PARAMETERS, cellRadiusM: 400 },
  // At 10 dBm an uplink user beyond about 300 m contributes almost nothing.
  uplink: markers([-95, 60], [65, -90]),
  downlink: markers([210, 130], [-190, -170], [-30, 260]),
  eves: markers([290, -50], [-270, 170], [-20, -290]),
  scatterers: markers([130, 290], [-330, -40], [230, -240], [-150, 320], [330, 130]),
  threat: PAPER_THREAT,
};

/** Its seed is one whose gain over the fixed array is middling for its kind (docs/guide.md). */
const FIRST: Scenario = {
  ...OPENING,
  parameters: {
    ...DEFAULT_PARAMETERS,
    txCount: 4,
    rxCount: 4,
    txWidth: 2,
    txHeight: 2,
    rxWidth: 2,
    rxHeight: 2,
    ricianDb: 13,
    fadingScaleM: 200,
    cellRadiusM: 300,
  },
  uplink: markers([-115, 35]),
  downlink: markers([130, 190], [-100, -200]),
  eves: markers([200, -100], [-150, 140]),
  scatterers: markers([-40, 275], [-260, -100], [110, -255]),
};

/** The paper's set-up, with `nodes` of each kind placed from the seed. */
function paperScene(nodes: number, changes: Partial<StoredParameters>): Scenario {
  const { phases: _, ...map } = OPENING;
  let scenario: Scenario = {
    ...map,
    channelModel: 'statistical',
    parameters: { ...DEFAULT_PARAMETERS, cancellationDb: -90, rounds: 100, ...changes },
    uplink: [],
    downlink: [],
    eves: [],
  };
  for (const kind of ['uplink', 'downlink', 'eves'] as const) {
    scenario = withMarkerCount(scenario, kind, nodes);
  }
  return scenario;
}

export const PRESETS = {
  first: {
    label: 'Small cell: 4 antennas, 2 Eves',
    description: 'Four antennas a side and a strong direct path: small enough to read.',
    scenario: FIRST,
  },
  opening: {
    label: 'Large cell: 6 antennas, 3 Eves',
    description: 'A map on which uplink, downlink and artificial noise all matter.',
    scenario: OPENING,
  },
  table1: {
    label: 'The paper’s Table I',
    description: 'Six antennas a side and four nodes of each kind, with statistical channels.',
    scenario: paperScene(4, {}),
  },
  oneAntenna: {
    label: 'The paper’s one-antenna example',
    description: 'One antenna a side, one user each way and one Eve.',
    scenario: {
      ...paperScene(1, { txCount: 1, rxCount: 1 }),
      uplink: markers([-130, 90]),
      downlink: markers([300, 210]),
      eves: markers([260, -250]),
    },
  },
} satisfies Record<string, Preset>;

export type PresetKey = keyof typeof PRESETS;
