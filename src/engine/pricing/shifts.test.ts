import { describe, expect, it } from 'vitest';
import { blackScholes, reinerRubinstein } from '../../testing/lognormal-formulas';
import { cdf, pdf } from '../../testing/tables';
import { EXTRA_GREEKS, GREEKS, price, surfaceToCsv } from '../index';

const STOCK = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.2 };
const PUT = { kind: 'european', right: 'put' };
const scenarioOf = (model, option, strike, maturity = 1, method = 'auto') => ({
  version: 1,
  model,
  option,
  strikes: [strike],
  maturities: [maturity],
  method,
});

/** Each Greek is within its error of what is expected, and that error is below a share of it. */
function expectGreeks(scenario, expected, share, options = {}) {
  const surface = price(scenario, { ...options, greeks: Object.keys(expected) });
  for (const [greek, exact] of Object.entries(expected)) {
    const [value, error] = [surface[greek][0][0], surface.greekError[greek][0][0]];
    expect(Math.abs(value - exact), greek).toBeLessThanOrEqual(error + 1e-6 * Math.abs(exact));
    expect(error, greek).toBeLessThanOrEqual(share * Math.abs(exact));
  }
}

/** By fourth-order differences of a closed form. */
function extraGreeksOf(formula, model) {
  const slope = (f, h) => (8 * (f(h) - f(-h)) - f(2 * h) + f(-2 * h)) / (12 * h);
  const at = (spot, volatility, payout = 0) =>
    formula({
      ...model,
      spot: model.spot + spot,
      volatility: model.volatility + volatility,
      yield: model.yield + payout,
    });
  return {
    vanna: slope((x) => slope((s) => at(s, x), 0.05), 1e-3),
    volga: slope((x) => slope((y) => at(0, x + y), 1e-3), 1e-3),
    yieldRho: slope((x) => at(0, 0, x), 1e-3),
  };
}

