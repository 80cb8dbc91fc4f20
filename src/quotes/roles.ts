// The user's word on which column is which. With it a table in any language can be read.
import { ScenarioError } from '../engine/inputs';
import { ImportQuestion, quoted } from './errors';
import { isData } from './tables/cell';
import { type Rows, rowsBetween, sampleSize } from './tables/rows';

type Headings<Name extends string> = Partial<Record<Name, string>>;

const OTHER_NAMES = new Map<string, string>(
  Object.entries({
    expiry: 'maturity',
    tenor: 'maturity',
    right: 'type',
    iv: 'volatility',
    vol: 'volatility',
  } as const),
);

/** With each role by its own name. */
export function checkedRoles<Name extends string>(
  roles: unknown,
  allowed: readonly Name[],
): Headings<Name> | undefined {
  if (roles === undefined) return undefined;
  if (typeof roles !== 'object' || roles === null || Array.isArray(roles))
    throw new ScenarioError('roles', 'must give each role a heading');
  const entries = Object.entries(roles).map(([name, heading]) => {
    const role = allowed.find(
      (each) => each.toLowerCase() === (OTHER_NAMES.get(name.toLowerCase()) ?? name.toLowerCase()),
    );
    if (!role) throw new ScenarioError('roles', `has no role ${quoted(name)}; the roles are ${allowed.join(' ')}`);
    if (typeof heading !== 'string') throw new ScenarioError('roles', `must give ${role} a heading, as text`);
    return [role, heading.trim()];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

const plain = (text: string): string => text.normalize('NFKC').replace(/\s+/g, ' ').toLowerCase();
const isColumnNumber = (heading: string): boolean => /^[1-9]\d{0,3}$/.test(heading);

/** The role of each column that has one, if this row has all the headings. A heading given twice is its next column. */
export function rolesIn<Name extends string>(
  cells: readonly string[],
  roles: Headings<Name>,
): Map<number, Name> | undefined {
  const [found, names] = [new Map<number, Name>(), cells.map(plain)];
  for (const [role, heading] of Object.entries(roles) as [Name, string][]) {
    if (!heading) continue;
    const named = names.findIndex((name, i) => name === plain(heading) && !found.has(i));
    const index = named < 0 && isColumnNumber(heading) ? Number(heading) - 1 : named;
    if (index < 0 || index >= cells.length || found.has(index) || (named < 0 && isData(cells[index]))) return undefined;
    found.set(index, role);
  }
  return found;
}

export interface HeadingRow {
  /** One before the first row of data, if the table has no headings. */
  index: number;
  cells: string[];
}

/** With nothing else to go by: the fullest row of words that has numbers under it. */
export function likelyHeadings(rows: Rows): HeadingRow {
  const head = rowsBetween(rows, 0, sampleSize(rows)).map(({ cells }) => cells);
  const numbers = head.map((cells) => cells.filter(isData).length);
  const widths = head.map((cells, i) => (numbers[i] === 0 && numbers[i + 1] > 1 ? cells.filter(Boolean).length : 0));
  const index = widths.indexOf(Math.max(...widths));
  if (widths[index] > 1) return { index, cells: head[index] };
  const first = Math.max(0, numbers.indexOf(Math.max(...numbers)));
  return { index: first - 1, cells: (head[first] ?? []).map(() => '') };
}

/** A question that lists the columns, for the user to give them roles. */
export function askRoles(cells: readonly string[], problem: string): ImportQuestion {
  const names = cells.map((cell, i) => cell || String(i + 1));
  return new ImportQuestion('roles', problem, names);
}

/** The row that has the headings which the user names. */
export function headingsFor(rows: Rows, roles: Headings<string>): HeadingRow {
  const head = rowsBetween(rows, 0, sampleSize(rows)).map(({ cells }, index) => ({ index, cells }));
  const likely = likelyHeadings(rows);
  const found = [likely, ...head].find(({ cells }) => rolesIn(cells, roles));
  if (found) return found;
  const missing = Object.values(roles).find((heading) => !rolesIn(likely.cells, { strike: heading }));
  throw askRoles(likely.cells, missing ? `there is no column ${quoted(missing)}` : 'one column is given two roles');
}

/** For readers that go by headings alone: the table with the columns that have roles headed anew by `rename`. */
export function withHeadings<Name extends string>(
  rows: Rows,
  roles: Headings<Name>,
  rename: (heading: string, role?: Name) => string,
): Rows {
  const { index, cells } = headingsFor(rows, roles);
  const given = rolesIn(cells, roles)!;
  const renamed = cells.map((cell, i) => rename(cell, given.get(i)));
  // A table with no headings gains a row of them.
  const added = cells.some(Boolean) ? 0 : 1;
  const place = (row: number): number => (row > index ? row - added : row);
  return {
    length: rows.length + added,
    width: rows.width,
    line: (row) => rows.line(Math.max(0, place(row))),
    cells: (row, count) => (row === index + added ? renamed : rows.cells(place(row), count)),
  };
}
