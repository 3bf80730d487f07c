/** A whole run, round by round, beside what one antenna's moves are worth with old beams and with new. */
import { type ReactElement, useMemo, useState } from 'react';
import type { Point } from '../../model/problem';
import { valueOf } from '../../model/rates';
import type { AntennaSlide } from '../../pictures/scorings';
import type { Scoring } from '../../solvers/options';
import type { Work } from '../../state/jobs';
import { usePhase } from '../../state/lab';
import { type Recording, useRecording, useRun } from '../../state/solving/recording';
import { fixed } from '../common/format';
import { useWorked } from '../common/useWorked';
import { useFixedLevel } from '../convergence/ssrPlots';
import { Graph, type KeyLine } from './Graph';

const LOOKS: Record<Scoring, [className: string, method: string]> = {
  frozen: ['truth', 'As published'],
  adaptive: ['lower', 'Adaptive'],
};

function Rounds({ recording }: { recording: Recording }): ReactElement {
  const cursor = useRun((playback) => playback.cursor);
  const level = useFixedLevel(recording);
  const { scoring, rounds } = recording.request.options;
  // The frame on screen ends the curve, so that its key agrees with the headline.
  const curve = recording.frames
    .slice(0, cursor + 1)
    .filter(({ stage }, i) => stage === 'start' || stage === 'round' || i === cursor)
    .map(({ round, stage, rates }): Point => [
      stage === 'swarm' || stage === 'sca' ? round - 0.5 : round,
      valueOf(rates),
    ]);
  // A finished run's curve stays, to be compared with the other scoring's.
  const [finished, setFinished] = useState<Partial<Record<Scoring, Point[]>>>({});
  if (recording.end?.run && cursor === recording.frames.length - 1 && !finished[scoring])
    setFinished({ ...finished, [scoring]: curve });
  const curves = Object.entries({ ...finished, [scoring]: curve }) as [Scoring, Point[]][];
  const keys = curves.map(([key, points]): KeyLine => [
    LOOKS[key][0],
    `${LOOKS[key][1]} ${fixed(points.at(-1)?.[1] ?? 0)}`,
  ]);
  if (level !== undefined) keys.push(['level', `Fixed array ${fixed(level)}`]);
  return (
    <Graph
      label={`The SSR after each round: ${keys.map(([, text]) => text).join(', ')}`}
      x={['Round', 0, rounds]}
      y={['SSR, bit/s/Hz', 14, 28]}
      keys={keys}
      curves={({ pathOf }) => (
        <>
          {level !== undefined && (
            <path
              className="line level"
              d={pathOf([
                [0, level],
                [rounds, level],
              ])}
            />
          )}
          {curves.map(([key, points]) => (
            <path key={key} className={`line ${LOOKS[key][0]}`} d={pathOf(points)} />
          ))}
        </>
      )}
    />
  );
}

function Rail({ recording }: { recording: Recording }): ReactElement {
  const { problem } = recording.request;
  const solution = recording.end?.solution;
  const finished = usePhase('finished', 'resting');
  const { value, stale } = useWorked(
    useMemo<Work<AntennaSlide> | null>(
      () => (solution && finished ? (api) => api.slideOf(problem, solution) : null),
      [problem, solution, finished],
    ),
  );
  if (!value || stale)
    return (
      <p className="panel-message">
        When the run has ended, this shows what a further move would be worth.
      </p>
    );
  const { antenna, here, frozen, aimed } = value;
  const half = problem.tx.width / 2;
  return (
    <Graph
      label={`The SSR as transmit antenna ${antenna + 1} slides along x, with the old beams and with new ones`}
      x={[
        `Transmit antenna ${antenna + 1} slides along x, in λ. Gaps break the spacing.`,
        -half,
        half,
      ]}
      y={['SSR, bit/s/Hz', 0, 28]}
      keys={[
        ['inertia', 'Beams aimed again'],
        ['own', 'Old beams, as the paper scores'],
      ]}
      curves={({ pathOf }) => (
        <>
          <path
            className="line guide level"
            d={pathOf([
              [-half, here[1]],
              [half, here[1]],
            ])}
          />
          <path className="line own" d={frozen.map(pathOf).join('')} />
          <path className="line inertia" d={aimed.map(pathOf).join('')} />
        </>
      )}
      marks={({ toScreen, rem }) => (
        <g transform={`translate(${toScreen(here).join()})`}>
          <circle className="dot truth" r={0.33 * rem} />
          <text
            className="note"
            dx={here[0] > 0 ? '-0.7em' : '0.7em'}
            dy="1.2em"
            textAnchor={here[0] > 0 ? 'end' : 'start'}
          >
            Now
          </text>
        </g>
      )}
    />
  );
}

export function Creep(): ReactElement {
  const recording = useRecording();
  if (!recording) return <p className="panel-message">Press Run.</p>;
  return (
    <div className="beside even">
      <Rounds recording={recording} />
      <Rail recording={recording} />
    </div>
  );
}
