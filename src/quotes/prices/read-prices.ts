// From the text of each entry to numbers. One decimal mark and one order of dates hold for the whole table.
import { LIMITS, ScenarioError, maturityOf } from '../../engine/inputs';
import { ImportQuestion, NoQuotes, attempt, fileError, quoted } from '../errors';
import { withHeadings } from '../roles';
import { hiddenNotes } from '../tables/hidden';
import type { Rows, Table } from '../tables/rows';
import { type DateOrder, type DateStyle, isoDate, orderShownBy, readDate, readSerialDate } from '../text/date';
import { type DecimalMark, markShownBy, readNumber } from '../text/number';
import { type TenorUnit, inYears, readTime } from '../text/tenor';
import { type Entry, type Hints, type Layout, layoutOf } from './layout';
import type { CheckOptions, GivenPrice, UncheckedRow } from './types';

type Choices = Hints & Pick<CheckOptions, 'sheet' | 'dateOrder' | 'decimalMark'> & { today?: string };

interface Style extends DateStyle {
  mark: DecimalMark;
  unit: TenorUnit;
  today?: string;
}

const CURRENCY = /^(?:[$€£¥]|USD|EUR|GBP|JPY|CHF) ?| ?(?:[$€£¥]|USD|EUR|GBP|JPY|CHF)$/g;
const GROUPED_OR_NOT = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MONTH_ALONE = /^\d{4}[M-]\d\d$|^\p{L}+\W*\d{4}$|^\d{4}\W*\p{L}{3,}$/u;
/** A two-digit year is taken to be at most this many years ahead. */
const YEARS_AHEAD = 80;

const bare = (cell: string): string => cell.replace(CURRENCY, '');

function markOf(entries: Entry[], { delimiter }: Table, chosen: DecimalMark | undefined): DecimalMark {
  if (chosen) return chosen;
  const cells = entries.flatMap(({ strike, maturity, price }) => [strike, maturity, price].map(bare));
  const shown = new Set(cells.flatMap((cell) => (readNumber(cell) && markShownBy(cell)) || []));
  // A workbook's own numbers are always written with a point.
  if (shown.size === 1 && delimiter) return [...shown][0];
  const mayGroupByPoints = delimiter === ';' || (delimiter !== undefined && shown.has(','));
  const doubtful = cells.find((cell) => GROUPED_OR_NOT.test(cell) && (cell.includes(',') || mayGroupByPoints));
  if (!doubtful) return '.';
  throw new ImportQuestion('decimalMark', `${quoted(doubtful)} could have a decimal mark or a thousands separator`, [
    ',',
    '.',
  ]);
}

function orderOf(entries: Entry[], chosen: DateOrder | undefined): DateOrder | undefined {
  const dates = [...new Set(entries.map(({ maturity }) => maturity))].filter((cell) =>
    readDate(cell, { latestYear: 2099 }),
  );
  const shown = new Set(dates.map(orderShownBy));
  const orders = (['day-first', 'month-first'] as const).filter((order) => shown.has(order));
  if (chosen || !shown.has('either') || orders.length === 1) return chosen ?? orders[0];
  const doubtful = dates.find((cell) => orderShownBy(cell) === 'either')!;
  throw new ImportQuestion('dateOrder', `${quoted(doubtful)} could be day first or month first`, [
    'day-first',
    'month-first',
  ]);
}

/** The value, and half a unit in its last digit. */
function amountIn(cell: string, what: string, mark: DecimalMark): { value: number; rounding: number } {
  const text = bare(cell);
  const read = readNumber(text, mark);
  if (!read) throw fileError(cell ? `the ${what} ${quoted(cell)} is not a number` : `the ${what} is missing`);
  if (read.suffix) throw fileError(`the ${what} ${quoted(cell)} is in ${read.suffix}, but must be a plain amount`);
  if (Math.abs(read.value) > LIMITS.magnitude) throw fileError(`the ${what} ${quoted(cell)} is too large`);
  const [, last, decimals = '', power = 0] = /(?:([.,])(\d*))?(?:e([+-]?\d+))?[)-]?$/i.exec(text)!;
  const isGrouped =
    last !== mark && decimals.length === 3 && Number.isInteger(read.value) && !power && !/^\D*0/.test(text);
  return { value: read.value, rounding: 0.5 * 10 ** Math.min(15, Number(power) - (isGrouped ? 0 : decimals.length)) };
}

