// What text says about the unit of a table's numbers.
import type { Unit } from '../choices';

const NAMES: Record<Unit, string> = {
  percent: '%|per ?cent(?:ages?)?|prozent|pour ?cent(?:age)?|pct|pcpa|パーセント',
  bp: "bp'?s?|basis ?p[a-z]*",
  decimal: 'decimals?',
};
const UNITS = Object.entries(NAMES).map(([unit, names]) => ({
  unit: unit as Unit,
  name: new RegExp(`(?:(?<![a-z])|(?=%))(?:${names})(?:(?![a-z])|(?<=%))`, 'i'),
}));
const NAME = `(?:${Object.values(NAMES).join('|')})(?![a-z])`;
const PER_YEAR = '(?: ?(?:p\\.? ?a\\.?|per (?:annum|year)|points?))?';
const MOVES = 'shock|shift|bump|chang|chg|move|stress|haircut|toleran|confiden|fees?\\b';

/** "+25 bp", "95%", "bp shock" and "decimal places" state no unit. */
const NO_UNIT = new RegExp(
  `\\d[ -]?${NAME}|${NAME}[ -](?:parallel |up |down )?(?:${MOVES})|decimals(?= ?[:=]|$)|decimal (?:pl|comma|point|sep|mark|dig)`,
  'gi',
);
const ALONE = new RegExp(`^[([]?(?:in |en )?${NAME}${PER_YEAR}[)\\]]?$`, 'i');
const UNIT_LABEL = '(?:units?(?: of measure)?|unit.measure|einheit|unité|単位)';
const LABEL_ALONE = new RegExp(`^${UNIT_LABEL} ?:?$`, 'i');
const ABOUT_MOVES = new RegExp(MOVES, 'i');
const STATEMENT = new RegExp(
  `^[^a-z]*${UNIT_LABEL} ?[:=] ?${NAME}|(?:^|[.;:] )(?:[a-z-]+ ){0,3}(?:rates|yields|values|figures|quotes|data|vols|volatilities),? (?:are )?(?:(?:quoted|expressed|shown|given|stated) )?(?:in|as) ${NAME}`,
  'i',
);
const CAPTION = new RegExp(`(?:^|[([,;:] ?|\\b(?:in|en) )${NAME}|${NAME}${PER_YEAR}$`, 'i');

const cleaned = (text: string): string =>
  text.length < 1000
    ? text
        .replaceAll('_', ' ')
        .replace(/(?<=[a-z]{2})(?=[A-Z][a-z])/g, ' ')
        .replace(NO_UNIT, '·')
    : '';

/** The unit in a column's own heading. */
export function unitIn(text: string): Unit | undefined {
  const words = cleaned(text);
  return UNITS.find(({ name }) => name.test(words))?.unit;
}

/** Whether a row or column holds units, by its label. */
export const isUnitLabel = (label: string): boolean => LABEL_ALONE.test(label);

/** The unit that is all a cell holds. */
export const unitAlone = (text: string): Unit | undefined => (ALONE.test(text) ? unitIn(text) : undefined);

export interface Mention {
  unit: Unit;
  text: string;
  /** A `statement` is about the quotes: "All rates in percent". A `caption` is set off: "Yield curve (%)". */
  form: 'statement' | 'caption' | 'word';
}

/** A unit in a title or note. */
export function mentionIn(text: string): Mention | undefined {
  const unit = unitIn(text);
  if (!unit) return undefined;
  const words = cleaned(text);
  const isAboutQuotes = !ABOUT_MOVES.test(words) && UNITS.filter(({ name }) => name.test(words)).length === 1;
  const form = !isAboutQuotes ? 'word' : STATEMENT.test(words) ? 'statement' : CAPTION.test(words) ? 'caption' : 'word';
  return { unit, text, form };
}
