/** Users and Eves on a site's receivers. */
import { distance } from './constraints';
import { InputError } from './errors';
import { LIMITS } from './limits';
import { NODE_KINDS, type NodeKind } from './nodes';
import type { StoredParameters } from './parameters';
import { PRESETS } from './presets';
import type { Point } from './problem';
import type { Plane, Vector } from './rays';
import { type Marker, radiusOf, type Receiver, type Scenario } from './scenario';
import { rayAt, raysOf, type Roles, type Site } from './site';
import { evenly, receiverNear, spotOf, type Survey, within } from './survey';

/** The most receivers that stand for a disc. A scenario carries them, so they must be few. */
export const DISC_RECEIVERS = 32;

/** On a site the regions lie flat, so that a heatmap's axes are the map's. */
export const SITE_PLANE: Plane = 'xy';

/** As a scenario carries it. Seven digits are all that the site's single precision has. */
export function receiverAt({ site }: Survey, receiver: number): Receiver {
  const rounded = <T extends number[]>(parts: T): T =>
    parts.map((part) => Number(part.toPrecision(7)) + 0) as T;
  const [x, y] = rounded(spotOf(site, receiver));
  const rays = raysOf(site, receiver).map((ray) => {
    const { k, amplitude, dopplerHz } = rayAt(site, ray);
    const { arrivals } = site;
    return {
      k: rounded(k as Vector),
      amplitude: rounded(amplitude),
      ...(arrivals && { arrival: rounded<Point>([arrivals[2 * ray], arrivals[2 * ray + 1]]) }),
      ...(dopplerHz !== undefined && { dopplerHz }),
    };
  });
  return { number: site.numbers[receiver], x, y, rays };
}

/**
 * The scenario with each node on its nearest receiver, and each Eve's disc filled if the threat has
 * discs. Without its site, it throws an InputError unless that is so already.
 */
export function onReceivers(scenario: Scenario, survey: Survey | null): Scenario {
  const opened = (): Survey => {
    if (survey && survey.id === scenario.site?.id) return survey;
    throw new InputError(
      `That needs the site “${scenario.site?.name}”, which is not in this browser. Drop its file on the page.`,
    );
  };
  const snap = (kind: NodeKind, { disc, ...marker }: Marker): Marker => {
    const stays = marker.receiver?.x === marker.x && marker.receiver.y === marker.y;
    const receiver = stays
      ? (marker.receiver as Receiver)
      : receiverAt(opened(), receiverNear(opened(), marker));
    const { x, y } = receiver;
    if (kind !== 'eves' || scenario.threat.knowledge !== 'area')
      return { ...marker, x, y, receiver };
    const radiusM = radiusOf(marker);
    if (stays && disc?.radiusM === radiusM) return { ...marker, disc };
    // The index lists neighbours together, so an even pick from its list is spread over the disc.
    const inside = evenly(within(opened(), [x, y], radiusM + 1e-3), DISC_RECEIVERS).map((r) =>
      receiverAt(opened(), r),
    );
    return {
      ...marker,
      x,
      y,
      receiver,
      disc: { radiusM, receivers: inside.length > 0 ? inside : [receiver] },
    };
  };
  const snapped = { ...scenario };
  if (scenario.site)
    for (const kind of NODE_KINDS)
      snapped[kind] = scenario[kind].map((marker) => snap(kind, marker));
  return snapped;
}

/** Receivers for two downlink users, two Eves and an uplink user: well heard, and far from each other. */
export function suggestedRoles({ site, placed, gainsDb }: Survey): Roles {
  const heard = evenly(
    placed.filter((r) => !Number.isNaN(gainsDb[r])),
    400,
  ).sort((a, b) => gainsDb[b] - gainsDb[a]);
  const candidates = heard.slice(0, Math.max(10, heard.length / 2));
  const roles: Roles = { uplink: [], downlink: [], eves: [] };
  const taken: Point[] = [[0, 0]];
  const room = (r: number): number =>
    Math.min(...taken.map((spot) => distance(spot, spotOf(site, r))));
  for (const kind of (['downlink', 'eves', 'downlink', 'uplink', 'eves'] as const).slice(
    0,
    candidates.length,
  )) {
    const [chosen] = candidates.sort((a, b) => room(b) - room(a)).splice(0, 1);
    roles[kind].push(chosen);
    taken.push(spotOf(site, chosen));
  }
  return roles;
}

/** A scene on the site, with the first scene's base station. The page and `import --as-page` both open a site with it. */
export function scenarioOnSite(
  survey: Survey,
  roles = suggestedRoles(survey),
  changes: Partial<StoredParameters> = {},
  plane = SITE_PLANE,
): Scenario {
  const { id, site } = survey;
  const most = Math.max(...NODE_KINDS.map((kind) => roles[kind].length));
  if (most > LIMITS.nodes)
    throw new InputError(
      `The table gives ${most} receivers the same role, and the limit is ${LIMITS.nodes}. Leave the role of the others empty.`,
    );
  // A traced path has its true phase already.
  const { phases: _, ...scenario } = PRESETS.first.scenario;
  const nodes = (kind: NodeKind): Marker[] =>
    roles[kind].map((r, i) => {
      const receiver = receiverAt(survey, r);
      if (Number.isNaN(receiver.x + receiver.y))
        throw new InputError(
          `Receiver ${site.names?.[r] ?? receiver.number} has no position, so it cannot stand on the map. Give its role to another.`,
        );
      return {
        id: i + 1,
        x: receiver.x,
        y: receiver.y,
        ...(site.names && { label: site.names[r].slice(0, 200) }),
        receiver,
      };
    });
  return {
    ...scenario,
    channelModel: 'site',
    // It draws the self-interference, on which the problem of `import --as-page` rests.
    seed: 2,
    site: { id, name: site.name.slice(0, 200), plane },
    parameters: {
      ...scenario.parameters,
      carrierGhz: site.carrierGhz ?? scenario.parameters.carrierGhz,
      ...changes,
    },
    uplink: nodes('uplink'),
    downlink: nodes('downlink'),
    eves: nodes('eves'),
    scatterers: [],
  };
}

/** What the page says of a site that it has opened. `roles` are those that its file gave. */
export function planeNotice({ numbers }: Site, roles?: Roles): string {
  const plain = roles && NODE_KINDS.flatMap((kind) => roles[kind]).length === numbers.length;
  const other = `reads a table that gives every node a role onto yz, unless it is given --plane ${SITE_PLANE}. It `;
  return `The regions lie in the ${SITE_PLANE} plane. The command “ma-lab import” ${plain ? other : ''}gives this problem with --as-page.`;
}
