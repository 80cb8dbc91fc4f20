// What a fit is asked to meet, and how near it comes.
import { blackDeviation, blackVega } from '../numerics/black';
import type { Reached } from '../solvers/fem';

/** A Black volatility at one strike. */
export interface Target {
  strike: number;
  volatility: number;
  /** How far it may be off, as a volatility. Its weight is the inverse square of this. */
  noise: number;
}

export interface Expiry {
  maturity: number;
  /** The model's own. */
  forward: number;
  discount: number;
  /** By strike, with none twice. */
  targets: Target[];
  /** For targets that depend on the smile itself. It is given each fit in turn, until it returns no new ones. */
  revise?(impliedAt: (strike: number) => number): Target[] | undefined;
}

/** As a share of the forward. A model's price below this is taken for this, so that it still has a volatility. */
const LEAST_PRICE = 1e-9;

export const priceAt = ({ forward, discount }: Expiry, reached: Reached, strike: number): number =>
  reached.price(strike, strike > forward) / discount;

/** The model's Black volatility. */
export function impliedAt(expiry: Expiry, reached: Reached, strike: number, guess = 0.3): number {
  const { forward, maturity } = expiry;
  const most = (1 - LEAST_PRICE) * Math.min(forward, strike);
  const value = Math.min(Math.max(priceAt(expiry, reached, strike), LEAST_PRICE * forward), most);
  return blackDeviation(forward, strike, value, guess * Math.sqrt(maturity)) / Math.sqrt(maturity);
}

export const vegaAt = ({ forward, maturity }: Expiry, strike: number, volatility: number): number =>
  blackVega(forward, strike, volatility * Math.sqrt(maturity)) * Math.sqrt(maturity);
