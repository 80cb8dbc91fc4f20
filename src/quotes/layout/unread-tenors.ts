// Labels that seem to stand for tenors, but that only the user can read.
import type { ImportChoices } from '../choices';
import { ImportQuestion, NoQuotes } from '../errors';
import { TENOR_HEADING } from '../text/kind';
import { type Column, type Shape, cellOf, ofKind } from './shape';

const areNumbered = (labels: string[]): boolean => labels.length > 1 && labels.every((label) => /\d/.test(label));

/** What to throw for a table with no tenors: a question, if some column's words are headed or numbered as tenors are. */
export function lackOfTenors(shape: Shape): Error {
  for (const column of ofKind(shape, 'text')) {
    const rows = shape.first.filter(({ cells }) => cells.filter(Boolean).length > 1);
    const labels = [...new Set(rows.map(({ cells }) => cellOf(cells, column)).filter(Boolean))];
    if (TENOR_HEADING.test(column.heading) || areNumbered(labels)) {
      return new ImportQuestion('tenors', 'no tenor can be read in the rows', labels);
    }
  }
  return new NoQuotes('holds no table of quotes: tenors must be in a column, or above the columns');
}

/** Beside columns such as M01 and Y10, dates are more likely a history than maturities. */
export function checkNoCodesAbove(dates: Column, values: Column[], { column }: ImportChoices): void {
  const headings = values.map(({ heading }) => heading);
  if (column || TENOR_HEADING.test(dates.heading) || !areNumbered(headings)) return;
  throw new ImportQuestion('tenors', 'no tenor can be read in the headings', headings);
}
