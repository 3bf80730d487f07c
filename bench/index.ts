/** `npm run bench -- [kernel] [solvers] [threats] [strong] [scaling] [page] [memory]`. All but memory by default. */
import { cpus } from 'node:os';
import { benchMemory, benchPage } from './page';
import { benchScaling, measureCase } from './scaling';
import { benchKernel, benchSolvers } from './solvers';
import { benchStrongSignals, benchThreats } from './threats';

const PARTS: Record<string, () => Promise<void> | void> = {
  kernel: benchKernel,
  solvers: benchSolvers,
  threats: benchThreats,
  strong: benchStrongSignals,
  scaling: benchScaling,
  page: benchPage,
  memory: () => benchMemory(10),
};

const asked = process.argv.slice(2);
if (asked[0] === 'case') measureCase(asked[1]);
else {
  const unknown = asked.find((name) => !(name in PARTS));
  if (unknown)
    throw new Error(`There is no part "${unknown}". Use: ${Object.keys(PARTS).join(', ')}.`);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node.js ${process.version}\n`);
  for (const name of asked.length > 0
    ? asked
    : ['kernel', 'solvers', 'threats', 'strong', 'scaling', 'page'])
    await PARTS[name]();
}
