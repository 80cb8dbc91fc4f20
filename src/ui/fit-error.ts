// How well a fitted smile meets its quotes at one option. This is apart from the numerical error of its price.
import { hasSpotAxis } from '../compute/cells';
import type { Cell, Model, Scenario } from '../engine';
import { type Dated, type FitSpec, changesSinceFit, fitOf } from '../engine/inputs';
import { short } from './format';

export type FittedExpiry = FitSpec['expiries'][number];

/** In years. Expiries this near are taken for the same. */
const HOURS = 1e-4;

/** The expiry at a maturity, or else those on either side of it. */
function expiriesAround({ expiries }: FitSpec, maturity: number): FittedExpiry[] {
  const same = expiries.find((each) => Math.abs(each.maturity - maturity) < HOURS);
  const after = expiries.filter((each) => each.maturity < maturity).length;
  return same ? [same] : expiries.slice(Math.max(0, after - 1), after + 1);
}

export function nearestExpiry(fit: FitSpec, maturity: number): FittedExpiry & { isSame: boolean } {
  const gap = (expiry: FittedExpiry): number => Math.abs(expiry.maturity - maturity);
  const [nearest] = expiriesAround(fit, maturity).sort((a, b) => gap(a) - gap(b));
  return { ...nearest, isSame: gap(nearest) < HOURS };
}

export const pointsText = (volatility: number): string => (100 * volatility).toFixed(volatility < 1e-4 ? 3 : 2);

const CHANGES = {
  spot: 'the spot has moved',
  curves: 'a curve or a dividend has changed',
  table: 'the table has been edited',
};

/** Undefined if all is as it was fitted. */
export function changesText(model: Dated<Model>): string | undefined {
  const changes = changesSinceFit(model).map((change) => CHANGES[change]);
  return changes.length > 0 ? `Since the fit, ${changes.join(', and ')}.` : undefined;
}

/** A sentence. `model` is the scenario's as the user has set it, with its dates and its dividends unexpanded. */
export function fitErrorText(model: Dated<Model>, scenario: Scenario, { strike, maturity }: Cell): string | undefined {
  const fit = fitOf(model);
  if (!fit) return undefined;
  const changes = changesText(model);
  if (changes) return `${changes} The smile no longer gives its quotes back.`;
  const around = expiriesAround(fit, maturity);
  const error = Math.max(...around.map((expiry) => expiry.error));
  const where = `at T = ${around.map((expiry) => short(expiry.maturity, 3)).join(' and ')}`;
  const isQuoted = ({ strikes }: FittedExpiry): boolean =>
    hasSpotAxis(scenario) || (strike >= strikes[0] && strike <= strikes[strikes.length - 1]);
  const beyond =
    maturity > fit.expiries[fit.expiries.length - 1].maturity + HOURS
      ? 'expiry'
      : around.some(isQuoted)
        ? ''
        : 'strike';
  return `The smile misses its quotes ${where} by ${error < 1e-5 ? 'under 0.001' : pointsText(error)} volatility points, in root mean square.${beyond && ` This ${beyond} is beyond them.`}`;
}
