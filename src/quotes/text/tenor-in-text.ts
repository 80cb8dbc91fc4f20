// Tenors inside series codes, descriptions and headings.
import { PART, TIME_UNITS, type TenorUnit, WORDS, inYears, readTenor, sumOfParts } from './tenor';

export interface TenorInText {
  years: number;
  /** The text without the tenor: the name of the family of series. */
  rest: string;
  /** The digits of a whole number of years in a code, such as the 025 of ZC025YR. They may count something else. */
  digits?: string;
  /** The digits of a number of days in a code, such as the 25 of FZCY25D. They too may count something else. */
  dayDigits?: string;
  /** Set if no unit was written, as in DGS10. */
  unitAssumed?: boolean;
}

/** The 7年 of 令和7年10月 and the 2日 of 10月2日 are parts of dates, and "1-3 years" is a range. */
const INSIDE = new RegExp(
  `(?<!\\d|\\d[.,月⁄]|(?:^|[ (])\\d\\d?(?:[-–]| to )|令和|平成|昭和)${PART}(?:${PART})?(?!(?<=年)\\d+月)`,
  'gi',
);
/** Words that are numbered for other reasons. */
const COUNTED = /^(col(umn)?|curve|series|value|field|rate|scenario|model|source|bank|bond|item|path|run|sim)_?\d+$/i;

const without = (text: string, { index, 0: found }: RegExpExecArray): string =>
  `${text.slice(0, index)} ${text.slice(index + found.length)}`.replace(/\s+/g, ' ').trim();

/** Every tenor inside a series code or a description: SR_5Y, DGS3MO, "residual maturity of 0.5 years". */
export function tenorsIn(text: string): TenorInText[] {
  if (text.length > 1000) return [];
  const whole = readTenor(text);
  if (whole !== undefined) return [{ years: whole, rest: '' }];
  const found = [...text.matchAll(INSIDE)].flatMap((match) => {
    const [years, digits] = [sumOfParts(match[0]), /^(\d+)_?yr?s?$/i.exec(match[0])?.[1]];
    const dayDigits = /^(\d+)d$/i.exec(match[0])?.[1];
    return years === undefined ? [] : [{ years, rest: without(text, match), digits, dayDigits }];
  });
  if (found.length > 0) return found;
  const overnight = /(?<![a-z])(ON|[Oo]\/[Nn]|[Oo]vernight)(?![a-z])(?! [A-Z]{2})/.exec(text);
  return overnight && !/[A-Z]ON|ON[A-Z]/.test(text)
    ? [{ years: inYears(1, 'days'), rest: without(text, overnight) }]
    : [];
}

/** A count of years with no unit: at the end of a code (DGS10), or as the Bundesbank pads it (.R02XX., .R005X.). */
export function yearsInCode(text: string): TenorInText | undefined {
  const padded = /(?<=\.R)(\d\d)(\d|X)X(?=\.)/i.exec(text);
  if (padded)
    return { years: Number(`${padded[1]}.${Number(padded[2]) || 0}`), rest: without(text, padded), unitAssumed: true };
  // The Federal Reserve's own codes put the unit first: RIFLGFCM03_N.B.
  const unitFirst = /(?<=RIFL[A-Z]+)([MY])(\d\d)(?=_)/.exec(text);
  if (unitFirst) return { years: readTenor(unitFirst[2] + unitFirst[1])!, rest: without(text, unitFirst) };
  if (text.length > 40 || COUNTED.test(text)) return undefined;
  const ending = /(?<=^[a-z_]{2,})\d{1,2}$/i.exec(text);
  if (!ending) return undefined;
  return { years: Number(ending[0]), rest: without(text, ending), digits: ending[0], unitAssumed: true };
}

export const lastTenorIn = (text: string): TenorInText | undefined => tenorsIn(text).at(-1) ?? yearsInCode(text);

const LOST_POINT = /(?<!\d[._]?)(\d\d?)[_p](\d\d?)(?=_?[ym])/i;

/**
 * Names cannot always hold a decimal point, so 1.5 months may be BC_1_5MONTH. The function that is returned puts the
 * point back, if the tenor is below 1 or the code then belongs to the family of one of its `neighbours`.
 */
export function pointRestorer(neighbours: string[]): (code: string) => string {
  if (!neighbours.some((code) => LOST_POINT.test(code))) return (code) => code;
  const families = new Set(
    neighbours.flatMap((code) => (LOST_POINT.test(code) ? [] : (lastTenorIn(code)?.rest ?? []))),
  );
  return (code) => {
    const whole = LOST_POINT.exec(code)?.[1];
    const restored = code.replace(LOST_POINT, '$1.$2');
    const found = whole === undefined ? undefined : lastTenorIn(restored);
    return found && (whole === '0' || families.has(found.rest)) ? restored : code;
  };
}

const UNIT_WORDS = TIME_UNITS.map((unit) => new RegExp(`^(${WORDS[unit]})$`));
const JAPANESE_UNITS = [/年数|\(年\)/, /月数|\(月\)/, /週数/, /日数/];

/** The unit that a heading such as "Maturity (months)", "TenorDays" or "DTE" names. */
export function unitNamedIn(heading: string): TenorUnit | undefined {
  const spaced = heading.replace(/(?<=[a-z])(?=[A-Z][a-z]{2})/g, ' ').toLowerCase();
  const words = spaced.replace(/\bdt[em]\b/, 'days').match(/\p{L}+/gu) ?? [];
  return TIME_UNITS.find(
    (_, i) => JAPANESE_UNITS[i].test(heading) || words.some((word) => word !== 'an' && UNIT_WORDS[i].test(word)),
  );
}
