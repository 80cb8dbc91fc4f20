import { fileError } from '../errors';
import { readNumber } from '../text/number';
import { isData } from './cell';
import { delimitedRows } from './delimited';
import { type Row, type Rows, type Table, rowsBetween, spreadOver } from './rows';
import { spacedRows } from './spaced';

const SPACES = ' ';
const DELIMITERS = ['\t', ';', '|', ',', SPACES];
/** In characters: the start of the text that is sampled, and the most that one line adds to the sample. */
const [SAMPLED_START, SAMPLED_LINE] = [20_000, 1000];
const LATER_LINES = 20;

const split = (text: string, delimiter: string): Rows =>
  delimiter === SPACES ? spacedRows(text) : delimitedRows(text, delimiter);

/** The first lines and some from all over the text, each cut short, so that no heading or preamble fills the sample. */
function sampleLines(text: string): string {
  const lineEnd = /[\r\n]+|$/g;
  const lines: string[] = [];
  const take = (start: number): number => {
    lineEnd.lastIndex = start;
    const { index } = lineEnd.exec(text)!;
    lines.push(text.slice(start, Math.min(index, start + SAMPLED_LINE)));
    return lineEnd.lastIndex;
  };
  let at = 0;
  for (let size = 0; at < text.length && size < SAMPLED_START; size += lines[lines.length - 1].length + 1)
    at = take(at);
  const rest = at;
  for (const offset of spreadOver(text.length - rest, LATER_LINES)) {
    if (rest + offset < at) continue;
    at = take(rest + offset);
    // That was the end of a line; the next is whole.
    lines.pop();
    at = take(at);
  }
  // A short table may follow a long preamble.
  const tail = text.slice(Math.max(rest, text.length - SAMPLED_LINE));
  lines.push(...tail.split(/[\r\n]+/).slice(1));
  return lines.join('\n');
}

/** A tenor or a date beside a number: no note, however many numbers it holds, outweighs rows of these. */
const isQuote = ({ cells }: Row): boolean =>
  cells.some((cell) => readNumber(cell)) && cells.some((cell) => !readNumber(cell) && isData(cell));

/** The delimiter that leaves the most digits in cells that make sense. */
function delimiterOf(text: string): string {
  const sample = sampleLines(text);
  const splits = DELIMITERS.map((delimiter) => rowsBetween(split(sample, delimiter), 0, Infinity));
  const scores = splits.map(
    (rows) =>
      rows
        .flatMap(({ cells }) =>
          cells.length > 1 && cells.some((cell) => readNumber(cell)) ? cells.filter(isData) : [],
        )
        .join('')
        .replace(/\D/g, '').length,
  );
  // Words in titles and codes can make spaces look a little better than the true delimiter.
  // Only a comma has another use between numbers.
  const isDelimited = DELIMITERS.some((delimiter, i) => !', '.includes(delimiter) && scores[i] > 0);
  const isSettled = splits.some((rows, i) => DELIMITERS[i] !== SPACES && rows.filter(isQuote).length > rows.length / 2);
  scores[DELIMITERS.indexOf(SPACES)] *= isSettled ? 0 : isDelimited ? 0.6 : 0.9;
  const best = Math.max(...scores);
  // With nothing understood, the commonest still shows which limit a table of junk is past.
  if (best === 0) return DELIMITERS.toSorted((a, b) => sample.split(b).length - sample.split(a).length)[0];
  return DELIMITERS[scores.indexOf(best)];
}

export function textTable(raw: string): Table {
  const text = raw.replace(/^\ufeff+/, '');
  if (text.slice(0, 4000).includes('\0')) throw fileError('is neither text nor an .xlsx workbook');
  if (/^\s*<(!doctype|html|\?xml)/i.test(text.slice(0, 200))) throw fileError('is a web page or XML, not a table');
  const delimiter = /^"?sep=([^"\r\n])"?[\r\n]/i.exec(text)?.[1] ?? delimiterOf(text);
  return { rows: split(text, delimiter), delimiter };
}
