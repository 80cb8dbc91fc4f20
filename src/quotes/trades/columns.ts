// Which column of a table of trades is which: by the user's word, by its heading, or by what it holds.
import { ALL_GREEKS } from '../../engine/inputs';
import { ImportQuestion, fileError, quoted } from '../errors';
import { rolesIn } from '../roles';
import { isData } from '../tables/cell';
import { readNumber } from '../text/number';
import { readTenor } from '../text/tenor';
import { termsIn } from './free-text';
import { roleOf, wordsOf } from './headings';
import { likeliestMaturity } from './maturity';
import {
  HOLDING_ROLES,
  MARKET_ROLES,
  TERM_ROLES,
  type TradeRole,
  isAboutBooking,
  speaksOfTerms,
  tradeRoleOf,
} from './roles';
import type { Hints } from './types';
import { isBlank, wordingOf } from './words';

export interface Columns {
  headings: string[];
  /** Those that play a part, in the table's order. */
  of(role: TradeRole): number[];
  /** Those that were understood, whether they play a part or not. */
  roles: (TradeRole | undefined)[];
}

const mostly = (cells: string[], test: (cell: string) => unknown): boolean =>
  cells.filter(test).length > cells.length / 2;

/** Whether a cell is plainly a product, whatever its heading. A short word is as likely a ticker, a region or a grade. */
const isTerm = (cell: string): boolean =>
  (termsIn(cell) !== undefined && !/^out$/i.test(cell)) ||
  /^(american|european|bermudan|digital|binary|asian|lookback)( option)?$/i.test(cell);

/** Single letters have to be both C and P, unless the heading is that of a flag. */
function holdsTerms(heading: string, cells: string[]): boolean {
  const kinds = new Set(cells.map((cell) => cell.toLowerCase()));
  const isOfLetters =
    kinds.size > (/flag/i.test(heading) ? 0 : 1) && [...kinds].every((kind) => kind === 'c' || kind === 'p');
  const isOfKinds = /type|class|kind/i.test(heading) && cells.some(isTerm);
  return isOfLetters || isOfKinds || mostly(cells, isTerm);
}

function roleByLook(heading: string, cells: string[], { isFx = false, wants }: Hints): TradeRole | undefined {
  const words = wordsOf(heading);
  const [own, basic] = [tradeRoleOf(words, isFx), roleOf(heading)];
  // A "trade price" is the price to check, or else what a position cost.
  if (basic && (!own || (own === 'cost' && wants === 'prices'))) return basic;
  if (own === 'underlying' && mostly(cells, (cell) => readNumber(cell))) return 'spot';
  if ((own === 'unit' || words === 'units') && cells.length > 0 && mostly(cells, (cell) => readTenor(`1 ${cell}`)))
    return 'unit';
  // Under "Call" and "Put" there may be prices.
  if (own === 'unit' || (/^(call|put)$/.test(words) && mostly(cells, (cell) => /[.,]/.test(cell)))) return undefined;
  if (own === 'quantity' && mostly(cells, (cell) => !readNumber(cell)))
    return mostly(cells, (cell) => wordingOf(cell).parts[0]?.sign) ? 'side' : undefined;
  if (words === 'exercise' && mostly(cells, isData)) return undefined;
  if (own === 'side' && cells.some((cell) => wordingOf(cell).parts.some(({ direction }) => direction))) return 'knock';
  if ((own && own !== 'side') || isAboutBooking(words)) return own;
  return holdsTerms(heading, cells) ? 'type' : speaksOfTerms(words) ? 'product' : own;
}

function priceColumn(headings: string[], roles: Columns['roles'], column: string | undefined): number {
  const named = headings.findIndex((cell) => cell.toLowerCase() === column?.trim().toLowerCase());
  if (named >= 0) return named;
  const found = roles.flatMap((role, i) => (role === 'price' ? i : []));
  const plain = found.filter((i) => wordsOf(headings[i]) === 'price');
  if (column === undefined && (found.length === 1 || plain.length === 1)) return plain[0] ?? found[0];
  const others = headings.filter((cell, i) => (found.length ? found.includes(i) : cell && !roleOf(cell)));
  const doubt =
    column === undefined ? 'it is not clear which column holds the prices' : `there is no column ${quoted(column)}`;
  throw new ImportQuestion('column', doubt, others);
}

function rolesInUse({ wants, inputsByRow, greeks }: Hints): { several: readonly TradeRole[]; single: TradeRole[] } {
  const market = inputsByRow ? MARKET_ROLES : [];
  const own = wants === 'position' ? HOLDING_ROLES : [...market, ...(greeks ? ALL_GREEKS : [])];
  return { several: TERM_ROLES, single: ['strike', 'unit', 'id', ...own] };
}

/** Undefined if `headings` are not those of such a table. `sample` has some of the rows under them. */
export function columnsUnder(headings: string[], sample: string[][], hints: Hints): Columns | undefined {
  const chosen = hints.roles ?? {};
  const given = rolesIn(headings, chosen);
  if (!given || headings.some(isData)) return undefined;
  if (![...given.values(), ...headings.map(roleOf)].includes('maturity')) return undefined;
  const cellsOf = (i: number): string[] => sample.flatMap((cells) => (isBlank(cells[i]) ? [] : cells[i]));
  const roles = headings.map((heading, i) => {
    const role = roleByLook(heading, cellsOf(i), hints);
    return given.get(i) ?? (Object.hasOwn(chosen, role ?? '') ? undefined : role);
  });
  const headed = (role: TradeRole): number[] => roles.flatMap((each, i) => (each === role ? i : []));
  // X is the strike only where no column is called so. Beside K it is a doubt: in Haug's tables K is the rebate.
  if (headed('strike').some((i) => /strike/i.test(headings[i])))
    for (const i of headed('strike')) if (/^x$/i.test(headings[i])) roles[i] = undefined;
  const [strikes, maturities] = [headed('strike'), headed('maturity')];
  const needsStrike = hints.needsStrike && !roles.includes('product') && !roles.includes('type');
  if (!maturities.length || (needsStrike && !strikes.length)) return undefined;
  if (headings.filter(Boolean).length <= strikes.length + maturities.length) return undefined;
  if (strikes.length > 1)
    throw fileError(`has ${strikes.length} columns of strikes; keep one, or give it the role strike`);

  const { several, single } = rolesInUse(hints);
  const maturity = likeliestMaturity(
    maturities.map((i) => [headings[i], cellsOf(i)]),
    hints.today !== undefined,
  );
  const price = hints.wants === 'prices' ? [priceColumn(headings, roles, hints.column)] : [];
  const others = (role: TradeRole): number[] => headed(role).filter((i) => i !== price[0]);
  // "Delta" goes before "Cash delta".
  const plainest = (role: TradeRole): number[] =>
    others(role)
      .sort((a, b) => wordsOf(headings[a]).length - wordsOf(headings[b]).length)
      .slice(0, 1);
  const used = new Map<TradeRole, number[]>([
    ...several.map((role) => [role, others(role)] as const),
    ...single.map((role) => [role, role === 'id' ? others(role).slice(0, 1) : plainest(role)] as const),
    ['maturity', [maturities[maturity]]],
    ['price', price],
  ]);
  return { headings, roles, of: (role) => used.get(role) ?? [] };
}
