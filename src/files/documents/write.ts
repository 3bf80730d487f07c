/** The one way out, which gives every document its stored form. */
import { brokenConstraints } from '../../model/constraints';
import { isPapers, type Threat } from '../../model/threat';
import { labelOf, type Origin } from '../../solvers/origin';
import { storedLabel } from './origins';
import type { Result } from './scene';
import { MAX_LABEL, ORIGIN_KINDS } from './schemas';

function storedForm(key: string, value: unknown): unknown {
  // The paper's threat is stored as none at all.
  if (key === 'threat' && value && isPapers(value as Threat)) return undefined;
  if (key === '' && (value as Partial<Result> | null)?.format === 'result') {
    const { problem, solution } = value as Result;
    return { ...(value as Result), violations: brokenConstraints(problem, solution) };
  }
  if (key !== 'origin' || !value) return value;
  // These two repeat the record, for programs that read them.
  const origin = value as Origin;
  const kind = origin.file ? 'file' : ORIGIN_KINDS.find((one) => one === origin.step);
  const { movable, step, method, strategy, plannedFor, ...marks } = origin;
  const label = labelOf(origin, { nameOf: storedLabel, progress: origin.unfinished }).slice(
    0,
    MAX_LABEL,
  );
  return { label, kind, movable, step, method, strategy, plannedFor, ...marks };
}

export function toJson(document: unknown, indent?: number): string {
  return JSON.stringify(document, storedForm, indent);
}

/** JSON with each complex number and point on one line. */
export function formatJson(value: unknown): string {
  const text = toJson(value, 2);
  return `${text.replaceAll(/\[\n\s+(-?\d[^,\s]*),\n\s+(-?\d[^,\s]*)\n\s+\]/g, '[$1, $2]')}\n`;
}
