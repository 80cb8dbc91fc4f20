import { chosenDate } from '../dates';
import { ImportQuestion } from '../errors';
import { type DateStyle, datesIn, readDate, readSerialDate } from '../text/date';
import { readNumber } from '../text/number';
import { type Context, type Reader, type Tenor, readerOf, varies } from './context';
import { type Column, cellOf, ofKind } from './shape';

const MATURITY_HEADING = /matur|expir|pillar|tenor|f[äa]llig|[ée]ch[ée]ance|満期|償還|(^|[^a-z])end($|[^a-z])/i;

export const dayIn = (cell: string, style: DateStyle): number | undefined =>
  readDate(cell, style) ?? readSerialDate(cell, style);

export const dateReader = (column: Column, style: DateStyle): Reader<number> =>
  readerOf(column, (cell) => dayIn(cell, style));

/** Dates are maturities if they are headed so, if they follow another column's, or if each goes with its own tenor. */
export function dateRoles(
  context: Context,
  tenor: Reader<Tenor> | undefined,
  tenorsAbove: boolean,
): { observed?: Column; maturity?: Column } {
  const sample = context.first.map(({ cells }) => cells);
  const dates = ofKind(context, 'date')
    .filter(({ heading }) => !/update|modified|start/i.test(heading))
    // Each is compared with each.
    .slice(0, 20);
  const days = dates.map((column) => sample.map(dateReader(column, context.style)));
  const headed = dates.find(({ heading }) => MATURITY_HEADING.test(heading));
  const later = dates.find((_, a) =>
    days.some((other) => {
      const lags = days[a].map((day, i) => (day ?? NaN) - (other[i] ?? NaN)).filter(Number.isFinite);
      return lags.some((lag) => lag > 31) && lags.filter((lag) => lag >= 0).length > 0.5 * lags.length;
    }),
  );
  const tenors = tenor && varies(context, tenor) ? new Set(sample.map((cells) => tenor(cells)?.years)).size : -1;
  const ownTenor = dates.find((_, a) => {
    const known = days[a].filter((day) => day !== undefined);
    return new Set(known).size === known.length && tenors >= known.length;
  });
  const alone = !tenor && !tenorsAbove && dates.length === 1 ? dates[0] : undefined;
  const maturity = headed ?? later ?? ownTenor ?? alone;
  return { maturity, observed: dates.find((column) => column !== maturity) };
}

/** The date that a column of maturities counts from, where the rows do not give it. */
export function valuationDate(context: Context, maturity: Column, [values]: Column[]): number {
  const { choices, head, body, first, sample, style } = context;
  const titles = head.filter(({ line }) => line < body.line(0) || line === context.headings?.line);
  const stated = new Set(titles.flatMap(({ cells }) => cells.flatMap(datesIn)).map((date) => readDate(date, style)));
  const atPar = [...first, ...sample].find(
    ({ cells }) => choices.quotes === 'discount' && readNumber(cellOf(cells, values))?.value === 1,
  );
  const found =
    chosenDate(choices, style.order) ??
    (stated.size === 1 ? [...stated][0] : atPar && dateReader(maturity, style)(atPar.cells));
  if (found !== undefined) return found;
  throw new ImportQuestion(
    'date',
    'is needed: the table has dates but no tenors. If they are maturities, give the date to count them from',
    [],
  );
}
