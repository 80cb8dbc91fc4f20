// Where in a table its unit may be written.
import type { Unit } from '../choices';
import type { Row } from '../tables/rows';
import { isUnitLabel, unitAlone, unitIn } from '../units/wording';
import type { Grid } from './grid';
import { type Column, type Shape, cellOf, labelOf } from './shape';

/** In the column's heading, under that heading, or in a row of metadata that is labelled as the unit. */
export function unitOfColumn({ head, headings, body }: Shape, column: Column): Unit | undefined {
  // A lone cell of several words is a title, even if the table has no other heading.
  const isTitle = column.heading.split(' ').length > 2 && headings?.cells.filter(Boolean).length === 1;
  const inRows = head.map((row, i) => {
    const [cell, label] = [column.above[i], labelOf(row, column)];
    if (isUnitLabel(label)) return unitIn(cell);
    return row.line > (headings?.line ?? 0) && row.line < body.line(0) ? unitAlone(cell) : undefined;
  });
  return (isTitle ? undefined : unitIn(column.heading)) ?? inRows.find(Boolean);
}

/** In a column of units, beside the number. */
export function unitInRow({ columns }: Shape): (cells: string[]) => Unit | undefined {
  const texts = columns.filter(({ kind }) => kind === 'text');
  const labelled = texts.find(({ heading }) => isUnitLabel(heading));
  if (labelled) return (cells) => unitIn(cellOf(cells, labelled));
  const unheaded = texts.filter(({ heading }) => !heading);
  return (cells) => unheaded.map((column) => unitAlone(cellOf(cells, column))).find(Boolean);
}

/** Text that may speak of the unit, or of something else. What other columns are headed is about those columns. */
export function titlesOf({ head, headings, columns }: Shape, grid: Grid, firstRow: string[]): string[] {
  const own = new Set([grid.key, ...grid.columns].map((column) => column?.index));
  const isAboutOther = (row: Row, index: number): boolean => {
    const kind = own.has(index) ? 'missing' : (columns[index]?.kind ?? 'missing');
    const isAmongHeadings = row === headings && row.cells.some((cell, i) => cell && i !== index);
    return isAmongHeadings ? kind !== 'missing' : kind === 'number' && index > 0;
  };
  return [
    ...head.flatMap((row) => row.cells.filter((cell, index) => cell && !isAboutOther(row, index))),
    ...firstRow.filter((_, index) => ['text', 'code'].includes(columns[index]?.kind)),
  ];
}
