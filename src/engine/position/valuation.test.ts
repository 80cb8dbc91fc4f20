import { describe, expect, it } from 'vitest';
import { blackScholes } from '../../testing/lognormal-formulas';
import { randomTrade } from '../../testing/position-checks';
import { GREEKS, decodeLink, encodeLink, inYears, price, profile, riskByTenor, validate, valuation } from '../index';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25 };
const [call, put] = ['call', 'put'].map((right) => ({ kind: 'european', right }));
const leg = (terms = {}) => ({ quantity: 1, option: call, strike: 100, maturity: 1, ...terms });
const holding = (...position) => ({ version: 1, model, position });

function refusalOf(run) {
  try {
    run();
  } catch ({ field, problem }) {
    return `${field}: ${problem}`;
  }
}

describe('a valuation', () => {
  it('is each leg by its closed form, times its quantity, and their sum', () => {
    const { value, profit, legs, delta, rho, theta } = valuation(
      holding(
        leg({ id: 'sold', quantity: -2, option: put, strike: 95, cost: 7 }),
        { quantity: 0.5, asset: 'underlying', cost: 90 },
        { quantity: 100, asset: 'cash', maturity: 2 },
      ),
      { greeks: true },
    );
    const [option, cash] = [blackScholes(model, 'put', 95, 1), 100 * Math.exp(-0.1)];
    expect(legs.map(({ id }) => id)).toEqual(['sold', undefined, undefined]);
    [-2 * option, 50, cash].forEach((expected, i) => expect(legs[i].value).toBeCloseTo(expected, 9));
    expect(value).toBeCloseTo(50 + cash - 2 * option, 9);
    expect(profit).toBeCloseTo(5 - 2 * (option - 7), 9);
    expect(delta - legs[0].delta).toBeCloseTo(0.5, 12);
    expect(rho - legs[0].rho).toBeCloseTo(-2 * cash, 9);
    expect(theta - legs[0].theta).toBeCloseTo(0.05 * cash, 9);
  });

  it.each([0, 1, 2, 3, 4, 5])('equals the sum of its legs, each priced alone (seed %i)', (seed) => {
    const scenario = { ...randomTrade(seed), numerics: { accuracy: 'draft' } };
    const [[strike], [maturity]] = [scenario.strikes, scenario.maturities];
    const position = [
      { quantity: 3, option: scenario.option, strike, maturity },
      { quantity: -1.5, option: put, strike, maturity: maturity / 2 },
    ];
    const alone = position.map((each) =>
      price({ ...scenario, option: each.option, maturities: [each.maturity] }, { greeks: true }),
    );
    const whole = valuation({ ...scenario, position }, { greeks: true });
    expect(whole.value).toBeCloseTo(3 * alone[0].price[0][0] - 1.5 * alone[1].price[0][0], 10);
    expect(whole.error).toBe(3 * alone[0].error[0][0] + 1.5 * alone[1].error[0][0]);
    for (const greek of GREEKS) expect(whole[greek]).toBe(3 * alone[0][greek][0][0] - 1.5 * alone[1][greek][0][0]);
  });

  it('has no value and no risk where put-call parity on a bond says so', () => {
    const rate = { kind: 'exponential', initial: 0.02, decay: 0.3, final: 0.04 };
    const scenario = {
      ...holding(
        leg({ strike: 80, maturity: 2 }),
        leg({ strike: 80, maturity: 2, option: put, quantity: -1 }),
        { quantity: -1, asset: 'underlying' },
        { quantity: 80, asset: 'cash', maturity: 2 },
      ),
      model: { kind: 'hull-white', rate, speed: 0.1, volatility: 0.015, bondMaturity: 8 },
    };
    const today = valuation(scenario, { greeks: true });
    for (const name of ['value', ...GREEKS]) expect(Math.abs(today[name]), name).toBeLessThan(1e-3);
    const later = profile(scenario, { spots: [70, 80, 90], times: [0.5, 1.5, 2] });
    for (const name of ['value', 'delta', 'gamma', 'theta'])
      for (const value of later[name].slice(0, 2).flat()) expect(Math.abs(value), name).toBeLessThan(1e-4);
    expect(later.value[2]).toEqual([0, 0, 0]);
    const { vega, rho } = riskByTenor(scenario, { tenors: [1, 3, 5] });
    for (const value of [...vega, ...rho]) expect(Math.abs(value)).toBeLessThan(0.01);
  });

  it("takes one unit of the scenario's option if there is no position", () => {
    const scenario = { version: 1, model, option: put, strikes: [90, 100], maturities: [1] };
    expect(valuation(scenario, { strike: 93 }).value).toBeCloseTo(blackScholes(model, 'put', 93, 1), 9);
    expect(refusalOf(() => valuation(scenario))).toBe('strike: is needed, since the scenario has 2 of them');
    expect(refusalOf(() => valuation(holding(leg()), { strike: 93 }))).toMatch(/^strike: must be left out/);
  });
});

