// Which date of a history to take, and whether its dates put the day or the month first.
import { ScenarioError } from '../engine/inputs';
import type { ImportChoices } from './choices';
import { ImportQuestion, attempt, quoted } from './errors';
import type { Reading } from './reading';
import { DATE_ORDERS, type DateOrder, isoDate, orderShownBy, readDate } from './text/date';

export function chosenDate({ date }: ImportChoices, order?: DateOrder): number | undefined {
  if (date === undefined) return undefined;
  const day = readDate(date, { order });
  if (day === undefined || (!order && orderShownBy(date) === 'either')) {
    throw new ScenarioError('date', `must be a date such as 2025-09-26, not ${quoted(date)}`);
  }
  return day;
}

/** `dates` are those that have values, latest first. */
export function pickDate(dates: number[], choices: ImportChoices, order?: DateOrder): number | undefined {
  const wanted = chosenDate(choices, order);
  if (wanted === undefined || dates.length === 0) return dates[0];
  if (dates.includes(wanted)) return wanted;
  const nearest = dates.toSorted((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted)).slice(0, 3);
  throw new ImportQuestion('date', `the file has no values on ${isoDate(wanted)}`, nearest.map(isoDate));
}

type Dated = Pick<Reading, 'date' | 'notes'>;

/** Dates such as 01/02/2024 are read both ways, and asked about only if that changes the quotes. */
function readEitherWay<Result extends Dated>(
  read: (order: DateOrder) => Result,
  quotesOf: (result: Result) => unknown,
  example: string,
): Result {
  const [first, second] = DATE_ORDERS.map((order) => attempt(() => read(order)));
  if (first instanceof Error && second instanceof Error) throw first;
  if (
    first instanceof Error ||
    second instanceof Error ||
    JSON.stringify(quotesOf(first)) !== JSON.stringify(quotesOf(second))
  ) {
    throw new ImportQuestion('dateOrder', `${quoted(example)} could have the day or the month first`, DATE_ORDERS);
  }
  if (first.date !== second.date)
    second.notes.push(`The date is ${second.date} or ${first.date}; the quotes are the same.`);
  return second;
}

/** Reads with the order that the user gives, or else the one that the table's dates prove. */
export function readInDateOrder<Result extends Dated>(
  written: Iterable<string>,
  { dateOrder }: ImportChoices,
  read: (order?: DateOrder) => Result,
  quotesOf: (result: Result) => unknown,
): Result {
  if (dateOrder) return read(dateOrder);
  const examples = new Map<ReturnType<typeof orderShownBy>, string>();
  for (const date of written) examples.set(orderShownBy(date), date);
  const shown = DATE_ORDERS.filter((order) => examples.has(order));
  if (shown.length === 1) return read(shown[0]);
  const doubtful = examples.get('either');
  return doubtful ? readEitherWay(read, quotesOf, doubtful) : read();
}
