// Tables that stand side by side, each with tenors of its own. Read as one, all would get the first one's tenors.
import type { ImportChoices } from '../choices';
import { ImportQuestion } from '../errors';
import type { Rows } from '../tables/rows';
import { TENOR_HEADING } from '../text/kind';
import { type Column, type Shape, cellOf, ofKind } from './shape';

/** The columns of tenors that share a heading and differ, if quotes lie between the first two. */
function keysOf(shape: Shape): Column[] {
  const headed = shape.columns.filter(({ kind, heading }) => kind !== 'text' && TENOR_HEADING.test(heading));
  const keys = headed.filter(({ heading }) => heading === headed[0].heading);
  const differ = shape.sample.some(({ cells }) => keys.some((key) => cellOf(cells, key) !== cellOf(cells, keys[0])));
  return differ && keys[1].index > keys[0].index + 1 ? keys : [];
}

/** The rows of the table that holds the chosen column, and the names to choose from. Undefined if there is one table. */
export function chosenTable(
  rows: Rows,
  shape: Shape,
  { column }: ImportChoices,
): { rows: Rows; name: string; names: string[] } | undefined {
  const keys = keysOf(shape);
  if (keys.length === 0) return undefined;
  const values = ofKind(shape, 'number').filter((each) => each.index > keys[0].index && !keys.includes(each));
  if (values.length === 0) return undefined;
  const isDistinct = new Set(values.map(({ heading }) => heading)).size === values.length;
  const names = values.map(
    ({ heading, index }) => (isDistinct && heading) || `${heading} (column ${index + 1})`.trim(),
  );
  const place = names.findIndex((name) => name.toLowerCase() === column?.trim().toLowerCase());
  if (place < 0) throw new ImportQuestion('column', 'the file holds several tables side by side', names);
  const { index } = values[place];
  const key = keys.findLast((each) => each.index < index)!;
  const cells = (row: number): string[] => {
    const all = rows.cells(row, index + 1);
    return [all[key.index] ?? '', all[index] ?? ''];
  };
  return { rows: { ...rows, width: 2, cells }, name: names[place], names };
}
