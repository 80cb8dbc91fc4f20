// The command on large tables, each in a process of its own with a small heap: how time and memory grow with size, and
// how soon a table past a limit is refused.
import { workbookOf } from '../../testing/workbook';
import { runCommand } from './command';
import { printTable } from './report';

const TENORS = '1M 2M 3M 4M 6M 9M 1Y 2Y 3Y 5Y 7Y 10Y 20Y 30Y'.split(' ');
/** Forty years of days: the usual size of a publisher's whole history. */
const USUAL_DAYS = 14_610;

const list = <Item>(count: number, item: (i: number) => Item): Item[] =>
  Array.from({ length: count }, (_, i) => item(i));
const lines = (heading: string, count: number, line: (i: number) => string): string =>
  [heading, ...list(count, line)].join('\n');
const day = (i: number): string => new Date(Date.UTC(1820, 0, 1 + i)).toISOString().slice(0, 10);
const rate = (i: number): string => (2 + (i % 300) / 100).toFixed(2);

const history = (days: number): string[][] => [
  ['Date', ...TENORS],
  ...list(days, (i) => [day(i), ...TENORS.map((_, k) => rate(i + k))]),
];
const wide = (days: number): string =>
  history(days)
    .map((cells) => cells.join())
    .join('\n');
const long = (days: number): string =>
  lines('Date,Tenor,Rate', days * 14, (i) => `${day(Math.floor(i / 14))},${TENORS[i % 14]},${rate(i)}`);
const workbook = (days: number): Uint8Array =>
  workbookOf({ History: history(days).map((cells) => cells.map((cell) => Number(cell) || cell)) });

const CASES: Record<string, () => string | Uint8Array> = {
  '40 years of days, a tenor a column': () => wide(USUAL_DAYS),
  'ten times that': () => wide(10 * USUAL_DAYS),
  '40 years of days, a quote a row': () => long(USUAL_DAYS),
  'ten times that: 2 million rows': () => long(10 * USUAL_DAYS),
  '40 years of days in a workbook': () => workbook(USUAL_DAYS),
  'ten times that: 2 million cells': () => workbook(10 * USUAL_DAYS),
  '2.4 million short rows': () =>
    lines('Date,Tenor,Rate', 2.4e6, (i) => `${20_000 + Math.floor(i / 48)},${1 + (i % 48)}M,${2 + (i % 3)}`),
  '2.4 million tenors': () => lines('Days,Rate', 2.4e6, (i) => `${i + 1},4.1`),
  '19,000 tenors across 500 dates': () =>
    lines(`Date,${list(19_000, (k) => `${k + 1}D`).join()}`, 500, (i) => day(i) + ',4.1'.repeat(19_000)),
  '3 million rows': () => '1Y,2\n'.repeat(3e6),
  '13 million cells': () => `${'1,'.repeat(999)}1\n`.repeat(13_000),
  '42 MB of prose': () => 'Rates rose in 2 of the 3 markets, and fell in the last.\n'.repeat(750_000),
};

export function benchImport(): void {
  const rows = Object.entries(CASES).map(([name, make]) => {
    const table = make();
    return [name, table.length / 1e6, ...runCommand({ table }, ['curve', 'table', '--quotes', 'zero'])];
  });
  printTable('Importing large tables', ['table', 'MB', 'is', 'seconds', 'peak memory, MB'], rows);
}
