/** `ma-lab grade`: a row of marks for each answer to one task. */
import { type Row, toCsv } from '../files/csv';
import { marked, type Task } from '../library/grading';
import { opened } from '../library/opened';
import { InputError, messageOf } from '../model/errors';
import { exerciseNamed, EXERCISES } from '../model/exercises';
import { objectiveOf } from '../model/objective';
import { ssrOf, valueOf } from '../model/rates';
import { finish } from '../solvers/events';
import { NO_PINS, solveOptions } from '../solvers/options';
import { solve } from '../solvers/solve';
import {
  decimalFlag,
  type Flags,
  GOAL_FLAGS,
  parseFlags,
  readInput,
  solverFlags,
  withGoalFlags,
} from './arguments';
import { isLink, nameOf } from './links';
import { print } from './output';
import { readProblem } from './problem';
import { createProgress } from './progress';

async function readTask(name: string, flags: Flags): Promise<Task> {
  const exercise = exerciseNamed(name);
  if (!exercise) {
    const { problem, stored } = await readProblem(name, flags);
    return { problem, pins: stored.pins ?? NO_PINS };
  }
  const { scenario, byHand } = exercise;
  return {
    problem: withGoalFlags(opened(scenario).problem, flags, scenario),
    pins: NO_PINS,
    byHand,
  };
}

/** A spreadsheet would turn a name such as 007 or MAR-1 into a number or a date. As a path, it stays text. */
function asText(name: string): string {
  return /^([\d\s.,:/%e+-]*\d[\d\s.,:/%e+-]*|true|false|(\d+[\s-]?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*([\s-]?\d+)?)$/i.test(
    name,
  ) && !name.startsWith('/')
    ? `./${name}`
    : name;
}

function tidy(value: number): number {
  return Number(value.toFixed(4));
}

export async function gradeCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, ['effort', 'decimal', ...GOAL_FLAGS]);
  const [taskName, ...answers] = files;
  if (answers.length === 0)
    throw new InputError(
      `grade takes a task, and then the answers. The task is a file, a link, or one of: ${Object.keys(EXERCISES).join(', ')}.`,
    );
  const decimal = decimalFlag(flags);
  const task = await readTask(taskName, flags);
  const options = solveOptions({ ...solverFlags(flags), scheme: 'joint', pins: task.pins });
  const best = valueOf(finish(solve(task.problem, options)).rates);
  const progress = createProgress();
  const rows: Row[] = [];
  for (const [i, answer] of answers.entries()) {
    const row: Row = {
      file: isLink(answer) ? `link ${i + 1}` : asText(answer),
      feasible: 'false',
      ssr: null,
      note: null,
      objective: objectiveOf(task.problem),
      objectiveValue: null,
      shareOfBest: null,
      best: tidy(best),
      madeBy: null,
    };
    try {
      const {
        feasible,
        rates,
        notes,
        madeBy = null,
      } = await readInput(answer, (bytes) => marked(task, bytes));
      const value = valueOf(rates);
      rows.push({
        ...row,
        feasible: String(feasible),
        ssr: tidy(ssrOf(rates)),
        note: notes.join(' '),
        objectiveValue: tidy(value),
        // A broken constraint can buy any rate, so it earns no share.
        shareOfBest: feasible && best > 0 ? tidy(value / best) : null,
        madeBy,
      });
    } catch (error) {
      rows.push({
        ...row,
        note: `Not scored. ${messageOf(error)
          .replace(`${nameOf(answer)}: `, '')
          .replace(/^./, (first) => first.toUpperCase())}`,
      });
    }
    progress.update(() => `${i + 1} of ${answers.length} answers`);
  }
  progress.clear();
  print(toCsv(rows, decimal));
}
