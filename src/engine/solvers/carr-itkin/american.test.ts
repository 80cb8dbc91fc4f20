import { afterEach, describe, expect, it, vi } from 'vitest';
import { Random } from '../../../testing/random-scenario';
import { paperWith } from '../../../testing/reference';
import { cdf, expectTable, pdf, seeds } from '../../../testing/tables';
import { exerciseRegion, explain, price } from '../../index';
import { prepareCell } from '../../inspect/cell';
import { linspace } from '../../numerics/vector';
import { BoundaryEquation } from './5-american-equation';
import { fredholmBoundaries } from './5-american-equation/row';

const [SPOT, RATE, YIELD, SIGMA] = [100, 0.03, 0.09, 15];
const CELL = { strike: 108, maturity: 1 };
const call = (model = {}, changes = {}) =>
  paperWith({
    model: { spot: SPOT, rate: RATE, yield: YIELD, volatility: SIGMA, ...model },
    option: { kind: 'american', right: 'call' },
    strikes: [CELL.strike],
    maturities: [CELL.maturity],
    method: 'fredholm',
    ...changes,
  });
const problemOf = (scenario) => prepareCell(scenario, CELL).problem;

/** Under the flat curves: g, and the variance of the price. */
const g = (t) => Math.exp((YIELD - RATE) * t);
const variance = (t) => (SIGMA ** 2 * (1 - g(t) ** -2)) / (2 * (YIELD - RATE));

/** ∫₀¹ f(t, boundary at t) dt by Simpson's rule: the region's times are evenly spaced in √(1 − t). */
function alongBoundary(scenario, f) {
  const { times, spans } = exerciseRegion(scenario, CELL);
  const last = times.length - 1;
  return times.reduce((sum, t, i) => {
    const weight = (i === 0 || i === last ? 1 : i % 2 ? 4 : 2) / (3 * last);
    return sum + weight * 2 * Math.sqrt(1 - t) * f(t, spans[i][0][0]);
  }, 0);
}

afterEach(() => vi.restoreAllMocks());

