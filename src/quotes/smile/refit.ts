// Fits with no file: to a risk reversal and a butterfly, and to the quotes that a table has kept.
import type { DatedScenario } from '../../engine';
import { type FitSpec, ScenarioError, buildCurve, expandAxis, fitOf, parseShape } from '../../engine/inputs';
import { linspace } from '../../engine/numerics';
import { forwardAndDiscount } from '../bootstrap/volatility';
import { LeftOutList } from '../reading';
import { tenorLabel } from '../text/tenor';
import { type DeltaMarket, expiryByDelta, neutralStrike } from './delta';
import { fitQuotes } from './fit-quotes';
import { marketOf } from './market';
import { withNoise } from './noise';
import { withFit } from './record';
import type { Market, QuotedExpiry } from './types';

/** At 25 delta, as decimals: the call's volatility less the put's, and their mean less the straddle's. */
export type Skew = Required<Pick<FitSpec, 'riskReversal' | 'butterfly'>>;

const TENORS = [1 / 12, 1 / 4, 1];
/** What markets mostly quote at 10 delta, for each point at 25. A parabola in the log strike gives much the same. */
const FURTHER_OUT = [
  { delta: 0.25, reversal: 1, butterfly: 1 },
  { delta: 0.1, reversal: 1.9, butterfly: 3.6 },
];

/** The root mean square of σ(t) up to a maturity. */
function volatilityTo({ volatility }: Market, maturity: number): number {
  const curve = buildCurve(volatility, maturity);
  const samples = linspace(0.5, 255.5, 256).map((part) => curve.value((part * maturity) / 256));
  return Math.hypot(...samples) / Math.sqrt(samples.length);
}

/** The same skew at each tenor, around straddles that the scenario's own σ(t) gives. That curve stays. */
export function fitSkew(scenario: DatedScenario, { riskReversal, butterfly }: Skew): DatedScenario {
  const market = marketOf(scenario);
  const last = Math.max(...expandAxis(parseShape(scenario).maturities));
  const expiries = [...TENORS, ...(last > 1.25 ? [last] : [])].map((maturity) => {
    const terms: DeltaMarket = {
      maturity,
      convention: 'spot',
      spot: market.spot,
      ...forwardAndDiscount(market, maturity),
    };
    const volatility = volatilityTo(market, maturity);
    if (!(volatility > 0)) throw new ScenarioError('model.volatility', 'must be above zero, for a smile');
    const wings = FURTHER_OUT.map((times) => {
      const [level, tilt] = [volatility + times.butterfly * butterfly, (times.reversal * riskReversal) / 2];
      if (!(level > Math.abs(tilt)))
        throw new ScenarioError('model.smile', `would have a volatility below zero at ${100 * times.delta} delta`);
      return { delta: times.delta, call: level + tilt, put: level - tilt };
    });
    return expiryByDelta(tenorLabel(maturity), terms, { strike: neutralStrike(terms, volatility), volatility }, wings);
  });
  const fit = fitQuotes(market, expiries, { leftOut: new LeftOutList(), notes: [] }, { keepsVolatility: true });
  return withFit(scenario, fit, false, { delta: 'spot', riskReversal, butterfly });
}

/** Under the scenario's present spot and rates. Each quote keeps its volatility, and its strike; or if it is by delta, its moneyness. */
export function fitAgain(scenario: DatedScenario, onProgress?: (share: number) => void): DatedScenario {
  const { expiries: kept, delta } = fitOf(scenario.model)!;
  const market = marketOf(scenario);
  const expiries = kept.map(({ maturity, forward: then, strikes, volatilities, spreads }): QuotedExpiry => {
    const now = forwardAndDiscount(market, maturity);
    const quotes = strikes.map((strike, k) => {
      const [volatility, leeway] = [volatilities[k], (spreads?.[k] ?? 0) / 2];
      const sides = leeway > 0 && { bid: Math.max(0, volatility - leeway), ask: volatility + leeway };
      return { strike: then ? (strike * now.forward) / then : strike, volatility, noise: 0, ...sides };
    });
    const [least, most] = [quotes[0].strike, quotes[quotes.length - 1].strike];
    if (now.forward < least / 1.25 || now.forward > 1.25 * most)
      throw new ScenarioError(
        'model.smile',
        `has no quote near the forward at ${tenorLabel(maturity)}, with this spot`,
      );
    return { label: tenorLabel(maturity), maturity, ...now, quotes: withNoise(quotes) };
  });
  const fit = fitQuotes(market, expiries, { leftOut: new LeftOutList(), notes: [] }, { onProgress });
  return withFit(scenario, fit, false, delta && { delta });
}
