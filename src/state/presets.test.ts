// Each preset's line must be true of its numbers.
import { expect, it } from 'vitest';
import { exerciseRegion, price } from '../engine';
import { impliedVolatilities } from '../engine/inspect';
import { PRESETS } from './presets';

const preset = (name) => PRESETS.find((each) => each.name.startsWith(name));
const priceOf = (scenario, strike, maturity = 1, option = scenario.option) =>
  price({ ...scenario, option, strikes: [strike], maturities: [maturity] }).price[0][0];
const edgesOf = (scenario, maturity) => exerciseRegion(scenario, { strike: 100, maturity }).edgesToday;

it("the paper's call first gains with time, then loses; without Ψ it is too high", () => {
  const { scenario } = preset("The paper's prices");
  const [soon, later, last] = [1 / 96, 1 / 12, 1].map((maturity) => priceOf(scenario, 60, maturity));
  expect(later).toBeGreaterThan(Math.max(soon, last));
  expect(priceOf(preset('The cost of dropping').scenario, 80)).toBeGreaterThan(1.2 * priceOf(scenario, 80));
});

it('negative rates give a band, and a put struck below zero has value', () => {
  expect(edgesOf(preset('Two boundaries').scenario, 0.5)).toHaveLength(2);
  expect(priceOf(preset('Negative oil').scenario, -10, 0.25)).toBeGreaterThan(0.1);
});

it("we agree with Haug's last digit", () => {
  const { scenario, printed } = preset('Haug');
  for (const [strike, text] of Object.entries(printed.prices))
    expect(priceOf(scenario, Number(strike), 0.5).toFixed(4)).toBe(text);
});

it('two models that agree on the call disagree on its knock-out', () => {
  const { scenario, view } = preset('The model risk');
  const ratio = (option) => priceOf(view.pinned, 100, 1, option) / priceOf(scenario, 100, 1, option);
  expect(Math.abs(ratio({ kind: 'european', right: 'call' }) - 1)).toBeLessThan(0.01);
  expect(ratio(scenario.option)).toBeGreaterThan(1.3);
});

it('the Black volatility of the normal model falls with the strike', () => {
  const { scenario } = preset("The normal model's skew");
  for (const row of impliedVolatilities(scenario, price(scenario), 'black').value)
    expect(row).toEqual(row.toSorted((a, b) => b - a));
});

it('a weekly fixing adds value, and a Bermudan put is exercised above the American edge', () => {
  const weekly = preset('What a weekly').scenario;
  expect(priceOf(weekly, 100)).toBeGreaterThan(priceOf(weekly, 100, 1, { ...weekly.option, monitoring: undefined }));
  const { scenario } = preset('A Bermudan');
  const [bermudan] = edgesOf(
    { ...scenario, option: { ...scenario.option, exercise: { times: [0, 0.25, 0.5] } } },
    0.75,
  );
  expect(bermudan).toBeGreaterThan(edgesOf({ ...scenario, option: { kind: 'american', right: 'put' } }, 0.75)[0]);
});

it('outside its window, time only discounts the no-touch', () => {
  const { scenario } = preset('A no-touch');
  expect(priceOf(scenario, 100, 0.2)).toBeCloseTo(Math.exp(-0.05 * 0.2), 9);
  expect(priceOf(scenario, 100, 1) / priceOf(scenario, 100, 0.7)).toBeCloseTo(Math.exp(-0.05 * 0.3), 8);
});
