import { describe, expect, it } from 'vitest';
import { blackScholes, kunitomoIkeda, reinerRubinstein } from '../../testing/lognormal-formulas';
import { Random } from '../../testing/random-scenario';
import { cdf, eachCell, expectTable, pdf, seeds } from '../../testing/tables';
import { hitProbability, methodsCovering, price } from '../index';

const [STRIKES, MATURITIES] = [
  [80, 100, 115],
  [0.1, 2],
];
const STOCK = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25 };
const scenarioOf = (model, option, rest = {}) => ({
  version: 1,
  model,
  option,
  strikes: STRIKES,
  maturities: MATURITIES,
  ...rest,
});
const overGrid = (entry) => MATURITIES.map((maturity) => STRIKES.map((strike) => entry(strike, maturity)));

function draw(seed) {
  const random = new Random(seed);
  const [rate, payout, volatility] = [random.uniform(0, 0.1), random.uniform(-0.02, 0.1), random.uniform(0.1, 0.6)];
  const [lower, upper] = [random.uniform(60, 98), random.uniform(102, 160)];
  return { model: { ...STOCK, rate, yield: payout, volatility }, right: seed % 2 ? 'put' : 'call', lower, upper };
}

/** Within its own error, which is within 1e-8 of the spot. */
function expectExact(scenario, formula) {
  const surface = price(scenario);
  expectTable(surface.price, overGrid(formula), (i, k) => Math.min(surface.error[i][k] + 1e-12, 1e-6));
}

describe.each(seeds(12))('closed forms (%i)', (seed) => {
  const { model, right, lower, upper } = draw(seed);

  it('Black-Scholes', () => {
    expectExact(scenarioOf(model, { kind: 'european', right }), (...cell) => blackScholes(model, right, ...cell));
  });

  it.each([{ lower }, { upper }])('Reiner-Rubinstein, %o', (barrier) => {
    const option = { kind: 'barrier', right, knock: 'out', ...barrier, rebate: seed % 3 };
    expectExact(scenarioOf(model, option), (...cell) => reinerRubinstein(model, option, ...cell));
  });

  it('Kunitomo-Ikeda', () => {
    const option = { kind: 'barrier', right, knock: 'out', lower, upper };
    expectExact(scenarioOf(model, option), (...cell) => kunitomoIkeda(model, option, ...cell));
  });
});

it("the five Greeks are Black-Scholes', within their errors", () => {
  const surface = price(scenarioOf({ ...STOCK, yield: 0 }, { kind: 'european', right: 'call' }), { greeks: true });
  const expected = overGrid((strike, maturity) => {
    const deviation = 0.25 * Math.sqrt(maturity);
    const d1 = (Math.log(100 / strike) + 0.05 * maturity) / deviation + deviation / 2;
    const [bond, vega] = [
      strike * Math.exp(-0.05 * maturity) * cdf(d1 - deviation),
      100 * pdf(d1) * Math.sqrt(maturity),
    ];
    const theta = (-vega * 0.25) / (2 * maturity) - 0.05 * bond;
    return { delta: cdf(d1), gamma: pdf(d1) / (100 * deviation), vega, rho: maturity * bond, theta };
  });
  for (const [greek, error] of Object.entries(surface.greekError)) {
    const table = expected.map((row) => row.map((greeks) => greeks[greek]));
    expectTable(surface[greek], table, (i, k) => Math.min(error[i][k], 1e-4), greek);
  }
});

it('with no drift in the logarithm, the chance of a hit is twice that of ending past the barrier', () => {
  const model = { ...STOCK, rate: 0.25 ** 2 / 2, yield: 0 };
  const { upper } = hitProbability(scenarioOf(model, { kind: 'barrier', right: 'call', knock: 'out', upper: 120 }));
  expectTable([upper], [MATURITIES.map((time) => 2 * cdf(-Math.log(1.2) / (0.25 * Math.sqrt(time))))], 1e-8);
});

