// All that the words of one row say, from whichever columns they stand in.
import { readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { withoutCurrency } from './amount';
import type { Columns } from './columns';
import { saidByPriceHeading, termsIn } from './free-text';
import { wordsOf } from './headings';
import { KNOCK, LEVEL_ROLES, WORD_ROLES } from './roles';
import { type Said, isBlank, saidBy, together, watchingIn, wordingOf } from './words';

const [YES, NO] = [/^(true|y(es)?|t|1)$/i, /^(false|no?|f|0)$/i];
/** For a column that is headed by a term and holds yes or no: what each of them says. */
const FLAGS: [RegExp, yes: Said, no: Said][] = [
  [/^(is\W?_?)?call\??$/i, { right: 'call' }, { right: 'put' }],
  [/^(is\W?_?)?put\??$/i, { right: 'put' }, { right: 'call' }],
  [/^(is\W?_?)?american\??$/i, { exercise: 'american' }, { exercise: 'european' }],
];

export const isAmount = (cell = ''): boolean => readNumber(withoutCurrency(cell)) !== undefined;

function columnReader({ headings, of }: Columns, rows: readonly string[][], index: number): (cell: string) => Said {
  const heading = headings[index];
  const [, yes, no] = FLAGS.find(([pattern]) => pattern.test(heading)) ?? [];
  const isOfRights = of('type').includes(index);
  // QuantLib's rights are 1 and −1. Beside a 0 or a 2, a 1 could be either.
  const hasSigns = isOfRights && rows.some((cells) => cells[index] === '-1');
  return remembering((cell): Said => {
    if (yes && no && (YES.test(cell) || NO.test(cell))) return YES.test(cell) ? yes : no;
    if (hasSigns && /^[+-]?1$/.test(cell)) return { right: cell === '-1' ? 'put' : 'call' };
    if (!isOfRights && readNumber(cell)?.value === 0) return {};
    return (of('monitoring').includes(index) ? watchingIn : saidBy)(cell, heading);
  });
}

/** The reader can leave out the column of exercise styles. */
export function wordsReader(
  columns: Columns,
  rows: readonly string[][],
): (cells: string[], withStyle?: boolean) => Said {
  const { headings, of } = columns;
  const [words, levels] = [WORD_ROLES.flatMap(of), LEVEL_ROLES.flatMap(of)];
  const readers = new Map([...words, ...levels].map((i) => [i, columnReader(columns, rows, i)]));
  const ofPrice = of('price').flatMap((i) => saidByPriceHeading(headings[i]));
  // "KO level" says what its barrier does.
  const knocks = headings.map(
    (heading) => wordingOf(new RegExp(`\\b${KNOCK}\\b`).exec(wordsOf(heading))?.[0] ?? '').parts,
  );
  const described = remembering(termsIn);
  return (cells, withStyle = true) =>
    together([
      ...ofPrice,
      ...words.flatMap((i) => (withStyle || !of('exercise').includes(i) ? readers.get(i)!(cells[i] ?? '') : [])),
      // A column headed "Barrier" may hold its kind, or its level.
      ...levels.flatMap((i): Said | Said[] => {
        if (isBlank(cells[i]) || readNumber(cells[i])?.value === 0) return [];
        return isAmount(cells[i]) ? knocks[i] : readers.get(i)!(cells[i]);
      }),
      ...of('description').flatMap((i) => described(cells[i] ?? '') ?? []),
    ]);
}
