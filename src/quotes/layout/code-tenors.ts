// The digits of a series code need not count years: ZC025YR is a quarter of a year, and DTB3 three months.
// They are taken for years only if they make sense so beside their neighbours.
import type { ImportChoices } from '../choices';
import { ImportQuestion, quoted } from '../errors';
import { TENOR_UNITS, type TenorUnit, inYears } from '../text/tenor';
import type { Tenor } from './context';

export const LONGEST_TENOR = 100;

/** Families of series that are known, or named, to count years; and those that are short-term. */
const IN_YEARS = /^([dw]?gs|d?fii|three\w+|sven\w+|.*(?<!da)y|.*(yr|years?))_?$/i;
const SHORT_TERM = /(tb|bills?|ibor|sofr|sonia|depo|days?|weeks?|months?|mo|_[mdw])_?$/i;

/** 1, 3, 6, 12, 24 is no list of years. */
export const looksLikeMonths = (amounts: number[]): boolean =>
  amounts.includes(12) &&
  amounts.every((amount) => amount < 12 || amount % 6 === 0) &&
  amounts.length < Math.max(...amounts);

/** As `looksLikeMonths`, but also for 1, 3, 6, for 30, 60, 90, and for months followed by years: 3, 6, 1, 2, 5. */
function looksShortTerm(amounts: number[]): boolean {
  if (amounts.join().match(/(^|,)3,6,(9,)?(12,)?[12](,|$)/)) return true;
  if (amounts.includes(5) || amounts.includes(10)) return false;
  return looksLikeMonths(amounts) || (amounts.includes(6) && !amounts.includes(4)) || Math.max(...amounts) > 50;
}

const asQuestion = (codes: Tenor[], doubt: string, units: readonly TenorUnit[] = TENOR_UNITS): ImportQuestion => {
  const examples = codes.length > 1 ? [codes[0], codes[codes.length - 1]] : codes;
  const problem = `the digits in ${examples.map(({ label }) => quoted(label)).join(' to ')} ${doubt}`;
  return new ImportQuestion('tenorUnit', problem, units);
};

/** For codes that say years, as ZC025YR does. */
function unitOfStated(codes: Tenor[], notes: string[]): TenorUnit {
  const amounts = codes.map(({ years }) => years);
  const padded = codes.filter(({ digits }) => /^0\d/.test(digits!));
  const beyond = amounts.some((amount) => amount > LONGEST_TENOR);
  if (amounts.every((amount) => amount % 25 === 0) && codes.every(({ digits }) => digits!.length > 2)) {
    if (!beyond || padded.length === 0) throw asQuestion(codes, 'could count years or hundredths of a year');
    notes.push(`The codes count hundredths of a year: ${quoted(padded[0].label)} is ${padded[0].years / 100}.`);
    return 'hundredths';
  }
  if (beyond) throw asQuestion(codes, `cannot count years, since they reach ${Math.max(...amounts)}`);
  // Beside 1Y, 05Y may have lost a decimal point.
  const odd = padded.filter((code) =>
    codes.some(({ digits, rest }) => rest === code.rest && digits!.length < code.digits!.length),
  );
  if (odd.length === 0) return 'years';
  const labels = odd.map(({ label }) => label);
  throw new ImportQuestion('tenors', 'some codes start with a zero that their neighbours lack', labels);
}

/** For codes with no unit, such as DGS10. */
function checkAssumed(codes: Tenor[]): void {
  const families = [...new Set(codes.map(({ rest }) => rest!.toLowerCase()))];
  const unknown = codes.filter(({ rest }) => !IN_YEARS.test(rest!));
  const labels = unknown.map(({ label }) => label);
  if (unknown.length === 0) return;
  if (families.length > 1)
    throw new ImportQuestion('tenors', 'the codes are of different families, and state no unit', labels);
  if (SHORT_TERM.test(families[0]) || looksShortTerm(codes.map(({ years }) => years))) {
    throw asQuestion(codes, 'have no unit, and do not look like years');
  }
}

/** Days come in sevens and thirties, so a whole curve of codes such as FZCY25D and FZCY150D may be hundredths. */
function inHundredths(tenors: Tenor[], unit?: TenorUnit): number[] | undefined {
  const amounts = tenors.map(({ dayDigits, isGiven, years }) => (isGiven ? years * 100 : Number(dayDigits)));
  const codes = tenors.filter(({ dayDigits }) => dayDigits);
  if (codes.length < 2 || amounts.some(Number.isNaN)) return undefined;
  if (!unit && codes.every(({ dayDigits }) => Number(dayDigits) % 25 === 0)) {
    throw asQuestion(codes, 'could count days or hundredths of a year', ['hundredths', 'days']);
  }
  return unit === 'hundredths' ? amounts.map((amount) => amount / 100) : undefined;
}

/** One curve's tenors in years, in the file's order, and the unit that the codes among them were read in. */
export function settleCodes(
  tenors: Tenor[],
  { tenorUnit }: ImportChoices,
  notes: string[],
): { years: number[]; unit?: TenorUnit } {
  const hundredths = inHundredths(tenors, tenorUnit);
  if (hundredths) return { years: hundredths, unit: 'hundredths' };
  const codes = [...new Map(tenors.filter(({ digits }) => digits).map((code) => [code.label, code])).values()];
  const [assumed, stated] = [true, false].map((flag) => codes.filter((code) => Boolean(code.unitAssumed) === flag));
  if (!tenorUnit && assumed.length > 0) checkAssumed(assumed);
  // A code that says Y is overruled only where its digits are in doubt: hundredths, or too many for years.
  const isInDoubt = tenorUnit === 'hundredths' || stated.some(({ years }) => years > LONGEST_TENOR);
  const statedUnit = tenorUnit
    ? isInDoubt
      ? tenorUnit
      : 'years'
    : stated.length > 0
      ? unitOfStated(stated, notes)
      : 'years';
  const assumedUnit = tenorUnit ?? 'years';
  const example = tenors.findLast(({ unitAssumed }) => unitAssumed);
  if (example && !tenorUnit)
    notes.push(`A code with no unit counts years: ${quoted(example.label)} is ${example.years}.`);
  return {
    years: tenors.map(({ years, digits, unitAssumed }) =>
      digits ? inYears(years, unitAssumed ? assumedUnit : statedUnit) : years,
    ),
    unit:
      assumed.length > 0
        ? assumedUnit
        : stated.length > 0 && (tenorUnit || statedUnit !== 'years')
          ? statedUnit
          : undefined,
  };
}
