// Quoted rates to an instantaneous curve that gives them back. Between tenors the forward rate is flat.
import { shortNumber, decayIntegral } from '../../engine/inputs';
import { bisect, countBelow } from '../../engine/numerics';
import type { Compounding } from '../choices';
import { fileError } from '../errors';
import type { Quotes } from '../reading';
import { tenorLabel } from '../text/tenor';
import type { Accruals } from './day-count';

interface Convention extends Accruals {
  compounding: Compounding;
}

const PERIODS: Record<Compounding, number> = {
  continuous: 0,
  monthly: 1 / 12,
  quarterly: 1 / 4,
  semiannual: 1 / 2,
  annual: 1,
  simple: Infinity,
};
const LARGEST_RATE = 20;

/** The logarithm of what 1 grows to over a year fraction. */
function logGrowth(rate: number, time: number, compounding: Compounding): number {
  const period = compounding === 'simple' ? time : PERIODS[compounding];
  return period === 0 ? rate * time : (Math.log1p(rate * period) * time) / period;
}

const impossible = (what: string, value: number, time: number): Error =>
  fileError(
    `has a ${what} of ${shortNumber(value)} at ${tenorLabel(time)}, which no forward rate gives; check the unit and the kind of quote`,
  );

function forwardsBetween(
  { times, values }: Quotes,
  what: string,
  integral: (value: number, index: number) => number,
): number[] {
  const integrals = values.map(integral);
  return times.map((time, i) => {
    const forward = (integrals[i] - (integrals[i - 1] ?? 0)) / (time - (times[i - 1] ?? 0));
    if (!(Math.abs(forward) < LARGEST_RATE)) throw impossible(what, values[i], time);
    return forward;
  });
}

export const forwardsFromZeros = (quotes: Quotes, { compounding, ratios }: Convention): number[] =>
  forwardsBetween(quotes, 'zero rate', (rate, i) => logGrowth(rate, quotes.times[i] * ratios[i], compounding));

export const forwardsFromDiscounts = (quotes: Quotes): number[] =>
  forwardsBetween(quotes, 'discount factor', (factor) => -Math.log(factor));

export const instantaneous = ({ times, values }: Quotes, { compounding, ratios, evenPeriods }: Convention): number[] =>
  values.map((rate, i) => {
    // On average, a year of 30/360 is a year of the curve.
    const forward = (compounding === 'simple' ? rate : logGrowth(rate, 1, compounding)) * (evenPeriods ? 1 : ratios[i]);
    if (!(Math.abs(forward) < LARGEST_RATE)) throw impossible('forward rate', rate, times[i]);
    return forward;
  });

/** Each quote is a bond at par. Its coupons count back from its maturity, and a short first period pays pro rata. */
export function forwardsFromPars(
  { times, values }: Quotes,
  { compounding, ratios, evenPeriods }: Convention,
): number[] {
  const starts = [0, ...times];
  const integrals = [0];
  const forwards: number[] = [];
  const discount = (t: number): number => {
    const piece = countBelow(times, t);
    return Math.exp(-integrals[piece] - forwards[piece] * (t - starts[piece]));
  };
  const annuity = (last: number): number => {
    const period = PERIODS[compounding] / (evenPeriods ? ratios[last] : 1);
    let sum = 0;
    if (period === 0) {
      for (let i = 0; i <= last; i++) sum += Math.exp(-integrals[i]) * decayIntegral(forwards[i], times[i] - starts[i]);
    } else {
      for (let t = times[last], n = 1; t > 1e-9; t = times[last] - period * n++)
        sum += Math.min(t, period) * discount(t);
    }
    return sum * ratios[last];
  };
  times.forEach((time, i) => {
    const abovePar = (forward: number): boolean => {
      forwards[i] = forward;
      return values[i] * annuity(i) + discount(time) > 1;
    };
    const reach = Math.min(LARGEST_RATE, 100 / (time - starts[i]));
    if (!abovePar(-reach) || abovePar(reach)) throw impossible('par yield', values[i], time);
    forwards[i] = bisect(abovePar, -reach, reach, 64);
    integrals.push(integrals[i] + forwards[i] * (time - starts[i]));
  });
  return forwards;
}