describe('the American call by fredholm', () => {
  it("has a boundary that satisfies the paper's equation", () => {
    const tau = (t) => (variance(1) * g(1) ** 2 - variance(t) * g(t) ** 2) / 2;
    const [k1, alpha] = [CELL.strike * g(1), Math.exp(-RATE) / g(1)];
    // At these p, nothing past today counts.
    for (const p of [25, 40].map((scaled) => scaled / tau(0))) {
      const root = Math.sqrt(p);
      // α′ dτ = q α dt, and β′ dτ = r β dt.
      const left = alongBoundary(call(), (t, boundary) => {
        const [y, asset, cash] = [g(t) * boundary, YIELD / g(t), RATE * CELL.strike];
        const terms = (asset * y - cash) * root * Math.cosh(y * root) - asset * Math.sinh(y * root);
        return Math.exp(-RATE * t - p * tau(t)) * terms;
      });
      expect(left / (alpha * Math.sinh(k1 * root))).toBeCloseTo(1, 4);
    }
  });

  it.each([{ unknowns: 2 }, { regularisation: 0.1 }])('is as far off as its own boundary makes it: %o', (numerics) => {
    const scenario = call({}, { numerics });
    // The floor is seven deviations away.
    const premium = alongBoundary(scenario, (t, boundary) => {
      const [mean, deviation] = [SPOT / g(t), Math.sqrt(variance(t))];
      const u = (mean - boundary) / deviation;
      return Math.exp(-RATE * t) * ((YIELD * mean - RATE * CELL.strike) * cdf(u) + YIELD * deviation * pdf(u));
    });
    const [[european]] = price(call({}, { option: { kind: 'european', right: 'call' }, method: 'auto' })).price;
    const [[[papers]], [[exact]]] = [scenario, call({}, { method: 'auto' })].map((input) => price(input).price);
    expect(Math.abs(papers - exact)).toBeGreaterThan(5e-4);
    expect(papers).toBeCloseTo(european + premium, 5);
  });

  it.each(seeds(8))('gives a row the prices of its strikes alone, and of volterra (%i)', (seed) => {
    const random = new Random(seed);
    const volatility = { kind: 'exponential', initial: random.uniform(10, 60), decay: 0.2 };
    const model = { rate: random.uniform(0, 0.05), yield: random.uniform(0.04, 0.1), volatility };
    const strikes = seeds(7).map((k) => 75 + 8 * k + random.uniform(0, 7));
    const maturities = [random.logUniform(0.1, 2)];
    const row = price(call(model, { strikes, maturities })).price;
    const alone = strikes.map((strike) => price(call(model, { strikes: [strike], maturities })).price[0][0]);
    expectTable(row, [alone], 1e-6 * SPOT);
    expectTable(row, price(call(model, { strikes, maturities, method: 'auto' })).price, 1e-5 * SPOT);
  });

  it('prices a row the same whatever the other maturities', () => {
    const strikes = [90, 100, 110];
    const [, last] = price(call({}, { strikes, maturities: [0.5, 1] })).price;
    expect(last).toEqual(price(call({}, { strikes })).price[0]);
  });

  it('needs fewer Jacobians for twenty more strikes than for the first', () => {
    const jacobian = vi.spyOn(BoundaryEquation.prototype, 'jacobian');
    fredholmBoundaries(problemOf(call()), 1, [90], [0]);
    const cold = jacobian.mock.calls.length;
    const row = fredholmBoundaries(problemOf(call()), 1, linspace(90, 110, 21), [0]);
    expect(row.every(({ failure }) => !failure)).toBe(true);
    expect(jacobian.mock.calls.length - 2 * cold).toBeLessThan(cold);
  });

  it('knows a boundary on which exercise would lose, where the equation has its false solution', () => {
    // The gain q S − r K vanishes at S = 36, which is 6.7 √τ₀ below the strike.
    const equation = new BoundaryEquation(problemOf(call()), 1);
    const gains = (lift) => equation.evaluate(CELL.strike, [lift, ...Array(equation.unknowns - 1).fill(0)]);
    expect([2, -3, -40].map(gains)).toEqual([true, true, false]);
  });

  it('explains itself from a cold start to the boundary that priced', () => {
    const { iterates } = explain(call(), CELL).american;
    const [today] = exerciseRegion(call(), CELL).edgesToday;
    expect(Math.abs(iterates[0][0] - today)).toBeGreaterThan(1);
    expect(iterates.at(-1)[0]).toBeCloseTo(today, 10);
  });

  it.each([
    ['stalls', { rate: 0.01, yield: 0.1, volatility: 3 }, /did not settle/],
    [
      'has a yield that swings',
      { rate: 0.05, yield: { kind: 'formula', text: '0.05 + 0.015*cos(12*t)' } },
      /near expiry/,
    ],
    [
      'cannot see expiry',
      { rate: 0.05, yield: { kind: 'exponential', initial: 0.001, decay: 1, final: 0.1 } },
      /near expiry/,
    ],
  ])('says why it has not converged where it %s', (_, model, reason) => {
    const [{ levels, failure }] = fredholmBoundaries(problemOf(call(model)), 1, [CELL.strike], [0, 0.5]);
    expect(failure).toMatch(reason);
    expect(levels.every(Number.isFinite)).toBe(true);
    expect(price({ ...call(model), method: 'fredholm' }).notes).toContainEqual(
      expect.stringContaining(`has not converged, since ${failure}`),
    );
  });

  const decaying = (initial, decay, final) => ({ kind: 'exponential', initial, decay, final });
  it.each([
    ['a base that moves with the break-even price', { rate: 0.05, yield: 0.02, volatility: 40 }, 1],
    ['a second try, with more terms', { rate: 0.1, yield: 0.1, volatility: decaying(20, 3, 5) }, 2],
    ['a third try, with all the terms', { rate: 0.01, yield: 0.1, volatility: decaying(20, 3, 10) }, 1],
  ])('converges only with %s', (_, model, maturity) => {
    const scenario = call(model, { strikes: [120], maturities: [maturity] });
    const own = price(scenario);
    expect(own.notes).toEqual([]);
    expectTable(own.price, price({ ...scenario, method: 'volterra' }).price, 1e-5);
  });

  it('takes no steps where rounding hides the time near expiry, since they would ruin the price', () => {
    const scenario = call({ yield: decaying(0.01, 1, 0.1), volatility: 5 }, { strikes: [120] });
    expectTable(price(scenario).price, price({ ...scenario, method: 'volterra' }).price, 1e-4);
  });

  it('gives no boundary from an equation that is not finite', () => {
    const problem = problemOf(call());
    const broken = { ...problem, model: { ...problem.model, deflator: () => NaN } };
    expect(() => fredholmBoundaries(broken, 1, [CELL.strike], [0, 0.5])).toThrow(/overflows/);
  });
});
