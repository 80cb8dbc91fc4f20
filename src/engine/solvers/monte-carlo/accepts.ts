import { ANY_BARRIER, ANY_MARKET, ANY_PAYOFF, ANY_WATCHING, type Accepts } from '../../contracts/terms';

/** A path does not know what holding on is worth, so it cannot decide on exercise. */
export const SIMULATION: Accepts = [
  [...ANY_MARKET, 'dividends', 'a European option', ...ANY_PAYOFF, ...ANY_BARRIER, ...ANY_WATCHING],
];
