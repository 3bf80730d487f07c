import { toCsv } from '../../files/csv';
import type { DecimalMark } from '../../files/numbers';
import { sum } from '../../math/real';
import { objectiveOf } from '../../model/objective';
import type { Problem } from '../../model/problem';
import { ssrOf, valueOf } from '../../model/rates';
import type { Contender } from './Card';

/** A row for each card. The rates are under the problem's threat. */
export function comparisonCsv(
  contenders: Contender[],
  problem: Problem,
  mark: DecimalMark,
): string {
  const tidy = (value?: number): number | null =>
    value === undefined ? null : Number(value.toFixed(6));
  const rows = contenders.map(({ name, state, remark, seconds, found, faults }) => ({
    scheme: name,
    ssr: tidy(found && ssrOf(found.rates)),
    uplink: tidy(found && sum(found.rates.threat.uplink)),
    downlink: tidy(found && sum(found.rates.threat.downlink)),
    objective: objectiveOf(problem),
    objectiveValue: tidy(found && valueOf(found.rates)),
    cooperation: problem.threat.cooperation,
    knowledge: problem.threat.knowledge,
    seconds: tidy(seconds),
    note: [seconds === undefined && state, remark, ...faults].filter(Boolean).join('; '),
  }));
  return toCsv(rows, mark);
}