describe('vanna, volga and the rho of the yield', () => {
  const METHODS = [
    ['auto', 2e-3],
    ['fd', 1],
    ['fd-forward', 1],
  ];

  it.each(METHODS)("are Black and Scholes' by %s", (method, share) => {
    const d1 = (Math.log(100 / 120) + 0.05) / 0.2;
    const [d2, density] = [d1 - 0.2, Math.exp(-0.02) * pdf(d1)];
    const expected = {
      vanna: (-density * d2) / 0.2,
      volga: (100 * density * d1 * d2) / 0.2,
      yieldRho: 100 * Math.exp(-0.02) * cdf(-d1),
    };
    expectGreeks(scenarioOf({ ...STOCK, kind: 'fx' }, PUT, 120, 1, method), expected, share);
  });

  it("are Bachelier's under normal dynamics", () => {
    const model = { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 20, absorbAtZero: false };
    const yieldRho = 100 * cdf(0.5) - 10 * pdf(0.5);
    expectGreeks(
      scenarioOf(model, PUT, 110),
      { vanna: (0.5 * pdf(0.5)) / 20, volga: (0.25 * pdf(0.5)) / 20, yieldRho },
      2e-3,
    );
  });

  it.each(METHODS)("are those of Reiner and Rubinstein's barrier formula by %s", (method, share) => {
    const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 130, rebate: 1 };
    const expected = extraGreeksOf((model) => reinerRubinstein(model, option, 100, 1), STOCK);
    expectGreeks(scenarioOf(STOCK, option, 100, 1, method), expected, share);
  });

  it.each([{ kind: 'american' }, { kind: 'bermudan', exercise: { every: 0.25 } }])(
    "are the European's for a $kind call that is never exercised",
    (terms) => {
      const model = { ...STOCK, yield: -0.01 };
      const expected = extraGreeksOf((each) => blackScholes(each, 'call', 130, 1), model);
      expectGreeks(scenarioOf(model, { ...terms, right: 'call' }, 130), expected, 0.02);
    },
  );

  it("mirror an American put's Greeks in a call, with spot and strike, and rate and yield, swapped", () => {
    const put = price(scenarioOf(STOCK, { kind: 'american', right: 'put' }, 110), {
      greeks: ['rho', 'vega', 'vanna', 'volga'],
    });
    const [[[rho]], [[vega]], [[vanna]], [[volga]]] = [put.rho, put.vega, put.vanna, put.volga];
    const call = scenarioOf({ ...STOCK, spot: 110, rate: 0.02, yield: 0.05 }, { kind: 'american', right: 'call' }, 100);
    // A price is of degree one in spot and strike, so vega = S · vanna + K · ∂vega/∂K.
    expectGreeks(call, { yieldRho: rho, volga, vanna: (vega - 100 * vanna) / 110 }, 0.03);
  });

  it.each([70, 77, 78, 79, 80, 82, 85])('hold next to the exercise boundary, at %s', (spot) => {
    const scenario = scenarioOf({ ...STOCK, spot }, { kind: 'american', right: 'put' }, 100);
    const greeks = ['vanna', 'volga'];
    // Differences on a very short step, of prices at the finest accuracy.
    const at = (by) =>
      price(
        { ...scenario, model: { ...scenario.model, volatility: 0.2 + by }, numerics: { accuracy: 'fine' } },
        { greeks: ['delta'] },
      );
    const [low, middle, high] = [-5e-4, 0, 5e-4].map(at);
    const expected = {
      vanna: (high.delta[0][0] - low.delta[0][0]) / 1e-3,
      volga: (high.price[0][0] - 2 * middle.price[0][0] + low.price[0][0]) / 25e-8,
    };
    for (const method of ['auto', 'fd']) {
      const surface = price({ ...scenario, method }, { greeks });
      for (const greek of greeks)
        expect(Math.abs(surface[greek][0][0] - expected[greek]), greek).toBeLessThanOrEqual(
          surface.greekError[greek][0][0] + 1e-3 * Math.abs(expected[greek]),
        );
    }
  });

  it('come only when they are named, and then go into the CSV', () => {
    const scenario = scenarioOf(STOCK, PUT, 100);
    expect(Object.keys(price(scenario, { greeks: true }).greekError)).toEqual(GREEKS);
    expect(surfaceToCsv(price(scenario, { greeks: EXTRA_GREEKS })).split('\n')[0]).toBe(
      'maturity,strike,price,error,vanna,volga,yieldRho,vanna_error,volga_error,yieldRho_error,method',
    );
  });

  it('are refused by name where they are unknown, or the model has no yield', () => {
    expect(() => price(scenarioOf(STOCK, PUT, 100), { greeks: ['charm'] })).toThrow(
      /^greeks: has "charm", which is not a Greek; use any of delta, .* yieldRho$/,
    );
    expect(() => price(scenarioOf(BOND, PUT, 70), { greeks: ['yieldRho'] })).toThrow(
      /^greeks: has "yieldRho", but the hull-white model has no yield; .* volga$/,
    );
  });
});

const BOND = { kind: 'hull-white', speed: 0.03, bondMaturity: 10, rate: 0.04, volatility: 0.01 };
const BOND_PRICE = 100 * Math.exp(-0.4);

describe("a bond's exercise value moves with the curve", () => {
  const today = { kind: 'bermudan', exercise: { times: [0, 0.5] } };

  it.each([
    ['auto', { kind: 'american' }, 1, 1e-6],
    ['volterra', { kind: 'american' }, 0, 1e-4],
    ['fd', { kind: 'american' }, 1, 0.1],
    ['auto', today, 1, 1e-3],
    ['fd', today, 1, 0.1],
    ['auto', { kind: 'european' }, 0, 1e-3],
  ])('by %s, for %j with %s years to run', (method, terms, maturity, share) => {
    const scenario = scenarioOf(BOND, { right: 'put', ...terms }, 80, maturity, method);
    expectGreeks(scenario, { rho: 10 * BOND_PRICE }, share);
    expect(price(scenario, { greeks: ['vega'] }).vega).toEqual([[0]]);
  });

  it('at another spot too', () => {
    expectGreeks(scenarioOf(BOND, { kind: 'american', right: 'put' }, 75), { rho: 650 }, 1e-6, { spot: 65 });
  });
});

