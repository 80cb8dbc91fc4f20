import type { Accepts } from '../../contracts/terms';

export const PAPERS_BARRIER: Accepts = [['a call', 'an upper barrier', 'a knock-in']];
export const PAPERS_AMERICAN: Accepts = [['a call', 'American exercise']];
