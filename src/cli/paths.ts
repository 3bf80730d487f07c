/** Tables of paths, sites and measurements: into a problem, and out of any scene. */
import { doubtsAbout } from '../files/documents/doubts';
import { readAs, sourceOf } from '../files/documents/read';
import { formatJson } from '../files/documents/write';
import { MEASUREMENT_NOISE } from '../files/paths/fitted';
import { readMeasurements } from '../files/paths/measurements';
import {
  assumptionsOf,
  BEHIND,
  behindNotes,
  DEFAULT_STATION,
  pathsCsv,
  problemFromTable,
  problemOnSite,
  STATION,
  type Station,
  type StationKey,
} from '../files/paths/problem';
import { type PathTable, readPathTable, ROLE_NAMES } from '../files/paths/table';
import { estimated } from '../library/estimating';
import { sum } from '../math/real';
import { InputError } from '../model/errors';
import { NODE_KINDS } from '../model/nodes';
import { SITE_PLANE, suggestedRoles } from '../model/placing';
import type { Problem } from '../model/problem';
import { PLANES } from '../model/rays';
import { problemOf, withCarrier } from '../model/sources';
import { surveyOf } from '../model/survey';
import {
  about,
  decimalFlag,
  type Flags,
  numberFlag,
  oneOf,
  onlyFile,
  parseFlags,
  readInput,
} from './arguments';
import { openInput } from './entries';
import { print, say, tell, warnAbout } from './output';
import { roleFlags, tableOf } from './receivers';
import { describeSite, openSite, SITE_FLAGS, tableWithRoles } from './site';

/** The settings that each flag gives. One lower in this table overrules one above it. */
const STATION_FLAGS: Record<string, StationKey[]> = {
  antennas: ['txCount', 'rxCount'],
  'tx-antennas': ['txCount'],
  'rx-antennas': ['rxCount'],
  size: ['width', 'height'],
  width: ['width'],
  height: ['height'],
  spacing: ['minSpacing'],
  'bs-power-dbm': ['bsPowerDbm'],
  'uplink-power-dbm': ['uplinkPowerDbm'],
  'noise-dbm': ['noiseDbm'],
};

/** The base station's settings that were given. */
function stationFlags(flags: Flags): Partial<Station> {
  const station: Partial<Station> = {};
  if (flags.behind !== undefined) station.behind = oneOf('--behind', flags.behind, BEHIND);
  if (flags.plane !== undefined) station.plane = oneOf('--plane', flags.plane, PLANES);
  for (const [flag, keys] of Object.entries(STATION_FLAGS)) {
    if (flags[flag] === undefined) continue;
    for (const key of keys) station[key] = numberFlag(flags, flag, STATION[key]);
  }
  return station;
}

/** `remarks` say what the problem assumes, and how it differs from the page's. */
function printProblem(
  path: string,
  table: PathTable,
  station: Station,
  remarks: string[],
  build = (): Problem => problemFromTable(table, station),
): void {
  const warn = warnAbout(path);
  const behind = behindNotes(table, station);
  // These come first, since one may be the cause of a refusal.
  [...table.notes, ...behind].forEach((note) => warn(note));
  if (behind.length > 0 && station.behind === 'fold') tell('To drop them, use --behind drop.\n');
  if (station.behind === 'drop' && station.plane === 'xy')
    warn('Regions in the xy plane have no behind, so nothing is dropped. A panel is yz or xz.');
  const problem = about(path, build);
  const counts = NODE_KINDS.map((kind) => `${problem[kind].length} ${ROLE_NAMES[kind]}`);
  const paths = sum(NODE_KINDS.flatMap((kind) => problem[kind].map((node) => node.paths.length)));
  tell(
    `Read ${paths} paths onto the ${station.plane} plane. Nodes: ${counts.join(', ')}.\n${remarks.join('\n')}\n`,
  );
  doubtsAbout(problem).forEach((note) => warn(note));
  print(formatJson(problem));
}

