// One worksheet (ECMA-376, part 1, 18.3). Only cells with content are kept, so a far one costs no more than a near one.
import { UNSAVED } from '../cell';
import { type Rows, type Table, checkTableSize } from '../rows';
import { Malformed, type Part } from './archive';
import type { Writer } from './number-format';
import { Runs } from './strings';
import { type Attributes, readXml } from './xml';

/** What a workbook's sheets share. */
export interface Shared {
  strings: string[];
  styles: Writer[];
  /** Set if the workbook asks to be calculated when it is opened, as those written by programs do. */
  isUncalculated: boolean;
}

/** A longer run of empty columns is closed up to this many. */
const WIDEST_GAP = 26;
/** Marks the 0 of a formula until it is known whether that is a result. No tidy cell has a line end. */
const FORMULA_ZERO = '\n';

/** From 0, for an address such as CV12. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

const columnName = (column: number): string =>
  (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function cellText(value: string, { t: type = 'n', s: style }: Attributes, { strings, styles }: Shared): string {
  if (value === '') return '';
  if (type === 's') {
    if (strings[Number(value)] === undefined) throw new Malformed('a cell refers to text that is missing');
    return strings[Number(value)];
  }
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  return type === 'n' && Number.isFinite(Number(value)) ? (styles[Number(style ?? 0)] ?? String)(Number(value)) : value;
}

/** Each row's cells joined by tabs, and the column of every cell in turn. */
interface SparseRows {
  texts: string[];
  lines: number[];
  /** Where each row ends in `columns`. */
  ends: number[];
  columns: number[];
}

function expanded({ texts, lines, ends, columns }: SparseRows, zerosAreResults: boolean): Rows {
  const places: number[] = [];
  let [width, last] = [0, -1];
  for (const column of [...new Set(columns)].sort((a, b) => a - b)) {
    width += Math.min(column - last, WIDEST_GAP);
    places[column] = width - 1;
    last = column;
  }
  checkTableSize(
    texts.length,
    width,
    ends.reduce((sum, end) => sum + places[columns[end - 1]], 0),
  );
  return {
    length: texts.length,
    width,
    line: (index) => lines[index],
    cells(index, count) {
      const cells: string[] = [];
      texts[index].split('\t', count).forEach((text, i) => {
        const place = places[columns[(ends[index - 1] ?? 0) + i]];
        while (cells.length < place) cells.push('');
        cells[place] = text[0] !== FORMULA_ZERO ? text : zerosAreResults ? text.slice(1) : UNSAVED;
      });
      return cells;
    },
  };
}

/** Counts formulas, and keeps the address of the first. */
type Tally = NonNullable<Table['unsaved']>;

export async function readSheet(part: Part, shared: Shared): Promise<Pick<Table, 'rows' | 'unsaved'>> {
  const sparse: SparseRows = { texts: [], lines: [], ends: [], columns: [] };
  const [empty, zero, other] = [0, 1, 2].map((): Tally => ({ count: 0, first: '' }));
  const runs = new Runs();
  let [line, column, isFormula] = [0, -1, false];
  let cell: Attributes = {};
  let row: string[] = [];

  function closeCell(): void {
    const value = runs.take();
    let text = cellText(value, cell, shared);
    if (isFormula) {
      // A formula's result may be an empty string.
      const tally = value === '' && cell.t !== 'str' ? empty : value === '0' && cell.t !== 's' ? zero : other;
      if (tally.count++ === 0) tally.first = columnName(column) + line;
      text = tally === empty ? UNSAVED : tally === zero ? FORMULA_ZERO + text : text;
    }
    if (text === '') return;
    row.push(text);
    sparse.columns.push(column);
    checkTableSize(sparse.texts.length, Math.max(column + 1, row.length), sparse.columns.length);
  }

  await readXml(part, {
    open(name, attributes) {
      if (name === 'row') [line, column] = [Number(attributes().r) || line + 1, -1];
      else if (name === 'c') {
        [cell, isFormula] = [attributes(), false];
        column = /^[a-z]{1,3}\d/i.test(cell.r ?? '') ? columnOf(cell.r!) : column + 1;
        runs.take();
      } else if (name === 'f') isFormula = true;
      runs.open(name);
    },
    text: (text) => runs.text(text),
    close(name) {
      runs.close(name);
      if (name === 'c') closeCell();
      if (name !== 'row' || row.length === 0) return;
      sparse.texts.push(row.join('\t'));
      sparse.lines.push(line);
      sparse.ends.push(sparse.columns.length);
      row = [];
    },
  });
  // Programs that cannot calculate save 0 for each formula. A spreadsheet that saves such a file again may keep them.
  const zerosAreResults = !shared.isUncalculated && (other.count > 0 || zero.count < 2);
  const count = empty.count + (zerosAreResults ? 0 : zero.count);
  return {
    rows: expanded(sparse, zerosAreResults),
    unsaved: count > 0 ? { count, first: empty.first || zero.first } : undefined,
  };
}
