import { type Row, type Rows, listedRows, rowsBetween } from '../tables/rows';
import { readSerialDate } from '../text/date';
import { type Kind, TENOR_HEADING, kindOf } from '../text/kind';

/** A table with its tenors along one row, and no dates or tenors down the side, is read turned over. */
export function turnedIfSideways(table: Rows): { rows: Rows; above: Row[] } {
  const asItIs = { rows: table, above: [] };
  if (table.length > 50) return asItIs;
  const kinds = Array.from({ length: table.length }, (_, i) => table.cells(i, 600).slice(0, 600).map(kindOf));
  const tally = (row: number, kind: Kind): number => kinds[row]?.filter((each) => each === kind).length ?? 0;
  const labels = kinds.map((_, i) => table.cells(i, 600).find(Boolean) ?? '');
  const hasSideKey = (label: string, i: number): boolean =>
    tally(i, 'number') > 0 && (tally(i, 'date') > 0 || tally(i, 'tenor') === 1 || readSerialDate(label) !== undefined);
  const isSideBySide = (_: string, i: number): boolean =>
    [i, i + 1].every((row) => tally(row, 'tenor') > 1 && tally(row, 'number') >= tally(row, 'tenor'));
  if (labels.some(hasSideKey) || labels.some(isSideBySide)) return asItIs;

  const top = labels.findIndex((label, i) => {
    const [numbers, below] = [tally(i, 'number'), tally(i + 1, 'number')];
    const codes = numbers === 0 && below > 1 && tally(i, 'code') >= below && tally(i + 1, 'code') === 0;
    const hasDates = table.cells(i, 600).some((cell) => readSerialDate(cell) !== undefined);
    const headedNumbers = numbers > 1 && !hasDates && kindOf(label) === 'text' && TENOR_HEADING.test(label);
    const bareNumbers = table.length === 2 && i === 0 && numbers > 2 && below === numbers;
    return tally(i, 'tenor') > 1 || codes || headedNumbers || bareNumbers;
  });
  if (top < 0) return asItIs;
  const block = rowsBetween(table, top, table.length);
  const turned = Array.from({ length: Math.max(...block.map(({ cells }) => cells.length)) }, (_, index) => ({
    line: block[0].line,
    cells: block.map(({ cells }) => cells[index] ?? ''),
  }));
  return { rows: listedRows(turned.filter(({ cells }) => cells.some(Boolean))), above: rowsBetween(table, 0, top) };
}
