// The selected option in words.
import type { Cell, DatedScenario, Time } from '../engine';
import { GREEKS, dateAfter, yearsBetween } from '../engine/inputs';
import { contractFacts, marketFacts, phraseOf, styleName, whenText } from './describe';
import { type Estimate, short, withError } from './format';
import { QUANTITY_NAMES } from './quantities';
import { GREEK_DIGITS, type Greeks } from './views/explore/readings';

/** As a date, if it is a whole number of days from today. */
export function expiryOf({ today }: DatedScenario, maturity: number): Time {
  const date = today && maturity >= 0 && maturity < 1000 && dateAfter(today, maturity);
  return date && Math.abs(yearsBetween(today, date) - maturity) < 1e-9 ? date : maturity;
}

/** What follows the strike and the expiry in the ticket's sentence. */
export const termsText = (scenario: DatedScenario): string =>
  `${contractFacts(scenario)
    .map(({ label, text }) => `, ${label.toLowerCase()} ${text}`)
    .join('')}.`;

export function sentenceOf(scenario: DatedScenario, { strike, maturity }: Cell): string {
  const expiry = expiryOf(scenario, maturity);
  const struck = scenario.option.right ? ` struck at ${short(strike, 10)}` : '';
  const expiring = typeof expiry === 'string' ? `on ${expiry}` : `in ${whenText(expiry, 10)} y`;
  return `${styleName(scenario.option)}${struck}, expiring ${expiring}${termsText(scenario)}`;
}

export interface Ticket {
  scenario: DatedScenario;
  cell: Cell;
  price: Estimate;
  method: string;
  greeks: Greeks;
  link: string;
}

export function ticketText({ scenario, cell, price, method, greeks, link }: Ticket): string {
  const lines = GREEKS.map((greek) => {
    const { value, error, per } = greeks[greek];
    return `${QUANTITY_NAMES[greek]}: ${withError(value, error, GREEK_DIGITS)} ${per}`.trim();
  });
  const dynamics = 'dynamics' in scenario.model && scenario.model.dynamics === 'lognormal' ? 'lognormal; ' : '';
  return [
    sentenceOf(scenario, cell),
    `Price: ${withError(price.value, price.error)}, by ${method}`,
    ...lines,
    `Market: ${dynamics}${marketFacts(scenario).map(phraseOf).join('; ')}`,
    link,
  ].join('\n');
}
