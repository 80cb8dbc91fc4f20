// A few paths to look at. They are independent, and meet no barrier: where each ends is for the caller to say.
import { exDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import { Noise } from './noise';
import { Scheme } from './scheme';

/** The underlying's prices as [path][time], for increasing times from today. A dividend's time must be given twice: before its drop, and after. */
export function drawPaths(model: Model, times: readonly number[], count: number, seed: number): number[][] {
  // A stream for each path keeps the first ones as they are when more are asked for.
  const noises = Array.from({ length: count }, (_, path) => new Noise(seed, path));
  const scheme = new Scheme(model, count);
  const [states, next, draws] = [0, 1, 2].map(() => new Float64Array(count).fill(model.start));
  const paths = noises.map(() => [model.spot]);
  for (let n = 1; n < times.length; n++) {
    const time = times[n];
    const dividends = time === times[n - 1] ? model.dividends.filter((dividend) => dividend.time === time) : [];
    if (time > times[n - 1]) {
      noises.forEach((noise, j) => (draws[j] = noise.normal()));
      scheme.stepInto(times[n - 1], time, states, draws, next);
    } else next.set(states);
    paths.forEach((prices, j) => {
      const price = dividends.reduce(
        (before, dividend) => exDividend(model, dividend, before),
        model.underlying(next[j], time),
      );
      const isStuck = model.positiveBecause && (price <= 0 || prices[n - 1] === 0);
      prices.push(isStuck ? 0 : price);
      if (!isStuck) states[j] = model.state(price, time);
    });
  }
  return paths;
}
