import { ANY_BARRIER, ANY_PAYOFF, type Accepts, CALL_OR_PUT, GAUSSIAN_MARKETS } from '../../contracts/terms';

const MARKETS = [...GAUSSIAN_MARKETS, 'dividends'] as const;

/** Between two dates, a barrier is watched by the first-passage equation. */
export const WATCHED_BETWEEN_DATES: Accepts = [
  [...MARKETS, ...ANY_PAYOFF, ...ANY_BARRIER, 'windows', 'a barrier that steps'],
];

/** Between two dates, the price only diffuses. */
export const ON_DATES_ALONE: Accepts = [
  [...MARKETS, ...ANY_PAYOFF, ...ANY_BARRIER, 'watch dates', 'a barrier that steps'],
  [...MARKETS, ...ANY_PAYOFF, 'a European option'],
  [...MARKETS, ...CALL_OR_PUT, 'Bermudan exercise'],
];
