/** The fixed array's solution of the present problem, kept current as the yardstick for gains. */
import { create } from 'zustand';
import { fixedGridFits } from '../model/packing';
import type { Problem } from '../model/problem';
import type { Snapshot } from '../solvers/events';
import type { BeamSolver } from '../solvers/options';
import { latestOnly } from '../workers/latest';
import { lanes } from '../workers/pool';
import { optionsOf, useLab } from './lab';
import { reportAs } from './notices';

/** `snapshot` is null where the fixed grid does not fit. */
export const useBaseline = create<{ problem: Problem | null; snapshot: Snapshot | null }>(() => ({
  problem: null,
  snapshot: null,
}));

const updates = latestOnly(reportAs('baseline'));

/** SCA takes seconds beyond this many transmit antennas times nodes, so the yardstick does without. */
const SCA_SIZE = 400;

function update(): void {
  const lab = useLab.getState();
  const { problem, gesture, method } = lab;
  const size =
    problem.tx.count * (problem.uplink.length + problem.downlink.length + problem.eves.length);
  updates.request(async (signal) => {
    if (!fixedGridFits(problem.tx) || !fixedGridFits(problem.rx))
      return useBaseline.setState({ problem, snapshot: null });
    const beams: BeamSolver = gesture || size > SCA_SIZE ? 'gradient' : method.beams;
    const options = optionsOf(lab, { scheme: 'fpa', beams });
    useBaseline.setState({
      problem,
      snapshot: await lanes.baseline.call((api) => api.solve(problem, options), signal),
    });
  });
}

export function watchBaseline(): void {
  let rough = false;
  update();
  useLab.subscribe((lab, before) => {
    if (
      lab.source === before.source &&
      lab.method.beams === before.method.beams &&
      (lab.gesture || !rough)
    )
      return;
    rough = lab.gesture;
    update();
  });
}
