// A list of dividends, as it is typed, or pasted from a spreadsheet or a publisher's page.
// The columns are settled first, then the dates, then the amounts. Each reading keeps only the time and the amounts.
import { orderOf } from '../../text/time';
import { EMPTY, type Read, named } from '../read';
import { type TimeRow, readTimeRows, sortedBy, timeWith } from '../time';
import { type Dividend, readAmounts, textOf } from './amounts';
import { type Row, amountIn, isDateLike, isInHundredths, isShare } from './cells';
import { OTHER_DATE, amountColumns, isShareHeading, timeColumns } from './columns';
import { type DividendTable, isYear, soundPart, tableOf } from './table';

const NO_AMOUNT = 'give a time, then an amount such as 0.6 or 1.5%.';

/** The row's amounts, each with the unit that its heading gives it. */
function sizesOf({ headings }: DividendTable, { cells }: Row, columns: number[]): string[] {
  return columns.flatMap((column) => {
    const [cell, heading = ''] = [cells[column], headings[column]];
    if (!cell) return [];
    const amount = amountIn(cell);
    if (!amount || isShare(cell)) return cell;
    if (isShareHeading(heading)) return `${amount}%`;
    return [cell, heading, ...cells.filter((each) => !/\d/.test(each))].some(isInHundredths) ? `${amount}c` : amount;
  });
}

function faultIn(row: Row, time: string, sizes: string[]): string | undefined {
  if (isYear(time)) return `${named(time)} needs its month and day.`;
  if (row.cells.some((cell) => /^(stock )?(split|spin-?off)|^(stock|scrip) div|^cancel|^omit/i.test(cell)))
    return 'this is not a cash dividend. Take the line out.';
  if (!time || sizes.length === 0) return NO_AMOUNT;
  const unread = sizes.find((size) => !amountIn(size));
  if (unread) return `${named(unread)} is not a number.`;
  const kinds = new Set(sizes.map(isShare));
  return kinds.size < sizes.length ? 'it has more than one amount.' : undefined;
}

/** A question about the columns, if the headings leave one. `textWith` gives the list with only the columns chosen. */
function askForColumns(
  table: DividendTable,
  times: number[],
  amounts: number[][],
  textWith: (time: number, amounts: number[]) => string,
): Read<never> | undefined {
  const label = (column: number): string => {
    const example = table.rows.find(({ cells }) => cells[column])?.cells[column];
    return `${table.headings[column] || `Column ${column + 1}`}: ${example}`;
  };
  if (amounts.length === 0)
    return { problem: 'No column gives the dividends’ amounts. A yield or a price is not one.' };
  const isOtherDate = OTHER_DATE.test(table.headings[times[0]] ?? '') && !/\bex/i.test(table.headings[times[0]]);
  const isTimeOpen = times.length > 1 || isOtherDate;
  // With no amounts the lines are refused, whichever dates are meant.
  const others = amounts.flat().filter((column) => !times.includes(column));
  const hasAmounts = table.rows.some(({ cells }) => others.some((column) => amountIn(cells[column] ?? '')));
  if (!hasAmounts || (!isTimeOpen && amounts.length === 1)) return undefined;
  const readings = times.flatMap((time) =>
    amounts.map((columns) => ({
      label: [...(isTimeOpen ? [time] : []), ...(amounts.length > 1 ? columns : [])].map(label).join(' and '),
      text: textWith(time, columns),
    })),
  );
  const problems = [
    isTimeOpen && 'No heading says which column has the ex-dates, when the price drops.',
    amounts.length > 1 && 'A line has more than one amount.',
  ];
  return { problem: `${problems.filter(Boolean).join(' ')} Choose what to use.`, readings };
}

/**
 * Reads a list of dividends, with any titles, heading, footnotes and extra columns.
 *
 * @param text On each line a time, and an amount in cash, a share with %, or one of each.
 * @param today The day that dates count from. Without it a date is refused.
 * @returns The dividends, earliest first; or a problem that names each wrong line, or a question.
 * @example
 * readDividends('0.5\t1.5%\n3M\t$0.60'); // { value: [{ time: 0.25, amount: 0.6 }, { time: 0.5, share: 0.015 }] }
 */
export function readDividends(text: string, today?: string): Read<Dividend[]> {
  const table = tableOf(text);
  const { rows } = table;
  if (rows.length === 0) return EMPTY;
  const sound = soundPart(table);
  const times = timeColumns(sound);
  const amounts = amountColumns(sound, times);
  // Any column's dates may prove the order, so a reading that drops those columns writes its own dates in full.
  const order = orderOf(rows.flatMap(({ cells }) => cells));
  const inFull = (cell = ''): string => {
    const read = timeWith(cell, today, order);
    return 'value' in read && isDateLike(cell) ? String(read.value) : cell;
  };
  const question = askForColumns(table, times, amounts, (time, columns) =>
    textOf(rows.map((row) => [inFull(row.cells[time]), ...sizesOf(table, row, columns)])),
  );
  if (question) return question;

  const sizes = rows.map((row) => sizesOf(table, row, amounts[0]));
  const isAdrift = ({ isSpaced, cells }: Row): boolean =>
    isSpaced === true && table.headings.length > 3 && cells.length !== table.headings.length;
  const timeRows = rows.map((row, i): TimeRow => {
    const time = row.cells[times[0]] ?? '';
    const problem = isAdrift(row) ? 'its cells do not line up with the headings.' : faultIn(row, time, sizes[i]);
    return { line: row.line, cells: time ? [time] : [], problem };
  });
  const read = readTimeRows(timeRows, today, (cells) => textOf(cells.map((row, i) => [...row, ...sizes[i]])), order);
  if ('problem' in read) return read;
  const dividends = readAmounts(read.value.flat(), sizes);
  return 'problem' in dividends ? dividends : { value: sortedBy(dividends.value, ({ time }) => time, today) };
}