function maturityIn(cell: string, style: Style): Pick<GivenPrice, 'maturity' | 'date'> {
  const day = readDate(cell, style) ?? (style.unit === 'years' ? readSerialDate(cell, style) : undefined);
  if (day !== undefined) {
    if (MONTH_ALONE.test(cell)) throw fileError(`the maturity ${quoted(cell)} names a month, but no day`);
    if (!style.today)
      throw new ScenarioError('today', `is needed in the scenario, since the table has dates such as ${quoted(cell)}`);
    return { maturity: maturityOf(isoDate(day), style.today, 'maturity'), date: isoDate(day) };
  }
  // 1/12 is a month, but 06/2027 and 18/06 are parts of dates.
  const isLabel = /\p{L}/u.test(cell) || /^[1-9]\d{0,3}\/(2|4|12|52|252|360|365)$/.test(cell);
  const years = readNumber(cell)
    ? inYears(amountIn(cell, 'maturity', style.mark).value, style.unit)
    : isLabel
      ? readTime(cell)
      : undefined;
  if (years === undefined)
    throw fileError(cell ? `the maturity ${quoted(cell)} is not a time or a real date` : 'the maturity is missing');
  if (years >= 0 && years <= LIMITS.maturity) return { maturity: years };
  throw fileError(`the maturity ${quoted(cell)} is outside the limit of 0 to ${LIMITS.maturity} years`);
}

function chosenLayout(tables: readonly Table[], choices: Choices): Layout & { table: Table } {
  const { sheet } = choices;
  const wanted = tables.filter((table) => sheet === undefined || table.sheet === sheet);
  const names = (list: readonly Table[]): string[] => list.flatMap((table) => table.sheet ?? []);
  if (wanted.length === 0) throw new ImportQuestion('sheet', `there is no sheet ${quoted(sheet ?? '')}`, names(tables));
  // Columns with no headings get their roles for headings.
  const rowsOf = ({ rows }: Table): Rows =>
    choices.roles ? withHeadings(rows, choices.roles, (heading, role) => heading || (role ?? '-')) : rows;
  const tried = wanted.map((table) => ({
    table,
    layout: table.fault ? fileError(table.fault) : attempt(() => layoutOf(rowsOf(table), choices)),
  }));
  const found = tried.filter(({ layout }) => !(layout instanceof NoQuotes));
  if (found.length > 1)
    throw new ImportQuestion('sheet', 'several sheets may hold prices', names(found.map(({ table }) => table)));
  const { table, layout } = found[0] ?? tried[0];
  if (layout instanceof ScenarioError) throw layout;
  return { ...layout, table };
}

/** Every entry of the table comes back, as a price or with the reason why it is none. */
export function readPrices(
  tables: readonly Table[],
  choices: Choices,
): { given: GivenPrice[]; unread: UncheckedRow[]; notes: string[] } {
  const { entries, unit, notes, table } = chosenLayout(tables, choices);
  if (entries.length === 0) throw fileError('has headings, but no prices under them');
  const { today } = choices;
  const sound = entries.filter(({ fault }) => !fault);
  const style: Style = {
    mark: markOf(sound, table, choices.decimalMark),
    order: orderOf(sound, choices.dateOrder),
    latestYear: Number(today?.slice(0, 4) ?? 2000) + YEARS_AHEAD,
    from1904: table.from1904,
    unit,
    today,
  };
  const given: GivenPrice[] = [];
  const unread: UncheckedRow[] = [];
  for (const { line, text, fault, strike, maturity, price } of entries) {
    const read = attempt((): GivenPrice => {
      if (fault) throw fileError(fault);
      const cell = { strike: amountIn(strike, 'strike', style.mark).value, ...maturityIn(maturity, style) };
      const { value, rounding } = amountIn(price, 'price', style.mark);
      return { line, ...cell, theirs: value, rounding };
    });
    if (!(read instanceof ScenarioError)) given.push(read);
    else if (read.field === 'today') throw read;
    else unread.push({ line, text, why: read.field === 'file' ? read.problem : `the ${read.field} ${read.problem}` });
  }
  if (table.sheet) notes.unshift(`read the sheet ${quoted(table.sheet)}`);
  if (unit !== 'years') notes.push(`maturities that are bare numbers count ${unit}`);
  return { given, unread, notes: [...notes, ...hiddenNotes([table])] };
}
