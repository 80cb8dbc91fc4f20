// Seeded terms that only the general solvers price, added to a scenario: a smile, and barriers on early exercise.
import type { Option, Scenario } from '../engine';
import { type SmileSpec, buildCurve } from '../engine/inputs';
import { linspace } from '../engine/numerics';
import { Random } from './random-scenario';

/** A skew with wings, as an index or a currency has. A wild one zigzags too. */
function randomTable(random: Random, spot: number, sigma: number, horizon: number, wild: boolean): SmileSpec {
  const [skew, wings] = [random.uniform(-0.1, 0.45), random.uniform(0.05, 0.3)];
  const times = Array.from({ length: random.pick([1, 2, 4, 7]) }, () => horizon * random.logUniform(0.02, 1.3));
  const slices = times
    .sort((a, b) => a - b)
    .map((time) => {
      const distances = linspace(random.uniform(-3, -1.5), random.uniform(1.2, 2.5), random.pick([3, 5, 9, 13]));
      const deviation = Math.min(Math.max(sigma * Math.sqrt(time), 1e-4), 1);
      return {
        time,
        prices: distances.map((distance) => spot * Math.exp(distance * deviation)),
        factors: distances.map(
          (distance) =>
            Math.hypot(1 - skew * distance, wings * distance) *
            (wild ? random.logUniform(0.3, 3) : random.uniform(0.95, 1.05)),
        ),
      };
    });
  return { kind: 'table', slices };
}

function withSmile(random: Random, scenario: Scenario, wild: boolean): Scenario {
  const { model } = scenario;
  if ((model.kind !== 'equity' && model.kind !== 'fx') || model.dynamics !== 'lognormal') return scenario;
  const horizon = Math.max(...(scenario.maturities as number[]));
  const sigma = buildCurve(model.volatility, horizon).value(horizon / 2);
  const smile: SmileSpec = random.chance(0.4)
    ? { kind: 'cev', beta: random.uniform(wild ? -5 : -2, 1) }
    : randomTable(random, model.spot, sigma, horizon, wild);
  return { ...scenario, model: { ...model, smile } };
}

/**
 * A scenario from `draw`, with a smile on about half of those that can have one. Half of those with early exercise take
 * the barriers of the same seed's barrier option, which has the same market.
 */
export const withGeneralTerms =
  (draw: (seed: number, kind?: Option['kind']) => Scenario, wild: boolean) =>
  (seed: number, kind?: Option['kind']): Scenario => {
    const random = new Random(seed ^ 0x2545f491);
    let scenario = draw(seed, kind);
    const { option } = scenario;
    if ((option.kind === 'american' || option.kind === 'bermudan') && random.chance(0.5)) {
      scenario = draw(seed, 'barrier');
      const { knock, upper, lower, rebate, monitoring } = scenario.option as Extract<Option, { kind: 'barrier' }>;
      const horizon = Math.max(...(scenario.maturities as number[]));
      const dates = option.kind === 'bermudan' && { exercise: { every: horizon / random.pick([2, 4, 6.5, 12]) } };
      scenario = { ...scenario, option: { ...option, ...dates, knock, upper, lower, rebate, monitoring } };
    }
    return random.chance(0.5) ? withSmile(random, scenario, wild) : scenario;
  };
