import { describe, expect, it } from 'vitest';
import { schroderCall } from '../../testing/cev-formula';
import { blackScholes, reinerRubinstein } from '../../testing/lognormal-formulas';
import { paperWith } from '../../testing/reference';
import { expectTable } from '../../testing/tables';
import { decodeLink, encodeLink, hitProbability, price, readScenarioFile } from '../index';

const STOCK = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.3 };
const [STRIKES, MATURITIES] = [
  [70, 100, 135],
  [0.25, 1, 3],
];
const CALL = { kind: 'european', right: 'call' };
const under = (smile, option = CALL, more = {}) => ({
  version: 1,
  model: { ...STOCK, smile, ...more },
  option,
  strikes: STRIKES,
  maturities: MATURITIES,
});
const table = (...slices) => ({
  kind: 'table',
  slices: slices.map(([time, prices, factors]) => ({ time, prices, factors })),
});
const onGrid = (formula) => MATURITIES.map((maturity) => STRIKES.map((strike) => formula(strike, maturity)));

/** Within its own error, and that within the target. */
function expectPrices(surface, expected, slack = 1e-10) {
  expectTable(surface.price, expected, (i, k) => surface.error[i][k] + slack);
  expect(Math.max(...surface.error.flat())).toBeLessThan(2e-5);
}

describe('CEV', () => {
  it.each([-5, -2, -0.5, 0, 0.3, 0.7])("has Schroder's prices at β = %s", (beta) => {
    const scenario = under({ kind: 'cev', beta });
    expectPrices(
      price(scenario),
      onGrid((strike, maturity) => schroderCall(scenario.model, strike, maturity)),
    );
  });

  it.each(['fem', 'fd'])('is resolved by %s next to Black-Scholes, where the upper tail is long', (method) => {
    const model = { ...STOCK, volatility: 0.75, smile: { kind: 'cev', beta: 0.97 } };
    const surface = price({ version: 1, model, option: CALL, strikes: [50], maturities: [4], method });
    expect(Math.abs(surface.price[0][0] - schroderCall(model, 50, 4))).toBeLessThan(surface.error[0][0]);
    expect(surface.error[0][0]).toBeLessThan(0.1);
  });

  it('is refused by fd where both zero and a long tail are in reach', () => {
    const model = { ...STOCK, volatility: 1.5, smile: { kind: 'cev', beta: 0.9 } };
    const scenario = { version: 1, model, option: CALL, strikes: [50], maturities: [4] };
    expect(() => price({ ...scenario, method: 'fd' })).toThrow(/cannot span the paths; use auto/);
    expect(price(scenario).price[0][0]).toBeCloseTo(schroderCall(model, 50, 4), 4);
  });

  it("is the paper's model at β = 0, with a moving barrier", () => {
    const paper = paperWith({
      option: { upper: { kind: 'formula', text: '90 - 12*t + 3*sin(5*t)' } },
      method: 'volterra',
    });
    const { spot, volatility } = paper.model;
    const lognormal = { dynamics: 'lognormal', volatility: { ...volatility, initial: volatility.initial / spot } };
    const cev = { ...paper, model: { ...paper.model, ...lognormal, smile: { kind: 'cev', beta: 0 } }, method: 'auto' };
    const [own, exact] = [cev, paper].map((scenario) => price(scenario, { greeks: ['delta', 'rho'] }));
    expect(own.method).toBe('fem');
    expectPrices(own, exact.price, 1e-8);
    for (const greek of ['delta', 'rho'])
      expectTable(
        own[greek],
        exact[greek],
        (i, k) => own.greekError[greek][i][k] + exact.greekError[greek][i][k],
        greek,
      );
    const [hit, exactHit] = [cev, paper].map((scenario) => hitProbability(scenario));
    expectTable([hit.upper], [exactHit.upper], (_, i) => hit.error[i] + exactHit.error[i]);
  });

  it('is Black-Scholes at β = 1', () => {
    expectPrices(
      price(under({ kind: 'cev', beta: 1 })),
      onGrid((strike, maturity) => blackScholes(STOCK, 'call', strike, maturity)),
    );
  });

  it('stays where it is when the spot moves', () => {
    const moved = { ...STOCK, spot: 90, volatility: 0.3 / 0.9 ** 1.5, smile: { beta: -0.5 } };
    expectPrices(
      price(under({ kind: 'cev', beta: -0.5 }), { spot: 90 }),
      onGrid((strike, maturity) => schroderCall(moved, strike, maturity)),
    );
  });
});