const AS_PAGE = 'The page adds both by the scenario’s laws, and --as-page gives its problem.';

/** What a problem made of the paths alone assumes, and where it matters, how to get more. */
function assumptions(table: PathTable, remedy: string): string[] {
  return [assumptionsOf(table), ...(table.nodes.uplink.length > 0 ? [remedy] : [])];
}

export async function importCommand(args: string[]): Promise<void> {
  const names = ['plane', 'behind', ...Object.keys(STATION_FLAGS), ...SITE_FLAGS];
  const { flags, files } = parseFlags(args, names, ['as-page']);
  const given = stationFlags(flags);
  const path = onlyFile('import', files);
  const input = await openInput(path);
  const siteFlag = SITE_FLAGS.find((flag) => flags[flag] !== undefined);
  const asPage = flags['as-page'] !== undefined;
  const onPanel = { ...DEFAULT_STATION, ...given };
  if ('table' in input) {
    if (siteFlag)
      throw new InputError(
        `--${siteFlag} is for a site, and ${path} is not one. A table is a site if it has x_m and y_m, and angles.`,
      );
    const table = about(path, () => readPathTable(input.table));
    const remedy = 'If the table had x_m and y_m, --as-page would add both.';
    return printProblem(path, table, onPanel, assumptions(table, remedy));
  }
  const plain = !siteFlag && !asPage && (await tableWithRoles(input.site));
  if (plain) {
    const planes = `The page reads this table as a site, onto ${SITE_PLANE}. To match its plane, use --plane ${SITE_PLANE}; to match its whole problem, use --as-page.`;
    const remarks = [...assumptions(plain, AS_PAGE), ...(given.plane ? [] : [planes])];
    return printProblem(path, plain, onPanel, remarks);
  }
  if (asPage && given.behind === 'drop')
    throw new InputError('The page drops no path of a site, so --as-page takes no --behind drop.');
  const reading = await openSite(path, input.site, flags);
  const { site } = reading;
  const survey = asPage ? about(path, () => surveyOf(site)) : undefined;
  const roles = roleFlags(site, flags) ?? reading.roles ?? (survey && suggestedRoles(survey));
  if (!roles) return tell(describeSite(reading, args));
  const table = tableOf(site, roles);
  const station = { ...onPanel, plane: given.plane ?? SITE_PLANE };
  if (!survey)
    return printProblem(path, table, station, assumptions(table, AS_PAGE), () =>
      withCarrier(problemFromTable(table, station), site.carrierGhz),
    );
  const nodes = NODE_KINDS.flatMap((kind) => table.nodes[kind].map(({ name }) => name));
  const remarks = [
    `They are, in that order: ${nodes.join(', ')}.`,
    'As in the page, self-interference and links between nodes follow the scenario’s laws, and are not traced.',
  ];
  printProblem(path, table, station, remarks, () => problemOnSite(survey, roles, given));
}

export async function estimateCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, ['noise-db', ...Object.keys(STATION_FLAGS)]);
  const given = {
    ...stationFlags(flags),
    noiseDb: numberFlag(flags, 'noise-db', MEASUREMENT_NOISE),
  };
  const path = onlyFile('estimate', files);
  const measurements = await readInput(path, readMeasurements);
  print(formatJson(about(path, () => estimated(measurements, given, say, warnAbout(path)))));
}

export async function pathsCommand(args: string[]): Promise<void> {
  const { flags, files } = parseFlags(args, ['plane', 'decimal']);
  const { plane = DEFAULT_STATION.plane } = stationFlags(flags);
  const decimal = decimalFlag(flags);
  const path = onlyFile('paths', files);
  const document = await readInput(path, (bytes) =>
    readAs(bytes, ['scenario', 'problem', 'result', 'scene'], warnAbout(path)),
  );
  print(pathsCsv(problemOf(sourceOf(document)), plane, decimal));
}
