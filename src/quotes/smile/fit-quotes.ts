// Black volatilities by expiry to the model that gives them back, without the quotes that no smile can reach.
import { LIMITS, counted } from '../../engine/inputs';
import { type Expiry, fitTable } from '../../engine/inspect';
import { median } from '../../engine/numerics';
import { volatilityText } from '../chain/compare';
import { fileError } from '../errors';
import { IN_ARBITRAGE, type Raised, concaveAmong, withRisingVariance } from './arbitrage';
import { atTheMoney, volatilityFor } from './curves';
import { inPoints, placeOf } from './labels';
import { type Fit, MOST_DEVIATION, type Market, type Quote, type QuotedExpiry, type Report } from './types';

/** An outlier is missed by this share of its volatility, and by so many times its noise and the usual miss. */
const OUTLIER = { share: 0.05, noises: 6, misses: 8 };
const [FEWEST_QUOTES, MOST_NAMED] = [5, 3];
const LEAST_VOLATILITY = 5e-4;

interface Options {
  /** Set to fit the factors under the market's own σ(t). */
  keepsVolatility?: boolean;
  onProgress?: (share: number) => void;
}

/** The engine's expiry, and the quotes that are in the fit so far. */
function trialOf({ expiry, added }: Raised, { leftOut }: Report): Expiry & { quotes: Quote[] } {
  const concave = concaveAmong(expiry);
  const raise = (quotes: Quote[]): Quote[] =>
    quotes.map((quote) => ({ ...quote, volatility: Math.sqrt(quote.volatility ** 2 + added / expiry.maturity) }));

  function withoutOutliers(impliedAt: (strike: number) => number): Quote[] | undefined {
    const { quotes } = trial;
    if (quotes.length < Math.max(FEWEST_QUOTES, 0.75 * expiry.quotes.length)) return undefined;
    const misses = raise(quotes).map(({ strike, volatility }) => Math.abs(impliedAt(strike) - volatility));
    const usual = median(misses);
    const kept = quotes.filter((quote, i) => {
      if (misses[i] <= Math.max(OUTLIER.share * quote.volatility, OUTLIER.noises * quote.noise, OUTLIER.misses * usual))
        return true;
      const cause = concave.has(quote) ? IN_ARBITRAGE : 'it is stale, or beyond the reach of a smooth smile';
      const why = `${cause}: the smile through the other quotes misses it by ${inPoints(misses[i])} volatility points`;
      leftOut.add(() => ({ where: placeOf(expiry, quote), why }));
      return false;
    });
    return kept.length < quotes.length ? kept : undefined;
  }

  const trial = {
    ...expiry,
    targets: raise(expiry.quotes),
    revise(impliedAt: (strike: number) => number) {
      const revised = expiry.revise ? expiry.revise(impliedAt) : withoutOutliers(impliedAt);
      trial.quotes = revised ?? trial.quotes;
      return revised && raise(revised);
    },
  };
  return trial;
}

/** Marks the quotes that are in arbitrage and still in the fit, and names the first. */
function markDoubts(expiries: QuotedExpiry[], { notes }: Report): void {
  const places = expiries.flatMap((expiry) =>
    [...concaveAmong(expiry)].map((quote) => placeOf(expiry, Object.assign(quote, { doubt: IN_ARBITRAGE }))),
  );
  if (places.length === 0) return;
  const named = places.slice(0, MOST_NAMED).join(', ') + (places.length > MOST_NAMED ? ', and others' : '');
  notes.push(
    `The fit passes as near as it can to ${counted(places.length, 'quote')} in slight arbitrage with the strikes on either side: ${named}.`,
  );
}

export function fitQuotes(market: Market, all: readonly QuotedExpiry[], report: Report, options: Options = {}): Fit {
  const quoted = all.filter((expiry) => {
    const { label, quotes, maturity } = expiry;
    const level = quotes.length > 0 ? atTheMoney(expiry) : NaN;
    const isInRange = level >= LEAST_VOLATILITY && level * Math.sqrt(maturity) <= MOST_DEVIATION;
    const why = `its volatility of ${volatilityText(level)} is too ${level < LEAST_VOLATILITY ? 'small' : 'large'} to fit; check the unit`;
    if (quotes.length > 0 && !isInRange) report.leftOut.add(() => ({ where: `the expiry ${label}`, why }));
    return isInRange;
  });
  if (quoted.length === 0) {
    const [first] = report.leftOut.entries();
    throw fileError(`has no usable quote${first ? ` (${first.where}: ${first.why})` : ''}`);
  }
  if (quoted.length > LIMITS.slices)
    throw fileError(`has ${quoted.length} expiries; the limit for a smile is ${LIMITS.slices}`);
  const raised = options.keepsVolatility
    ? quoted.map((expiry) => ({ expiry, added: 0 }))
    : withRisingVariance(quoted, report);
  const trials = raised.map((each) => trialOf(each, report));
  const volatility = options.keepsVolatility
    ? market.volatility
    : volatilityFor(trials.map((trial, i) => ({ ...raised[i].expiry, quotes: trial.targets })));
  const fitted = fitTable({ ...market, volatility }, trials, options.onProgress);
  const expiries = raised.map(({ expiry }, i) => ({
    ...expiry,
    quotes: trials[i].quotes,
    impliedAt: fitted[i].impliedAt,
  }));
  markDoubts(expiries, report);
  return {
    model: { ...market, volatility, smile: { kind: 'table', slices: fitted.map(({ slice }) => slice) } },
    expiries,
  };
}