describe('a table', () => {
  it('of ones is Black-Scholes, with a barrier too', () => {
    const ones = table([0.5, [80, 100, 120], [1, 1, 1]], [2, [100], [1]]);
    const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 150, rebate: 2 };
    expectPrices(
      price(under(ones)),
      onGrid((strike, maturity) => blackScholes(STOCK, 'call', strike, maturity)),
    );
    expectPrices(
      price(under(ones, option)),
      onGrid((strike, maturity) => reinerRubinstein(STOCK, option, strike, maturity)),
    );
  });

  it('holds each slice up to its time, and the last one after it', () => {
    const varianceBy = (time) => 4 * Math.min(time, 0.5) + 0.25 * Math.max(time - 0.5, 0);
    const flatAt = (maturity) => ({ ...STOCK, volatility: 0.3 * Math.sqrt(varianceBy(maturity) / maturity) });
    expectPrices(
      price(under(table([0.5, [100], [2]], [0.75, [100], [0.5]]))),
      onGrid((strike, maturity) => blackScholes(flatAt(maturity), 'call', strike, maturity)),
    );
  });

  it('is straight in the logarithm of the price, so that a point on that line changes nothing', () => {
    const [two, three] = [table([1, [64, 144], [1.5, 0.7]]), table([1, [64, 96, 144], [1.5, 1.1, 0.7]])];
    expectPrices(price(under(two)), price({ ...under(three), numerics: { accuracy: 'fine' } }).price, 1e-6);
  });

  it('takes dates, and drops the slices that have passed', () => {
    const dated = table(['2026-06-01', [100], [3]], ['2027-01-01', [90, 110], [1.2, 0.9]], ['2028-01-01', [100], [1]]);
    const inYears = table([73 / 365, [90, 110], [1.2, 0.9]], [2, [100], [1]]);
    expectPrices(price({ ...under(dated), today: '2026-10-20' }), price(under(inYears)).price, 2e-5);
  });

  it('of the largest size goes through a file and a link', () => {
    const many = (make) => Array.from({ length: 200 }, (_, i) => make(i + 1));
    const scenario = under(
      table(...many((i) => [i / 67, many((j) => 50 + j / 1.7), many((j) => 1 + Math.sin(i * j) / 7)])),
    );
    const file = new TextEncoder().encode(JSON.stringify(scenario, null, 2));
    expect(file.length).toBeGreaterThan(2 ** 21);
    expect(readScenarioFile(file).model.smile).toEqual(scenario.model.smile);
    expect(decodeLink(encodeLink(scenario)).model.smile).toEqual(scenario.model.smile);
  });
});

it.each([
  ['model.smile', /needs lognormal/, under({ kind: 'cev', beta: 0 }, CALL, { dynamics: 'normal' })],
  ['model.smile.beta', /-5 to 1/, under({ kind: 'cev', beta: 1.5 })],
  ['model.smile.kind', /cev/, under({ kind: 'sabr' })],
  ['model.smile.slices', /empty|at least/, under(table())],
  ['model.smile.slices[0].factors', /2 entries for 1 prices/, under(table([1, [100], [1, 2]]))],
  ['model.smile.slices[0].factors[1]', /0.01 to 100/, under(table([1, [90, 100], [1, 0]]))],
  ['model.smile.slices[0].prices', /90 follows 100/, under(table([1, [100, 90], [1, 1]]))],
  ['model.smile.slices[0].prices[0]', /above/, under(table([1, [-1], [1]]))],
  ['model.smile.slices[1].time', /must increase/, under(table([1, [100], [1]], [1, [100], [1]]))],
  ['model.smile.slices[0].time', /needs "today"/, under(table(['2027-01-01', [100], [1]]))],
  ['option.knock', /missing|needed/, under(undefined, { kind: 'american', right: 'put', upper: 120 })],
])('a bad %s is refused by name: %s', (field, problem, scenario) => {
  expect(() => price(scenario)).toThrow(expect.objectContaining({ field, problem: expect.stringMatching(problem) }));
});
