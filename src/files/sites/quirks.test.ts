import { readdirSync, readFileSync, statSync } from 'node:fs';
import { gzipSync, strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { scenarioOnSite } from '../../model/placing';
import { problemOf } from '../../model/sources';
import { receiverUnder, surveyOf } from '../../model/survey';
import { readPathTable } from '../paths/table';
import { entryOf } from './bytes';
import { cityBlocks } from './cityBlocks';
import { doubtsAboutAngles } from './geometry';
import { readSite, siteSets } from './read';
import { sitePathsCsv } from './write';

const FOLDER = 'fixtures/inputs/quirks';

function entriesOf(name) {
  const names = statSync(`${FOLDER}/${name}`).isDirectory()
    ? readdirSync(`${FOLDER}/${name}`).map((file) => `${name}/${file}`)
    : [name];
  return names.map((one) => entryOf(one, new Uint8Array(readFileSync(`${FOLDER}/${one}`))));
}

const table = (text) => [entryOf('site.csv', strToU8(text))];
const TRUTH = readFileSync(`${FOLDER}/street-truth.csv`, 'utf8');

/** Each receiver's rays in a fixed order, as direction, amplitude in millionths, and any arrival. */
function raysIn({ starts, rays, arrivals }, arriving = false) {
  return [...starts.subarray(1)].flatMap((end, r) =>
    Array.from({ length: end - starts[r] }, (_, i) => {
      const at = starts[r] + i;
      const [x, y, z, re, im] = rays.subarray(5 * at, 5 * at + 5);
      return [
        x,
        y,
        z,
        1e6 * re,
        1e6 * im,
        ...(arriving ? arrivals.subarray(2 * at, 2 * at + 2) : []),
      ];
    }).sort((a, b) => a[0] + 3 * a[1] + 7 * a[2] - b[0] - 3 * b[1] - 7 * b[2]),
  );
}

function expectSameRays(found, wanted) {
  expect(found.length).toBe(wanted.length);
  expect(
    Math.max(...found.flat().map((value, i) => Math.abs(value - wanted.flat()[i]))),
  ).toBeLessThan(5e-3);
}

test.each([
  ['aodt-elevation', 'elevations above the horizon', true],
  ['sionna-panel', 'array’s centre', false],
])('%s gives the true street, and says what it corrected', async (name, words, arriving) => {
  const { site, notes } = await readSite(entriesOf(name));
  expectSameRays(raysIn(site, arriving), raysIn((await readSite(table(TRUTH))).site, arriving));
  expect(notes.join(' ')).toContain(words);
});

test('padding of zeros, copied rows and a second station add no path', async () => {
  const clean = await readSite(entriesOf('two-stations.csv'), { set: '1' });
  expect(clean.sets.all.map(({ key }) => key)).toEqual(['1', '2']);
  for (const [name, words] of [
    ['deepmimo-zero-padded', 'left out as padding'],
    ['appended-twice.csv', '35 rows with an exact copy'],
  ]) {
    const { site, notes } = await readSite(entriesOf(name));
    expectSameRays(raysIn(site), raysIn(clean.site));
    expect(notes.join(' ')).toContain(words);
  }
  const header = 'tx,node,role,azimuth_deg,zenith_deg,gain_db,phase_deg\n';
  expect(() => readPathTable(`${header}1,a,dl,10,90,-90,0\n2,a,dl,20,90,-90,0\n`)).toThrow(
    'one base station',
  );
  expect(
    readPathTable(header + '1,a,dl,10,90,-90,0\n'.repeat(2)).nodes.downlink[0].rays,
  ).toHaveLength(1);
});

test('sets have their names, users first, and arrays in two formats get a notice', async () => {
  const labels = (await siteSets(entriesOf('named-sets'))).map(({ label }) => label);
  expect(labels.slice(0, 3)).toEqual([
    'Mast 2 to Pavement (12 receivers)',
    'Mast 1 to Pavement (12 receivers)',
    'Mast 2 to Mast 2 (1 mast)',
  ]);
  expect((await readSite(entriesOf('deepmimo-mat-and-npz'))).notes.join(' ')).toMatch(
    /two formats.*power_\w+\.npz/,
  );
});

test.each([
  ['the arrivals', (az, zenith) => [az + 180, zenith], 'directly away'],
  ['a clockwise azimuth', (az, zenith) => [-az, zenith], 'clockwise'],
  ['compass bearings', (az, zenith) => [90 - az, zenith], 'compass'],
  ['angles down from the horizon', (az, zenith) => [az, zenith - 90], 'swapped'],
  ['the right angles', (az, zenith) => [az, zenith], undefined],
])('the geometry tells whether a table has %s', async (_, change, words) => {
  const rows = [
    [60, 10],
    [-30, 80],
    [120, -45],
    [25, 40],
    [-90, -20],
  ].map(([x, y], i) =>
    [
      i,
      x,
      y,
      ...change(
        (180 / Math.PI) * Math.atan2(y, x),
        (180 / Math.PI) * Math.atan2(Math.hypot(x, y), -20),
      ),
      -100,
      0,
    ].join(),
  );
  const { notes } = await readSite(
    table(['node,x_m,y_m,azimuth_deg,zenith_deg,gain_db,phase_deg', ...rows].join('\n')),
  );
  expect(notes).toEqual(words ? [expect.stringContaining(words)] : []);
});

test('the city, where most receivers have no direct path, raises no doubt, and its saved paths open as the same site', async () => {
  const site = cityBlocks();
  expect(doubtsAboutAngles(site)).toEqual([]);
  const scenario = scenarioOnSite(surveyOf(site));
  const again = await readSite(table(sitePathsCsv(scenario)));
  const reopened = scenarioOnSite(surveyOf(again.site), again.roles);
  expect(reopened.eves.map(({ x, y }) => [x, y])).toEqual(scenario.eves.map(({ x, y }) => [x, y]));
  problemOf(scenario).downlink[0].paths.forEach(({ theta }, p) =>
    expect(problemOf(reopened).downlink[0].paths[p].theta).toBeCloseTo(theta, 5),
  );
});

test('a node with no path stands on its own receiver, and too many roles are named', async () => {
  const { site, roles } = await readSite(entriesOf('roles-nopath.csv'));
  const survey = surveyOf(site);
  expect(survey.gainsDb[receiverUnder(survey, scenarioOnSite(survey, roles).eves[0])]).toBeNaN();
  expect(() => scenarioOnSite(survey, { ...roles, downlink: Array(59).fill(0) })).toThrow(
    '59 receivers the same role',
  );
});

test('a packed file and an empty one are called that', async () => {
  await expect(readSite([entryOf('street.p2m.gz', gzipSync(strToU8(TRUTH)))])).rejects.toThrow(
    'Unpack it first',
  );
  await expect(readSite([entryOf('street.p2m', new Uint8Array(0))])).rejects.toThrow(
    'The file is empty',
  );
});
