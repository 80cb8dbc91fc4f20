// On flat curves, the value at a later time is today's price of what is left of the option.
import { describe, expect, it } from 'vitest';
import { price } from '../../index';
import { prepare } from '../../pricing/price';
import { layerOf } from '../layer';
import { BackwardSolution } from './backward';
import { gridFamily } from './grids';
import { fdAtPoints } from './points';
import { schedule } from './times';

const MODEL = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.01, volatility: 0.25 };
const DATES = [0.25, 0.5, 0.75];

/** `terms` gives the model's and the option's fields for a list of dates. Any dividend at `time` has gone. */
function scenarioFrom(time, terms, spot = 100) {
  const left = DATES.filter((date) => date >= time).map((date) => date - time);
  const dividends = left.filter((date) => date > 0).map((date) => ({ time: date, amount: 2 }));
  const { model, ...option } = terms({ times: [...left, 1 - time] }, dividends);
  return {
    version: 1,
    model: { ...MODEL, spot, ...model },
    option,
    strikes: [95, 110],
    maturities: [1 - time],
    fd: { nodes: 401, timeStep: 0.004 },
  };
}

const CONTRACTS = {
  'a European call': () => ({ kind: 'european', right: 'call' }),
  'a knock-out with a rebate': () => ({ kind: 'barrier', right: 'call', knock: 'out', upper: 130, rebate: 2 }),
  'a knock-in with dividends': (_, dividends) => ({
    kind: 'barrier',
    right: 'put',
    knock: 'in',
    lower: 85,
    rebate: 1,
    model: { dividends },
  }),
  'a barrier watched on dates': (monitoring) => ({
    kind: 'barrier',
    right: 'put',
    knock: 'out',
    lower: 85,
    monitoring,
  }),
  'a Bermudan put': (exercise) => ({ kind: 'bermudan', right: 'put', exercise }),
  'an American put with dividends': (_, dividends) => ({ kind: 'american', right: 'put', model: { dividends } }),
};
const POINTS = [0.5, 0, 0.9, 0.31, 1].flatMap((time) =>
  [30, 80, 100, 121, 135, 400].map((spot) => ({ time, price: spot })),
);

describe('one solve gives the value, delta and gamma at any time and price', () => {
  it.each(Object.entries(CONTRACTS))('of %s', (_, terms) => {
    const rows = fdAtPoints(prepare(scenarioFrom(0, terms), { orders: 3 }).problem, 1, POINTS);
    POINTS.forEach(({ time, price: spot }, i) => {
      const exact = price(scenarioFrom(time, terms, spot), { greeks: ['delta', 'gamma'] });
      const { value, error } = rows[i];
      for (const k of [0, 1]) {
        // The state is the logarithm of the price.
        const [delta, gamma] = [exact.delta[0][k] * spot, exact.gamma[0][k] * spot ** 2];
        const slack = [
          exact.error[0][k],
          exact.greekError.delta[0][k] * spot,
          exact.greekError.gamma[0][k] * spot ** 2,
        ];
        [exact.price[0][k], delta, gamma + delta].forEach((expected, order) => {
          const where = `order ${order} at t = ${time}, S = ${spot}`;
          expect(Math.abs(value[order][k] - expected), where).toBeLessThanOrEqual(error[order][k] + slack[order]);
        });
        expect(error[0][k]).toBeLessThan(0.03);
      }
    });
  });

  it('and takes a time within rounding of a date for that date', () => {
    const { problem } = prepare(scenarioFrom(0, CONTRACTS['an American put with dividends']));
    const [on, near] = [0.5, 0.5 - 1e-12].map((time) => fdAtPoints(problem, 1, [{ time, price: 100 }]));
    expect(near).toEqual(on);
  });
});

it('reads between two steps to second order', () => {
  const terms = CONTRACTS['a European call'];
  const layer = layerOf(prepare(scenarioFrom(0, terms)).problem);
  const grids = gridFamily(
    layer,
    schedule([1], 0.02, () => 0),
    { rough: 'end', firstMaturity: 1 },
  )(800, 1);
  const solution = new BackwardSolution(layer, () => grids);
  for (const time of [0.517, 0.503, 0.5, 0.205]) {
    // A step is worth 0.15.
    expect(solution.valueAt(time)[0].at(100, 0)).toBeCloseTo(price(scenarioFrom(time, terms)).price[0][0], 2.5);
  }
});
