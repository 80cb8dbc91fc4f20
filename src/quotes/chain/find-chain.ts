// Whether a table is an option chain, and what a first look over it shows.
import { type ImportChoices, isVolatility } from '../choices';
import { ImportQuestion } from '../errors';
import { type Rows, rowsBetween, sampleOf, sampleSize, viewOf } from '../tables/rows';
import { datesIn } from '../text/date';
import { markShownBy, readNumber } from '../text/number';
import { type Chain, contractsOf } from './contracts';
import { chainHeadings } from './headings';

export interface FoundChain extends Chain {
  /** The cells above the headings. */
  titles: string[];
  /** A date in them that is, or has to be, the expiry of the first rows; and the other dates. */
  titleExpiry?: string;
  titleDates: string[];
  /** Set if none of the first contracts has an expiry. */
  lacksExpiry?: boolean;
}

/** A chain is known by its first rows. */
const TRIED_ROWS = 2000;

function headed(rows: Rows, { decimalMark }: ImportChoices): Chain | undefined {
  const found = rowsBetween(rows, 0, sampleSize(rows)).map(({ cells }) => chainHeadings(cells));
  // The underlying's own symbol and prices may stand above the chain.
  const headings = found.find((each) => each && each.strike >= 0) ?? found.find(Boolean);
  if (!headings) return undefined;
  const columns = [headings.strike, ...headings.sides.flatMap((side) => side.columns)];
  const cells = sampleOf(rows).flatMap((row) => columns.map((index) => row.cells[index] ?? ''));
  const hasCommas = cells.some((cell) => readNumber(cell) && markShownBy(cell) === ',');
  return { rows, top: found.indexOf(headings), headings, mark: decimalMark ?? (hasCommas ? ',' : '.') };
}

const startOf = (chain: Chain): Chain => ({
  ...chain,
  rows: viewOf(chain.rows, Math.min(chain.rows.length, chain.top + TRIED_ROWS), (index) => index),
});

function datesInTitles(chain: Chain, titles: string[]): Pick<FoundChain, 'titleExpiry' | 'titleDates'> {
  const dated = titles.flatMap((cell, i) =>
    datesIn(cell).map((date) => ({ date, isExpiry: /\bexp/i.test(date === cell ? (titles[i - 1] ?? '') : cell) })),
  );
  const [first] = contractsOf(startOf(chain));
  const isNeeded = first !== undefined && first.expiry === '';
  const expiry = dated.findLast(({ isExpiry }) => isExpiry) ?? (isNeeded ? dated.at(-1) : undefined);
  // A title may also repeat the expiry that the rows give.
  const others = dated.filter((each) => each !== expiry && each.date !== first?.expiry);
  return { titleExpiry: expiry?.date, titleDates: others.map(({ date }) => date) };
}

/** Undefined for a table with one strike an expiry, or if the user names a series in it: that is a plain table. */
export function findChain(rows: Rows, choices: ImportChoices): FoundChain | undefined {
  const chain = headed(rows, choices);
  if (!chain) return undefined;
  const titles = rowsBetween(rows, 0, chain.top).flatMap(({ cells }) => cells.filter(Boolean));
  const found = { ...chain, titles, ...datesInTitles(chain, titles) };
  const contracts = [...contractsOf(startOf(chain), found.titleExpiry)];
  const expiries = new Set(
    contracts.map(({ expiry, quoteDate, underlying }) => [expiry, quoteDate, underlying].join()),
  );
  const { hasVolatilities, sides, cells, underlying } = chain.headings;
  if (expiries.size === contracts.length) return undefined;
  // With no rights, a bid and an ask may be anything.
  if (!hasVolatilities && contracts.some(({ right }) => !right)) return undefined;

  const column = choices.column?.trim().toLowerCase();
  const namesQuotes = sides.some(({ columns }) => columns.some((index) => cells[index].toLowerCase() === column));
  const namesUnderlying = underlying >= 0 && contracts.some((contract) => contract.underlying);
  if (column && (!isVolatility(choices.quotes) || (!namesQuotes && !namesUnderlying))) return undefined;
  if (isVolatility(choices.quotes)) return { ...found, lacksExpiry: contracts.every(({ expiry }) => !expiry) };
  throw new ImportQuestion('quotes', 'the file is an option chain, which gives a volatility', ['lognormal-vol']);
}
