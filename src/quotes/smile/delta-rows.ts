// The rows of an FX table in numbers: each one's tenor, and its quotes as decimals.
import { LIMITS, parseShape } from '../../engine/inputs';
import { looksLikeYears } from '../chain/expiries';
import type { ImportChoices, SmileChoices } from '../choices';
import { chosenDate, readInDateOrder } from '../dates';
import { ImportQuestion, fileError, quoted } from '../errors';
import { givenTenor } from '../layout/context';
import type { Row } from '../tables/rows';
import { type DateOrder, datesIn, isoDate, readDate } from '../text/date';
import { readNumber } from '../text/number';
import { TIME_UNITS, inYears, readTenor } from '../text/tenor';
import { unitNamedIn } from '../text/tenor-in-text';
import { scaleOf } from '../units/unit';
import { unitIn } from '../units/wording';
import type { DeltaTable, Kind } from './delta-table';
import { type Omissions, expiryLabel } from './labels';
import type { Report, SmileReading } from './types';

export type Choices = SmileChoices & ImportChoices;

export type TenorRow = Row & { label: string; maturity: number };

interface Tenors {
  rows: TenorRow[];
  date?: string;
  notes: string[];
}

/** Each row that has a tenor, in order. */
function tenorsInOrder({ rows, tenor, headings, titles }: DeltaTable, choices: Choices, order?: DateOrder): Tenors {
  const style = { order, latestYear: 2099 };
  const notes = new Set<string>();
  const from =
    chosenDate(choices, order) ??
    readDate(titles.flatMap(datesIn)[0] ?? parseShape(choices.scenario).today ?? '', style);
  let date: string | undefined;
  function yearsOf(label: string): number | undefined {
    const [known, day, amount] = [
      givenTenor(choices, label)?.years ?? readTenor(label),
      readDate(label, style),
      readNumber(label)?.value,
    ];
    if (known !== undefined || (day ?? amount) === undefined) return known;
    if (day !== undefined) {
      if (from === undefined)
        throw new ImportQuestion('date', 'is needed: give the date of the quotes, to count the expiries from', []);
      notes.add(`Expiries are counted from ${(date = isoDate(from))}.`);
      return inYears(day - from, 'days');
    }
    const unit = choices.tenorUnit ?? unitNamedIn(headings[tenor] ?? '');
    if (unit) return inYears(amount!, unit);
    if (!looksLikeYears(rows.map(({ cells }) => readNumber(cells[tenor] ?? '')?.value ?? 0)))
      throw new ImportQuestion('tenorUnit', `the expiry ${quoted(label)} has no unit`, TIME_UNITS);
    notes.add('Expiries with no unit are read as years.');
    return amount;
  }
  const timed = rows.flatMap((row) => {
    const maturity = yearsOf(row.cells[tenor] ?? '');
    return maturity === undefined ? [] : { ...row, maturity, label: expiryLabel(row.cells[tenor], maturity) };
  });
  return { rows: timed.sort((a, b) => a.maturity - b.maturity), date, notes: [...notes] };
}

export function tenorsOf(table: DeltaTable, choices: Choices): Tenors {
  const written = [...table.titles.flatMap(datesIn), ...table.rows.map(({ cells }) => cells[table.tenor] ?? '')];
  return readInDateOrder(
    written,
    choices,
    (order) => tenorsInOrder(table, choices, order),
    ({ rows }) => rows,
  );
}

/** The rows that can be fitted. The others are listed. */
export function liveRows(table: DeltaTable, timed: TenorRow[], omissions: Omissions, report: Report): TenorRow[] {
  const cells = new Set(timed.map((row) => row.cells));
  for (const row of table.rows.filter((each) => !cells.has(each.cells) && each.cells.some((cell) => readNumber(cell))))
    report.leftOut.addRow(() => row, 'tenor', row.cells[table.tenor]);
  return timed.filter((row, i) => {
    const { label, line, maturity } = row;
    if (maturity === timed[i - 1]?.maturity)
      throw fileError(
        `gives ${label} twice, on lines ${timed[i - 1].line} and ${line}; keep one date and one currency pair in it`,
      );
    const why =
      maturity <= 0
        ? 'it is not in the future'
        : maturity > LIMITS.maturity
          ? `it is beyond ${LIMITS.maturity} years`
          : '';
    if (why) report.leftOut.add(() => ({ where: `the expiry ${label}`, why }));
    return !why && !omissions.has(report, row);
  });
}

/** Gives a row's value of one kind, as a decimal: the mean, where it has a bid and an ask. */
export type Reader = (row: Row, kind: Kind, delta?: number) => number | undefined;

export function readerOf(
  { parts, rows, headings, titles }: DeltaTable,
  choices: Choices,
  notes: string[],
): [Reader, Pick<SmileReading, 'unit' | 'unitInCells'>] {
  const columnsOf = (kind: Kind, delta?: number): number[] =>
    parts.flatMap((part, i) => (part?.kind === kind && part.delta === delta ? i : []));
  const middles = [...columnsOf('atm'), ...columnsOf('atmf')];
  const numbers = rows.flatMap((row) =>
    middles.flatMap((i) => readNumber(row.cells[i] ?? '', choices.decimalMark) ?? []),
  );
  const { asDecimal, ...unit } = scaleOf(
    choices,
    { numbers, declared: middles.map((i) => unitIn(headings[i] ?? '')), titles },
    notes,
  );
  const read: Reader = (row, kind, delta) => {
    const values = columnsOf(kind, delta).flatMap((i) => {
      const number = readNumber(row.cells[i] ?? '', choices.decimalMark);
      if (!number || kind === 'forward' || kind === 'points') return number?.value ?? [];
      // Beside a straddle of 9.5%, a bare 0.3 is in percent too.
      return unit.unitInCells && !number.suffix ? number.value / 100 : asDecimal(number);
    });
    return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : undefined;
  };
  return [read, unit];
}
