// One worksheet (ECMA-376, part 1, 18.3).
import { UNSAVED } from '../cell';
import { type Table, checkTableSize } from '../rows';
import { Malformed, type Part } from './archive';
import { withMergedCells } from './merged';
import type { Writer } from './number-format';
import { type SparseRows, columnName, columnOf, expanded, usedColumns } from './sparse';
import { Runs } from './strings';
import { type Attributes, isTrue, readXml } from './xml';

/** What a workbook's sheets share. */
export interface Shared {
  strings: string[];
  styles: Writer[];
  /** Set if the workbook asks to be calculated when it is opened, as those written by programs do. */
  isUncalculated: boolean;
}

/** Marks the 0 of a formula until it is known whether that is a result. No tidy cell has a line end. */
const FORMULA_ZERO = '\n';

function cellText(value: string, { t: type = 'n', s: style }: Attributes, { strings, styles }: Shared): string {
  if (value === '') return '';
  if (type === 's') {
    if (strings[Number(value)] === undefined) throw new Malformed('a cell refers to text that is missing');
    return strings[Number(value)];
  }
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  return type === 'n' && Number.isFinite(Number(value)) ? (styles[Number(style ?? 0)] ?? String)(Number(value)) : value;
}

/** Counts formulas, and keeps the address of the first. */
type Tally = NonNullable<Table['unsaved']>;

export async function readSheet(part: Part, shared: Shared): Promise<Pick<Table, 'rows' | 'unsaved' | 'hidden'>> {
  const sparse: SparseRows = { texts: [], lines: [], ends: [], columns: [] };
  const [empty, zero, other] = [0, 1, 2].map((): Tally => ({ count: 0, first: '' }));
  const runs = new Runs();
  const [merged, hiddenRows, hiddenSpans]: [string[], number[], Attributes[]] = [[], [], []];
  let [line, column, isFormula, isHidden] = [0, -1, false, false];
  let cell: Attributes = {};
  let row: string[] = [];

  function closeCell(): void {
    const value = runs.take();
    let text = cellText(value, cell, shared);
    if (isFormula) {
      // A formula's result may be an empty string.
      const isZero = value !== '' && Number(value) === 0 && cell.t !== 's';
      const tally = value === '' && cell.t !== 'str' ? empty : isZero ? zero : other;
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
      if (name === 'row') {
        const { r, hidden } = attributes();
        [line, column, isHidden] = [Number(r) || line + 1, -1, isTrue(hidden)];
      } else if (name === 'c') {
        [cell, isFormula] = [attributes(), false];
        column = /^[a-z]{1,3}\d/i.test(cell.r ?? '') ? columnOf(cell.r!) : column + 1;
        runs.take();
      } else if (name === 'f') isFormula = true;
      else if (name === 'mergeCell') merged.push(attributes().ref ?? '');
      else if (name === 'col' && isTrue(attributes().hidden)) hiddenSpans.push(attributes());
      runs.open(name);
    },
    text: (text) => runs.text(text),
    close(name) {
      runs.close(name);
      if (name === 'c') closeCell();
      if (name !== 'row' || row.length === 0) return;
      sparse.texts.push(row.join('\t'));
      sparse.lines.push(line);
      if (isHidden) hiddenRows.push(line);
      sparse.ends.push(sparse.columns.length);
      row = [];
    },
  });
  // Programs that cannot calculate save 0 for each formula. A spreadsheet that saves such a file again may keep them.
  const zerosAreResults = !shared.isUncalculated && (other.count > 0 || zero.count < 2);
  const count = empty.count + (zerosAreResults ? 0 : zero.count);
  const shown = (text: string): string => (text[0] !== FORMULA_ZERO ? text : zerosAreResults ? text.slice(1) : UNSAVED);
  const hiddenColumns = (hiddenSpans.length > 0 ? usedColumns(sparse) : []).filter((used) =>
    hiddenSpans.some(({ min, max }) => Number(min) <= used + 1 && used + 1 <= Number(max)),
  );
  return {
    rows: expanded(withMergedCells(sparse, merged), shown),
    hidden: { rows: hiddenRows, columns: hiddenColumns.map(columnName) },
    unsaved: count > 0 ? { count, first: empty.first || zero.first } : undefined,
  };
}
