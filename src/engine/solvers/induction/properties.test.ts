import { describe, expect, it } from 'vitest';
import { crossCheck } from '../../../testing/cross-check';
import { randomScenario } from '../../../testing/random-scenario';
import { randomTermSheet } from '../../../testing/random-terms';
import { eachCell, seeds } from '../../../testing/tables';
import { price } from '../../index';

const sheet = (seed, option, market?) => randomTermSheet(seed, { option, market, lognormal: seed % 2 === 1 });
const withOption = (scenario, option) => ({ ...scenario, option: { ...scenario.option, ...option } });
const european = ({ option: { right, payoff }, ...scenario }) => ({
  ...scenario,
  option: { kind: 'european', right, payoff },
});

/** Visits each cell's weighted sum of prices, with the sum of their errors. */
function eachSum(terms, visit) {
  const surfaces = terms.map(([weight, scenario]) => ({ weight, ...price(scenario) }));
  const total = (part) => surfaces.reduce((sum, surface) => sum + part(surface), 0);
  eachCell(surfaces[0].price, (_, i, k) =>
    visit(
      total(({ weight, price: prices }) => weight * prices[i][k]),
      total(({ weight, error }) => Math.abs(weight) * error[i][k]),
      i,
    ),
  );
}
const expectNoSum = (...terms) => eachSum(terms, (sum, error) => expect(Math.abs(sum)).toBeLessThanOrEqual(error));
const expectAtMost = (lesser, greater) =>
  eachSum(
    [
      [1, lesser],
      [-1, greater],
    ],
    (sum, error) => expect(sum).toBeLessThanOrEqual(error),
  );

describe('on random term sheets', () => {
  it.each(seeds(20))('in + out = European (%i)', (seed) => {
    const scenario = withOption(sheet(seed, 'barrier'), { rebate: 0 });
    expectNoSum(
      [1, withOption(scenario, { knock: 'in' })],
      [1, withOption(scenario, { knock: 'out' })],
      [-1, european(scenario)],
    );
  });

  it.each(seeds(16, 100))('one-touch + no-touch = the discount factor (%i)', (seed) => {
    const drawn = sheet(seed, 'touch');
    const scenario = { ...drawn, model: { ...drawn.model, rate: drawn.model.kind === 'hull-white' ? 0.03 : 0.07 } };
    eachSum(
      ['at-expiry', 'if-untouched'].map((pays) => [1, withOption(scenario, { pays })]),
      (sum, error, i) =>
        expect(Math.abs(sum - Math.exp(-scenario.model.rate * scenario.maturities[i]))).toBeLessThanOrEqual(
          error + 1e-14,
        ),
    );
  });

  it.each(seeds(16, 200))('a digital is the slope of the vanilla in the strike (%i)', (seed) => {
    const scenario = withOption(sheet(seed, seed % 4 ? 'barrier' : 'european'), seed % 4 ? { rebate: 0 } : {});
    const step = 1e-4 * (scenario.strikes[2] - scenario.strikes[0]);
    const vanilla = (by) => ({
      ...withOption(scenario, { payoff: 'vanilla' }),
      strikes: scenario.strikes.map((strike) => strike + by),
      numerics: { accuracy: 'fine' },
    });
    const weight = (scenario.option.right === 'call' ? 1 : -1) / (2 * step);
    // The difference itself is good to about the square of the step.
    eachSum(
      [
        [1, withOption(scenario, { payoff: 'digital' })],
        [weight, vanilla(step)],
        [-weight, vanilla(-step)],
      ],
      (sum) => expect(Math.abs(sum)).toBeLessThan(2e-6),
    );
  });

  it.each(seeds(12, 300))('European ≤ Bermudan ≤ American (%i)', (seed) => {
    const bermudan = sheet(seed, 'bermudan');
    expectAtMost(european(bermudan), bermudan);
    expectAtMost(bermudan, { ...bermudan, option: { kind: 'american', right: bermudan.option.right } });
  });

  it.each(seeds(12, 400))('more watch dates never raise a knock-out (%i)', (seed) => {
    const scenario = withOption(sheet(seed, 'barrier'), { knock: 'out', rebate: 0 });
    const [few, many, always] = [3, 12, 0].map((count) =>
      withOption(scenario, { monitoring: count ? { every: scenario.maturities[1] / count } : undefined }),
    );
    expectAtMost(many, few);
    expectAtMost(always, many);
  });

  it.each(seeds(12, 500))('windows that cover the whole life change nothing (%i)', (seed) => {
    const scenario = randomScenario(seed, { option: 'barrier', lognormal: seed % 2 === 1 });
    const [middle, last] = scenario.maturities;
    for (const windows of [
      [[0, last]],
      [
        [0, middle / 2],
        [middle / 2, 2 * last],
      ],
    ])
      expectNoSum([1, scenario], [-1, withOption(scenario, { monitoring: { windows } })]);
  });

  it.each(seeds(12, 600))('a dividend of zero changes nothing, and a tiny one next to nothing (%i)', (seed) => {
    const option = ['barrier', 'european', 'american'][seed % 3];
    const scenario = randomScenario(seed, { option, market: 'equity', lognormal: seed % 2 === 1 });
    for (const amount of [0, 1e-13 * scenario.model.spot]) {
      const dividends = [{ time: 0.6 * scenario.maturities[0], amount }];
      expectNoSum([1, scenario], [-1, { ...scenario, model: { ...scenario.model, dividends } }]);
    }
  });

  it.each(seeds(20, 700))('finite differences and a finer solve agree, within the errors (%i)', (seed) => {
    expect(crossCheck(sheet(seed, ['barrier', 'barrier', 'touch', 'bermudan', 'european'][seed % 5]))).toEqual([]);
  });
});

it.each([1e-8, 1e-7, 1e-6, 1e-5])('a maturity %d years after a window closes has the price at its close', (gap) => {
  const scenario = {
    version: 1,
    model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 30 },
    option: { kind: 'barrier', right: 'put', knock: 'out', upper: 110, monitoring: { windows: [[0, 0.25]] } },
    strikes: [150],
    maturities: [0.25, 0.25 + gap],
  };
  // With no rates the price is a martingale, and every survivor ends in the money.
  const [[atClose], [later]] = price(scenario).price;
  expect(Math.abs(later - atClose)).toBeLessThan(1e-7);
});
