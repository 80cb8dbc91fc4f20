// Whether a table is an option chain, and what a first look over it shows.
import { parseShape } from '../../engine/inputs';
import { type ImportChoices, isVolatility } from '../choices';
import { ImportQuestion } from '../errors';
import type { LeftOutList } from '../reading';
import { headingsFor } from '../roles';
import { type Rows, type Table, rowsBetween, sampleOf, sampleSize, viewOf } from '../tables/rows';
import { datesIn, readDate } from '../text/date';
import { type DecimalMark, markShownBy, readNumber } from '../text/number';
import { type Chain, type Contract, contractsOf, forwardIn } from './contracts';
import { listedGrid } from './grids';
import { type ChainHeadings, chainHeadings, quoteColumns } from './headings';
import { midColumns } from './sides';

/** The label by which the user gives the tenor of a file's only expiry, if the file does not. */
export const UNNAMED_EXPIRY = 'expiry';

export interface FoundChain {
  headings: ChainHeadings;
  /** The cells above the headings, and the dates in them that are no expiry. */
  titles: string[];
  titleDates: string[];
  from1904?: boolean;
  /** Set if the file is a grid, and these are the headings of a list made from it. */
  isGrid?: boolean;
  /** Those of the first rows. */
  first: Contract[];
  contracts(leftOut?: LeftOutList): Iterable<Contract>;
}

/** A chain is known by its first rows. */
const TRIED_ROWS = 2000;

/** 23,647 could be grouped, but not if it is a Black volatility, or stands between semicolons with no decimal points. */
function markOf({ rows, delimiter }: Table, headings: ChainHeadings, choices: ImportChoices): DecimalMark | undefined {
  const cellsIn = (columns: number[]): string[] =>
    sampleOf(rows).flatMap(({ cells }) => columns.map((i) => cells[i] ?? '').filter((cell) => readNumber(cell)));
  const quotes = cellsIn(headings.sides.flatMap((side) => quoteColumns(headings, side)));
  const shown = new Set([...cellsIn([headings.strike]), ...quotes].map(markShownBy));
  const isBlack = headings.hasVolatilities && choices.quotes === 'lognormal-vol';
  const isSmall = isBlack || (delimiter === ';' && !shown.has('.'));
  if (!shown.has(',') && !(isSmall && quotes.some((cell) => /^[^.]*,[^.]*$/.test(cell)))) return '.';
  // A workbook's own numbers have a point, whatever its text has.
  return shown.has('.') || !delimiter ? undefined : ',';
}

function headingsOf(rows: Rows, { roles }: ImportChoices): Pick<Chain, 'top' | 'headings'> | undefined {
  if (roles) {
    const { index, cells } = headingsFor(rows, roles);
    const headings = chainHeadings(cells, roles);
    return headings && { top: index, headings };
  }
  const found = rowsBetween(rows, 0, sampleSize(rows)).map(({ cells }) => chainHeadings(cells));
  // The underlying's own symbol and prices may stand above the chain.
  const headings = found.find((each) => each && each.strike >= 0) ?? found.find(Boolean);
  return headings && { top: found.indexOf(headings), headings };
}

/** The date in the titles that is, or has to be, the expiry of the first rows; and the other dates. */
function datesInTitles(titles: string[], sheet: string, first?: Contract): { expiry?: string; others: string[] } {
  const dated = titles.flatMap((cell, i) =>
    datesIn(cell).map((date) => ({ date, isExpiry: /\bexp/i.test(date === cell ? (titles[i - 1] ?? '') : cell) })),
  );
  const isNeeded = first?.expiry === '';
  const inTitles = dated.findLast(({ isExpiry }) => isExpiry) ?? (isNeeded ? dated.at(-1) : undefined);
  const [named] = isNeeded && !inTitles?.isExpiry ? datesIn(sheet) : [];
  const expiry = named && !(inTitles && readDate(inTitles.date)! >= readDate(named)!) ? { date: named } : inTitles;
  // A title may also repeat the expiry that the rows give.
  const others = dated.filter((each) => each !== expiry && each.date !== first?.expiry);
  return { expiry: expiry?.date, others: others.map(({ date }) => date) };
}

