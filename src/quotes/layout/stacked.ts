// Tables that stand one under another, with blank lines between. Read as one, all would get the widest one's headings.
import type { ImportChoices } from '../choices';
import { ImportQuestion } from '../errors';
import { isData } from '../tables/cell';
import { type Row, type Rows, listedRows, rowsBetween } from '../tables/rows';

const MOST_ROWS = 5000;

/** Each starts with a row of words, after a blank line. */
function blocksOf(rows: Rows): Row[][] {
  const blocks: Row[][] = [];
  rowsBetween(rows, 0, rows.length).forEach((row, i) => {
    if (i === 0 || (row.line > rows.line(i - 1) + 1 && !row.cells.some(isData))) blocks.push([]);
    blocks[blocks.length - 1].push(row);
  });
  return blocks;
}

/** The headings of a block's columns of quotes, where it has at least two rows of them. */
function namesIn(block: Row[]): string[] {
  const first = block.findIndex(({ cells }) => isData(cells[0]) && cells.slice(1).some(isData));
  if (first < 1 || first === block.length - 1) return [];
  return block[first - 1].cells.filter((cell, i) => i > 0 && cell && isData(block[first].cells[i] ?? ''));
}

/** For a table that asked for its column: the block that has the chosen one. Otherwise it asks again, with more names. */
export function chosenBlock(
  rows: Rows,
  { column }: ImportChoices,
  asked: ImportQuestion,
): { rows: Rows; names: string[] } {
  const blocks = rows.length <= MOST_ROWS ? blocksOf(rows) : [];
  const names = [...new Set([...blocks.flatMap(namesIn), ...asked.options])];
  if (blocks.length < 2 || names.length === asked.options.length) throw asked;
  const holding = blocks.filter((block) =>
    namesIn(block).some((name) => name.toLowerCase() === column?.trim().toLowerCase()),
  );
  if (holding.length === 1) return { rows: listedRows(holding[0]), names };
  throw new ImportQuestion('column', 'the file holds several tables, one under another', names);
}
