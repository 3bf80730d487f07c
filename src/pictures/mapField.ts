/** What a listener standing at each spot of the map would meet, in the geometric model. */
import { abs2, type Complex, inner, pack } from '../math/complex';
import { cellCentres, type Field, fieldOf, type Grid } from '../math/field';
import { dbmToWatts, sum, wattsToDbm } from '../math/real';
import { steeringVector } from '../model/channels';
import type { Direction, Solution } from '../model/problem';
import { propagationOf } from '../model/propagation';
import { computeRates, rateOf } from '../model/rates';
import { resolveScenario } from '../model/resolve';
import { type Marker, nextId, type Scenario } from '../model/scenario';

/** A rectangle of the map, in metres. */
export interface MapWindow {
  west: number;
  east: number;
  south: number;
  north: number;
}

export function gridOverMap({ west, east, south, north }: MapWindow, cells: number): Grid {
  return { xs: cellCentres(west, east, cells), ys: cellCentres(north, south, cells) };
}

/**
 * `beam` is the power of one downlink user's beam and `noise` that of the artificial noise, in dBm,
 * as one Eve would hear them there. `secrecy` is the SSR left if the next Eve to be added stood there,
 * and the base station did not react.
 */
export interface MapQuantity {
  kind: 'beam' | 'noise' | 'secrecy';
  /** Indices. Each Eve may have phases of her own, so it matters which one listens. */
  user: number;
  eve: number;
}

export interface MapField extends Field {
  kind: MapQuantity['kind'];
  window: MapWindow;
}

/** Returns the power of each beam at a spot, in watts. */
function listenerFor(
  scenario: Scenario,
  solution: Solution,
  beams: Complex[][],
): (spot: Marker) => number[] {
  const propagation = propagationOf(scenario);
  const packed = beams.map((beam) => pack(beam));
  const radiated = (direction: Direction): Complex[] => {
    const steering = steeringVector(direction, solution.txPositions);
    return packed.map((beam) => inner(steering, beam));
  };
  // Only the direct path turns with the spot; the others always leave toward their scatterer.
  const byPath = propagation.paths('eves', { id: 0, x: 0, y: 0 }).map(radiated);
  return (spot) => {
    const paths = propagation.paths('eves', spot);
    byPath[0] = radiated(paths[0]);
    return packed.map((_, b) => {
      let re = 0;
      let im = 0;
      paths.forEach(({ gain }, p) => {
        const sent = byPath[p][b];
        re += gain[0] * sent[0] + gain[1] * sent[1];
        im += gain[0] * sent[1] - gain[1] * sent[0];
      });
      return re * re + im * im;
    });
  };
}

function secrecyLeft(scenario: Scenario, solution: Solution): (spot: Marker) => number {
  const { txBeams, noiseBeams, uplinkPowersW, duplex } = solution;
  const hear = listenerFor(scenario, solution, [...txBeams, ...noiseBeams]);
  const rates = computeRates(resolveScenario(scenario), solution);
  const propagation = propagationOf(scenario);
  const thermalW = dbmToWatts(scenario.parameters.eveNoiseDbm);
  const users = [...rates.downlink, ...rates.uplink].map((user) => ({
    ...user,
    rate: rateOf(user.sinr, duplex),
  }));
  return (spot) => {
    const heardW = hear(spot);
    const jammedW = thermalW + sum(heardW.slice(txBeams.length));
    return users.reduce((ssr, { rate, eveSinr }, i) => {
      const u = i - txBeams.length;
      const gained =
        u < 0
          ? heardW[i] / jammedW
          : (uplinkPowersW[u] * abs2(propagation.link(scenario.uplink[u], 'eves', spot))) /
            (duplex === 'half' ? thermalW : jammedW);
      return ssr + Math.max(0, rate - rateOf(eveSinr + gained, duplex));
    }, 0);
  };
}

export function mapField(
  scenario: Scenario,
  solution: Solution,
  quantity: MapQuantity,
  window: MapWindow,
  cells: number,
): MapField {
  const grid = gridOverMap(window, cells);
  let valueAt: (spot: Marker) => number;
  if (quantity.kind === 'secrecy') valueAt = secrecyLeft(scenario, solution);
  else {
    const beams =
      quantity.kind === 'beam'
        ? solution.txBeams.slice(quantity.user, quantity.user + 1)
        : solution.noiseBeams;
    const hear = listenerFor(scenario, solution, beams);
    valueAt = (spot) => wattsToDbm(sum(hear(spot)));
  }
  const values = new Float32Array(cells * cells);
  const listener = quantity.kind === 'secrecy' ? undefined : scenario.eves.at(quantity.eve);
  const id = listener?.id ?? nextId(scenario.eves);
  grid.ys.forEach((y, row) =>
    grid.xs.forEach((x, i) => (values[row * cells + i] = valueAt({ id, x, y }))),
  );
  return { ...fieldOf(values, grid), kind: quantity.kind, window };
}
