// A table may hold several curves, told apart by their columns' headings or by text in their rows.
import type { ImportChoices } from '../choices';
import { ImportQuestion, quoted } from '../errors';
import type { Grid } from './grid';
import { type Column, type Shape, cellOf } from './shape';

const MOST_NAMES = 1000;
const joined = (row: string, column: string): string => [row, column].filter(Boolean).join(' · ');

/** The series of the row with this index in the body. */
type RowNames = (index: number) => string;

/** Names the rows by as few of their text cells as tell apart those with the same date and tenor. */
function rowNames({ columns }: Shape, { body, rows, dates, tenors, tenorOf, key }: Grid): RowNames | undefined {
  const texts = columns.filter(
    (column) => ['text', 'code'].includes(column.kind) || (column.kind === 'tenor' && column !== key),
  );
  const part = (cells: string[], column: Column): string =>
    (column === key ? tenorOf?.(cells)?.rest : undefined) ?? cellOf(cells, column);
  const telling: Column[] = [];
  const seen = new Map<number, number>();
  for (let i = 0; i < rows.length && telling.length < texts.length; i++) {
    const place = (dates?.[rows[i]] ?? 0) * 1000 + (tenors?.[rows[i]] ?? 0);
    const twin = seen.get(place);
    seen.set(place, rows[i]);
    if (twin === undefined) continue;
    const [one, other] = [body.cells(twin), body.cells(rows[i])];
    const differs = (column: Column): boolean => part(one, column) !== part(other, column);
    const column = telling.some(differs) ? undefined : texts.find(differs);
    if (column) telling.push(column);
  }
  if (telling.length === 0) return undefined;
  const needed = Math.max(...telling.map(({ index }) => index)) + 1;
  return (index) => {
    const cells = body.cells(index, needed);
    return telling.map((column) => part(cells, column)).join(' ');
  };
}

function namesIn({ rows, columns }: Grid, nameOf?: RowNames): string[] {
  const across = [...new Set(columns.map(({ series }) => series))].slice(0, MOST_NAMES);
  const down = new Set(nameOf ? [] : ['']);
  for (let i = 0; nameOf && i < rows.length && down.size <= MOST_NAMES / across.length; i++) down.add(nameOf(rows[i]));
  return [...down].flatMap((row) => across.map((column) => joined(row, column)));
}

/** A name is a series' own, or any heading above a column, or any cell of a row. */
function narrowed(grid: Grid, name: string, nameOf?: RowNames): Grid | undefined {
  const wanted = name.trim().toLowerCase();
  const parts = [wanted, ...wanted.split(' · ')];
  const named = (series: string): boolean => parts.includes(series.toLowerCase());
  const holds = (cells: string[]): boolean => cells.some((cell) => cell.toLowerCase() === wanted);
  let rows = nameOf ? grid.rows.filter((index) => named(nameOf(index))) : new Int32Array();
  let columns = grid.columns.filter(({ series }) => named(series));
  if (rows.length + columns.length === 0)
    columns = grid.columns.filter(({ heading, above }) => holds([heading, ...above]));
  if (rows.length + columns.length === 0) rows = grid.rows.filter((index) => holds(grid.body.cells(index)));
  if (rows.length + columns.length === 0) return undefined;
  return { ...grid, rows: rows.length > 0 ? rows : grid.rows, columns: columns.length > 0 ? columns : grid.columns };
}

/** The grid cut down to one series. Where it has several, the user must name one. */
export function pickSeries(
  shape: Shape,
  whole: Grid,
  { column }: ImportChoices,
): { grid: Grid; column?: string; columns: string[] } {
  const nameOf = rowNames(shape, whole);
  const names = namesIn(whole, nameOf);
  const grid = column?.trim() ? narrowed(whole, column, nameOf) : whole;
  if (!grid) {
    const options = names.length > 1 ? names : whole.columns.map(({ heading }) => heading).filter(Boolean);
    throw new ImportQuestion('column', `the file has none named ${quoted(column ?? '')}`, options);
  }
  const left = grid === whole ? names : namesIn(grid, nameOf);
  if (left.length > 1) throw new ImportQuestion('column', 'the file holds several curves', left);
  const only = grid.columns.length === 1 ? grid.columns[0].heading : undefined;
  return { grid, column: left[0] || only || undefined, columns: names.length > 1 ? names : [] };
}
