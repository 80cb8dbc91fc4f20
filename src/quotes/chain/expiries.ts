// Which of a chain's contracts are meant, and how far off each expiry is.
import type { ImportChoices } from '../choices';
import { chosenDate, pickDate } from '../dates';
import { ImportQuestion, quoted } from '../errors';
import { givenTenor } from '../layout/context';
import { dayIn } from '../layout/find-dates';
import { type DateStyle, readDate } from '../text/date';
import { readNumber } from '../text/number';
import { remembering } from '../text/remember';
import { TIME_UNITS, inYears, readTenor } from '../text/tenor';
import { unitNamedIn } from '../text/tenor-in-text';
import { type Contract, contractsOf } from './contracts';
import type { FoundChain } from './find-chain';

const MOST_NAMES = 1000;
/** A two-digit year of an expiry is at most this far ahead. */
const YEARS_AHEAD = 50;
/** The label by which the user gives the tenor of a file's only expiry, if the file does not. */
export const UNNAMED_EXPIRY = 'expiry';

const isMonth = (date: string): boolean => /^(\p{L}+\.?[ -]?\d{4}|\d{4}-\d\d)$/u.test(date);

export interface Selection {
  /** In days since 1970: the valuation date, and all the dates of quotes, latest first. */
  date?: number;
  dates: number[];
  underlying?: string;
  underlyings: string[];
  includes(contract: Contract): boolean;
  /** In years, or undefined if the expiry cannot be read. */
  tenorOf(contract: Contract): number | undefined;
}

function pickUnderlying(names: string[], { column }: ImportChoices): string | undefined {
  const named = names.find((name) => name.toLowerCase() === column?.trim().toLowerCase());
  if (named || names.length < 2) return named ?? names[0];
  throw new ImportQuestion('column', 'the file holds the options of several underlyings', names);
}

export function select(chain: FoundChain, choices: ImportChoices, style: DateStyle): Selection {
  const dayOf = remembering((cell) => dayIn(cell, style));
  const daysByName = new Map<string, Set<number>>();
  const { quoteDate, underlying: nameColumn } = chain.headings;
  for (const contract of quoteDate >= 0 || nameColumn >= 0 ? contractsOf(chain, chain.titleExpiry) : []) {
    const [days, day] = [daysByName.get(contract.underlying) ?? new Set<number>(), dayOf(contract.quoteDate)];
    if (day !== undefined && contract.quote) days.add(day);
    if (daysByName.size < MOST_NAMES || contract.underlying === choices.column)
      daysByName.set(contract.underlying, days);
  }
  const underlyings = [...daysByName.keys()].filter(Boolean);
  const underlying = pickUnderlying(underlyings, choices);
  const dates = [...(daysByName.get(underlying ?? '') ?? [])].sort((a, b) => b - a);
  const inTitles = [...new Set(chain.titleDates.map((date) => readDate(date, style)))];
  const date =
    pickDate(dates, choices, style.order) ??
    chosenDate(choices, style.order) ??
    (inTitles.length === 1 ? inTitles[0] : undefined);

  const latestYear = new Date().getUTCFullYear() + YEARS_AHEAD;
  const expiryOf = remembering((cell) => dayIn(cell, { ...style, latestYear }));
  function tenorOf({ expiry, expiryHeading, days }: Contract): number | undefined {
    const [given, day] = [givenTenor(choices, expiry || UNNAMED_EXPIRY)?.years, expiryOf(expiry)];
    if (given !== undefined) return given;
    if (!expiry && chain.lacksExpiry) {
      throw new ImportQuestion('tenors', 'the option chain does not say when it expires', [UNNAMED_EXPIRY]);
    }
    if (day !== undefined && isMonth(expiry)) {
      const count = readNumber(days)?.value;
      if (count !== undefined) return inYears(count, 'days');
      const months = new Set(Array.from(contractsOf(chain, chain.titleExpiry), (contract) => contract.expiry));
      throw new ImportQuestion('tenors', 'the expiries name no day', [...months].filter(isMonth));
    }
    if (day !== undefined) {
      const count = date === undefined ? readNumber(days)?.value : day - date;
      if (count !== undefined) return inYears(count, 'days');
      throw new ImportQuestion('date', 'is needed: give the date of the quotes, to count the expiries from', []);
    }
    const [amount, unit] = [readNumber(expiry)?.value, choices.tenorUnit ?? unitNamedIn(expiryHeading)];
    if (amount === undefined) return readTenor(expiry);
    if (unit) return inYears(amount, unit);
    throw new ImportQuestion('tenorUnit', `the expiry ${quoted(expiry)} has no unit`, TIME_UNITS);
  }
  return {
    date,
    dates,
    underlying,
    underlyings,
    tenorOf,
    includes: (contract) =>
      (contract.underlying || underlying) === underlying &&
      (dates.length === 0 || (dayOf(contract.quoteDate) ?? date) === date),
  };
}
