import { isMainThread } from 'node:worker_threads';
import { version } from '../../package.json';
import { InputError } from '../model/errors';
import { drawCommand } from './draw';
import { gradeCommand } from './grade';
import { HELP } from './help';
import { print, tell } from './output';
import { estimateCommand, importCommand, pathsCommand } from './paths';
import { scanCommand } from './scan';
import { serveCommand } from './serve';
import { evaluateCommand, solveCommand } from './solve';
import { mergeCommand, sweepCommand } from './sweep';
import { serveJobs } from './threads';
import { walkCommand } from './walk';

const COMMANDS = new Map<string, (args: string[]) => Promise<void> | void>([
  ['serve', serveCommand],
  ['draw', drawCommand],
  ['solve', solveCommand],
  ['evaluate', evaluateCommand],
  ['grade', gradeCommand],
  ['walk', walkCommand],
  ['scan', scanCommand],
  ['import', importCommand],
  ['estimate', estimateCommand],
  ['paths', pathsCommand],
  ['sweep', sweepCommand],
  ['merge', mergeCommand],
]);

async function main(args: string[]): Promise<void> {
  if (args.includes('--help') || args.includes('-h') || args[0] === 'help') return print(HELP);
  if (args.includes('--version')) return print(`${version}\n`);
  if (args.length === 0 || args[0].startsWith('-')) return serveCommand(args);
  const command = COMMANDS.get(args[0]);
  if (!command)
    throw new InputError(
      `Unknown command "${args[0]}". Use one of: ${[...COMMANDS.keys()].join(', ')}.`,
    );
  return command(args.slice(1));
}

if (isMainThread) {
  main(process.argv.slice(2)).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    tell(`ma-lab: ${error.message}\n`);
    process.exitCode = 2;
  });
} else {
  serveJobs();
}
