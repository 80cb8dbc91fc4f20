// The flat volatility that gives a price. A European price goes through Black's or Bachelier's formula on the model's own
// forward. An American one is met by the American option on the same curves, under lognormal or normal dynamics.
import { contractOf } from '../contracts/contract';
import { blackTimeValue } from '../numerics/black';
import { normalLoss } from '../numerics/normal';
import { bisect } from '../numerics/roots';
import { type PriceOptions, type Surface, price } from '../pricing/price';
import { solveFor } from '../pricing/solve-for';
import { withoutSmile } from '../scenario/dynamics';
import type { Scenario } from '../scenario/types';
import { type Forward, forwardAndDiscount } from './forward';

export type Quoting = 'black' | 'bachelier';

interface Quote {
  strike: number;
  maturity: number;
  price: number;
  error: number;
}

/** A volatility and its error. */
type Implied = [number, number];
const NONE: Implied = [NaN, NaN];
/** Rounding in the time value, as a share of the forward and the strike. */
const ROUNDING = 1e-14;

/** Undiscounted, for a standard deviation to expiry. It is the price of whichever right is out of the money. */
function timeValue(quoting: Quoting, forward: number, strike: number, deviation: number): number {
  if (quoting === 'bachelier') return deviation * normalLoss(Math.abs(forward - strike) / deviation);
  return blackTimeValue(forward, strike, deviation);
}

function ofEuropean(quoting: Quoting, sign: number, { forward, discount }: Forward, quote: Quote): Implied {
  const { strike, maturity } = quote;
  const target = quote.price / discount - Math.max(sign * (forward - strike), 0);
  const error = quote.error / discount + ROUNDING * (Math.abs(forward) + Math.abs(strike));
  if (!(target > error) || (quoting === 'black' && !(target + error < Math.min(forward, strike)))) return NONE;
  const [low, middle, high] = [target - error, target, target + error].map((value) => {
    const isBelow = (log: number): boolean => timeValue(quoting, forward, strike, Math.exp(log)) < value;
    return Math.exp(bisect(isBelow, -60, 60, 60)) / Math.sqrt(maturity);
  });
  return [middle, Math.max(high - middle, middle - low)];
}

function ofAmerican(quoting: Quoting, { model, option }: Scenario, quote: Quote): Implied {
  const { strike, maturity } = quote;
  if (!('yield' in model) || (quoting === 'black' && !(model.spot > 0 && strike > 0))) return NONE;
  const dynamics = quoting === 'black' ? 'lognormal' : 'normal';
  const at = (volatility: number): object => ({
    version: 1,
    model: { ...withoutSmile(model), dynamics, absorbAtZero: false, volatility },
    option,
    strikes: [strike],
    maturities: [maturity],
  });
  const { solutions, errors } = solveFor(at(1), { unknown: 'volatility', price: quote.price });
  if (solutions.length !== 1) return NONE;
  const step = 1e-3 * solutions[0];
  const vega = Math.abs(price(at(solutions[0] + step)).price[0][0] - quote.price) / step;
  const error = errors[0] + quote.error / vega;
  return error < solutions[0] ? [solutions[0], error] : NONE;
}

/** For each price of a European or American call or put. NaN where no volatility, or every small one, gives it. */
export function impliedVolatilities(
  scenario: Scenario,
  { strikes, maturities, price: prices, error }: Surface,
  quoting: Quoting,
  { spot, onProgress }: PriceOptions = {},
): { value: number[][]; error: number[][] } {
  const { model } = scenario;
  const { payoff, exercisesEarly } = contractOf(scenario.option);
  const moved = spot !== undefined && 'spot' in model ? { ...scenario, model: { ...model, spot } } : scenario;
  const rows = maturities.map((maturity, i) => {
    const forward = exercisesEarly ? undefined : forwardAndDiscount(model, maturity, { spot });
    return strikes.map((strike, k) => {
      onProgress?.((i + k / strikes.length) / maturities.length);
      const quote = { strike, maturity, price: prices[i][k], error: error[i][k] };
      if (maturity === 0) return NONE;
      return forward ? ofEuropean(quoting, payoff.sign, forward, quote) : ofAmerican(quoting, moved, quote);
    });
  });
  const part = (index: number): number[][] => rows.map((row) => row.map((implied) => implied[index]));
  return { value: part(0), error: part(1) };
}
