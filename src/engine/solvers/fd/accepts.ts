import { ANY_BARRIER, ANY_MARKET, ANY_PAYOFF, ANY_WATCHING, type Accepts, CALL_OR_PUT } from '../../contracts/terms';

const WITH_ANY_EXERCISE = [...ANY_MARKET, 'dividends', ...ANY_BARRIER, ...ANY_WATCHING] as const;

/** Exercise takes the payoff's amount at any price, which is right only for a payoff that does not jump. */
export const BACKWARD: Accepts = [
  [...WITH_ANY_EXERCISE, 'a European option', ...ANY_PAYOFF],
  [...WITH_ANY_EXERCISE, 'American exercise', ...CALL_OR_PUT],
  [...WITH_ANY_EXERCISE, 'Bermudan exercise', ...CALL_OR_PUT],
];

/** The forward equation applies no operators, so nothing may happen on a date. */
export const FORWARD: Accepts = [[...ANY_MARKET, 'a European option', ...ANY_BARRIER, ...ANY_PAYOFF]];
