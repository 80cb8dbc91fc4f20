// A smile as traders see it, and what it is worth to one option.
import { contractOf } from '../contracts/contract';
import { hasStrike } from '../contracts/payoff';
import type { Model } from '../models/model';
import { coefficientsAt } from '../models/pde';
import { linspace, sortedUnique } from '../numerics/vector';
import { type PriceOptions, prepare, price } from '../pricing/price';
import { solveFor } from '../pricing/solve-for';
import { withoutSmile } from '../scenario/dynamics';
import { expandAxis } from '../scenario/parse';
import type { Scenario } from '../scenario/types';
import { momentsAt } from '../solvers/moments';
import { type Cell, hasExpired, prepareCell } from './cell';
import { forwardAndDiscount } from './forward';
import { impliedVolatilities } from './implied';

/** The curve has so many strikes, and spans the grid's and so many standard deviations to each side of the forward. */
const [STRIKES, DEVIATIONS] = [61, 2.2];
/** As a logarithm: however wide the paths spread, it goes no further from the forward. */
const WIDEST = 1.2;

/** Volatilities against the strike at one maturity, as decimals. An implied one is NaN where the price does not settle it. */
export interface SmileCurve {
  maturity: number;
  strikes: number[];
  implied: number[];
  error: number[];
  local: number[];
}

/** The volatility of the price's logarithm at that price and time. */
function localVolatility(model: Model, level: number, time: number): number {
  const { variance } = coefficientsAt(model.pde, time, model.state(level, time));
  return level > 0 ? (Math.sqrt(variance) * model.underlyingSlopes(level, time)[0]) / level : NaN;
}

/** As [maturity][strike], where the underlying is at the strike at the maturity. */
export function localVolatilities(scenario: Scenario, strikes: number[], maturities: number[]): number[][] {
  const { model } = prepare({ ...scenario, maturities }).problem;
  return maturities.map((maturity) => strikes.map((strike) => localVolatility(model, strike, maturity)));
}

/** The scenario's market with a plain European option, in place of its own. */
export const europeanOf = (scenario: Scenario, right: 'call' | 'put' = 'call'): Scenario => ({
  ...scenario,
  option: { kind: 'european', right },
  method: 'auto',
});

export function smileAt(input: unknown, { maturity }: Cell): SmileCurve {
  const { scenario, problem } = prepare(input);
  const { model } = prepareCell(europeanOf(scenario), { strike: problem.model.spot, maturity }).problem;
  const { mean, variance } = momentsAt({ ...problem, model }, maturity);
  const centre = model.underlying(mean, maturity);
  const reach = Math.min(
    (DEVIATIONS * Math.sqrt(variance) * model.underlyingSlopes(centre, maturity)[0]) / centre,
    WIDEST,
  );
  const own = hasStrike(problem.contract.payoff) ? expandAxis(scenario.strikes) : [];
  const ends = [centre * Math.exp(-reach), centre * Math.exp(0.8 * reach), ...own];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const kinks = model.kinks?.find(({ until }) => until >= maturity)?.prices ?? [];
  const strikes = sortedUnique([
    ...linspace(low, high, STRIKES),
    ...kinks.slice(0, STRIKES).filter((each) => each > low && each < high),
  ]);
  const calls = { ...europeanOf(scenario), strikes, maturities: [maturity] };
  const { value, error } = impliedVolatilities(calls, price(calls), 'black');
  const local = strikes.map((strike) => localVolatility(model, strike, maturity));
  return { maturity, strikes, implied: value[0], error: error[0], local };
}

/** An option's price at one flat volatility. */
export interface FlatPrice {
  volatility: number;
  price: number;
  /** It allows for the error in the volatility too. */
  error: number;
}

/**
 * The price without the smile, at the flat volatility that gives the same European option. A touch has no strike, and takes
 * the forward for one. Undefined where that European's price settles no volatility.
 */
export function priceWithoutSmile(scenario: Scenario, cell: Cell, options: PriceOptions = {}): FlatPrice | undefined {
  if (hasExpired(cell)) return undefined;
  const { forward } = forwardAndDiscount(scenario.model, cell.maturity);
  const strike = hasStrike(contractOf(scenario.option).payoff) ? cell.strike : forward;
  const own: Scenario = { ...scenario, strikes: [strike], maturities: [cell.maturity], method: 'auto' };
  const flat = (whole: Scenario, volatility: number): Scenario => ({
    ...whole,
    model: { ...withoutSmile(whole.model), volatility },
  });
  // Out of the money, the whole price is time value.
  const european = europeanOf(own, strike < forward ? 'put' : 'call');
  const target = price(european);
  const [low, high] = [-1, 1].map((side) => {
    const bound = target.price[0][0] + side * target.error[0][0];
    return bound > 0 ? solveFor(flat(european, 1), { unknown: 'volatility', price: bound }).solutions[0] : undefined;
  });
  if (low === undefined || high === undefined) return undefined;
  const [least, most] = [low, high].map((volatility) => price(flat(own, volatility), options));
  const [first, second] = [least.price[0][0], most.price[0][0]];
  return {
    volatility: (low + high) / 2,
    price: (first + second) / 2,
    error: Math.abs(second - first) / 2 + Math.max(least.error[0][0], most.error[0][0]),
  };
}
