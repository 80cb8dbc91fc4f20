// At-the-money-forward implied volatilities to a stepped σ(t) under which the model's own Europeans reprice them.
// Without dividends a European depends on σ only through the state's variance at expiry. So find the variance that
// matches each quote, and share those out between the tenors. Under lognormal dynamics a lognormal quote is that
// variance, and goes in as it is.
import { type CurveSpec, type Model, price } from '../../engine';
import { shortNumber, hasFloor, isLognormal, parseShape, withoutSmile } from '../../engine/inputs';
import { forwardAndDiscount as forwardOf, transitionsOf } from '../../engine/inspect';
import { bisect, normalTail } from '../../engine/numerics';
import { fileError } from '../errors';
import type { Quotes } from '../reading';
import { tenorLabel } from '../text/tenor';

const MOST_NAMED = 20;

/** At the forward. */
interface Call {
  strike: number;
  value: number;
}

const european = (model: Model, volatility: CurveSpec, strikes: number[], maturity: number): object => ({
  version: 1,
  model: { ...model, volatility },
  option: { kind: 'european', right: 'call' },
  strikes,
  maturities: [maturity],
});

/** A volatility that is tiny beside the model's prices. */
const smallFor = (model: Model): number =>
  isLognormal(model) ? 1e-6 : 1e-6 * ('spot' in model ? Math.abs(model.spot) || 1 : 100);

/** With next to no volatility, so that the scenario's own plays no part. */
export const forwardAndDiscount = (model: Model, maturity: number): ReturnType<typeof forwardOf> =>
  forwardOf({ ...withoutSmile(model), volatility: smallFor(model) }, maturity);

const withoutDividends = (model: Model): Model =>
  model.kind === 'equity' ? { ...model, dividends: undefined } : model;

/** The standard deviation of ln S at which the call at the forward is worth `share` of today's forward. */
function logDeviation(model: Model, share: number): number | undefined {
  // A mean-reverting logarithm has no drift to make up for its variance, so the forward grows with that.
  const call = (deviation: number): number =>
    (model.kind === 'mean-reverting' ? Math.exp(deviation ** 2 / 2) : 1) * (1 - 2 * normalTail(deviation / 2));
  return call(12) > share ? bisect((deviation) => call(deviation) < share, 0, 12) : undefined;
}

/** The call is concave in σ and zero at zero, so secants from the left close in without overshooting. */
function flatVolatility(call: (volatility: number) => number, target: number, small: number): number | undefined {
  let [low, lowValue, high] = [0, 0, small];
  for (let step = 0; step < 60 && high > 0 && high < 1e14 * small; step++) {
    const value = call(high);
    if (Math.abs(value - target) <= 2e-15 * target || Math.abs(high - low) <= 1e-13 * high) return high;
    if (value === lowValue) return Math.abs(value - target) <= 1e-12 * target ? high : undefined;
    [low, lowValue, high] = [high, value, high + ((target - value) * (high - low)) / (value - lowValue)];
  }
  return undefined;
}

/** A dividend changes how earlier volatility counts, so each step is fitted by pricing, from the first to the last. */
function fitOverDividends(model: Model, times: number[], guesses: number[], calls: Call[]): number[] {
  const fitted: number[] = [];
  calls.forEach(({ strike, value }, i) => {
    const isBelow = (last: number): boolean => {
      const values = [...fitted, last];
      const volatility = { kind: 'points', times: times.slice(0, i + 1), values, interpolation: 'step' } as const;
      return price(european(model, volatility, [strike], times[i])).price[0][0] < value;
    };
    const [least, most] = [guesses[i] / 50, 5 * guesses[i]];
    if (!isBelow(least) || isBelow(most))
      throw fileError(`has a volatility at ${tenorLabel(times[i])} that none can meet, after these dividends`);
    fitted.push(bisect(isBelow, least, most, 36));
  });
  return fitted;
}

function fallingVariance({ times, values }: Quotes, dips: number[]): Error {
  const named = dips
    .slice(0, MOST_NAMED)
    .map(
      (i) =>
        `from ${tenorLabel(times[i - 1])} to ${tenorLabel(times[i])} (quotes ${shortNumber(values[i - 1])} and ${shortNumber(values[i])})`,
    );
  const more = dips.length > MOST_NAMED ? ` and in ${dips.length - MOST_NAMED} more places` : '';
  return fileError(
    `has total variance that falls ${named.join(', and ')}${more}, so no volatility between them fits both`,
  );
}

export function steppedVolatility({ times, values }: Quotes, lognormal: boolean, scenario: unknown): number[] {
  const model = withoutSmile(parseShape(scenario).model);
  const [plain, small] = [withoutDividends(model), smallFor(model)];
  const transitions = transitionsOf(european(plain, small, [1], times[times.length - 1]));
  const dips = new Set<number>();
  const callOn = (market: Model, i: number): Call & { share: number } => {
    const { forward, discount } = forwardAndDiscount(market, times[i]);
    const deviation = values[i] * Math.sqrt(times[i]);
    const value = lognormal ? forward * (1 - 2 * normalTail(deviation / 2)) : deviation / Math.sqrt(2 * Math.PI);
    return { strike: forward, value: discount * value, share: value / forward };
  };
  const varianceOf = (i: number): number => {
    const [time, quote] = [times[i], `a volatility of ${shortNumber(values[i])} at ${tenorLabel(times[i])}`];
    if (!(values[i] > 0)) throw fileError(`has ${quote}; it must be above zero`);
    // Mean reversion and a bond's pull to par can make quoted variance fall with no arbitrage.
    if (i > 0 && 'yield' in model && values[i] ** 2 * time < values[i - 1] ** 2 * times[i - 1]) dips.add(i);
    if (lognormal && isLognormal(model)) return values[i] ** 2 * time;
    const { strike, value, share } = callOn(plain, i);
    if (lognormal && !(strike > 0))
      throw fileError(`has ${quote}, but a lognormal one needs a forward above zero, not ${shortNumber(strike)}`);
    const callAt = (sigma: number): number => price(european(plain, sigma, [strike], time)).price[0][0];
    const isBounded = model.kind === 'hull-white' || hasFloor(model);
    const found = isLognormal(model)
      ? logDeviation(model, share)
      : isBounded && !(share < 1)
        ? undefined
        : flatVolatility(callAt, value, small);
    if (found === undefined) throw fileError(`has ${quote}, more than this model's call can be worth; check the unit`);
    return isLognormal(model) ? found ** 2 : (found / small) ** 2 * transitions.between(0, time).variance;
  };
  let variance = 0;
  const steps = times.map((time, i) => {
    const total = varianceOf(i);
    const step = transitions.between(times[i - 1] ?? 0, time - (times[i - 1] ?? 0));
    const added = total - step.growth ** 2 * variance;
    if (!(added > 0)) dips.add(i);
    variance = total;
    return small * Math.sqrt(added / step.variance);
  });
  if (dips.size > 0) throw fallingVariance({ times, values }, [...dips]);
  if (!('dividends' in model && model.dividends?.length) || (lognormal && isLognormal(model))) return steps;
  return fitOverDividends(
    model,
    times,
    steps,
    times.map((_, i) => callOn(model, i)),
  );
}
