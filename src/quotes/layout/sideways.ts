import { readSerialDate } from '../text/date';
import { type Kind, TENOR_HEADING, kindOf } from './columns';
import type { TableRow } from '../tables/table';

/** A table with its tenors along one row, and no dates or tenors down the side, is read turned over. */
export function turnedIfSideways(rows: readonly TableRow[]): readonly TableRow[] {
  if (rows.length > 50) return rows;
  const kinds = rows.map(({ cells }) => cells.slice(0, 600).map(kindOf));
  const tally = (row: number, kind: Kind): number => kinds[row]?.filter((each) => each === kind).length ?? 0;
  const hasSideKey = ({ cells }: TableRow, i: number): boolean =>
    tally(i, 'number') > 0 &&
    (tally(i, 'date') > 0 || tally(i, 'tenor') === 1 || readSerialDate(cells[0]) !== undefined);
  if (rows.some(hasSideKey)) return rows;

  const top = rows.findIndex(({ cells }, i) => {
    const [numbers, below] = [tally(i, 'number'), tally(i + 1, 'number')];
    const labels = tally(i, 'tenor') > 1;
    const codes = numbers === 0 && below > 1 && tally(i, 'code') >= below && tally(i + 1, 'code') === 0;
    const headedNumbers = numbers > 1 && kinds[i][0] === 'text' && TENOR_HEADING.test(cells[0]);
    const bareNumbers = rows.length === 2 && i === 0 && numbers > 2 && below === numbers;
    return labels || codes || headedNumbers || bareNumbers;
  });
  if (top < 0) return rows;
  const block = rows.slice(top);
  return block[0].cells.map((_, index) => ({
    line: block[0].line,
    cells: block.map(({ cells }) => cells[index] ?? ''),
  }));
}
