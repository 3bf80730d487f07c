/** What the Eves do and what the base station knows of them (docs/model.md, "Threats"). */
import { InputError } from './errors';
import type { Problem } from './problem';
import type { Marker, Scenario } from './scenario';

export const COOPERATIONS = ['sum', 'combine'] as const;
export const KNOWLEDGES = ['exact', 'paths', 'area'] as const;

export interface Threat {
  cooperation: (typeof COOPERATIONS)[number];
  knowledge: (typeof KNOWLEDGES)[number];
}

export const PAPER_THREAT: Threat = { cooperation: 'sum', knowledge: 'exact' };

export const DEFAULT_RADIUS_M = 40;

/** Of the disc in which an Eve may be under `area`. */
export function radiusOf(eve: Marker): number {
  return eve.radiusM ?? DEFAULT_RADIUS_M;
}

export function threatOf({ threat }: { threat?: Partial<Threat> }): Threat {
  return {
    cooperation: threat?.cooperation ?? PAPER_THREAT.cooperation,
    knowledge: threat?.knowledge ?? PAPER_THREAT.knowledge,
  };
}

export function isPapers({ cooperation, knowledge }: Threat): boolean {
  return cooperation === PAPER_THREAT.cooperation && knowledge === PAPER_THREAT.knowledge;
}

/** The paper's threat is stored as none at all. */
export function withThreat(scenario: Scenario, changes: Partial<Threat>): Scenario {
  const { threat: _, ...rest } = scenario;
  const threat = { ...threatOf(scenario), ...changes };
  return isPapers(threat) ? rest : { ...rest, threat };
}

/** As `withThreat`. Under `area` a problem carries the map on which its Eves roam. */
export function underThreat(
  problem: Problem,
  changes: Partial<Threat>,
  map = problem.threat?.map,
): Problem {
  const { threat: _, ...rest } = problem;
  const threat = { ...threatOf(problem), ...changes };
  if (threat.knowledge !== 'area') return isPapers(threat) ? rest : { ...rest, threat };
  if (!map)
    throw new InputError(
      'The knowledge "area" needs a map, and a problem has only channels. Use a scenario, or the knowledge "paths".',
    );
  for (const kind of ['uplink', 'eves'] as const) {
    if (map[kind].length !== problem[kind].length)
      throw new InputError(
        `The map has ${map[kind].length} of "${kind}" and the problem ${problem[kind].length}. The knowledge "area" needs the problem's own map.`,
      );
  }
  return { ...rest, threat: { ...threat, map: withThreat(map, PAPER_THREAT) } };
}

/** "Eves who combine, with unknown phases" */
export function threatLabel({ cooperation, knowledge }: Threat): string {
  const known = { exact: '', paths: 'with unknown phases', area: 'anywhere in their discs' }[
    knowledge
  ];
  if (cooperation === 'combine') return `Eves who combine${known && `, ${known}`}`;
  return known ? `Eves ${known}` : 'the paper’s Eves';
}
