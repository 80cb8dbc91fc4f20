// An FX table: for each tenor a straddle, and risk reversals and butterflies or calls and puts by delta.
import { FORWARD, wordsOf } from '../chain/headings';
import { DELTA_ROLES, type Role, type Roles } from '../choices';
import { POINTS } from '../layout/other-quotes';
import { headingsFor, rolesIn } from '../roles';
import { type Row, type Rows, rowsBetween } from '../tables/rows';
import { readDate } from '../text/date';
import { TENOR_HEADING } from '../text/kind';
import { readTenor } from '../text/tenor';

export type Kind = 'atm' | 'atmf' | 'rr' | 'bf' | 'call' | 'put' | 'forward' | 'points';

/** What a column holds. */
export interface Part {
  kind: Kind;
  /** Such as 0.25. */
  delta?: number;
}

export interface DeltaTable {
  headings: string[];
  parts: (Part | undefined)[];
  /** The column of tenors. */
  tenor: number;
  titles: string[];
  rows: Row[];
  /** Set if the file has its tenors along the top. */
  isTurned?: boolean;
}

const [MOST_TITLES, MOST_ROWS, MOST_COLUMNS] = [30, 5000, 500];
const KINDS: [Kind, RegExp][] = [
  ['rr', /\b(r|rr|risk ?rev\w*|rev)\b/],
  ['bf', /\b(b|bf|fly|bfly|butterfl\w+|str|stm|strangles?|ms|ss)\b/],
  ['call', /\b(c|calls?)\b/],
  ['put', /\b(p|puts?)\b/],
];

function partOf(heading: string): Part | undefined {
  const spaced = wordsOf(heading.replace(/(?<=\d)(?=[a-zΔ])|(?<=[a-z])(?=\d)/gi, ' ')).replace(
    /\b(?:d|delta)(rr|bf|[cp])\b/,
    '$1',
  );
  if (POINTS.test(spaced)) return { kind: 'points' };
  if (FORWARD.test(spaced)) return { kind: 'forward' };
  if (/\batmf\b|\batm (fwd|forward)/.test(spaced)) return { kind: 'atmf' };
  if (/\b(atm|dns|straddle)\b|at the money/.test(spaced)) return /strike/.test(spaced) ? undefined : { kind: 'atm' };
  const [, kind] = KINDS.map(([own, pattern]) => [pattern.test(spaced), own] as const).find(([isOwn]) => isOwn) ?? [];
  const delta = Number(/\b\d\d?\b/.exec(spaced)?.[0]) / 100;
  return kind && delta > 0 && delta < 0.5 && !/strike/.test(spaced) ? { kind, delta } : undefined;
}

export const roleOfPart = (part?: Part): Role | undefined =>
  part?.kind === 'forward' || part?.kind === 'points'
    ? part.kind
    : DELTA_ROLES.find((role) => role === `${part?.kind.replace('atmf', 'atm')}${part?.delta ? 100 * part.delta : ''}`);

const isByDelta = (parts: DeltaTable['parts']): boolean =>
  parts.filter((part) => part?.delta).length > 1 && parts.some((part) => part?.kind.startsWith('atm'));
const isTime = (cell = ''): boolean => (readTenor(cell) ?? readDate(cell)) !== undefined;

/** Under a heading that spans a bid and an ask, the second cell is empty. */
function partsOf(cells: string[], below: string[], roles?: Roles): DeltaTable['parts'] {
  const given = roles && rolesIn(cells, roles);
  return Array.from({ length: Math.max(cells.length, below.length) }, (_, i) => {
    const role = given?.get(i);
    if (role) return partOf(role);
    const part = partOf(cells[i] || (/^(ask|offer)$/i.test(below[i] ?? '') ? (cells[i - 1] ?? '') : ''));
    const own = roleOfPart(part);
    return /^spread$/i.test(below[i] ?? '') || (own && roles && own in roles) ? undefined : part;
  });
}

function headed(rows: Row[], roles?: Roles, top?: number): DeltaTable | undefined {
  const partsAt = (i: number): DeltaTable['parts'] => partsOf(rows[i]?.cells ?? [], rows[i + 1]?.cells ?? [], roles);
  const index = top ?? rows.slice(0, MOST_TITLES).findIndex((_, i) => isByDelta(partsAt(i)));
  const parts = partsAt(index);
  if (index < 0 || !isByDelta(parts)) return undefined;
  const [headings, body] = [rows[index].cells, rows.slice(index + 1)];
  const given = [...((roles && rolesIn(headings, roles)) ?? [])].find(([, role]) => role === 'maturity')?.[0];
  const holding = (isOwn: (cell: string) => boolean): number =>
    parts.findIndex(
      (part, i) =>
        !part && new Set(body.map(({ cells }) => cells[i] ?? '').filter(isOwn)).size >= Math.min(2, body.length),
    );
  const found = [
    holding((cell) => readTenor(cell) !== undefined),
    headings.findIndex((heading, i) => !parts[i] && TENOR_HEADING.test(heading)),
    holding(isTime),
  ];
  const titles = rows.slice(0, index).flatMap(({ cells }) => cells.filter(Boolean));
  return { headings, parts, tenor: given ?? found.find((i) => i >= 0) ?? 0, titles, rows: body };
}

/** Its tenors may run down the side, or along the top. */
export function findDeltaTable(table: Rows, roles?: Roles): DeltaTable | undefined {
  if (table.width > MOST_COLUMNS) return undefined;
  const rows = rowsBetween(table, 0, MOST_ROWS);
  const upright = headed(rows, roles, roles && headingsFor(table, roles).index);
  const top =
    upright || roles
      ? -1
      : rows.slice(0, MOST_TITLES).findIndex(({ cells }) => cells.slice(1).some((cell) => readTenor(cell)));
  if (top < 0) return upright;
  const block = rows.slice(top, top + MOST_COLUMNS);
  const turned = rows[top].cells.map((_, i) => ({
    line: rows[top].line,
    cells: block.map(({ cells }) => cells[i] ?? ''),
  }));
  const found = headed([...rows.slice(0, top), ...turned]);
  return found && { ...found, isTurned: true };
}
