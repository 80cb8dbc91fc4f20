// An FX table by delta to its fit.
import { DELTAS, LIMITS, parseShape } from '../../engine/inputs';
import { forwardAndDiscount } from '../bootstrap/volatility';
import { pipOf } from '../bootstrap/pip';
import { looksLikeYears } from '../chain/expiries';
import { groupedBy } from '../chain/option';
import { BUTTERFLIES, type ImportChoices, type SmileChoices } from '../choices';
import { chosenDate, readInDateOrder } from '../dates';
import { ImportQuestion, OtherSpot, fileError, quoted } from '../errors';
import { givenTenor } from '../layout/context';
import { LeftOutList } from '../reading';
import type { Row } from '../tables/rows';
import { type DateOrder, datesIn, isoDate, readDate } from '../text/date';
import { readNumber } from '../text/number';
import { TIME_UNITS, inYears, readTenor } from '../text/tenor';
import { unitNamedIn } from '../text/tenor-in-text';
import { scaleOf } from '../units/unit';
import { unitIn } from '../units/wording';
import { yieldFor } from './curves';
import { type DeltaMarket, type Wings, expiryByDelta, neutralStrike, wingName } from './delta';
import type { DeltaTable, Kind } from './delta-table';
import { fitQuotes } from './fit-quotes';
import { Omissions, expiryLabel, placeOf } from './labels';
import type { Fit, Market, QuotedExpiry, Report, SmileReading } from './types';

type Choices = SmileChoices & ImportChoices;

interface Tenors {
  rows: (Row & { label: string; maturity: number })[];
  date?: string;
  notes: string[];
}

/** Each row that has a tenor, in order. */
function tenorsOf({ rows, tenor, headings, titles }: DeltaTable, choices: Choices, order?: DateOrder): Tenors {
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

/** The rows that can be fitted. The others are listed. */
function liveRows(table: DeltaTable, timed: Tenors['rows'], omissions: Omissions, report: Report): Tenors['rows'] {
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
type Reader = (row: Row, kind: Kind, delta?: number) => number | undefined;

function readerOf(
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

function withForwards(market: Market, rows: Tenors['rows'], read: Reader, notes: string[]): Market {
  const pip = pipOf(market.spot);
  const forwards = rows.flatMap((row) => {
    const [outright, points] = [read(row, 'forward'), read(row, 'points')];
    const forward = outright ?? (points === undefined ? undefined : market.spot + points * pip);
    return forward === undefined
      ? []
      : { maturity: row.maturity, forward, leeway: 0, isOutright: outright !== undefined };
  });
  if (forwards.length === 0) return market;
  const [{ forward, maturity, isOutright }] = forwards;
  if (isOutright && forward > 0 && Math.abs(Math.log(forward / market.spot)) > 0.1 + 0.5 * maturity)
    throw new OtherSpot(`has a spot of ${market.spot}, but the file's first forward is ${forward}`, forward, true);
  notes.push(
    `The ${market.kind === 'fx' ? 'foreign rate' : 'yield'} is from the file's ${isOutright ? 'forwards' : `forward points, each of ${pip}`}.`,
  );
  return { ...market, yield: yieldFor(market, forwards) };
}

function wingsOf(row: Row, middle: number, delta: number, read: Reader, isMarket: boolean): Wings {
  const [reversal, butterfly] = [read(row, 'rr', delta), read(row, 'bf', delta)];
  if (reversal === undefined || butterfly === undefined)
    return { delta, call: read(row, 'call', delta), put: read(row, 'put', delta) };
  const level = middle + butterfly;
  return { delta, call: level + reversal / 2, put: level - reversal / 2, strangle: isMarket ? level : undefined };
}

export function fitByDelta(own: Market, table: DeltaTable, choices: Choices): [Fit, Report, SmileReading] {
  const { delta: convention, butterfly } = choices;
  const hasButterflies = table.parts.some((part) => part?.kind === 'bf');
  if (choices.quotes !== 'lognormal-vol')
    throw new ImportQuestion('quotes', "a table by delta holds Black's volatilities", ['lognormal-vol']);
  if (!convention)
    throw new ImportQuestion('delta', 'the table is by delta, and markets differ in what they mean by that', DELTAS);
  if (hasButterflies && !butterfly)
    throw new ImportQuestion(
      'butterfly',
      "a butterfly may be the smile's own strangle, or the market strangle that brokers quote",
      BUTTERFLIES,
    );
  const written = [...table.titles.flatMap(datesIn), ...table.rows.map(({ cells }) => cells[table.tenor] ?? '')];
  const tenors = readInDateOrder(
    written,
    choices,
    (order) => tenorsOf(table, choices, order),
    ({ rows }) => rows,
  );
  const [report, omissions] = [{ leftOut: new LeftOutList(), notes: tenors.notes }, new Omissions(choices.omit)];
  const rows = liveRows(table, tenors.rows, omissions, report);
  const [read, unit] = readerOf(table, choices, report.notes);
  const market = withForwards(own, rows, read, report.notes);
  const deltas = [...groupedBy(table.parts, (part) => part?.delta).keys()].filter((delta) => delta !== undefined);

  const expiries = rows.flatMap((row): QuotedExpiry | [] => {
    const { label, maturity, line } = row;
    const terms: DeltaMarket = { maturity, convention, spot: market.spot, ...forwardAndDiscount(market, maturity) };
    const [neutral, atForward] = [read(row, 'atm'), read(row, 'atmf')];
    const volatility = neutral ?? atForward ?? 0;
    if (!(volatility > 0)) {
      report.leftOut.add(() => ({
        where: `the expiry ${label} on line ${line}`,
        why: 'it has no volatility at the money',
      }));
      return [];
    }
    const omitted = new Set<string>();
    const isOmitted = (name: string): boolean =>
      omissions.has(report, row, { name, strike: NaN }) && Boolean(omitted.add(name));
    const wings = deltas.map((delta): Wings => {
      const pair = wingsOf(row, volatility, delta, read, butterfly === 'market');
      const [call, put] = (['call', 'put'] as const).map((right) =>
        isOmitted(wingName(delta, right)) ? undefined : pair[right],
      );
      // A strangle needs both its legs.
      return { delta, call, put, strangle: call && put && pair.strangle };
    });
    const strike = neutral ? neutralStrike(terms, volatility) : terms.forward;
    const expiry = expiryByDelta(label, terms, isOmitted('ATM') ? undefined : { strike, volatility }, wings);
    for (const pair of wings) {
      for (const right of ['put', 'call'] as const) {
        const name = wingName(pair.delta, right);
        if (omitted.has(name) || expiry.quotes.some((quote) => quote.name === name)) continue;
        const why =
          pair[right] === undefined
            ? 'a number for it is missing'
            : pair[right] > 0
              ? 'no strike of its own has that delta'
              : 'its volatility is not above zero';
        report.leftOut.add(() => ({ where: placeOf(row, { name, strike, line }), why }));
      }
    }
    return expiry;
  });
  const hasStraddles = table.parts.some((part) => part?.kind === 'atm');
  report.notes.push(
    `At the money is ${hasStraddles ? 'the delta-neutral straddle' : 'the forward'}, and every tenor has the ${convention} delta.`,
    ...omissions.unused(),
  );
  const fit = fitQuotes(market, expiries, report, { onProgress: choices.onProgress });
  return [
    fit,
    report,
    { source: hasButterflies ? 'butterflies' : 'deltas', date: tenors.date, dates: [], columns: [], ...unit },
  ];
}
