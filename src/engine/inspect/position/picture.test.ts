import { describe, expect, it } from 'vitest';
import { blackScholes } from '../../../testing/lognormal-formulas';
import { randomTrade } from '../../../testing/position-checks';
import { exerciseRegion, hitProbability, price } from '../../index';
import { normalTail } from '../../numerics';
import { pictureOf, vegaMapOf } from './index';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25 };
const call = { kind: 'european', right: 'call' };
const leg = (option, terms = {}) => ({ quantity: 1, option, strike: 100, maturity: 1, ...terms });
const pictured = (position, count = 0, market = model) =>
  pictureOf({ version: 1, model: market, position }, { paths: { count, seed: 1 } });
const alone = (option, market = model) => ({ version: 1, model: market, option, strikes: [100], maturities: [1] });

describe("a position's picture", () => {
  it('has the quantiles of the lognormal law as its fan', () => {
    const { fan, times } = pictured([leg(call)]);
    for (const n of [1, 20, times.length - 1]) {
      const chanceUnder = (level) =>
        normalTail(-(Math.log(level / 100) - (0.03 - 0.25 ** 2 / 2) * times[n]) / (0.25 * Math.sqrt(times[n])));
      [0.05, 0.25, 0.5, 0.75, 0.95].forEach((chance, c) => expect(chanceUnder(fan[n][c])).toBeCloseTo(chance, 2));
    }
  });

  it("takes each leg's cost, or else its value today, from the profit until the leg expires", () => {
    const { tables, times, spots } = pictured([
      leg(call, { quantity: -1, maturity: 0.5, cost: 3 }),
      leg(call, { quantity: 2 }),
    ]);
    const [n, i] = [times.indexOf(0.5), spots.indexOf(110)];
    const far = 2 * (blackScholes({ ...model, spot: 110 }, 'call', 100, 0.5) - blackScholes(model, 'call', 100, 1));
    expect(tables.profit.value[n][i]).toBeCloseTo(far - (10 - 3), 4);
    expect(tables.profit.value[n + 1][i]).toBeCloseTo(far, 4);
  });

  it('ends as many paths on a barrier as the chance of a hit says, and only on its dates', () => {
    const option = { ...call, kind: 'barrier', knock: 'out', upper: 115, monitoring: { every: 0.25 } };
    const paying = { ...model, dividends: [{ time: 0.5, amount: 6 }] };
    const { paths } = pictured([leg(option)], 4000, paying);
    const hit = paths.filter(({ end }) => end?.by === 'hit');
    expect(Math.abs(hit.length / 4000 - hitProbability(alone(option, paying)).upper[0])).toBeLessThan(0.024);
    expect(hit.every(({ times, prices }) => times.at(-1) % 0.25 === 0 && prices.at(-1) >= 115)).toBe(true);
  });

  it('has the exercise boundary of the integral equation, and ends a path when it gets there', () => {
    const put = { kind: 'american', right: 'put' };
    const { marks, paths } = pictured([leg(put)], 40);
    const [{ region }] = marks;
    expect(region[0].spans[0][1]).toBeCloseTo(
      exerciseRegion(alone(put), { strike: 100, maturity: 1 }).edgesToday[0],
      0,
    );
    const edgeAt = (time) => region.findLast((at) => at.time <= time).spans[0][1];
    for (const { times, prices, end } of paths) {
      const first = prices.findIndex((each, n) => times[n] < 1 && each <= edgeAt(times[n]));
      expect([first, end?.by]).toEqual(first < 0 ? [-1, undefined] : [prices.length - 1, 'exercise']);
    }
    expect(paths.filter(({ end }) => end).length).toBeGreaterThan(5);
  });

  it("spreads a European option's vega evenly over its life, in tiles that sum to it", () => {
    const { value } = vegaMapOf({ version: 1, model, position: [leg(call)] }, [20, 320]);
    const vega = price(alone(call), { greeks: ['vega'] }).vega[0][0];
    for (const row of value) expect((row.reduce((sum, each) => sum + each) * value.length) / vega).toBeCloseTo(1, 3);
  });

  it.each(Array.from({ length: 20 }, (_, seed) => seed))(
    'holds the spot and is finite for a random trade (seed %i)',
    (seed) => {
      const { model: market, option, strikes, maturities } = randomTrade(seed);
      const position = [leg(option, { strike: strikes[0], maturity: maturities[0] })];
      const { spot, range, spots, times, tables, paths } = pictureOf(
        { version: 1, model: market, position, numerics: { accuracy: 'draft' } },
        { paths: { count: 3, seed: 1 } },
      );
      expect(spot > range[0] && spot < range[1]).toBe(true);
      expect(tables.profit.value[0][spots.indexOf(spot)]).toBe(0);
      expect([times[0], times.at(-1)]).toEqual([0, maturities[0]]);
      expect(paths.flatMap(({ prices }) => prices).every(Number.isFinite)).toBe(true);
    },
  );
});
