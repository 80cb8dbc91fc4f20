// The unit of a chain's volatilities.
import type { ImportChoices } from '../choices';
import { ImportQuestion, quoted } from '../errors';
import type { Reading } from '../reading';
import { scaleOf } from '../units/unit';
import { unitIn } from '../units/wording';
import type { FoundChain } from './find-chain';
import { quoteColumns } from './headings';
import { type ListedExpiry, type Option, around, byRight } from './option';

/** A normal volatility below this share of the forward is more likely a lognormal one. */
const LEAST_NORMAL_SHARE = 0.005;

/** Turns them into decimals, in place. */
export function scaleVolatilities(
  { headings, titles }: FoundChain,
  expiries: ListedExpiry[],
  choices: ImportChoices,
  notes: string[],
): Pick<Reading, 'unit' | 'unitInCells'> {
  if (!headings.hasVolatilities) return { unit: 'decimal', unitInCells: true };
  const names = headings.sides.flatMap((side) => quoteColumns(headings, side).map((index) => headings.cells[index]));
  // Only quotes near the money show the unit: far from it, a decimal volatility can pass 3.
  const near = expiries.map(({ options, market }) =>
    byRight(options.filter(({ volatility }) => volatility)).flatMap((own) => around(own, market.forward)),
  );
  const numbers = near.flat().map(({ volatility, suffix }) => ({ value: volatility!, suffix }));
  const { asDecimal, ...unit } = scaleOf(choices, { numbers, declared: names.map(unitIn), titles }, notes);
  for (const option of expiries.flatMap(({ options }) => options)) {
    for (const part of ['volatility', 'bidVolatility', 'askVolatility'] as const)
      option[part] &&= asDecimal({ value: option[part], suffix: option.suffix });
  }
  const isTiny = (options: Option[], i: number): boolean =>
    options.every(({ volatility }) => volatility! < LEAST_NORMAL_SHARE * expiries[i].market.forward);
  if (choices.quotes === 'normal-vol' && !choices.unit && numbers.length > 0 && near.every(isTiny)) {
    throw new ImportQuestion('quotes', `${quoted(names[0])} is too small for a normal volatility`, ['lognormal-vol']);
  }
  return unit;
}
