/** The Eves as "Gain after nulls" counts them (docs/model.md, "Pictures"). */
import { inner, pack } from '../../math/complex';
import { stratified, stream } from '../../math/random';
import { clamp } from '../../math/real';
import { believed } from '../../model/belief';
import { overNoise } from '../../model/budgets';
import { channelVector } from '../../model/channels';
import { guessAtEves } from '../../model/eveSamples';
import type { Listener, Problem, Solution } from '../../model/problem';
import { eveSinrOf } from '../../model/threatRates';

/** A cell costs the square of the listeners, so many Eves get fewer guesses each. */
const MOST = { guesses: 4, listeners: 16 };

/**
 * A known Eve can be nulled, and counts as she is. An unknown one cannot: she counts as a few
 * guesses that share her weight, each as deaf as the artificial noise leaves her.
 */
export function avoidedEves(problem: Problem, { txPositions, noiseBeams }: Solution): Listener[] {
  const { cooperation, knowledge } = problem.threat;
  if (knowledge === 'exact') return problem.eves;
  const guesses = clamp(Math.floor(MOST.listeners / problem.eves.length), 1, MOST.guesses);
  return stratified(guesses, stream('eves', 'picture')).flatMap((random) => {
    const { eves } = believed(problem, guessAtEves(problem, random));
    const channels = eves.map(({ paths }) => channelVector(paths, txPositions));
    const jamming = noiseBeams.map((beam) =>
      overNoise(
        eves,
        channels.map((h) => inner(h, pack(beam))),
      ),
    );
    const sinrOf = eveSinrOf(eves.length, jamming, cooperation === 'combine');
    return eves.map((eve, e) => ({
      ...eve,
      noiseW: (guesses * eve.noiseW) / sinrOf(new Float64Array(2 * eves.length).with(2 * e, 1)),
    }));
  });
}
