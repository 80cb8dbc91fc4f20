import { ANY_BARRIER, ANY_PAYOFF, type Accepts, GAUSSIAN_MARKETS } from '../../contracts/terms';

/** With no barrier there is no first passage, and the price is the closed form. */
export const FIRST_PASSAGE: Accepts = [
  [...GAUSSIAN_MARKETS, ...ANY_PAYOFF, 'a European option'],
  [...GAUSSIAN_MARKETS, ...ANY_PAYOFF, ...ANY_BARRIER],
];
