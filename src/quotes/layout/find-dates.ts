import { type DateStyle, dateIn, readDate, readSerialDate } from '../text/date';
import { readNumber } from '../text/number';
import { ImportQuestion } from '../choices';
import type { Column } from './columns';
import { type Context, type Reader, cellOf, ofKind, readerOf, varies } from './context';

const MATURITY_HEADING = /matur|expir|pillar|tenor|f[äa]llig|[ée]ch[ée]ance|(^|[^a-z])end($|[^a-z])/i;

export const dateReader = (column: Column, style: DateStyle): Reader =>
  readerOf(column, (cell) => readDate(cell, style) ?? readSerialDate(cell));

/** Dates are maturities if they are headed so, if they follow another column's, or if each goes with its own tenor. */
export function dateRoles(
  context: Context,
  tenor: Reader | undefined,
  tenorsAbove: boolean,
): { observed?: Column; maturity?: Column } {
  const sample = context.body.slice(0, 300);
  const dates = ofKind(context, 'date').filter(({ heading }) => !/update|modified|start/i.test(heading));
  const days = dates.map((column) => sample.map(dateReader(column, context.style)));
  const headed = dates.find(({ heading }) => MATURITY_HEADING.test(heading));
  const later = dates.find((_, a) =>
    days.some((other) => {
      const lags = days[a].map((day, i) => (day ?? NaN) - (other[i] ?? NaN)).filter(Number.isFinite);
      return lags.some((lag) => lag > 31) && lags.filter((lag) => lag >= 0).length > 0.5 * lags.length;
    }),
  );
  const changing = tenor && varies(context, tenor);
  const ownTenor = dates.find((_, a) => {
    const known = days[a].filter((day) => day !== undefined);
    return changing && new Set(known).size === known.length && new Set(sample.map(tenor)).size >= known.length;
  });
  const alone = !tenor && !tenorsAbove && dates.length === 1 ? dates[0] : undefined;
  const maturity = headed ?? later ?? ownTenor ?? alone;
  return { maturity, observed: dates.find((column) => column !== maturity) };
}

/** The date that a column of maturities counts from, where the rows do not give it. */
export function valuationDate({ choices, head, body, style }: Context, maturity: Column, values: Column[]): number {
  const given = choices.date === undefined ? undefined : readDate(choices.date, style);
  const stated = new Set(head.flatMap(({ cells }) => cells.flatMap((cell) => dateIn(cell, style) ?? [])));
  const atPar = body.find((row) => choices.quotes === 'discount' && readNumber(cellOf(row, values[0]))?.value === 1);
  const found = given ?? (stated.size === 1 ? [...stated][0] : atPar && dateReader(maturity, style)(atPar));
  if (found !== undefined) return found;
  throw new ImportQuestion(
    'date',
    'is needed: the table has dates but no tenors. If they are maturities, give the date to count them from',
    [],
  );
}
