import { ANY_BARRIER, ANY_MARKET, ANY_PAYOFF, ANY_WATCHING, type Accepts, CALL_OR_PUT } from '../../contracts/terms';

const EITHER_WAY = [...ANY_MARKET, 'dividends', ...ANY_BARRIER, ...ANY_WATCHING] as const;

/** The forward pass takes any payoff. The backward pass takes the exercise of a call or a put. */
export const ELEMENTS: Accepts = [
  [...EITHER_WAY, 'a European option', ...ANY_PAYOFF],
  [...EITHER_WAY, 'American exercise', ...CALL_OR_PUT],
  [...EITHER_WAY, 'Bermudan exercise', ...CALL_OR_PUT],
];
