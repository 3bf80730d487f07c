/** The channel models (docs/model.md, "Channel models"). */
import { type Complex, polar } from '../math/complex';
import { complexGaussian, type Random, stream } from '../math/random';
import { clamp, fromDb, range, sum } from '../math/real';
import { InputError } from './errors';
import type { NodeKind } from './nodes';
import { ownPhasesIn } from './ownPhases';
import type { StoredKey } from './parameters';
import type { Angles, Path, Point, SelfInterference } from './problem';
import { pathOf } from './rays';
import { type ChannelModel, type Marker, radiusOf, type Receiver, type Scenario } from './scenario';

const MAST_HEIGHT_M = 25;

type Spot = Pick<Marker, 'x' | 'y'>;

export interface Propagation {
  /** The paths between the base station and a node. */
  paths(kind: NodeKind, node: Marker): Path[];
  /** The scalar channel from an uplink user to a downlink user or an Eve. */
  link(this: void, user: Marker, kind: NodeKind, node: Marker): Complex;
  /** [path]: a step s of the node delays its gain's phase by 2π·s·(this)/λ. Undefined where paths have no direction there. */
  arrivals?(kind: NodeKind, node: Marker): Point[] | undefined;
  /** A random place in an Eve's disc. It draws two numbers, and every place has as many paths. */
  somewhereNear(eve: Marker, random: Random): Marker;
}

function groundDistance(a: Spot, b: Spot = { x: 0, y: 0 }): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** ρ₀d^−α, with d at least 1 m. */
function pathGainIn({ parameters }: Scenario): (distanceM: number) => number {
  const reference = fromDb(parameters.referenceLossDb);
  return (distanceM) => reference * Math.max(1, distanceM) ** -parameters.pathLossExponent;
}

function randomDirection(random: Random): Angles {
  return { theta: Math.PI * random(), phi: Math.PI * random() };
}

function anywhereInTheDisc(eve: Marker, random: Random): Marker {
  const offset = polar(radiusOf(eve) * Math.sqrt(random()), 2 * Math.PI * random());
  return { id: eve.id, x: eve.x + offset[0], y: eve.y + offset[1] };
}

/** The paper's model: seeded angles and unit gains for each node, which distance only scales. */
function statistical(scenario: Scenario): Propagation {
  const count = scenario.parameters.paths;
  const pathGain = pathGainIn(scenario);
  return {
    paths(kind, node) {
      const random = stream(scenario.seed, 'paths', kind, node.id);
      const variance = pathGain(groundDistance(node)) / count;
      return range(count).map(() => ({
        ...randomDirection(random),
        gain: complexGaussian(random, variance),
      }));
    },
    somewhereNear: anywhereInTheDisc,
    link: (user, kind, node) =>
      complexGaussian(
        stream(scenario.seed, 'link', user.id, kind, node.id),
        pathGain(groundDistance(user, node)),
      ),
  };
}

function distanceFromMastTop(spot: Spot): number {
  return Math.hypot(spot.x, spot.y, MAST_HEIGHT_M);
}

/** The direction from the top of the mast to a spot on the ground. */
function directionTo(spot: Spot): Angles {
  const distance = distanceFromMastTop(spot);
  const theta = Math.acos(spot.y / distance);
  return { theta, phi: Math.acos(clamp(spot.x / distance / Math.sin(theta), -1, 1)) };
}

/** A direct path and one by way of each scatterer: a smooth function of the node's position. */
function geometric(scenario: Scenario): Propagation {
  const { fadingScaleM, pathLossExponent, ricianDb } = scenario.parameters;
  const pathGain = pathGainIn(scenario);
  const phaseOver = (lengthM: number): number => (-2 * Math.PI * lengthM) / fadingScaleM;
  const scatterers = scenario.scatterers.map((spot) => ({
    spot,
    direction: directionTo(spot),
    firstLegM: distanceFromMastTop(spot),
    phase: 2 * Math.PI * stream(scenario.seed, 'scatterer', spot.id)(),
  }));
  const scatteredShare = scatterers.length > 0 ? 1 / (1 + fromDb(ricianDb)) : 0;
  const ownPhasesOf = ownPhasesIn(scenario);
  return {
    paths(kind, node) {
      const own = ownPhasesOf(kind, node).paths;
      const distance = distanceFromMastTop(node);
      const power = pathGain(distance);
      const lengths = scatterers.map((s) => s.firstLegM + groundDistance(s.spot, node));
      const weights = lengths.map((length) => length ** -pathLossExponent);
      const powerPerWeight = (power * scatteredShare) / sum(weights);
      // Spelled out, because a disc's samples call this thousands of times a frame.
      const path = ({ theta, phi }: Angles, share: number, phase: number): Path => ({
        theta,
        phi,
        gain: polar(Math.sqrt(share), phase),
      });
      const paths = [path(directionTo(node), power * (1 - scatteredShare), phaseOver(distance))];
      scatterers.forEach(({ direction, phase }, i) =>
        paths.push(
          path(direction, powerPerWeight * weights[i], own[i] + phase + phaseOver(lengths[i])),
        ),
      );
      return paths;
    },
    somewhereNear: anywhereInTheDisc,
    arrivals: (_kind, node) => [
      [node.x / distanceFromMastTop(node), node.y / distanceFromMastTop(node)],
      ...scatterers.map(({ spot }): Point => {
        const leg = groundDistance(spot, node) || 1;
        return [(node.x - spot.x) / leg, (node.y - spot.y) / leg];
      }),
    ],
    link(user, kind, node) {
      const distance = groundDistance(user, node);
      const own = ownPhasesOf(kind, node).links[user.id];
      return polar(Math.sqrt(pathGain(distance)), phaseOver(distance) + (own ?? 0));
    },
  };
}