function chainOf(table: Table, choices: ImportChoices): FoundChain | undefined {
  const { rows, from1904 } = table;
  const headed = headingsOf(rows, choices);
  if (!headed) return undefined;
  const { top, headings } = headed;
  const chain = {
    ...headed,
    rows,
    roles: choices.roles,
    mark: choices.decimalMark ?? markOf(table, headings, choices),
  };
  const start = { ...chain, rows: viewOf(rows, Math.min(rows.length, top + TRIED_ROWS), (index) => index) };
  const titles = rowsBetween(rows, 0, headings.cells.some(Boolean) ? top : top + 1).flatMap(({ cells }) =>
    cells.filter(Boolean),
  );
  const [firstContract] = contractsOf(start);
  const sheet = choices.tenors?.[UNNAMED_EXPIRY] ? '' : (table.sheet ?? '');
  const { expiry, others } = datesInTitles(titles, sheet, firstContract);
  const section = { expiry, forward: expiry ? forwardIn(titles, chain.mark) : undefined };
  const contracts = (leftOut?: LeftOutList): Iterable<Contract> => contractsOf(chain, section, leftOut);
  return { headings, titles, titleDates: others, from1904, first: [...contractsOf(start, section)], contracts };
}

function spotOf({ scenario }: ImportChoices): number {
  const model = scenario === undefined ? undefined : parseShape(scenario).model;
  return model && 'spot' in model ? model.spot : NaN;
}

/** For a smile, which takes any table of options. */
export function findOptions(table: Table, choices: ImportChoices): FoundChain | undefined {
  const chain = chainOf(table, choices);
  if (chain?.first.length) return chain;
  const grid = listedGrid(table.rows, spotOf(choices), Boolean(choices.roles?.moneyness));
  const listed = grid && chainOf({ ...table, rows: grid.rows }, { ...choices, roles: undefined });
  return listed?.first.length ? { ...listed, isGrid: true } : undefined;
}

/** It has several strikes to an expiry. */
export function isChain({ first, headings }: FoundChain, hasRoles = false): boolean {
  // With no rights, a bid and an ask may be anything.
  if (!headings.hasVolatilities && !hasRoles && first.some(({ right }) => !right)) return false;
  const expiries = new Set(first.map(({ expiry, quoteDate, underlying }) => [expiry, quoteDate, underlying].join()));
  // Sides that share their one volatility count once.
  const quotes = new Set(
    first.map(({ line, expiry, strike, side }) => [line, expiry, strike.value, quoteColumns(headings, side)].join()),
  );
  return expiries.size < quotes.size;
}

/** For a curve. Undefined for a table with one strike an expiry, or if the user names a series in it: that is a plain table. */
export function findChain(table: Table, choices: ImportChoices): FoundChain | undefined {
  const plain = chainOf(table, choices);
  const grid = plain || choices.column || choices.roles ? undefined : listedGrid(table.rows, spotOf(choices));
  const listed = grid?.isHeadedByStrike ? chainOf({ ...table, rows: grid.rows }, choices) : undefined;
  const chain = plain ?? (listed && { ...listed, isGrid: true });
  if (!chain || !isChain(chain, Boolean(choices.roles))) return undefined;
  const { headings, first } = chain;
  const column = choices.column?.trim().toLowerCase();
  const quoting = headings.sides.flatMap((side) => midColumns(side.volatility ?? side.price));
  const namesQuotes = quoting.some((index) => headings.cells[index].toLowerCase() === column);
  const namesUnderlying = headings.underlying >= 0 && first.some((contract) => contract.underlying);
  if (column && (!isVolatility(choices.quotes) || (!namesQuotes && !namesUnderlying))) return undefined;
  if (isVolatility(choices.quotes)) return chain;
  throw new ImportQuestion('quotes', 'the file is an option chain, which gives a volatility', ['lognormal-vol']);
}

/** The sheets of a workbook as one chain, if each has one expiry of its own. */
export function joinedChain(chains: readonly FoundChain[]): FoundChain | undefined {
  const expiries = chains.flatMap(({ first }) => [...new Set(first.map(({ expiry }) => expiry))]);
  const isAlike = chains.every(({ headings }) => headings.hasVolatilities === chains[0].headings.hasVolatilities);
  if (chains.length < 2 || !isAlike || expiries.includes('')) return undefined;
  if (expiries.length !== chains.length || new Set(expiries).size !== chains.length) return undefined;
  return {
    ...chains[0],
    titleDates: chains.flatMap(({ titleDates }) => titleDates),
    first: chains.flatMap(({ first }) => first),
    *contracts(leftOut) {
      for (const chain of chains) yield* chain.contracts(leftOut);
    },
  };
}
