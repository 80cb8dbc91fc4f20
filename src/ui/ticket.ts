// The selected option in words.
import type { DatedScenario } from '../engine';
import type { FlatPrice } from '../engine/inspect';
import type { Inputs } from '../state/inputs';
import { contractFacts, marketFacts, phraseOf, styleName, whenText } from './describe';
import { type Estimate, percent, short, withError } from './format';
import type { PriceUnit } from './quantities';
import { GREEK_DIGITS, type Greeks } from './views/explore/readings';

/** What follows the strike and the expiry in the ticket's sentence. */
export const termsText = (scenario: DatedScenario): string =>
  `${contractFacts(scenario)
    .map(({ label, text }) => `, ${label.toLowerCase()} ${text}`)
    .join('')}.`;

export function sentenceOf({ written: scenario, ticket: { strike }, expiry }: Inputs): string {
  const struck = scenario.option.right ? ` struck at ${short(strike, 10)}` : '';
  const expiring = typeof expiry === 'string' ? `on ${expiry}` : `in ${whenText(expiry, 10)} y`;
  return `${styleName(scenario.option)}${struck}, expiring ${expiring}${termsText(scenario)}`;
}

export interface Ticket {
  inputs: Inputs;
  price: Estimate;
  /** The unit that prices are shown in, and a sentence on a fitted smile's error. */
  unit: PriceUnit;
  fit?: string;
  method: string;
  flat?: FlatPrice;
  greeks: Greeks;
  link: string;
}

export function ticketText({ inputs, price, unit, fit, method, flat, greeks, link }: Ticket): string {
  const scenario = inputs.written;
  const lines = Object.values(greeks).map(({ name, value, error, per }) =>
    `${name}: ${withError(value, error, GREEK_DIGITS)} ${per}`.trim(),
  );
  const dynamics = 'dynamics' in scenario.model && scenario.model.dynamics === 'lognormal' ? 'lognormal; ' : '';
  return [
    sentenceOf(inputs),
    `Price: ${withError(price.value, price.error)}, by ${method}`,
    ...(unit.per ? [`Price ${unit.per}: ${withError(unit.scale * price.value, unit.scale * price.error)}`] : []),
    ...(fit ? [fit] : []),
    ...(flat ? [`Without the smile: ${withError(flat.price, flat.error, 7)}, at ${percent(flat.volatility, 5)}`] : []),
    ...lines,
    `Market: ${dynamics}${marketFacts(scenario).map(phraseOf).join('; ')}`,
    link,
  ].join('\n');
}
