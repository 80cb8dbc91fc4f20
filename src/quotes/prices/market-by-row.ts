// The spot, volatility, rate and yield that a row gives, in place of the scenario's.
import type { Scenario } from '../../engine';
import { ScenarioError, isLognormal } from '../../engine/inputs';
import type { Unit } from '../choices';
import { ImportQuestion, fileError, quoted } from '../errors';
import { readNumber, timesPowerOfTen } from '../text/number';
import { amountIn } from '../trades/amount';
import type { Entry } from '../trades/layout';
import type { TradeTable } from '../trades/read-trades';
import { MARKET_ROLES } from '../trades/roles';
import { POWERS } from '../units/unit';
import { unitIn } from '../units/wording';
import type { RowInputs } from './types';

type Input = (typeof MARKET_ROLES)[number];

/** As decimals, a volatility or a rate above these would be absurd. A rate between the last two could be either. */
const [HIGHEST_VOLATILITY, HIGHEST_RATE, HIGHEST_USUAL_RATE] = [3, 1, 0.25];

/** The unit of each column's bare numbers. None for one in units of price. */
function unitsOf(
  table: TradeTable,
  inputs: Input[],
  model: Scenario['model'],
  chosen?: Unit,
): Partial<Record<Input, Unit>> {
  const headingOf = (input: Input): string => table.columns.headings[table.columns.of(input)[0]];
  const sizesOf = (input: Input): number[] =>
    table.entries.flatMap((entry) => {
      const read = readNumber(table.cellOf(entry, input), table.style.mark);
      return read && !read.suffix ? Math.abs(read.value) : [];
    });
  const units: Partial<Record<Input, Unit>> = {};
  let isInPercent = false;
  if (inputs.includes('volatility') && (isLognormal(model) || model.kind === 'hull-white')) {
    const sizes = sizesOf('volatility');
    isInPercent = sizes.filter((size) => size > HIGHEST_VOLATILITY).length > sizes.length / 2;
    units.volatility = unitIn(headingOf('volatility')) ?? (isInPercent ? 'percent' : 'decimal');
  }
  const rates = inputs.filter((input) => input !== 'spot' && input !== 'volatility');
  const unnamed = rates.filter((input) => !unitIn(headingOf(input)));
  const largest = unnamed.flatMap(sizesOf).reduce((most, size) => Math.max(most, size), 0);
  if (!chosen && largest > 0 && largest <= HIGHEST_RATE && (isInPercent || largest > HIGHEST_USUAL_RATE)) {
    const names = unnamed.map((input) => quoted(headingOf(input))).join(' and ');
    throw new ImportQuestion('unit', `the numbers under ${names} could be in percent or decimals`, [
      'percent',
      'decimal',
    ]);
  }
  for (const input of rates)
    units[input] = unitIn(headingOf(input)) ?? chosen ?? (largest > HIGHEST_RATE ? 'percent' : 'decimal');
  return units;
}

/** A blank cell leaves the scenario's own input. */
export function inputsReader(table: TradeTable, model: Scenario['model'], unit?: Unit): (entry: Entry) => RowInputs {
  const { columns, cellOf, style, notes } = table;
  const has = (input: Input): boolean => columns.of(input).length > 0;
  const inputs = MARKET_ROLES.filter((input) => has(input) && (input !== 'carry' || (has('rate') && !has('yield'))));
  if (inputs.length === 0)
    throw new ScenarioError('inputsByRow', 'needs a column for the spot, the volatility, the rate or the yield');
  const foreign = inputs.find((input) => !((input === 'carry' ? 'yield' : input) in model));
  if (foreign)
    throw new ScenarioError('inputsByRow', `cannot take a ${foreign}, since the ${model.kind} model has none`);
  const units = unitsOf(table, inputs, model, unit);
  const named = inputs.map((input) =>
    units[input] && units[input] !== 'decimal' ? `${input} (in ${units[input]})` : input,
  );
  notes.push(`taken from each row: ${named.join(', ')}`);

  const valueOf = (cell: string, input: Input): number => {
    if (!units[input]) return amountIn(cell, input, style.mark).value;
    const read = readNumber(cell, style.mark);
    if (!read) throw fileError(`the ${input} ${quoted(cell)} is not a number`);
    return read.suffix ? read.value : timesPowerOfTen(read.value, POWERS[units[input]]);
  };
  return (entry) => {
    // "n/a" is an input that the other pricer lacked, which the scenario's cannot stand in for.
    const given = inputs.filter((input) => cellOf(entry, input) !== '');
    const { carry, ...own } = Object.fromEntries(given.map((input) => [input, valueOf(cellOf(entry, input), input)]));
    if (carry !== undefined && own.rate === undefined) throw fileError('it has a cost of carry, but no rate');
    return carry === undefined ? own : { ...own, yield: own.rate - carry };
  };
}
