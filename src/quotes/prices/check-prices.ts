// Another pricer's table beside our own prices.
import { type Option, type Scenario, validate } from '../../engine';
import { ALL_GREEKS, ScenarioError, inYears, methodsCovering, parseShape } from '../../engine/inputs';
import { priceCells } from '../../engine/inspect';
import { remembered } from '../../engine/numerics';
import { UNITS } from '../choices';
import { attempt, checkChoice, fileError } from '../errors';
import { readTables } from '../tables/read-tables';
import { amountIn } from '../trades/amount';
import { optionName } from '../trades/name';
import { type TradeTable, readTrades } from '../trades/read-trades';
import { MARKET_ROLES, type TradeRole } from '../trades/roles';
import { checkGreekUnits, greekColumns, greekIn } from './greeks';
import { inputsReader } from './market-by-row';
import type { CheckOptions, CheckedRow, PriceCheck, RowInputs } from './types';
import { compared, withVerdict } from './verdict';

function checkOptions({ tolerance, unit, greekUnits }: CheckOptions): void {
  if (!(Number.isFinite(tolerance) && tolerance >= 0))
    throw new ScenarioError('tolerance', `must be a number, zero or more, not ${tolerance}`);
  checkChoice('unit', unit, UNITS);
  checkGreekUnits(greekUnits);
}

/** Rows with the same terms and inputs get the same object, by which they share their solves. */
function scenarioMaker(base: Scenario, notes: Set<string>): (option: Option, inputs?: RowInputs) => Scenario {
  const make = ({ option, inputs }: { option: Option; inputs?: RowInputs }): Scenario => {
    const { version, today, method, fd, monteCarlo, numerics } = base;
    const settings = { version, today, method, fd, monteCarlo, numerics, strikes: [1], maturities: [1] };
    const own = parseShape({ ...settings, model: { ...base.model, ...inputs }, option });
    if (method === 'auto' || methodsCovering(own).includes(method)) return own;
    notes.add(`${method} does not cover every row’s product, so the others were priced by auto`);
    return { ...own, method: 'auto' };
  };
  const made = remembered((key: string) => attempt(() => make(JSON.parse(key))));
  return (option, inputs) => {
    if (option === base.option && !inputs) return base;
    const own = made(JSON.stringify({ option, inputs }));
    if (own instanceof ScenarioError) throw fileError(`it cannot be priced (${own.message})`);
    return own;
  };
}

function unusedIn({ columns: { roles } }: TradeTable, { inputsByRow, greeks }: CheckOptions): PriceCheck['unused'] {
  const has = (wanted: readonly TradeRole[]): boolean => wanted.some((role) => roles.includes(role));
  const unused = (['inputs', 'greeks', 'quantities'] as const).filter(
    (_, i) => [!inputsByRow && has(MARKET_ROLES), !greeks && has(ALL_GREEKS), has(['quantity'])][i],
  );
  return unused.length > 0 ? unused : undefined;
}

/**
 * Prices each row of a table under a scenario's model and method, and reports the gaps. A row is the scenario's option,
 * unless it gives its own product, right, barriers or rebate.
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
  const { tolerance, relative, onProgress } = options;
  const base = inYears(validate(scenario));
  const table = readTrades(await readTables(data), base, { ...options, wants: 'prices' });
  const inputsIn = options.inputsByRow ? inputsReader(table, base.model, options.unit) : undefined;
  const columns = options.greeks ? greekColumns(table, options.greekUnits) : [];
  const fallbacks = new Set<string>();
  const scenarioOf = scenarioMaker(base, fallbacks);

  const [given, unchecked] = table.readEach((entry, id) => {
    const inputs = inputsIn?.(entry);
    const { option, payout, strike, maturity, date } = table.tradeOf(entry, inputs?.spot);
    const cell = { strike, maturity, ...(date && { date }) };
    const contract = table.hasTerms && { contract: optionName(option) + (payout === 1 ? '' : `, times ${payout}`) };
    return {
      row: { line: entry.line, ...(id && { id }), ...contract, ...cell, ...(inputs && { inputs }) },
      cell: { ...cell, scenario: scenarioOf(option, inputs) },
      payout,
      price: amountIn(entry.price, 'price', table.style.mark),
      greeks: columns.map((column) => greekIn(entry, column, table)),
    };
  });
  const priced = priceCells(
    given.map(({ cell }) => cell),
    { greeks: columns.map(({ greek }) => greek), onProgress },
  );

  const rows = given.flatMap(({ row, payout, price, greeks }, i): CheckedRow | [] => {
    const own = priced.prices[i];
    if ('refusal' in own) {
      const { line, id, strike, date, maturity } = row;
      const text = [strike, date ?? maturity, price.value].join(' | ');
      unchecked.push({ line, ...(id && { id }), text, why: `it cannot be priced (${own.refusal})` });
      return [];
    }
    const scaled = ([value, error]: [number, number], scale: number): [number, number] => [
      value * scale,
      error * scale,
    ];
    const byGreek = columns.flatMap(({ greek, unit, scale }, g) =>
      greeks[g] ? [[greek, { ...compared(greeks[g], scaled(own.greeks[g], scale * payout), options), unit }]] : [],
    );
    const ofPrice = compared(price, scaled(own.price, payout), options);
    return { ...row, ...ofPrice, ...(options.greeks && { greeks: Object.fromEntries(byGreek) }) };
  });
  const unused = unusedIn(table, options);
  const perUnit = unused?.includes('quantities') ? ['each price is of one unit, whatever its quantity'] : [];
  const notes = [...table.notes, ...perUnit, ...fallbacks, ...priced.notes];
  return withVerdict({ tolerance, ...(relative && { relative }), rows, unchecked, ...(unused && { unused }), notes });
}
