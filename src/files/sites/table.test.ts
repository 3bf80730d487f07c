import { expect, test } from 'vitest';
import { siteOfTable, tableInput } from '../../../fixtures/mutations';
import { range } from '../../math/real';
import { rayAt, raysOf, type Site } from '../../model/site';
import { finish } from '../../solvers/events';
import { solveOptions } from '../../solvers/options';
import { solve } from '../../solvers/solve';
import { UnitQuestion } from '../paths/columns';
import { DEFAULT_STATION, problemFromTable } from '../paths/problem';
import { isSiteTable } from '../paths/sniff';
import type { TableNode } from '../paths/table';
import { readSiteTable } from './table';

const STREET = String(tableInput('street.csv'));
const [HEADER, ...ROWS] = STREET.trim().split('\n');
const siteOf = async (table: Uint8Array | string, piece?: number): Promise<Site> =>
  (await siteOfTable(table, piece)).site;

test('the street gives 14.80', async () => {
  const { site, notes, roles } = await siteOfTable(STREET);
  expect([[...site.numbers], site.names, notes, roles]).toEqual([
    [1, 2, 3, 5, 6, 8, 9, 10, 11, 12],
    undefined,
    [],
    undefined,
  ]);
  expect([...site.positions.subarray(0, 4)]).toEqual([35, -11, 65, -11]);
  const node = (number: number): TableNode => ({
    name: String(number),
    rays: raysOf(site, site.numbers.indexOf(number)).map((ray) => rayAt(site, ray)),
  });
  const problem = problemFromTable(
    { nodes: { uplink: [], downlink: [node(2), node(9)], eves: [node(11)] }, columns: [], notes },
    { ...DEFAULT_STATION, txCount: 4, rxCount: 4, width: 3, height: 3 },
  );
  expect(finish(solve(problem, solveOptions({ scheme: 'fpa' }))).rates.ssr).toBeCloseTo(14.8, 2);
});

test.each<[string, Uint8Array | string]>([
  ['rows apart', [HEADER, ...ROWS.slice(0, 3), ...ROWS.slice(4), ROWS[3]].join('\n')],
  ['semicolons and decimal commas', STREET.replaceAll(',', ';').replaceAll('.', ',')],
  ['UTF-16', Buffer.from(`\uFEFF${STREET.replaceAll(',', '\t')}`, 'utf16le')],
  ['spaces', STREET.replaceAll(',', ' ')],
  ['a row of units', STREET.replace(HEADER, 'Node,X,Y,Azimuth,Zenith,Gain,Phase\n,m,m,°,°,dB,°')],
  ['units in brackets', STREET.replace('x_m,y_m', 'X (m),Y [metres]')],
  ['merged cells', STREET.replaceAll('\n1,35,-11,-', '\n,,,-').replace('\n,,,', '\n1,35,-11,')],
  ['numbers as floats', STREET.replaceAll(/^(\d+),/gm, '$1.0,')],
  ['padding', `${STREET}1,35,-11,0,0,0,0\n2,0,0,0,0,0,0\n3,nan,nan,nan,nan,nan,nan\n`],
  ['a fence and a footer', `\`\`\`csv\n${STREET}\`\`\`\nTraced today,,,,,,\n`],
])('the street with %s is recognised, and reads the same', async (_, table) => {
  expect(isSiteTable(Buffer.from(table))).toBe(true);
  expect(await siteOf(table, 7)).toEqual(await siteOf(STREET));
});

test.each(['utf8', 'utf16le', 'latin1'] as const)(
  'a long table in %s reads the same however the stream is cut',
  async (encoding) => {
    const rows = range(6000).map(
      (i) => `"Café,\r\n${i % 600}",${i % 600},0,${i % 90},95,-100,${i / 100}`,
    );
    const bytes = Buffer.from([HEADER, ...rows].join('\r\n'), encoding);
    const shares: number[] = [];
    const { site } = await siteOfTable(bytes, Infinity, {}, (share) => shares.push(share));
    expect([site.names?.length, site.names?.[599], site.numbers[599], site.starts[600]]).toEqual([
      600,
      'Café,\n599',
      600,
      6000,
    ]);
    expect(await siteOf(bytes, 101)).toEqual(site);
    expect(shares.length).toBeGreaterThan(3);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    const broken = Buffer.concat([bytes, Buffer.from('\r\na,1,1,1,95,x,0', encoding)]);
    await expect(siteOf(broken, 101)).rejects.toThrow(/^Row 6002: gain_db/);
  },
);

test('roles, shifts, arrivals and a receiver with only padding are kept', async () => {
  const { site, roles } = await siteOfTable(
    [
      `${HEADER},role,doppler_hz,arrival_azimuth_deg,arrival_zenith_deg`,
      'Van,10,0,0,90,-100,0,Eavesdropper,5,180,30',
      'Yard,20,5,,,,,,,,',
      'Shop,30,0,0,90,-100,0,DL,-7,90,90',
    ].join('\n'),
  );
  expect(roles).toEqual({ uplink: [], downlink: [2], eves: [0] });
  expect(site.names).toEqual(['Van', 'Yard', 'Shop']);
  expect([...site.starts]).toEqual([0, 1, 1, 2]);
  expect([...site.positions]).toEqual([10, 0, 20, 5, 30, 0]);
  expect(site.dopplers).toEqual(Float32Array.of(5, -7));
  expect([...(site.arrivals ?? [])]).toEqual(
    [-0.5, 0, 0, 1].map((part) => expect.closeTo(part, 6)),
  );
});

test('beyond 64 paths a receiver keeps its strongest, with a notice', async () => {
  const { site, notes } = await siteOfTable(
    [HEADER, ...range(70).map((i) => `1,5,5,${i},95,-100,20`)].join('\n'),
  );
  expect(site.starts[1]).toBe(64);
  expect(notes).toEqual([expect.stringContaining('1 receiver has more than 64 paths')]);
});

test('a column with no unit is a question, which an answer settles', async () => {
  const vague = STREET.replace('zenith_deg', 'zenith');
  await expect(siteOf(vague)).rejects.toThrow(UnitQuestion);
  expect((await siteOfTable(vague, Infinity, { answers: { zenith: 'deg' } })).site).toEqual(
    await siteOf(STREET),
  );
});

test.each([
  [`${STREET}1,36,-11,0,90,-100,0`, /Row 37: The node "1" is at \(36, -11\), but .* \(35, -11\)/],
  [`${STREET}13,,,0,90,-100,0`, /Row 37: .*no position/],
  [`${STREET}13,5,,0,90,-100,0`, /Row 37: y_m is missing/],
  [`${STREET}13,448000,5411000,0,90,-100,0`, /from the base station's foot/],
  [STREET.slice(0, -20), /Row 36: gain_db is missing/],
  [`${HEADER},role\n1,5,5,0,90,-100,0,eve\n1,5,5,0,90,-100,0,uplink`, /Row 3: .*two roles/],
  [STREET.replace('azimuth_deg,zenith_deg', 'cosine_u,cosine_v'), /A site needs azimuth_deg/],
  [HEADER, /no paths/],
  [`${STREET}"${'1,2\n'.repeat(300_000)}`, /Row 37 does not end/],
])('a bad table is refused with its cause (%#)', async (table, cause) => {
  await expect(siteOf(table)).rejects.toThrow(cause);
});

test('a table past the limit is refused unread', async () => {
  const stream = (): never => {
    throw new Error('It was read.');
  };
  await expect(readSiteTable({ name: 'a.csv', size: 5e9, stream }, {})).rejects.toThrow(
    /limit of 4 GB/,
  );
});
