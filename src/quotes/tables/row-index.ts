import { LIMITS } from '../../engine/inputs';
import { checkTableSize } from './rows';
import { LINE_FEED, RETURN } from './quoting';

/** Where the rows of a text lie. It refuses the text at the first limit passed. */
export class RowIndex {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly lines: Int32Array;
  length = 0;
  width = 0;
  private line = 0;
  private separators = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
    const most = Math.min(Math.ceil(text.length / 2), LIMITS.tableRows);
    [this.starts, this.ends, this.lines] = [new Int32Array(most), new Int32Array(most), new Int32Array(most)];
  }

  checkWidth(width: number): void {
    if (width > LIMITS.tableColumns) checkTableSize(0, width, 0);
  }

  /** Counts a row, and keeps it if it is `filled`. `breaks` are line ends in its cells. Gives the start of the next. */
  add(start: number, end: number, width: number, filled: boolean, breaks = 0): number {
    this.separators += Math.max(0, width - 1);
    checkTableSize(++this.line, width, this.separators);
    if (filled) {
      this.starts[this.length] = start;
      this.ends[this.length] = end;
      this.lines[this.length++] = this.line;
      this.width = Math.max(this.width, width);
    }
    this.line += breaks;
    return end + (this.text.charCodeAt(end) === RETURN && this.text.charCodeAt(end + 1) === LINE_FEED ? 2 : 1);
  }
}
