/**
 * `npm run bench -- [kernel] [solvers] [threats] [strong] [walks] [scans] [objectives] [walk-page] [site-page] [scaling] [sites] [page] [memory] [large-sites]`. All but the last two by default.
 * `npm run bench -- beside FOLDER [swarms] [joint] [drags] [steady]` times the solvers and a drag against another checkout.
 */
import { cpus } from 'node:os';
import { benchBeside } from './beside';
import { chosenParts } from './measure';
import { benchObjectives } from './objectives';
import { benchMemory, benchPage, benchSitePage, benchWalkPage } from './page';
import { benchScaling, measureCase } from './scaling';
import { benchScans } from './scans';
import { benchSites } from './sites';
import { benchKernel, benchSolvers } from './solvers';
import { benchStrongSignals, benchThreats } from './threats';
import { benchWalks } from './walks';

const PARTS: Record<string, () => Promise<void> | void> = {
  kernel: benchKernel,
  solvers: benchSolvers,
  threats: benchThreats,
  strong: benchStrongSignals,
  walks: benchWalks,
  scans: benchScans,
  objectives: benchObjectives,
  'walk-page': benchWalkPage,
  'site-page': benchSitePage,
  scaling: benchScaling,
  sites: () => benchSites([100_000]),
  page: benchPage,
  memory: () => benchMemory(10),
  'large-sites': () => benchSites([100_000, 1_000_000]),
};

const asked = process.argv.slice(2);
if (asked[0] === 'case') measureCase(asked[1]);
else if (asked[0] === 'beside') await benchBeside(asked.slice(1));
else {
  const parts = chosenParts(PARTS, asked, ['memory', 'large-sites']);
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node.js ${process.version}\n`);
  for (const part of parts) await part();
}
