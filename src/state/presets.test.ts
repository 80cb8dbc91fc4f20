// Each preset's line must be true of its numbers.
import { expect, it } from 'vitest';
import { exerciseRegion, hitProbability, price } from '../engine';
import { impliedVolatilities, localVolatilities, priceWithoutSmile } from '../engine/inspect';
import { fitSkew } from '../quotes';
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

it('under an index skew fewer paths reach the barrier, and the call is worth more', () => {
  const { scenario } = preset('A barrier under');
  const flat = priceWithoutSmile(scenario, { strike: 100, maturity: 1 });
  const plain = { ...scenario, model: { ...scenario.model, smile: undefined, volatility: flat.volatility } };
  const [own, without] = [scenario, plain].map((each) => hitProbability({ ...each, maturities: [1] }).upper[0]);
  expect(own).toBeLessThan(0.8 * without);
  expect(priceOf(scenario, 100)).toBeGreaterThan(1.5 * flat.price);
});

it.each([-1, 0, 0.7])('at β = %f the local volatility is about twice as steep as the implied one', (beta) => {
  const { scenario: own } = preset('From the paper');
  const scenario = {
    ...own,
    model: { ...own.model, smile: { kind: 'cev', beta } },
    strikes: [90, 110],
    maturities: [1],
  };
  const [implied] = impliedVolatilities(scenario, price(scenario), 'black').value;
  const [local] = localVolatilities(scenario, [90, 110], [1]);
  expect((local[0] - local[1]) / (implied[0] - implied[1])).toBeCloseTo(2, 0);
});

it('a knock-out put is exercised at higher prices than a plain one', () => {
  const { scenario } = preset('An American knock-out');
  const plain = { ...scenario, option: { kind: 'american', right: 'put' } };
  expect(edgesOf(scenario, 1)[0]).toBeGreaterThan(edgesOf(plain, 1)[0] + 2);
});

it("the FX preset's table is its sliders', its vega is negative, and a lower risk reversal makes it dearer", () => {
  const { scenario } = preset('An FX');
  const { riskReversal, butterfly } = scenario.model.smile.fit;
  const [own, lower] = [riskReversal, riskReversal - 0.005].map((each) =>
    priceOf(fitSkew(scenario, { riskReversal: each, butterfly }), 1.1),
  );
  expect(priceOf(scenario, 1.1) / own).toBeCloseTo(1, 3);
  expect(lower).toBeGreaterThan(1.05 * own);
  expect(price({ ...scenario, strikes: [1.1], maturities: [1] }, { greeks: ['vega'] }).vega[0][0]).toBeLessThan(0);
});
