import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { commandLine } from '../../fixtures/commandLine';
import { encodeLink } from '../files/documents/link';
import { readAs, sceneOf } from '../files/documents/read';
import { evaluate, preset, solve } from '../library';
import { EXERCISES } from '../model/exercises';

const { cwd, run } = commandLine();
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true }).data;
const write = (name, content) => {
  writeFileSync(
    join(cwd, name),
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return name;
};
const TASK = preset('first');
const FIXED = { scheme: 'fpa', beams: 'gradient' };
const linkTo = (scenario, solution) =>
  `https://example.org/lab/${encodeLink({ ...sceneOf(scenario), solution })}`;

test('every answer is scored on the task’s problem, and one bad file loses no row', () => {
  const honest = solve(TASK, FIXED);
  const louder = { ...TASK, parameters: { ...TASK.parameters, bsPowerDbm: 48 } };
  const moved = { ...TASK, eves: TASK.eves.map((eve) => ({ ...eve, x: 5000 })) };
  const easy = solve(moved, FIXED);
  const link = linkTo(TASK, honest.solution);
  const { txPositions, rxPositions } = honest.solution;
  const { status, stdout } = run([
    'grade',
    write('task.json', TASK),
    write(
      'mail.txt',
      Buffer.from(
        `\uFEFFHere is mine:\r\n<${link.replaceAll(/.{70}/g, '$&\r\n')}>\r\nThanks`,
        'utf16le',
      ),
    ),
    link,
    write('007', { txPositions, rxPositions }),
    write('=loud.json', solve(louder, FIXED)),
    write('moved.txt', linkTo(moved, easy.solution)),
    write('cut.txt', link.slice(0, -50)),
    'absent.json',
    write('unsolved.json', TASK),
    '--effort',
    'quick',
  ]);
  expect([status, stdout.split('\n')[0]]).toEqual([
    0,
    'file,feasible,ssr,note,objective,objectiveValue,shareOfBest,best,madeBy',
  ]);
  const rows = rowsOf(stdout);
  expect(rows.map(({ file }) => file)).toEqual([
    'mail.txt',
    'link 2',
    './007',
    "'=loud.json",
    'moved.txt',
    'cut.txt',
    'absent.json',
    'unsolved.json',
  ]);
  for (const row of rows.slice(0, 3)) {
    expect([row.feasible, row.note]).toEqual(['true', '']);
    expect(Number(row.ssr)).toBeCloseTo(honest.rates.ssr, 3);
    expect(Number(row.shareOfBest)).toBeCloseTo(row.ssr / row.best, 3);
  }
  const [loud, other, cut, absent, unsolved] = rows.slice(3);
  expect([loud.feasible, loud.shareOfBest]).toEqual(['false', '']);
  expect(loud.note).toMatch(
    /C2 is broken.*over its limit of 10 W.*differs from the task’s in the base station’s power/,
  );
  expect(Number(other.ssr)).toBeCloseTo(evaluate(TASK, easy.solution).rates.ssr, 3);
  expect(Number(other.ssr)).toBeLessThan(easy.rates.ssr - 1);
  expect(other.note).toContain('in the Eves');
  expect([cut.note, absent.note, unsolved.note]).toEqual([
    expect.stringContaining('cut short'),
    expect.stringContaining('No such file'),
    expect.stringContaining('no solution'),
  ]);
});

test('every command that takes a scene takes its link, and a result lists what it breaks', () => {
  const { solution, rates } = solve(TASK, FIXED);
  const link = linkTo(TASK, solution);
  const same = JSON.parse(run(['evaluate', link]).stdout);
  expect([same.violations, same.rates.ssr.toFixed(6)]).toEqual([[], rates.ssr.toFixed(6)]);
  const file = write('link.url', `[InternetShortcut]\r\nURL=${link}\r\n`);
  for (const args of [
    ['solve', file, '--scheme', 'fpa'],
    ['paths', link],
    ['scan', link, '--stops', '1', '--effort', 'quick'],
    ['walk', link, '--frames', '1', '--seconds', '0.002', '--effort', 'quick'],
    ['draw', '--scenario', link],
  ])
    expect([args[0], run(args).status]).toEqual([args[0], 0]);
  const outside = linkTo(TASK, { ...solution, txPositions: solution.txPositions.with(0, [9, 0]) });
  const broken = run(['evaluate', outside]).stdout;
  expect(JSON.parse(broken).violations).toEqual([
    { constraint: 'C4', message: expect.stringContaining('outside its region') },
  ]);
  expect(run(['solve', 'https://example.org/lab/?preset=first']).stderr).toContain(
    'The link: This address holds no scene',
  );
});

test('a stored result with its violations opens, and they are worked out afresh', () => {
  const stored = readFileSync('fixtures/added/violating-result.json', 'utf8');
  expect(JSON.parse(run(['evaluate', '-'], stored).stdout).violations).toEqual(
    JSON.parse(stored).violations,
  );
  expect(JSON.parse(stored).violations).toHaveLength(1);
});

test.each(Object.keys(EXERCISES))(
  'the worked answer to %s gets the mark that docs/exercises.md states',
  (name) => {
    const [scene, answer] = ['', '-answer'].map((part) =>
      resolve(`docs/exercises/${name}${part}.json`),
    );
    expect(readAs(readFileSync(scene), 'scenario')).toEqual(EXERCISES[name].scenario);
    const [row] = rowsOf(run(['grade', name, answer, '--effort', 'quick']).stdout);
    const stated = new RegExp(`${name}-answer\\.json\\)[^]*?scores \\*\\*([\\d.]+)`).exec(
      readFileSync('docs/exercises.md', 'utf8'),
    )[1];
    expect([row.feasible, row.note]).toEqual(['true', '']);
    expect(Math.abs(row.objectiveValue - stated)).toBeLessThan(0.02);
  },
);

test('an exercise that is to be done by hand notes a solver’s answer', () => {
  const { scenario } = EXERCISES['beat-the-swarm'];
  const answer = write('solver.json', solve(scenario, { scheme: 'joint', effort: 'quick' }));
  expect(
    rowsOf(run(['grade', 'beat-the-swarm', answer, '--effort', 'quick']).stdout)[0],
  ).toMatchObject({ note: expect.stringContaining('A solver placed'), madeBy: 'Joint search' });
});
