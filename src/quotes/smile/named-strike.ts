// A strike by its name in the FX market: at the money, or by its delta under the scenario's own smile.
import { type Scenario, price } from '../../engine';
import { ScenarioError, fitOf } from '../../engine/inputs';
import { europeanOf, impliedVolatilities } from '../../engine/inspect';
import { forwardAndDiscount } from '../bootstrap/volatility';
import type { StrikeName } from '../typed/strike';
import { type Delta, type DeltaMarket, neutralStrike, strikeAt } from './delta';

export interface NamedStrike {
  strike: number;
  /** Unset for the forward, which needs neither. */
  volatility?: number;
  convention?: Delta;
}

const [MOST_STEPS, CLOSE] = [60, 1e-8];

/** The delta is the one that the smile was quoted by, or else the spot delta. */
export function namedStrike(scenario: Scenario, maturity: number, name: StrikeName): NamedStrike {
  const { model } = scenario;
  const refusal = (problem: string): ScenarioError => new ScenarioError('strike', problem);
  if (!('yield' in model && model.spot > 0 && maturity > 0))
    throw refusal('by name needs a spot above zero, and time to expiry');
  const convention = fitOf(model)?.delta ?? 'spot';
  const market: DeltaMarket = { maturity, convention, spot: model.spot, ...forwardAndDiscount(model, maturity) };
  if (name === 'forward') return { strike: market.forward };
  // The strike depends on the volatility, and that on the strike.
  for (let step = 0, strike = market.forward; step < MOST_STEPS; step++) {
    const european = {
      ...europeanOf(scenario, strike < market.forward ? 'put' : 'call'),
      strikes: [strike],
      maturities: [maturity],
    };
    const [[volatility]] = impliedVolatilities(european, price(european), 'black').value;
    const next =
      name === 'straddle' ? neutralStrike(market, volatility) : strikeAt(market, name.right, name.delta, volatility);
    if (!next) break;
    if (Math.abs(next / strike - 1) < CLOSE) return { strike: next, volatility, convention };
    strike = step < 5 ? next : Math.sqrt(strike * next);
  }
  throw refusal(`cannot be found: no option has that ${convention} delta`);
}
