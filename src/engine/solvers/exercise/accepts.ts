import { type Accepts, CALL_OR_PUT, GAUSSIAN_MARKETS } from '../../contracts/terms';

export const EXERCISE: Accepts = [[...GAUSSIAN_MARKETS, 'dividends', ...CALL_OR_PUT, 'American exercise']];
