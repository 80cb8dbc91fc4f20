// Each test fails without the safeguard that its name starts with.
import { expect, it } from 'vitest';
import { cdf, pdf } from '../../../testing/tables';
import { exerciseRegion, price } from '../../index';

const scenarioOf = (model, option, strike, more = {}) => ({
  version: 1,
  model: { kind: 'equity', spot: 100, rate: 0, yield: 0, ...model },
  option,
  strikes: [strike],
  maturities: [1],
  ...more,
});

function expectWithinError(scenario, exact) {
  const {
    price: [[value]],
    error: [[error]],
    notes,
  } = price(scenario);
  expect(Math.abs(value - exact)).toBeLessThanOrEqual(error);
  expect(notes.join()).not.toMatch(/above the accuracy/);
}

const PUT = { kind: 'european', right: 'put' };

it('inShortPeriods: a call whose value comes from paths far above the mean', () => {
  // The barrier is watched only at expiry, and is below the strike: this is a European call on a spot of 80.
  const option = { kind: 'barrier', right: 'call', knock: 'out', lower: 90, monitoring: { times: [1] } };
  const model = { dynamics: 'lognormal', volatility: 6, dividends: [{ time: 0.5, share: 0.2 }] };
  const scenario = scenarioOf(model, option, 100, { numerics: { accuracy: 'fine' } });
  const middle = Math.log(0.8) / 6;
  expectWithinError(scenario, 80 * cdf(middle + 3) - 100 * cdf(middle - 3));
});

it('STRAIGHT: a dividend on a density that is hardly wider than the rounding in the price', () => {
  const model = { volatility: 1e-9, dividends: [{ time: 0.5, amount: 10 }] };
  expectWithinError(scenarioOf(model, PUT, 110), 20);
});

it('the feature at the floor: a maturity just after a dividend that takes half of the paths to zero', () => {
  // The price is a martingale from the dividend on, and it ends below the strike.
  const model = { volatility: 2, dividends: [{ time: 0.999999, amount: 100 }] };
  expectWithinError(scenarioOf(model, PUT, 20), 20 - 2 * Math.sqrt(0.999999) * pdf(0));
});

it('LEAST_GROWTH: mean reversion that shrinks the density to a point between two watch dates', () => {
  const model = { kind: 'mean-reverting', spot: 100, level: 100, speed: 3000, rate: 0, volatility: 30 };
  const option = { kind: 'touch', pays: 'if-untouched', lower: 100, monitoring: { times: [0.5, 1] } };
  // On each date the price is above its level with chance 1/2, whatever it was before.
  expectWithinError({ version: 1, model, option, maturities: [1] }, 1 / 4);
});

it('LEAST_SPAN: a Bermudan put with no volatility, on a stock that a dividend takes to zero', () => {
  const dividends = [{ time: 0.25, amount: 100 }];
  const model = { dynamics: 'lognormal', rate: 0.05, yield: 0.05, volatility: 1e-12, dividends };
  const option = { kind: 'bermudan', right: 'put', exercise: { every: 0.25 } };
  expectWithinError(scenarioOf(model, option, 90, { numerics: { accuracy: 'draft' } }), 90 * Math.exp(-0.05 / 4));
});

it('the margin for exercise: with no rates, holding a call ties with exercising it, and noise makes no region', () => {
  const option = { kind: 'bermudan', right: 'call', exercise: { times: [0.5] } };
  const { spans } = exerciseRegion(scenarioOf({ volatility: 10 }, option, 100), { strike: 100, maturity: 1 });
  // Regions that are open above are those at expiry and at the end of the table.
  expect(spans.flat().filter(([, high]) => high < Infinity)).toEqual([]);
});
