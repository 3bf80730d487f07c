/** Rewrites the tables of docs/reproduction.md from the shipped figures. */
import { readFileSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { CLAIMS } from './claims';
import { samplesUnder } from './evidence';

const PAGE = 'docs/reproduction.md';
const MARK = '<!-- `npm run claims` writes everything below. -->';

const sections = Object.entries(CLAIMS).map(([title, claims]) => {
  const rows = claims.map(([claim, measured, test]) => {
    const findings = (['adaptive', 'frozen'] as const).map((scoring) =>
      test(samplesUnder(scoring), scoring),
    );
    return `| ${claim} | ${measured} | ${findings.map(({ figure, verdict }) => `${figure}, **${verdict}**`).join(' | ')} |`;
  });
  return [
    `### ${title}`,
    '',
    '| The paper’s claim | We measure | Adaptive | Frozen, as published |',
    '|---|---|---|---|',
    ...rows,
  ].join('\n');
});
const [head] = readFileSync(PAGE, 'utf8').split(MARK);
writeFileSync(PAGE, await format([head + MARK, ...sections].join('\n\n'), { parser: 'markdown' }));
