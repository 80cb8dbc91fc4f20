// The option in each row of a table, from its columns of words and levels.
import type { Option } from '../../engine';
import { ScenarioError } from '../../engine/inputs';
import { attempt, fileError } from '../errors';
import type { DecimalMark } from '../text/number';
import { amountIn } from './amount';
import type { Columns } from './columns';
import { checkDescription, saidByPriceHeading, termsIn } from './free-text';
import { type RowTerms, type Setting, namesProduct, optionOf, saidOf } from './option';
import { LEVEL_ROLES, TERM_ROLES } from './roles';
import { isAmount, wordsReader } from './row-words';
import { type Said, isBlank } from './words';

export interface Terms {
  option: Option;
  /** What a digital or a touch pays, where ours pay 1. */
  payout: number;
  /** −1 if the words say that it was sold. */
  sign?: number;
}

export type TermsReader = (cells: string[], at: Pick<RowTerms, 'spot' | 'maturity'>) => Terms;

/** Tables fill an unused upper level with a number at least this many times the spot. */
const OUT_OF_REACH = 1000;

function settingOf(
  { of }: Columns,
  rows: readonly string[][],
  saidIn: ReturnType<typeof wordsReader>,
  usual?: Option,
): Setting {
  const read = rows.flatMap((cells) => {
    const said = attempt(() => saidIn(cells));
    return said instanceof ScenarioError ? [] : { cells, said };
  });
  const all = read.map(({ said }) => said);
  const isProduct = (said: Said): unknown => namesProduct(said) || said.knock;
  // A column of styles that only repeats the scenario's does not take away its barrier.
  const exercise = usual && saidOf(usual).exercise;
  const changesProduct = ({ cells, said }: (typeof read)[number]): unknown =>
    isProduct({ ...said, exercise: said.exercise === exercise ? saidIn(cells, false).exercise : said.exercise });
  return {
    usual,
    hasLevels: LEVEL_ROLES.flatMap(of).some(
      (i) => rows.every((cells) => isBlank(cells[i])) || rows.some((cells) => isAmount(cells[i])),
    ),
    hasRebates: of('rebate').length > 0,
    namesProducts: read.some(changesProduct),
    namesRights: all.some(({ right }) => right),
    saysOnlyBarrier: all.every(({ hasBarrier, knock, touch }) => hasBarrier && !knock && !touch),
    namesEarlyExercise: all.some((said) => (said.exercise ?? 'european') !== 'european'),
  };
}

/** Undefined if the table says nothing of its options. */
export function termsReader(
  columns: Columns,
  rows: readonly string[][],
  usual: Option | undefined,
  mark: DecimalMark,
): TermsReader | undefined {
  const { headings, of } = columns;
  const hasTerms =
    TERM_ROLES.some((role) => of(role).length) || of('price').some((i) => saidByPriceHeading(headings[i]).length);
  if (!hasTerms) return undefined;
  const saidIn = wordsReader(columns, rows);
  const setting = settingOf(columns, rows, saidIn, usual);

  const amountsOf = (cells: string[], role: 'barrier' | 'upper' | 'lower' | 'rebate' | 'payout'): number[] => {
    const isLevel = role !== 'rebate' && role !== 'payout';
    const given = of(role).flatMap((i) => (isBlank(cells[i]) || (isLevel && !isAmount(cells[i])) ? [] : cells[i]));
    const amounts = given.map((cell) => amountIn(cell, isLevel ? 'barrier' : role, mark).value);
    const filled = amounts.filter(Boolean);
    if (filled.length > (role === 'barrier' ? 2 : 1)) throw fileError(`it has several columns for its ${role}`);
    return filled.length > 0 ? filled.sort((a, b) => a - b) : amounts.slice(0, 1);
  };
  const levelsOf = (cells: string[], spot: number): RowTerms['levels'] => {
    const [[barrier, second], [upper], [lower]] = LEVEL_ROLES.map((role) => amountsOf(cells, role));
    if (second !== undefined) return { lower: barrier, upper: second };
    return { barrier, lower, upper: spot > 0 && upper > OUT_OF_REACH * spot ? 0 : upper };
  };

  return (cells, at) => {
    const said = saidIn(cells);
    const option = optionOf(
      { ...at, said, levels: levelsOf(cells, at.spot), rebate: amountsOf(cells, 'rebate')[0] },
      setting,
    );
    for (const i of of('description')) if (cells[i] && !termsIn(cells[i])) checkDescription(cells[i], said, option);
    const paysCash = option.kind === 'touch' || saidOf(option).payoff === 'digital';
    const payout = (paysCash && amountsOf(cells, 'payout')[0]) || 1;
    if (payout < 0) throw fileError('its payout is below zero');
    const perUnit =
      'rebate' in option && option.rebate && payout !== 1 ? { ...option, rebate: option.rebate / payout } : option;
    return { option: perUnit, payout, sign: said.sign };
  };
}
