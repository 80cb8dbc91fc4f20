// A pasted table of local volatility: a line for each point, or a grid with the prices along its top.
import type { Time } from '../../engine';
import type { Dated, SliceSpec } from '../../engine/inputs';
import type { WrittenNumber } from '../text/number';
import { readTime } from '../text/tenor';
import { entriesOf, heldTogether } from './entries';
import { MARKS, doubtfulIn, markOf, markQuestion, numberText, numberWith } from './number';
import { EMPTY, type Line, type Read, linesOf, named, onLine, refusal } from './read';
import { readTimeRows, sortedBy } from './time';

type Slices = Dated<SliceSpec>[];

/** One point of the table, as it was written. */
interface Point {
  line?: number;
  cells: [time: string, price: string, value: string];
}

/** With no heading to say so, values whose median lies in this range are taken for factors. */
const USUAL_FACTORS = [0.7, 1.6];
const NOT_A_POINT = 'a point is a time, a price and a factor. Or give a grid, with the prices along its top.';

const textOf = (heading: string, rows: readonly (readonly string[])[]): string =>
  [heading, ...rows.map((cells) => cells.join('\t'))].filter(Boolean).join('\n');
const headed = (value: string): string => `time\tprice\t${value}`;

/** The text that reads as these slices. */
export const smileTableText = (slices: Slices): string =>
  textOf(
    headed('factor'),
    slices.flatMap(({ time, prices, factors }) => prices.map((price, j) => [time, price, factors[j]].map(String))),
  );

