/** Computes the shipped results of every figure. It resumes, so delete a log to redo it. */
import { execFileSync } from 'node:child_process';
import { FIGURE_KEYS } from '../src/experiments/figures';

// The ranking's settings are the first line of its log.
const RANKING = 'scripts/claims/ranking.jsonl';

for (const flags of [
  ...FIGURE_KEYS.map((key) => ['--preset', key, '--out', `figures/${key}.jsonl`]),
  [RANKING, '--out', RANKING],
]) {
  const args = ['bin/ma-lab.js', 'sweep', ...flags];
  execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
}