const NO_RAY: Receiver['rays'][number] = { k: [0, 0, 1], amplitude: [0, 0] };

/** The paths that a ray tracer found. Links between nodes follow the geometric model's law. */
function site(scenario: Scenario): Propagation {
  const { link } = geometric(scenario);
  const plane = scenario.site?.plane ?? 'xy';
  const receiverOf = ({ receiver, x, y }: Marker): Receiver => {
    if (receiver?.x === x && receiver.y === y) return receiver;
    throw new InputError(
      `The node at (${x}, ${y}) m stands on no receiver of the site. Only the page, with the site open, can move or add one.`,
    );
  };
  // A disc's samples return to the same few receivers, and share their paths.
  const known = new Map<Receiver, Path[]>();
  const places = new Map<Marker, Marker[]>();
  const placesOf = (eve: Marker): Marker[] => {
    if (eve.disc?.radiusM !== radiusOf(eve) || eve.disc.receivers.length === 0)
      throw new InputError(
        'On a site, an Eve’s disc is the receivers in it. Only the page, with the site open, can set one.',
      );
    const most = Math.max(...eve.disc.receivers.map(({ rays }) => rays.length));
    return eve.disc.receivers.map((one) => ({
      id: eve.id,
      x: one.x,
      y: one.y,
      receiver: { ...one, rays: range(most).map((i) => one.rays[i] ?? NO_RAY) },
    }));
  };
  if (scenario.threat.knowledge === 'area') scenario.eves.forEach(placesOf);
  return {
    link,
    paths(kind, node) {
      const receiver = receiverOf(node);
      const paths =
        (kind === 'eves' && known.get(receiver)) ||
        receiver.rays.map((ray) => pathOf(ray, kind, plane));
      if (kind === 'eves') known.set(receiver, paths);
      return paths;
    },
    arrivals(kind, node) {
      // An arrival points back along its path, and a listener's gain is the amplitude's conjugate.
      const sign = kind === 'uplink' ? -1 : 1;
      const { rays } = receiverOf(node);
      const arrivals = rays.flatMap(({ arrival }): Point[] =>
        arrival ? [[sign * arrival[0], sign * arrival[1]]] : [],
      );
      return arrivals.length === rays.length ? arrivals : undefined;
    },
    somewhereNear(eve, random) {
      const all = places.get(eve) ?? placesOf(eve);
      places.set(eve, all);
      const [share] = [random(), random()];
      return all[Math.floor(share * all.length)];
    },
  };
}

const PROPAGATIONS = { geometric, statistical, site } satisfies Record<ChannelModel, unknown>;

/** The parameters that any propagation reads. */
export const PROPAGATION_PARAMETERS: StoredKey[] = [
  'paths',
  'referenceLossDb',
  'pathLossExponent',
  'ricianDb',
  'fadingScaleM',
];

export function propagationOf(scenario: Scenario): Propagation {
  return PROPAGATIONS[scenario.channelModel](scenario);
}

/** Statistical in both models: a diagonal Σ with entries from CN(0, coupling/L). */
export function drawSelfInterference({ seed, parameters }: Scenario): SelfInterference {
  const random = stream(seed, 'self-interference');
  const paths = range(parameters.paths).map(() => ({
    tx: randomDirection(random),
    rx: randomDirection(random),
    gain: complexGaussian(random, fromDb(parameters.couplingDb) / parameters.paths),
  }));
  return {
    txAngles: paths.map((path) => path.tx),
    rxAngles: paths.map((path) => path.rx),
    response: paths.map(({ gain }, l) => paths.map((_, m) => (l === m ? gain : [0, 0]))),
    residualFactor: fromDb(parameters.cancellationDb),
  };
}
