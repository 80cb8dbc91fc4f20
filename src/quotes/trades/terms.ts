// The option in each row of a table, from its columns of words and levels.
import type { Option } from '../../engine';
import { ScenarioError } from '../../engine/inputs';
import { attempt, fileError, quoted } from '../errors';
import { type DecimalMark, readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { amountIn, withoutCurrency } from './amount';
import type { Columns } from './columns';
import { optionName } from './name';
import { type RowTerms, type Setting, namesProduct, optionOf, saidOf } from './option';
import { LEVEL_ROLES, TERM_ROLES, WORD_ROLES } from './roles';
import { type Said, isBlank, saidBy, together, watchingIn, wordingOf } from './words';

export interface Terms {
  option: Option;
  /** What a digital or a touch pays, where ours pay 1. */
  payout: number;
  /** −1 if the words say that it was sold. */
  sign?: number;
}

export type TermsReader = (cells: string[], at: Pick<RowTerms, 'spot' | 'maturity'>) => Terms;

const isAmount = (cell: string): boolean => readNumber(withoutCurrency(cell)) !== undefined;

/** The one term that a heading adds to its cells, as "KO level" and "Put price" do. */
function impliedBy(heading: string, term: keyof Said): Said[] {
  const said = heading.split(/[^\p{L}-]+/u).flatMap((word) => (word.length > 1 ? wordingOf(word).parts : []));
  const values = new Set([...said, ...wordingOf(heading).parts].flatMap((part) => part[term] ?? []));
  return values.size === 1 ? [{ [term]: [...values][0] }] : [];
}

/** Free text sets no term, but a row is not priced against what it plainly says. */
function checkDescription(text: string, said: Said, option: Option): void {
  const [{ parts, otherProduct }, priced] = [wordingOf(text), saidOf(option)];
  const differs = parts
    .flatMap((part) => Object.entries(part) as [keyof Said, unknown][])
    .some(([term, value]) => !['sign', 'watch'].includes(term) && said[term] === undefined && priced[term] !== value);
  if (differs || (otherProduct && !namesProduct(said)))
    throw fileError(`${quoted(text)} is not understood, and does not look like this: ${optionName(option)}`);
}

/** Undefined if the table says nothing of its options. */
export function termsReader(
  { headings, of }: Columns,
  rows: readonly string[][],
  usual: Option | undefined,
  mark: DecimalMark,
): TermsReader | undefined {
  const ofPrice = of('price').flatMap((i) => impliedBy(headings[i], 'right'));
  if (ofPrice.length === 0 && TERM_ROLES.flatMap(of).length === 0) return undefined;
  const wordsIn = headings.map((heading, i) =>
    remembering((cell: string) => (of('monitoring').includes(i) ? watchingIn : saidBy)(cell, heading)),
  );
  const ofLevel = headings.map((heading) => impliedBy(heading, 'knock'));
  const wording = remembering(wordingOf);
  const [wordColumns, levelColumns] = [WORD_ROLES.flatMap(of), LEVEL_ROLES.flatMap(of)];

  const saidIn = (cells: string[]): Said =>
    together([
      ...ofPrice,
      ...wordColumns.map((i) => wordsIn[i](cells[i] ?? '')),
      // A column headed "Barrier" may hold its kind, or its level.
      ...levelColumns.flatMap((i) => {
        const cell = cells[i] ?? '';
        return !isAmount(cell) ? wordsIn[i](cell) : readNumber(cell)?.value === 0 ? [] : ofLevel[i];
      }),
      ...of('description').flatMap((i) => (wording(cells[i] ?? '').unknown ? [] : wording(cells[i] ?? '').parts)),
    ]);
  const amountOf = (cells: string[], role: 'barrier' | 'upper' | 'lower' | 'rebate' | 'payout'): number | undefined => {
    const isLevel = role !== 'rebate' && role !== 'payout';
    const given = of(role).flatMap((i) => (isBlank(cells[i]) || (isLevel && !isAmount(cells[i])) ? [] : cells[i]));
    const amounts = given.map((cell) => amountIn(cell, isLevel ? 'barrier' : role, mark).value);
    if (amounts.filter(Boolean).length > 1) throw fileError(`it has several columns for its ${role}`);
    return amounts.find(Boolean) ?? amounts[0];
  };

  const everySaid = rows.map((cells) => attempt(() => saidIn(cells)));
  const sound = everySaid.filter((said): said is Said => !(said instanceof ScenarioError));
  const setting: Setting = {
    usual,
    hasLevels: levelColumns.some(
      (i) => rows.every((cells) => isBlank(cells[i])) || rows.some((cells) => isAmount(cells[i] ?? '')),
    ),
    hasRebates: of('rebate').length > 0,
    namesProducts: sound.some((said) => namesProduct(said) || said.knock),
    namesRights: sound.some(({ right }) => right),
    namesEarlyExercise: sound.some(({ exercise = 'european' }) => exercise !== 'european'),
  };

  return (cells, at) => {
    const said = saidIn(cells);
    const [barrier, upper, lower] = LEVEL_ROLES.map((role) => amountOf(cells, role));
    const option = optionOf(
      { ...at, said, levels: { barrier, upper, lower }, rebate: amountOf(cells, 'rebate') },
      setting,
    );
    for (const i of of('description')) if (wording(cells[i] ?? '').unknown) checkDescription(cells[i], said, option);
    const paysCash = option.kind === 'touch' || saidOf(option).payoff === 'digital';
    const payout = (paysCash && amountOf(cells, 'payout')) || 1;
    if (payout < 0) throw fileError('its payout is below zero');
    const perUnit =
      'rebate' in option && option.rebate && payout !== 1 ? { ...option, rebate: option.rebate / payout } : option;
    return { option: perUnit, payout, sign: said.sign };
  };
}
