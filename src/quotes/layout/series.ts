import { type ImportChoices, ImportQuestion, quoted } from '../choices';
import type { Grid, Labels } from './layout';

const distinct = (entries: readonly Labels[]): string[] => [...new Set(entries.map(({ series }) => series))];
const joined = (row: string, column: string): string => [row, column].filter(Boolean).join(' · ');
const MOST_NAMES = 1000;

function namesIn({ rows, columns }: Grid): string[] {
  const across = distinct(columns).slice(0, MOST_NAMES);
  return distinct(rows)
    .slice(0, MOST_NAMES / across.length + 1)
    .flatMap((row) => across.map((column) => joined(row, column)));
}

/** A name is a series' own, or any heading above a column, or any cell of a row. */
function narrowed(grid: Grid, name: string): Grid | undefined {
  const wanted = name.trim().toLowerCase();
  const parts = [wanted, ...wanted.split(' · ')];
  const named = ({ series }: Labels): boolean => parts.includes(series.toLowerCase());
  const holds = (cells: string[]): boolean => cells.some((cell) => cell.toLowerCase() === wanted);
  let [rows, columns] = [grid.rows.filter(named), grid.columns.filter(named)];
  if (rows.length + columns.length === 0)
    columns = grid.columns.filter(({ heading, above }) => holds([heading, ...above]));
  if (rows.length + columns.length === 0) rows = grid.rows.filter(({ cells }) => holds(cells));
  if (rows.length + columns.length === 0) return undefined;
  return { ...grid, rows: rows.length > 0 ? rows : grid.rows, columns: columns.length > 0 ? columns : grid.columns };
}

/** The grid cut down to one series. Where it has several, the user must name one. */
export function pickSeries(whole: Grid, { column }: ImportChoices): { grid: Grid; column?: string; columns: string[] } {
  const names = namesIn(whole);
  const grid = column?.trim() ? narrowed(whole, column) : whole;
  if (!grid) {
    const options = names.length > 1 ? names : whole.columns.map(({ heading }) => heading).filter(Boolean);
    throw new ImportQuestion('column', `the file has none named ${quoted(column ?? '')}`, options);
  }
  const left = namesIn(grid);
  if (left.length > 1) throw new ImportQuestion('column', 'the file holds several curves', left);
  const only = grid.columns.length === 1 ? grid.columns[0].heading : undefined;
  return { grid, column: left[0] || only || undefined, columns: names.length > 1 ? names : [] };
}
