// What a scenario keeps of its fit: enough quotes to draw it and to fit it again, and few enough for a link.
import type { DatedScenario } from '../../engine';
import { type FitSpec, checksumsOf, methodsCovering, parseDated, parseShape } from '../../engine/inputs';
import { spreadOver } from '../tables/rows';
import { leewayOf } from './noise';
import type { Fit, FittedExpiry } from './types';

/** In all; and of one expiry. */
const KEPT = { all: 420, fewest: 10, most: 100 };

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** The root mean square of the misses, weighted as in the fit, so that wide quotes count for little. */
export function errorOf({ quotes, impliedAt }: FittedExpiry): number {
  const misses = quotes.reduce(
    (sum, { strike, volatility, noise }) => sum + ((impliedAt(strike) - volatility) / noise) ** 2,
    0,
  );
  return Math.sqrt(misses / quotes.reduce((sum, { noise }) => sum + noise ** -2, 0));
}

function recordOf(expiry: FittedExpiry, most: number, isByDelta: boolean): FitSpec['expiries'][number] {
  const { maturity, forward, quotes } = expiry;
  // Where there are many expiries, a link has no room for digits that the spread hides.
  const isTight = most < 2 * KEPT.fewest;
  const kept = spreadOver(quotes.length, most).map((i) => quotes[i]);
  return {
    maturity,
    ...(isByDelta && { forward: rounded(forward, 7) }),
    error: rounded(errorOf(expiry), 2),
    strikes: kept.map(({ strike }) => rounded(strike, 7)),
    volatilities: kept.map((quote) =>
      rounded(quote.volatility, isTight && (leewayOf(quote) ?? 0) > 0.002 * quote.volatility ? 3 : 4),
    ),
    ...(kept.some(leewayOf) && { spreads: kept.map((quote) => rounded(2 * (leewayOf(quote) ?? 0), isTight ? 1 : 2)) }),
  };
}

/** The scenario as it was given, dates and all, with the fitted curves and table. */
export function withFit(
  given: unknown,
  { model: fitted, expiries }: Fit,
  yieldMoved: boolean,
  more: Partial<FitSpec> = {},
): DatedScenario {
  const dated = parseDated(given);
  const { volatility, smile, spot } = fitted;
  const model = {
    ...dated.model,
    dynamics: 'lognormal',
    smile,
    ...(more.riskReversal === undefined && { volatility }),
    ...(yieldMoved && { yield: fitted.yield }),
  } as Fit['model'];
  const most = Math.min(KEPT.most, Math.max(KEPT.fewest, Math.floor(KEPT.all / expiries.length)));
  const fit = {
    expiries: expiries.map((expiry) => recordOf(expiry, most, 'delta' in more)),
    count: expiries.reduce((sum, { quotes }) => sum + quotes.length, 0),
    spot,
    checksums: checksumsOf(model),
    ...more,
  };
  // The paper's own methods cannot price a smile.
  const method = methodsCovering(parseShape({ ...dated, model })).includes(dated.method) ? dated.method : 'auto';
  return parseDated({ ...dated, method, model: { ...model, smile: { ...smile, fit } } });
}
