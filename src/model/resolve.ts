import { dbmToWatts } from '../math/real';
import type { NodeKind } from './nodes';
import { checkFit } from './packing';
import { type Listener, type Problem, underThreat, type UplinkUser } from './problem';
import { drawSelfInterference, propagationOf } from './propagation';
import type { Marker, Scenario } from './scenario';

/** Spells out a scenario's channels. Throws an InputError when the antennas do not fit. */
export function resolveScenario(scenario: Scenario): Problem {
  const p = scenario.parameters;
  const propagation = propagationOf(scenario);
  const node = (kind: NodeKind, marker: Marker): Omit<UplinkUser, 'maxPowerW'> => ({
    paths: propagation.paths(kind, marker),
    ...(marker.label ? { label: marker.label } : {}),
    ...(marker.weight !== undefined && { weight: marker.weight }),
  });
  const listeners = (kind: NodeKind, noiseDbm: number): Listener[] =>
    scenario[kind].map((marker) => ({ noiseW: dbmToWatts(noiseDbm), ...node(kind, marker) }));
  const links = (kind: NodeKind): Problem['uplinkToEve'] =>
    scenario.uplink.map((user) => scenario[kind].map((to) => propagation.link(user, kind, to)));

  const problem: Problem = {
    format: 'problem',
    version: 1,
    tx: { count: p.txCount, width: p.txWidth, height: p.txHeight, minSpacing: p.minSpacing },
    rx: { count: p.rxCount, width: p.rxWidth, height: p.rxHeight, minSpacing: p.minSpacing },
    bsMaxPowerW: dbmToWatts(p.bsPowerDbm),
    bsNoiseW: dbmToWatts(p.bsNoiseDbm),
    uplink: scenario.uplink.map((marker) => ({
      maxPowerW: dbmToWatts(p.uplinkPowerDbm),
      ...node('uplink', marker),
    })),
    downlink: listeners('downlink', p.downlinkNoiseDbm),
    eves: listeners('eves', p.eveNoiseDbm),
    selfInterference: drawSelfInterference(scenario),
    uplinkToDownlink: links('downlink'),
    uplinkToEve: links('eves'),
    threat: scenario.threat,
    ...(scenario.objective && { objective: scenario.objective }),
  };
  checkFit(problem);
  return underThreat(problem, {}, scenario);
}
