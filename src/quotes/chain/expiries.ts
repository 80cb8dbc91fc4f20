// Which of a chain's contracts are meant, and how far off each expiry is.
import { parseShape } from '../../engine/inputs';
import type { ImportChoices } from '../choices';
import { chosenDate, pickDate } from '../dates';
import { ImportQuestion, quoted } from '../errors';
import { LONGEST_TENOR } from '../layout/code-tenors';
import { givenTenor } from '../layout/context';
import { dayIn } from '../layout/find-dates';
import { askRoles } from '../roles';
import { type DateStyle, isoDate, readDate } from '../text/date';
import { readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { TIME_UNITS, type TenorUnit, inYears, readTenor } from '../text/tenor';
import { unitNamedIn } from '../text/tenor-in-text';
import { type Contract, quoteOf } from './contracts';
import { type FoundChain, UNNAMED_EXPIRY } from './find-chain';

const MOST_NAMES = 1000;
/** A two-digit year of an expiry is at most this far ahead. */
const YEARS_AHEAD = 50;

const isMonth = (date: string): boolean => /^(\p{L}+\.?[ -]?\d{4}|\d{4}-\d\d)$/u.test(date);

export interface Selection {
  /** In days since 1970: the valuation date, once it is known or assumed; and all the dates of quotes, latest first. */
  date?: number;
  dates: number[];
  underlying?: string;
  underlyings: string[];
  /** What was assumed, so far. */
  notes: Set<string>;
  includes(contract: Contract): boolean;
  /** In years, or undefined if the expiry cannot be read. */
  tenorOf(contract: Contract): number | undefined;
}

function pickUnderlying(names: string[], { column }: ImportChoices): string | undefined {
  const named = names.find((name) => name.toLowerCase() === column?.trim().toLowerCase());
  if (named || names.length < 2) return named ?? names[0];
  throw new ImportQuestion('column', 'the file holds the options of several underlyings', names);
}

/** The dates on which each underlying has quotes. */
function daysByName(
  chain: FoundChain,
  choices: ImportChoices,
  dayOf: (cell: string) => number | undefined,
): Map<string, Set<number>> {
  const found = new Map<string, Set<number>>();
  const { quoteDate, underlying, hasVolatilities } = chain.headings;
  for (const contract of quoteDate >= 0 || underlying >= 0 ? chain.contracts() : []) {
    const [days, day] = [found.get(contract.underlying) ?? new Set<number>(), dayOf(contract.quoteDate)];
    if (day !== undefined && !days.has(day) && quoteOf(contract, hasVolatilities ? 'volatility' : 'price', 'mid'))
      days.add(day);
    if (found.size < MOST_NAMES || contract.underlying === choices.column) found.set(contract.underlying, days);
  }
  return found;
}

/** Days and months are counted in whole numbers. */
export function looksLikeYears(amounts: number[]): boolean {
  const largest = amounts.reduce((most, amount) => Math.max(most, amount), 0);
  return largest <= 2 || (largest <= LONGEST_TENOR && amounts.some((amount) => amount < 1 && amount > 0));
}

/** A column of dates that nothing has claimed may be the expiry, under a heading in another language. */
function askExpiry({ first, headings }: FoundChain): ImportQuestion {
  const hasDates = first[0].cells.some((cell, i) => i !== headings.quoteDate && readDate(cell) !== undefined);
  return hasDates
    ? askRoles(headings.cells, 'the file is an option chain, but no heading names its maturity')
    : new ImportQuestion('tenors', 'the option chain does not say when it expires', [UNNAMED_EXPIRY]);
}

export function select(chain: FoundChain, choices: ImportChoices, style: DateStyle): Selection {
  const notes = new Set<string>();
  const dayOf = remembering((cell) => dayIn(cell, style));
  const days = daysByName(chain, choices, dayOf);
  const underlyings = [...days.keys()].filter(Boolean);
  const underlying = pickUnderlying(underlyings, choices);
  const dates = [...(days.get(underlying ?? '') ?? [])].sort((a, b) => b - a);
  const latestYear = new Date().getUTCFullYear() + YEARS_AHEAD;
  const expiryOf = remembering((cell) => dayIn(cell, { ...style, latestYear }));
  const inTitles = [...new Set(chain.titleDates.map(expiryOf))];
  const today = readDate(parseShape(choices.scenario).today ?? '');
  const date =
    pickDate(dates, choices, style.order) ??
    chosenDate(choices, style.order) ??
    (inTitles.length === 1 ? inTitles[0] : inTitles.find((day) => day === today));

  /** Where the file has several dates or none, the first of its titles' is likelier than the scenario's. */
  function assumedDate(): number {
    const assumed = inTitles[0] ?? today;
    if (assumed === undefined)
      throw new ImportQuestion('date', 'is needed: give the date of the quotes, to count the expiries from', []);
    const source =
      inTitles.length > 0 ? "the first date in the file's titles" : "the scenario's today, as the file gives no date";
    notes.add(`Expiries are counted from ${isoDate(assumed)}, ${source}.`);
    selection.date = assumed;
    return assumed;
  }

  let unitOfBare: TenorUnit | undefined;
  function assumedUnit(expiry: string): TenorUnit {
    const amounts = Array.from(chain.contracts(), (contract) => readNumber(contract.expiry)?.value ?? 0);
    if (!looksLikeYears(amounts))
      throw new ImportQuestion('tenorUnit', `the expiry ${quoted(expiry)} has no unit`, TIME_UNITS);
    notes.add('Expiries with no unit are read as years.');
    return 'years';
  }

  const unitOf = remembering(unitNamedIn);
  const lacksExpiry = chain.first.every(({ expiry }) => !expiry);
  function tenorOf({ expiry, expiryHeading, days }: Contract): number | undefined {
    const given = givenTenor(choices, expiry || UNNAMED_EXPIRY)?.years;
    if (given !== undefined) return given;
    const day = expiryOf(expiry || (choices.tenors?.[UNNAMED_EXPIRY] ?? ''));
    if (day === undefined && !expiry && lacksExpiry) throw askExpiry(chain);
    if (day !== undefined) {
      const count = date === undefined || isMonth(expiry) ? readNumber(days)?.value : undefined;
      if (count !== undefined || !isMonth(expiry)) return inYears(count ?? day - (date ?? assumedDate()), 'days');
      const months = new Set(Array.from(chain.contracts(), (contract) => contract.expiry));
      throw new ImportQuestion('tenors', 'the expiries name no day', [...months].filter(isMonth));
    }
    const amount = readNumber(expiry)?.value;
    if (amount === undefined) return readTenor(expiry);
    return inYears(amount, choices.tenorUnit ?? unitOf(expiryHeading) ?? (unitOfBare ??= assumedUnit(expiry)));
  }
  const selection: Selection = {
    date,
    dates,
    underlying,
    underlyings,
    notes,
    tenorOf,
    includes: (contract) =>
      (contract.underlying || underlying) === underlying &&
      (dates.length === 0 || (dayOf(contract.quoteDate) ?? date) === date),
  };
  return selection;
}