/** A row has three entries at least. So where nothing else parts them, commas do, and none is inside a number. */
function withTabsForCommas(lines: Line[]): Line[] {
  const isCsv = lines.every(({ text }) => !/[\t;"]|[^,] /.test(heldTogether(text.trim())));
  return isCsv ? lines.map((line) => ({ ...line, text: heldTogether(line.text).replaceAll(',', '\t') })) : lines;
}

const cornerOf = (cells: string[]): string[] =>
  cells.slice(
    0,
    cells.findIndex((cell) => /\d/.test(cell)),
  );

/** A grid's first row has the prices, after a corner that is empty or has words. */
function pointsOf(rows: { line?: number; cells: string[] }[]): Read<Point[]> {
  const [top, ...rest] = rows;
  const prices = top.cells.slice(cornerOf(top.cells).length);
  const isGrid = rest.length > 0 && rest[0].cells.length === prices.length + 1;
  const wrong = (isGrid ? rest : rows).filter(({ cells }) => cells.length !== (isGrid ? prices.length + 1 : 3));
  const problem = isGrid ? `a row is a time, and a value for each of the ${prices.length} prices.` : NOT_A_POINT;
  if (wrong.length > 0) return refusal(wrong.map(({ line }) => onLine(line, problem)));
  if (!isGrid) return { value: rows as Point[] };
  return {
    value: rest.flatMap(({ line, cells }) =>
      prices.map((price, j): Point => ({ line, cells: [cells[0], price, cells[j + 1]] })),
    ),
  };
}

/** Each point's price and value. */
function numbersOf(points: Point[], heading: string): Read<WrittenNumber[][]> {
  const problems = points.flatMap(({ line, cells: [, price, value] }) => [
    ...[price, value].flatMap((cell) => (numberWith(cell, '.') ? [] : onLine(line, `${named(cell)} is not a number.`))),
    ...(numberWith(price, '.')?.suffix ? [onLine(line, `give a price in place of ${named(price)}.`)] : []),
  ]);
  if (problems.length > 0) return refusal(problems);
  const cells = points.flatMap((point) => point.cells.slice(1));
  const readWith = (mark: (typeof MARKS)[number]): WrittenNumber[][] =>
    points.map((point) => point.cells.slice(1).map((cell) => numberWith(cell, mark)!));
  const mark = markOf(cells);
  if (mark) return { value: readWith(mark) };
  const doubtful = doubtfulIn(cells)!;
  const readings = MARKS.map((each) => ({
    label: numberText(numberWith(doubtful, each)!),
    text: textOf(
      heading,
      readWith(each).map((numbers, i) => [points[i].cells[0], ...numbers.map(numberText)]),
    ),
  }));
  return { problem: markQuestion(doubtful), readings };
}

/** What a value is multiplied by to be a local volatility; or undefined for a factor. */
function unitOf(heading: string, values: WrittenNumber[], points: Point[]): Read<number | undefined> {
  const median = values.map(({ value }) => value).sort((a, b) => a - b)[values.length >> 1];
  const hasSuffix = values.some(({ suffix }) => suffix);
  if (/factor|λ|lambda/i.test(heading)) return { value: undefined };
  if (/vol/i.test(heading) || hasSuffix)
    return { value: !hasSuffix && (heading.includes('%') || median > 3) ? 0.01 : 1 };
  if (median >= USUAL_FACTORS[0] && median <= USUAL_FACTORS[1]) return { value: undefined };
  const rows = points.map(({ cells }) => cells);
  return {
    problem: `Values such as ${median} could be local volatilities, or factors on the volatility.`,
    readings: [
      { label: 'Local volatilities', text: textOf(headed('volatility'), rows) },
      { label: 'Factors', text: textOf(headed('factor'), rows) },
    ],
  };
}

/**
 * Reads a table of local volatility.
 *
 * @param text Lines of a time, a price and a value; or a grid of values, with prices along the top and times down the
 * side. A value is a factor on the volatility, unless a heading or a percent sign makes it a local volatility.
 * @param volatilityOver The model's volatility from one time to another, which a local volatility is divided by.
 * @param today The day that dates count from. Without it a date is refused.
 * @returns The slices, earliest first and each in order of price; or a problem that names each wrong line, or a question.
 * @example
 * readSmileTable('1Y 90 1.2\n1Y 110 0.9', () => 0.2); // one slice, with two prices
 */
export function readSmileTable(
  text: string,
  volatilityOver: (from: Time, to: Time) => number,
  today?: string,
): Read<Slices> {
  const all = linesOf(text);
  const lines = all.slice(
    Math.max(
      0,
      all.findIndex((line) => /\d/.test(line.text)),
    ),
  );
  if (!lines.some((line) => /\d/.test(line.text))) return EMPTY;
  const entries = entriesOf(withTabsForCommas(lines), (entry) => numberWith(entry, '.')?.value ?? readTime(entry));
  if ('problem' in entries) return entries;
  const corner = cornerOf(entries.value[0]);
  const heading = [...all.slice(0, -lines.length).map((line) => line.text), ...corner].join(' ');
  if (/impl/i.test(heading)) return { problem: 'These are implied volatilities, and the table holds local ones.' };
  const found = pointsOf(entries.value.map((cells, i) => ({ line: lines[i].line, cells })));
  if ('problem' in found) return found;
  const points = found.value;
  const times = readTimeRows(
    points.map(({ line, cells }) => ({ line, cells: [cells[0]] })),
    today,
    (rows) =>
      textOf(
        heading,
        rows.map(([time], i) => points[i].cells.with(0, time)),
      ),
  );
  if ('problem' in times) return times;
  const numbers = numbersOf(points, heading);
  if ('problem' in numbers) return numbers;
  const unit = unitOf(
    heading,
    numbers.value.map(([, value]) => value),
    points,
  );
  if ('problem' in unit) return unit;

  const byTime = new Map<Time, Map<number, number>>();
  for (const [i, [price, value]] of numbers.value.entries()) {
    const slice = byTime.get(times.value[i][0]) ?? new Map<number, number>();
    if (slice.has(price.value))
      return { problem: onLine(points[i].line, `there is a point at ${price.value} for that time already.`) };
    byTime.set(times.value[i][0], slice.set(price.value, value.value));
  }
  const slices = sortedBy([...byTime], ([time]) => time, today).map(([time, slice], i, sorted) => {
    const prices = [...slice.keys()].sort((a, b) => a - b);
    const scale = unit.value && unit.value / volatilityOver(sorted[i - 1]?.[0] ?? 0, time);
    const factorOf = (value: number): number => (scale ? Number((scale * value).toPrecision(10)) : value);
    return { time, prices, factors: prices.map((price) => factorOf(slice.get(price)!)) };
  });
  return { value: slices };
}
