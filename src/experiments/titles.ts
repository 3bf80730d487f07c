/** What a reader calls a sweep. A log's own title is part of its settings, so it cannot be reworded. */
import { FIGURE_KEYS, type FigureKey, FIGURES } from './figures';
import { AXES, type AxisKey, axisOf, type Sweep } from './sweep';

/** A short name for a list, and a heading with no abbreviation that the list relies on. */
export interface Titles {
  name: string;
  heading: string;
}

function versus(quantity: string, brief = quantity): Titles {
  return { name: `SSR versus ${brief}`, heading: `Sum secrecy rate versus ${quantity}` };
}

function named(name: string, heading = name): Titles {
  return { name, heading };
}

// prettier-ignore
export const FIGURE_TITLES: Record<FigureKey, Titles> = {
  'region-size': versus('the region size', 'region size'),
  antennas: versus('the number of antennas', 'antennas'),
  'uplink-users': versus('the number of uplink users', 'uplink users'),
  'downlink-users': versus('the number of downlink users', 'downlink users'),
  eves: versus('the number of eavesdroppers', 'eavesdroppers'),
  'self-interference': named('Rates versus self-interference', 'Secrecy rates versus the self-interference loss ρ'),
  'gain-error': versus('the path-gain error', 'path-gain error'),
  'departure-error': versus('the error in the angles of departure', 'departure-angle error'),
  'arrival-error': versus('the error in the angles of arrival', 'arrival-angle error'),
  'swarm-convergence': named('Convergence of the swarm'),
  'round-convergence': named('Convergence of the rounds', 'Convergence of the alternating optimisation'),
  'gain-maps': named('One-antenna gain maps'),
  'mean-gains': named('Mean gains versus iteration', 'Mean channel gains versus the swarm’s iteration'),
  threats: versus('the number of eavesdroppers, under each threat', 'eavesdroppers, by threat'),
  'disc-radius': versus('the radius of the eavesdroppers’ discs', 'disc radius'),
  'motor-speed-direct': versus('motor speed, with a strong direct path', 'motor speed, direct path'),
  'motor-speed': versus('motor speed, in the paper’s Table I', 'motor speed, Table I'),
  stops: versus('the number of stops in a scan', 'stops in a scan'),
  fairness: named('The price of fairness', 'The price of fairness, versus the number of downlink users'),
};

/** The quantities that a label in lower case would misname. */
const QUANTITIES: Partial<Record<AxisKey, string>> = {
  antennas: 'the number of antennas',
  txCount: 'the number of transmit antennas',
  rxCount: 'the number of receive antennas',
  uplinkUsers: 'the number of uplink users',
  downlinkUsers: 'the number of downlink users',
  eves: 'the number of eavesdroppers',
  scatterers: 'the number of scatterers',
  paths: 'the number of paths',
  particles: 'the number of particles',
  rounds: 'the number of rounds',
  stops: 'the number of stops in a scan',
  pilotSymbols: 'the number of pilot symbols',
  ricianDb: AXES.ricianDb.label,
  scaIterations: AXES.scaIterations.label,
  scaTolerance: AXES.scaTolerance.label,
};

export function titleAlong(key: AxisKey): string {
  const { label } = AXES[key];
  return versus(QUANTITIES[key] ?? label[0].toLowerCase() + label.slice(1)).heading;
}

/** The title that the command line stores for a sweep of one parameter. */
export function storedTitleAlong(key: AxisKey): string {
  return `SSR against ${key}`;
}

/** A title that a preset or the command line stored gives way to its heading. Any other is its author's. */
export function headingOf(sweep: Sweep): string {
  const preset = FIGURE_KEYS.find((key) => FIGURES[key].sweep.title === sweep.title);
  if (preset) return FIGURE_TITLES[preset].heading;
  const axis = axisOf(sweep);
  return axis && sweep.title === storedTitleAlong(axis) ? titleAlong(axis) : sweep.title;
}
