// Another pricer's table beside our own prices.
import { validate } from '../../engine';
import { ScenarioError, shortNumber, contractOf, counted, hasStrike, inYears } from '../../engine/inputs';
import { priceCells } from '../../engine/inspect';
import { quoted } from '../errors';
import { checkedRoles } from '../roles';
import { readTables } from '../tables/read-tables';
import { DATE_ORDERS } from '../text/date';
import { readPrices } from './read-prices';
import type { CheckOptions, CheckedRow, GivenPrice, PriceCheck, UncheckedRow } from './types';

const LISTS = { dateOrder: DATE_ORDERS, decimalMark: ['.', ','], firstColumn: ['strike', 'maturity'] } as const;
/** A bond's price is near its face. */
const FACE = 100;

function checkOptions(options: CheckOptions): void {
  if (!(Number.isFinite(options.tolerance) && options.tolerance >= 0))
    throw new ScenarioError('tolerance', `must be a number, zero or more, not ${options.tolerance}`);
  for (const [field, allowed] of Object.entries<readonly string[]>(LISTS)) {
    const value = options[field as keyof typeof LISTS];
    if (value !== undefined && !allowed.includes(value))
      throw new ScenarioError(field, `must be one of ${allowed.join(' ')}, not ${quoted(String(value))}`);
  }
}

function compared(given: GivenPrice, ours: number, error: number, tolerance: number): CheckedRow {
  const gap = given.theirs - ours;
  const size = Math.abs(gap);
  const within = size <= error ? 'error' : size <= error + given.rounding ? 'rounding' : undefined;
  return { ...given, ours, error, gap, passes: size <= tolerance, ...(within && { within }) };
}

function summaryOf(rows: CheckedRow[], unchecked: UncheckedRow[], tolerance: number): string {
  const failed = rows.filter(({ passes }) => !passes);
  const explained = failed.filter(({ within }) => within).length;
  const [worst] = rows;
  return [
    failed.length
      ? `${failed.length} of ${counted(rows.length, 'price')} ${failed.length === 1 ? 'differs' : 'differ'} by more than ${tolerance}`
      : worst &&
        `${rows.length === 1 ? 'the one price checked is' : `all ${rows.length} prices checked are`} within ${tolerance}`,
    explained && `${explained} of them by no more than our own error and the rounding of their digits`,
    worst && `the largest gap is ${shortNumber(worst.gap)}, on line ${worst.line}`,
    unchecked.length && `${unchecked.length} could not be checked`,
  ]
    .filter(Boolean)
    .join('; ');
}

/**
 * Prices each row of a table under a scenario's model, option and method, and reports the gaps.
 *
 * @param scenario A scenario, as in a scenario file. Its own strikes and maturities are not priced.
 * @param data Text, or the bytes of a text file or an .xlsx workbook: rows or a matrix of strikes, maturities and prices.
 * @param options The tolerance, in the currency of the spot; answers to any questions; and a callback for progress.
 * @returns A verdict, the rows with the largest gap first, and every row that could not be read or priced.
 * @throws {ImportQuestion} If the table can be read in more than one way.
 * @throws {ScenarioError} If the scenario or an option is not valid, or the file holds no table of prices.
 * @example
 * const { verdict, rows } = await checkPrices(scenario, 'strike,maturity,price\n60,6M,2.31', { tolerance: 0.01 });
 */
export async function checkPrices(
  scenario: unknown,
  data: Uint8Array | string,
  options: CheckOptions,
): Promise<PriceCheck> {
  checkOptions(options);
  const roles = checkedRoles(options.roles, ['strike', 'maturity', 'price']);
  const { tolerance, onProgress } = options;
  const checked = inYears(validate(scenario));
  const { model, option, today } = checked;
  const hints = { today, spot: 'spot' in model ? model.spot : FACE, needsStrike: hasStrike(contractOf(option).payoff) };
  const { given, unread: unchecked, notes } = readPrices(await readTables(data), { ...options, ...hints, roles });
  const priced = priceCells(checked, given, onProgress);
  const rows: CheckedRow[] = [];
  given.forEach((row, i) => {
    const own = priced.prices[i];
    if ('price' in own) return rows.push(compared(row, own.price, own.error, tolerance));
    const text = [row.strike, row.date ?? row.maturity, row.theirs].join(' | ');
    unchecked.push({ line: row.line, text, why: `it cannot be priced (${own.refusal})` });
  });
  rows.sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap));
  unchecked.sort((a, b) => a.line - b.line);
  const rough = rows.filter(({ error }) => error > tolerance).length;
  if (rough) notes.push(`our own error is above the tolerance in ${counted(rough, 'row')}`);
  const verdict = rows.some(({ passes }) => !passes) ? 'fail' : unchecked.length ? 'incomplete' : 'pass';
  const summary = `${verdict}: ${summaryOf(rows, unchecked, tolerance)}`;
  return { verdict, summary, tolerance, rows, unchecked, notes: [...notes, ...priced.notes] };
}