describe('a shift does not reach across a kink', () => {
  const bermudan = (right) => ({ kind: 'bermudan', right, exercise: { every: 0.25 } });

  it.each([-3e-4, -2e-4, -5e-5])('where a Bermudan put is the European at a rate of %s', (rate) => {
    const rho = -120 * Math.exp(-rate) * cdf(-(Math.log(100 / 120) + rate - 0.02) / 0.2);
    const model = { ...STOCK, rate, yield: 0 };
    expectGreeks(scenarioOf(model, bermudan('put'), 120), { rho }, 1e-4);
    expectGreeks(scenarioOf(model, bermudan('put'), 120, 1, 'fd'), { rho }, 0.1);
  });

  it('where a Bermudan call is, at a yield just below zero', () => {
    const yieldRho = -100 * Math.exp(2e-4) * cdf((Math.log(100 / 80) + 2e-4 + 0.02) / 0.2);
    expectGreeks(scenarioOf({ ...STOCK, rate: 0, yield: -2e-4 }, bermudan('call'), 80), { yieldRho }, 1e-4);
  });

  it("where a bond's price would cross the strike of an option that expires now", () => {
    expectGreeks(scenarioOf(BOND, PUT, BOND_PRICE + 2e-3, 0), { rho: 10 * BOND_PRICE }, 1e-3);
  });

  it("where a bond's price would cross a barrier that is looked at today", () => {
    const option = {
      kind: 'barrier',
      right: 'put',
      knock: 'out',
      upper: BOND_PRICE + 2e-3,
      monitoring: { times: [0] },
    };
    const [[rho]] = price(scenarioOf(BOND, PUT, 70), { greeks: ['rho'] }).rho;
    expectGreeks(scenarioOf(BOND, option, 70), { rho }, 1e-3);
  });

  it('where a price with almost no volatility ends next to the strike', () => {
    const strike = 100 * Math.exp(0.03) * (1 + 1e-6);
    expectGreeks(scenarioOf({ ...STOCK, volatility: 1e-9 }, PUT, strike), { rho: -strike * Math.exp(-0.05) }, 1e-3);
  });
});

describe('under CEV with β = 1/2', () => {
  const model = { ...STOCK, volatility: 0.3, smile: { kind: 'cev', beta: 0.5 } };

  /** The price is a Poisson number of exponential amounts, so a call is a sum of incomplete gamma functions. */
  function cevCall({ spot, rate, yield: payout, volatility }, strike = 140) {
    const growth = Math.exp(rate - payout);
    const scale = (volatility ** 2 * 100 * (growth - 1)) / (2 * (rate - payout));
    const [mean, level] = [(spot * growth) / scale, strike / scale];
    let [sum, weight, term, tail] = [0, Math.exp(-mean), Math.exp(-level), 0];
    for (let n = 1; n < 200; n++) {
      [weight, tail, term] = [(weight * mean) / n, tail + term, (term * level) / n];
      sum += weight * (n * scale * (tail + term) - strike * tail);
    }
    return Math.exp(-rate) * sum;
  }

  it.each(['fd', 'fd-forward', 'fem'])('%s gives the price and the Greeks', (method) => {
    const scenario = { ...scenarioOf(model, { ...PUT, right: 'call' }, 140, 1, method), fd: { nodes: 401 } };
    const surface = price(scenario);
    expect(Math.abs(surface.price[0][0] - cevCall(model))).toBeLessThan(Math.min(surface.error[0][0], 1e-3));
    const slope = (field, h) =>
      (cevCall({ ...model, [field]: model[field] + h }) - cevCall({ ...model, [field]: model[field] - h })) / (2 * h);
    const firstOrder = { delta: slope('spot', 1e-3), vega: slope('volatility', 1e-5), rho: slope('rate', 1e-5) };
    expectGreeks(scenario, { ...firstOrder, ...extraGreeksOf(cevCall, model) }, 1);
  });

  it('the integral equations refuse', () => {
    expect(() => price(scenarioOf(model, PUT, 110, 1, 'volterra'))).toThrow('volterra does not cover a smile');
  });
});
