import { describe, expect, it } from 'vitest';
import { misses, randomTrade, tenorsAgainstGreeks } from '../../testing/position-checks';
import { price, riskByTenor } from '../index';

const TENORS = [0.25, 0.6, 0.8];
const steps = (values) => ({ kind: 'points', interpolation: 'step', times: TENORS, values });
const stock = {
  kind: 'equity',
  dynamics: 'lognormal',
  spot: 100,
  rate: steps([0.05, 0.04, 0.06]),
  yield: 0.01,
  volatility: steps([0.3, 0.22, 0.26]),
};
const paying = { ...stock, dividends: [0.3, 0.7].map((time) => ({ time, amount: 2.5 })) };
const bond = { kind: 'hull-white', rate: steps([0.01, 0.02, 0.005]), speed: 0.1, bondMaturity: 6 };
const put = { kind: 'american', right: 'put' };
const upAndOut = { kind: 'barrier', right: 'call', knock: 'out', upper: 135, rebate: 1 };

const TRADES = {
  'a knock-out under a smile': [{ ...stock, smile: { kind: 'cev', beta: -0.5 } }, upAndOut],
  'a knock-in that is watched monthly': [paying, { ...upAndOut, knock: 'in', monitoring: { every: 1 / 12 } }],
  'a moving barrier': [stock, { ...upAndOut, upper: { kind: 'exponential', initial: 125, decay: -0.15 } }],
  'a put that dividends take to the floor': [
    { ...paying, dynamics: 'normal', volatility: steps([90, 70, 80]) },
    { kind: 'european', right: 'put' },
  ],
  'an American put': [stock, put],
  'an American call with dividends': [paying, { ...put, right: 'call' }],
  'an American knock-in': [stock, { ...put, knock: 'in', lower: 90 }],
  'a Bermudan put': [paying, { ...put, kind: 'bermudan', exercise: { every: 0.2 } }],
  'a knock-out on a bond': [{ ...bond, volatility: steps([0.012, 0.01, 0.014]) }, { ...upAndOut, upper: 106 }, 96],
};

describe('risk by tenor', () => {
  it.each(Object.entries(TRADES))('equals a bump of each step, for %s', (_, [model, option, strike = 100]) => {
    const scenario = { version: 1, model, option, strikes: [strike], maturities: [1] };
    const risk = riskByTenor(scenario, { tenors: TENORS });
    for (const [greek, field, by] of [
      ['vega', 'volatility', 0.01 * model.volatility.values[0]],
      // A bump of the last step moves a bond's price ten times as far as a stock's forward.
      ['rho', 'rate', model.kind === 'hull-white' ? 4e-5 : 4e-4],
    ]) {
      const { values } = model[field];
      const total = risk[greek].reduce((sum, each) => sum + Math.abs(each), 0);
      TENORS.forEach((_, j) => {
        const [down, up] = [-by, by].map((shift) =>
          price({ ...scenario, model: { ...model, [field]: steps(values.with(j, values[j] + shift)) } }),
        );
        const bump = (up.price[0][0] - down.price[0][0]) / (2 * by);
        // The bump has the prices' errors, and a truncation of the order of its step squared.
        const doubt = (up.error[0][0] + down.error[0][0]) / (2 * by) + 1e-4 * total;
        expect(Math.abs(risk[greek][j] - bump), `${greek} ${j}`).toBeLessThan(risk[`${greek}Error`][j] + doubt);
        expect(risk[`${greek}Error`][j]).toBeLessThan(2e-3 * total);
      });
    }
  });

  it.each(Array.from({ length: 16 }, (_, seed) => seed))('sums to the vega and the rho (seed %i)', (seed) => {
    expect(misses(tenorsAgainstGreeks(randomTrade(seed)))).toEqual([]);
  });

  it('has none in an option that is exercised or knocked out today, and discounts cash tenor by tenor', () => {
    const position = [
      { quantity: 1, option: put, strike: 300, maturity: 1 },
      { quantity: 1, option: { ...put, kind: 'bermudan', exercise: { times: [0, 0.5] } }, strike: 300, maturity: 1 },
      { quantity: 1, option: { ...upAndOut, upper: 100 }, strike: 90, maturity: 1 },
      { quantity: 100, asset: 'cash', maturity: 0.5 },
    ];
    const { vega, rho } = riskByTenor({ version: 1, model: stock, position }, { tenors: TENORS });
    const cash = 100 * Math.exp(-0.25 * 0.05 - 0.25 * 0.04);
    vega.forEach((value) => expect(value).toBeCloseTo(0, 9));
    [-0.25 * cash, -0.25 * cash, 0].forEach((exact, j) => expect(rho[j]).toBeCloseTo(exact, 9));
  });

  it.each([
    [[], 'tenors'],
    [[0, 1], 'tenors[0]'],
    [[0.5, 0.5], 'tenors[1]'],
    [[0.5, 'soon'], 'tenors[1]'],
  ])('refuses the tenors %j', (tenors, field) => {
    const scenario = { version: 1, model: stock, option: put, strikes: [100], maturities: [1] };
    expect(() => riskByTenor(scenario, { tenors })).toThrow(expect.objectContaining({ field }));
  });
});
