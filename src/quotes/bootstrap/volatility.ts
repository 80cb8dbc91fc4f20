// At-the-money-forward implied volatilities to a stepped σ(t) under which the model's own Europeans reprice them.
// A European depends on σ only through the state's variance at expiry. So find the flat σ that matches each quote,
// and share out the variances that those give between the tenors.
import { type Model, price } from '../../engine';
import { brief, parseShape } from '../../engine/inputs';
import { transitionsOf } from '../../engine/inspect';
import { normalTail } from '../../engine/numerics';
import { fileError } from '../errors';
import type { Quotes } from '../reading';
import { tenorLabel } from '../text/tenor';

const european = (model: Model, volatility: number, right: string, strikes: number[], maturity: number): object => ({
  version: 1,
  model: { ...model, volatility },
  option: { kind: 'european', right },
  strikes,
  maturities: [maturity],
});

/** The size of the model's prices, and a volatility that is tiny beside it. */
function scalesOf(model: Model): { size: number; small: number } {
  const size = 'spot' in model ? Math.abs(model.spot) || 1 : 100;
  return { size, small: 1e-6 * size };
}

/** By put-call parity, which holds in every market, the floor included. */
export function forwardAndDiscount(model: Model, maturity: number): { forward: number; discount: number } {
  const { size, small } = scalesOf(model);
  const [calls, puts] = ['call', 'put'].map(
    (right) => price(european(model, small, right, [size, 2 * size], maturity)).price[0],
  );
  const discount = (calls[0] - puts[0] - calls[1] + puts[1]) / size;
  return { discount, forward: size + (calls[0] - puts[0]) / discount };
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

export function steppedVolatility({ times, values }: Quotes, lognormal: boolean, scenario: unknown): number[] {
  const { model } = parseShape(scenario);
  const { size, small } = scalesOf(model);
  const transitions = transitionsOf(european(model, small, 'call', [size], times[times.length - 1]));
  const falling = (i: number): Error =>
    fileError(
      `has total variance that falls from ${tenorLabel(times[i - 1])} to ${tenorLabel(times[i])} ` +
        `(quotes ${brief(values[i - 1])} and ${brief(values[i])}), so no volatility between them fits both`,
    );
  let variance = 0;
  return times.map((time, i) => {
    const quote = `a volatility of ${brief(values[i])} at ${tenorLabel(time)}`;
    if (!(values[i] > 0)) throw fileError(`has ${quote}; it must be above zero`);
    // Mean reversion and a bond's pull to par can make quoted variance fall with no arbitrage.
    if (i > 0 && 'yield' in model && values[i] ** 2 * time < values[i - 1] ** 2 * times[i - 1]) throw falling(i);
    const { forward, discount } = forwardAndDiscount(model, time);
    if (lognormal && !(forward > 0))
      throw fileError(`has ${quote}, but a lognormal one needs a forward above zero, not ${brief(forward)}`);
    const deviation = values[i] * Math.sqrt(time);
    const target =
      discount * (lognormal ? forward * (1 - 2 * normalTail(deviation / 2)) : deviation / Math.sqrt(2 * Math.PI));
    const bounded = model.kind === 'hull-white' || ('absorbAtZero' in model && model.absorbAtZero);
    const flat =
      bounded && target >= discount * forward
        ? undefined
        : flatVolatility((sigma) => price(european(model, sigma, 'call', [forward], time)).price[0][0], target, small);
    if (flat === undefined) throw fileError(`has ${quote}, more than this model's call can be worth; check the unit`);

    const total = (flat / small) ** 2 * transitions.between(0, time).variance;
    const step = transitions.between(times[i - 1] ?? 0, time - (times[i - 1] ?? 0));
    const added = total - step.growth ** 2 * variance;
    if (!(added > 0)) throw falling(i);
    variance = total;
    return small * Math.sqrt(added / step.variance);
  });
}
