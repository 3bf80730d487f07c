/** Computes the shipped results of every figure. It resumes, so delete a log to redo it. */
import { execFileSync } from 'node:child_process';
import { FIGURE_KEYS } from '../src/experiments/figures';

for (const key of FIGURE_KEYS) {
  const args = ['bin/ma-lab.js', 'sweep', '--preset', key, '--out', `figures/${key}.jsonl`];
  execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
}
