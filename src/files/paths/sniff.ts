/** Tells tables from other files by their first lines, without loading their readers. */

const HEAD = 10_000;

/** A line's cells, as plain names: "X (m)" is x_m. */
function namesIn(line: string): string[] {
  const cells = /[,;\t|]/.test(line) ? line.split(/[,;\t|]/) : line.split(/ (?![([])/);
  return cells.map((cell) => cell.match(/[a-z\d]+/g)?.join('_') ?? '');
}

/** A header is ASCII, which every encoding spells alike but for UTF-16's zero bytes. */
function linesOf(input: Uint8Array | string): string[][] {
  const head =
    typeof input === 'string'
      ? input.slice(0, HEAD)
      : new TextDecoder().decode(input.subarray(0, HEAD).filter(Boolean));
  if (/^[\s\uFFFD]*\{|"format"\s*:/.test(head)) return [];
  return head
    .toLowerCase()
    .split(/[\r\n]+/)
    .map(namesIn);
}

function hasPositions(names: string[], i: number, lines: string[][]): boolean {
  if (!names.some((name) => /^(node$|azimuth)/.test(name))) return false;
  const inMetres = (name: string): boolean => /^(m|meters?|metres?)$/.test(name);
  const unitsBelow = (lines[i + 1] ?? []).filter(inMetres).length >= 2;
  return ['x', 'y'].every((axis) =>
    names.some((name) =>
      name === axis ? unitsBelow : name.startsWith(`${axis}_`) && inMetres(name.slice(2)),
    ),
  );
}

function hasRoles(names: string[]): boolean {
  return names.includes('node') && names.includes('role');
}

/** Whether a header has a measured channel, and no path's gain. */
export function namesMeasurements(names: string[]): boolean {
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  return has(/^node$/) && has(/^(channel_(re|im|db)|x_wavelengths?)$/) && !has(/^gain/);
}

export const MEASUREMENTS_HINT =
  'This is a table of measurements. Make a problem of it with `ma-lab estimate`.';

export function isMeasurementTable(input: Uint8Array | string): boolean {
  return linesOf(input).some(namesMeasurements);
}

/** Whether a file is a table of paths, with positions or without: no JSON, and a line that names the key columns. */
export function isPathTable(input: Uint8Array | string): boolean {
  if (typeof input === 'string' && /"format"\s*:/.test(input)) return false;
  const lines = linesOf(input);
  return lines.some(hasRoles) || lines.some(hasPositions);
}

/** Whether a file's first 10 kB start a table with x_m and y_m. Direction cosines make no site, since they belong to one plane. */
export function isSiteTable(head: Uint8Array): boolean {
  return linesOf(head).some(
    (line, i, lines) =>
      hasPositions(line, i, lines) &&
      !(hasRoles(line) && line.includes('cosine_u')) &&
      !namesMeasurements(line),
  );
}
