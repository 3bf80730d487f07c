import type { SolveEvent } from '../solvers/events';

/**
 * How long an event stays on screen at normal speed, in ms. The first round is where the antennas
 * migrate, so it takes about five seconds whatever its size; later ones only creep, and hurry by.
 */
export function durationOf(event: SolveEvent): number {
  const share = event.round <= 1 ? 1 : 0.15 / event.round ** 0.7;
  switch (event.stage) {
    case 'start':
      return 0;
    case 'swarm':
      return event.iteration === 0 ? 400 * share : (4000 * share) / event.iterations;
    case 'search':
      return (2500 * share) / event.iterations;
    case 'sca':
      return (share * 200) / (event.iteration + 2);
    case 'gradient':
      return 200 * share;
    case 'round':
      return 300 * share;
  }
}
