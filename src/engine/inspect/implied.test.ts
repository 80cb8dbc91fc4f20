import { expect, it } from 'vitest';
import { blackScholes } from '../../testing/lognormal-formulas';
import { eachCell } from '../../testing/tables';
import { price } from '../index';
import { impliedVolatilities } from './implied';

const MARKET = { kind: 'equity', spot: 100, rate: 0.05, yield: 0.02, absorbAtZero: false };
const scenarioOf = (model, kind, strikes = [85, 100, 110]) => ({
  version: 1,
  model: { ...MARKET, ...model },
  option: { kind, right: 'put' },
  strikes,
  maturities: [0.5, 2],
  method: 'auto',
});
const implied = (scenario, quoting) => impliedVolatilities(scenario, price(scenario), quoting);

it.each([
  ['european', 'black', { dynamics: 'lognormal', volatility: 0.3 }],
  ['american', 'black', { dynamics: 'lognormal', volatility: 0.3 }],
  ['european', 'bachelier', { yield: 0.05, volatility: 20 }],
  ['american', 'bachelier', { volatility: 20 }],
])("a %s price's %s volatility is that of its own model", (kind, quoting, model) => {
  const { value, error } = implied(scenarioOf(model, kind), quoting);
  eachCell(value, (volatility, i, k) =>
    expect(Math.abs(volatility - model.volatility)).toBeLessThanOrEqual(Math.min(error[i][k], 1e-5 * volatility)),
  );
});

it("the normal model's Black volatility gives its price back, and falls with the strike", () => {
  const scenario = scenarioOf({ volatility: 20 }, 'european');
  const [{ value }, surface] = [implied(scenario, 'black'), price(scenario)];
  eachCell(value, (volatility, i, k) => {
    expect(blackScholes({ ...MARKET, volatility }, 'put', scenario.strikes[k], scenario.maturities[i])).toBeCloseTo(
      surface.price[i][k],
      9,
    );
    expect(volatility).toBeLessThan(value[i][k - 1] ?? Infinity);
  });
});

it('there is none for a strike below zero, or an option that is exercised at once', () => {
  expect(implied(scenarioOf({ volatility: 80 }, 'european', [-5]), 'black').value[0]).toEqual([NaN]);
  expect(implied(scenarioOf({ volatility: 10 }, 'american', [200]), 'black').value[0]).toEqual([NaN]);
});
