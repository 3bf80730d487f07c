import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referenceProblems } from '../../fixtures/referenceData';
import { readDocument } from '../files/documents/read';
import { MOST_MEASUREMENTS, readMeasurements } from '../files/paths/measurements';
import { readPathTable } from '../files/paths/table';
import { norm2 } from '../math/complex';
import { median, range, toDb } from '../math/real';
import { channelVector } from '../model/channels';
import { NODE_KINDS } from '../model/nodes';
import { estimated } from './estimating';

const PILOTS = readFileSync('fixtures/added/pilots.csv', 'utf8');
const HEADER = 'node,role,x_wavelengths,y_wavelengths,channel_re,channel_im';

function estimate(table, options = {}) {
  const warnings = [];
  const problem = estimated(
    readMeasurements(table),
    options,
    () => {},
    (one) => warnings.push(one),
  );
  return { problem, warnings };
}

test.each([{ noiseDb: -130 }, {}])(
  'physical measurements give the channels of the problem that they were made in, with %o',
  (options) => {
    const { problem, warnings } = estimate(PILOTS, options);
    const truth = referenceProblems[0][1];
    const spots = range(169).map((i) => [(i % 13) / 3 - 2, Math.floor(i / 13) / 3 - 2]);
    const errors = NODE_KINDS.flatMap((kind) =>
      truth[kind].map(({ paths }, i) => {
        const [h, found] = [paths, problem[kind][i].paths].map((one) => channelVector(one, spots));
        return toDb(norm2(found.map((part, k) => part - h[k])) / norm2(h));
      }),
    );
    expect(median(errors)).toBeLessThan(-18);
    expect(Math.max(...errors)).toBeLessThan(-10);
    expect(warnings).toEqual([]);
  },
);

test('too few measurements, and a region beyond them, draw warnings', () => {
  const few = PILOTS.split('\n').slice(0, 11).join('\n');
  expect(estimate(few, { width: 10 }).warnings).toEqual([
    expect.stringContaining('U1 has too few measurements to trust'),
    expect.stringContaining('reaches well beyond'),
  ]);
});

test.each([
  'Run 3\r\nNode;Role;X (λ);Y (λ);Channel re;Channel im;note\r\nA;DL;0,5;-1;0;0,1;ok\r\n;;1;0;-1;0;\r\n',
  'node,role,x,y,channel,phase\n,,wavelengths,wavelengths,dB,deg\nA,downlink,0.5,-1,-20,90\na,downlink,1,0,0,180\n',
  `${HEADER.replaceAll(',', ' ')}\nA dl 0.5 -1 0 0.1\nA dl 0.5 -1 0 0.1\nA dl 2 2 nan nan\nA dl 1 0 -1 0\n`,
])('an untidy table is read: %j', (table) => {
  const [{ kind, name, spots, values }, ...others] = readMeasurements(table).nodes;
  expect([kind, name, spots.flat(), others]).toEqual(['downlink', 'A', [0.5, -1, 1, 0], []]);
  expect([...values]).toEqual([0, 0.1, -1, 0].map((part) => expect.closeTo(part, 9)));
});

test.each([
  ['', 'needs a header such as'],
  [HEADER, 'no measurements'],
  [`${HEADER}\nA,dl,0,0,1`, 'Row 2: channel_im is missing'],
  [`${HEADER}\nA,dl,0,zero,1,1`, 'Row 2: y_wavelengths is "zero"'],
  [`${HEADER}\nA,boss,0,0,1,1`, 'The role is "boss"'],
  [`${HEADER}\nA,dl,170,0,1,1`, 'Is it in millimetres?'],
  [`${HEADER}\nA,dl,0,0,1,1\nB,eve,0,0,,`, '"B" has no measurement'],
  [
    'node,role,x_mm,y_mm,channel_re,channel_im\nA,dl,0,0,1,1',
    'Divide the positions by the wavelength',
  ],
  [
    'node,role,x_wavelengths,y_wavelengths,channel_db,phase\nA,dl,0,0,-80,1',
    'phase_deg or phase_rad',
  ],
  [
    'node,role,x_wavelengths,y_wavelengths,channel_db,phase_deg\nA,dl,0,0,80,1',
    'needs a minus sign',
  ],
  [readFileSync('docs/examples/paths.csv', 'utf8'), '`ma-lab import`'],
  [
    [HEADER, ...range(MOST_MEASUREMENTS + 1).map((i) => `A,dl,0,0,${i}e-9,0`)].join('\n'),
    'more than 10,000',
  ],
])('a bad table is explained: case %#', (table, cause) =>
  expect(() => readMeasurements(table)).toThrow(cause),
);

test('the other readers say which command reads it', () => {
  for (const read of [readDocument, readPathTable])
    expect(() => read(PILOTS)).toThrow('`ma-lab estimate`');
});