describe('a scenario with a position', () => {
  it('is stored as it was given, with no option, and with its dates', () => {
    const monitoring = { times: ['2026-12-01', '2027-03-15'] };
    const option = { kind: 'touch', pays: 'at-hit', upper: 120, monitoring };
    const dated = {
      ...holding({ id: '2027-01-01', quantity: 1, option, maturity: '2028-01-01' }),
      today: '2027-01-01',
    };
    const stored = decodeLink(encodeLink(dated));
    expect(stored).toEqual({ ...dated, method: 'auto', model: { ...model, absorbAtZero: true } });
    expect(inYears(stored).position).toEqual([
      { id: '2027-01-01', quantity: 1, option: { ...option, monitoring: { times: [0.2] } }, maturity: 1 },
    ]);
    expect(refusalOf(() => price(dated))).toMatch(/^option: is missing; to price the position, use valuation/);
  });

  it.each([
    [leg({ quantity: undefined }), 'position[1].quantity: '],
    [leg({ quantity: '2' }), 'position[1].quantity: must be a number'],
    [leg({ strike: undefined }), 'position[1].strike: is missing'],
    [leg({ strike: -1 }), 'position[1].strike: must be above zero'],
    [leg({ maturity: -1 }), 'position[1].maturity: must be a number from 0 to 100'],
    [leg({ maturity: '2027-01-01' }), 'position[1].maturity: is the date 2027-01-01'],
    [leg({ price: 3 }), 'position[1].price: is not a known field'],
    [leg({ option: { ...call, kind: 'barrier', knock: 'out' } }), 'position[1].option: is a barrier option, so'],
    [leg({ option: { ...call, kind: 'barrier', knock: 'in', upper: -3 } }), 'position[1].option.upper: '],
    [
      leg({ option: { ...put, kind: 'bermudan', exercise: { times: [1, 0.5] } } }),
      'position[1].option.exercise.times[1]',
    ],
    [{ quantity: 1, asset: 'gold' }, 'position[1].asset: must be one of underlying, cash'],
    [{ quantity: 1, asset: 'cash' }, 'position[1].maturity: is missing'],
    [null, 'position[1]: must be an object'],
  ])('names the field of a bad leg (%#)', (bad, start) => {
    const options = { spots: [100], times: [0], tenors: [1] };
    for (const run of [validate, valuation, profile, riskByTenor])
      expect(refusalOf(() => run(holding(leg(), bad), options))?.slice(0, start.length)).toBe(start);
  });

  it('refuses too many legs, none, and a method that does not cover one', () => {
    expect(refusalOf(() => validate(holding(...Array(1001).fill(leg()))))).toMatch(/^position: has 1001 entries/);
    expect(refusalOf(() => validate(holding()))).toBe('position: must have at least one entry');
    const simulated = { ...holding(leg(), leg({ option: { ...put, kind: 'american' } })), method: 'monte-carlo' };
    expect(refusalOf(() => valuation(simulated))).toMatch(/^method: for position\[1\], monte-carlo does not cover Am/);
  });
});
