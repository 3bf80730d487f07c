/** Computes the shipped results of every figure. It resumes, so delete a log to redo it. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { FIGURE_KEYS, FIGURES } from '../src/experiments/figures';
import { toJson } from '../src/files/documents/write';

// The ranking's settings are the first line of its log.
const RANKING = 'scripts/claims/ranking.jsonl';

for (const [log, input] of [
  ...FIGURE_KEYS.map((key) => [`figures/${key}.jsonl`, toJson(FIGURES[key].sweep)]),
  [RANKING, readFileSync(RANKING, 'utf8')],
]) {
  const args = ['bin/ma-lab.js', 'sweep', '-', '--out', log];
  execFileSync(process.execPath, args, { input, stdio: ['pipe', 'ignore', 'inherit'] });
}