describe.each(seeds(10, 100))('under curves (%i)', (seed) => {
  const { model: flat, right, lower, upper } = draw(seed);
  const curve = (level, decay) => ({ kind: 'exponential', initial: level, decay, final: level / 2 });
  // One in three has two boundaries.
  const rates = seed % 3 ? [flat.rate, flat.yield] : [-0.04, -0.015];
  const model = {
    ...flat,
    rate: curve(rates[0], 1),
    yield: curve(rates[1], 0.3),
    volatility: curve(flat.volatility, 2),
  };

  it.each(['american', 'bermudan'])(
    'put-call symmetry: a %s call is the put with spot and strike, r and q swapped',
    (kind) => {
      const terms = { kind, ...(kind === 'bermudan' && { exercise: { every: 0.25 } }) };
      const call = price(scenarioOf(model, { ...terms, right: 'call' }));
      STRIKES.forEach((spot, k) => {
        const swapped = { ...model, spot, rate: model.yield, yield: model.rate };
        const put = price(scenarioOf(swapped, { ...terms, right: 'put' }, { strikes: [100] }));
        expectTable(
          put.price,
          call.price.map((row) => [row[k]]),
          (i) => put.error[i][0] + call.error[i][k],
        );
      });
    },
  );

  it.each(['american', 'barrier'])('%s prices scale with spot, strike and barriers', (kind) => {
    const at = (factor) => {
      const terms = kind === 'barrier' && { knock: 'in', lower: factor * lower, upper: factor * upper, rebate: factor };
      const strikes = STRIKES.map((strike) => factor * strike);
      return price(scenarioOf({ ...model, spot: factor * 100 }, { kind, right, ...terms }, { strikes }));
    };
    const [plain, scaled] = [at(1), at(1 / 73)];
    eachCell(plain.price, (value, i, k) =>
      expect(Math.abs(73 * scaled.price[i][k] - value)).toBeLessThan(2 * plain.error[i][k]),
    );
  });
});

describe('what is surely a mistake', () => {
  const CALL = { kind: 'european', right: 'call' };

  it.each([
    ['model.volatility', /25%/, scenarioOf({ ...STOCK, volatility: 25 }, CALL)],
    ['model.spot', /above zero/, scenarioOf({ ...STOCK, spot: 0, absorbAtZero: false }, CALL)],
    ['strikes', /above zero/, scenarioOf({ ...STOCK, absorbAtZero: false }, CALL, { strikes: [-1] })],
    ['option.lower', /above zero/, scenarioOf(STOCK, { ...CALL, kind: 'barrier', knock: 'out', lower: 0 })],
    ['method', /fredholm/, scenarioOf(STOCK, { kind: 'american', right: 'call' }, { method: 'fredholm' })],
  ])('%s is refused by name', (field, message, scenario) => {
    expect(() => price(scenario)).toThrow(message);
    expect(() => price(scenario)).toThrow(expect.objectContaining({ field }));
  });

  it('a volatility that may be meant is priced, with a note', () => {
    expect(price(scenarioOf({ ...STOCK, volatility: 3 }, CALL)).notes.join()).toMatch(/300%/);
  });

  it("the paper's methods leave this model alone", () => {
    const option = { ...CALL, kind: 'barrier', knock: 'out', upper: 130 };
    expect(methodsCovering(scenarioOf(STOCK, option))).toEqual([
      'auto',
      'volterra',
      'fd',
      'fd-forward',
      'fem',
      'monte-carlo',
    ]);
  });
});

it.each([
  { kind: 'european', right: 'call' },
  { kind: 'bermudan', right: 'call', exercise: { times: [23] } },
  { kind: 'barrier', right: 'call', knock: 'out', lower: 1e-12, monitoring: { windows: [[2, 24]] } },
])('a $kind call keeps the value that lies six deviations above the mean', (option) => {
  // Neither early exercise nor the barrier is worth anything, and a proportional dividend only lowers the spot.
  const model = { ...STOCK, yield: -0.001, volatility: 1.3 };
  const dividends = [{ time: 1, share: 0.01 }];
  const surface = price(scenarioOf({ ...model, dividends }, option, { strikes: [100], maturities: [25] }));
  const expected = blackScholes({ ...model, spot: 99 }, 'call', 100, 25);
  expectTable(surface.price, [[expected]], Math.min(surface.error[0][0], 1e-6));
});
