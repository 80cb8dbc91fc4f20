import { describe, expect, it } from 'vitest';
import { price, solveFor } from '../..';
import { randomTermSheet } from '../../../testing/random-terms';
import { cdf, seeds } from '../../../testing/tables';
import { buildCurve } from '../../inputs';
import { priceAgainst, solveCounting } from '../../inspect';

const MODEL = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.6 };
const on = (option, strike = 100, model = {}) => ({
  version: 1,
  model: { ...MODEL, ...model },
  option,
  strikes: [strike],
  maturities: [1],
});
const CALL = { kind: 'european', right: 'call' };
const PUT = { kind: 'american', right: 'put' };
const OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 150 };
const priceOf = (scenario) => price(scenario).price[0][0];

const d2 = (spot, strike, sigma) => (Math.log(spot / strike) + 0.05) / sigma - sigma / 2;
const digital = (spot, strike, sigma) => Math.exp(-0.05) * cdf(d2(spot, strike, sigma));
const call = (spot, strike, sigma) =>
  spot * cdf(d2(spot, strike, sigma) + sigma) - strike * digital(spot, strike, sigma);
/** By the method of images. */
function upAndOut(strike, upper, sigma) {
  const capped = (spot) =>
    call(spot, strike, sigma) - call(spot, upper, sigma) - (upper - strike) * digital(spot, upper, sigma);
  return capped(100) - (upper / 100) ** (0.1 / sigma ** 2 - 1) * capped(upper ** 2 / 100);
}

function expectSolutions({ solutions, errors }, expected, largestError) {
  expect(solutions).toHaveLength(expected.length);
  expected.forEach((value, i) => {
    expect(Math.abs(solutions[i] - value)).toBeLessThanOrEqual(errors[i]);
    expect(errors[i]).toBeLessThan(largestError);
  });
}

describe('solveFor', () => {
  it('inverts closed forms', () => {
    expectSolutions(solveFor(on(CALL, 120), { unknown: 'volatility', price: call(100, 120, 0.2) }), [0.2], 1e-9);
    expectSolutions(solveFor(on(CALL), { unknown: 'strike', price: call(100, 73, 0.6) }), [73], 1e-7);
    expectSolutions(solveFor(on(OUT), { unknown: 'upper', price: upAndOut(100, 210, 0.6) }), [210], 1e-3);
  });

  it('finds both volatilities of a knock-out', () => {
    const target = upAndOut(110, 150, 0.3);
    const { solutions } = solveFor(on(OUT, 110), { unknown: 'volatility', price: target });
    expect(solutions).toHaveLength(2);
    expect(solutions[1]).toBeCloseTo(0.3, 6);
    expect(solutions[0]).toBeLessThan(0.15);
    expect(upAndOut(110, 150, solutions[0])).toBeCloseTo(target, 6);
  });

  // A digital call struck above the forward peaks at σ² = 2 ln(K/F), and has one price at σ and at 2 ln(K/F) / σ.
  const peak = Math.sqrt(2 * (Math.log(1.2) - 0.05));
  const DIGITAL = on({ ...CALL, payoff: 'digital' }, 120);
  const volatilityFor = (target) => solveFor(DIGITAL, { unknown: 'volatility', price: target });

  it.each([1.5, 1.01, 1.0001])('tells apart two solutions a factor of %s from a peak', (factor) => {
    expectSolutions(volatilityFor(digital(100, 120, peak * factor)), [peak / factor, peak * factor], 1e-7);
  });

  it('finds a tangency', () => {
    const solved = volatilityFor(digital(100, 120, peak));
    expectSolutions(solved, [peak], 1e-4);
    expect(solved.notes[0]).toMatch(/just touches/);
  });

  it('gives the range of prices when there is no solution', () => {
    const { solutions, notes } = volatilityFor(0.5);
    expect(solutions).toEqual([]);
    expect(notes[0]).toContain(`from 0 to ${Number(digital(100, 120, peak).toPrecision(7))},`);
    expect(solveFor(on(CALL), { unknown: 'volatility', price: 1 }).notes[0]).toContain(
      `from ${(100 - 100 * Math.exp(-0.05)).toFixed(6)} to 99.9`,
    );
  });

  it.each([
    [
      on(PUT, 140),
      { unknown: 'volatility', price: 40 },
      /does not depend on the volatility here: every value up to about 0\.2/,
    ],
    [on(OUT), { unknown: 'strike', price: 0 }, /every value from about 1(50|49\.\d) /],
    [on(OUT), { unknown: 'upper', price: 0 }, /every value up to about 100/],
    [on(OUT, 160), { unknown: 'volatility', price: 0 }, /every value gives 0/],
    [on(CALL, 90), { unknown: 'volatility', price: 10, maturity: 0 }, /every value gives 10/],
    [
      on({ kind: 'touch', upper: 120, pays: 'at-hit' }),
      { unknown: 'strike', price: 0.1 },
      /does not depend on the strike/,
    ],
    [DIGITAL, { unknown: 'strike', price: 0.5, maturity: 0 }, /jumps past 0.5 where the strike is 100/],
  ])('says where the price is flat or jumps: %#', (scenario, options, note) => {
    expect(solveFor(scenario, options)).toMatchObject({
      solutions: [],
      errors: [],
      notes: expect.arrayContaining([expect.stringMatching(note)]),
    });
  });

  it("takes a solution's error from the price's error and its slope", () => {
    const scenario = { ...on(PUT, 100, { volatility: 0.3 }), method: 'fd' };
    const {
      price: [[target]],
      error: [[error]],
      vega: [[vega]],
    } = price(scenario, { greeks: ['vega'] });
    const { errors } = solveFor(scenario, { unknown: 'volatility', price: target });
    expect(errors[0] / (error / vega)).toBeGreaterThan(1);
    expect(errors[0] / (error / vega)).toBeLessThan(4);
  });

  it('takes about ten prices for an American volatility', () => {
    const counts = [80, 90, 100, 110].flatMap((strike) =>
      [0.15, 0.3, 0.8].map((volatility) => {
        const solved = solveCounting(on(PUT, strike), {
          unknown: 'volatility',
          price: priceOf(on(PUT, strike, { volatility })),
        });
        expectSolutions(solved, [volatility], 1e-4);
        return solved.prices;
      }),
    );
    expect(counts.reduce((sum, count) => sum + count) / counts.length).toBeLessThan(9);
    expect(Math.max(...counts)).toBeLessThanOrEqual(11);
  });

  it('takes a date, and reports progress that can stop it', () => {
    const options = { unknown: 'volatility', price: call(100, 100, 0.2), maturity: '2027-12-21' };
    const dated = { ...on(CALL), today: '2026-12-21', maturities: [2, 3] };
    const shares = [];
    expectSolutions(solveFor(dated, { ...options, onProgress: (share) => shares.push(share) }), [0.2], 1e-9);
    expect([shares[0], shares.at(-1)]).toEqual([0, 1]);
    const onProgress = () => {
      throw new Error('stop');
    };
    expect(() => solveFor(on(OUT), { unknown: 'upper', price: 1, onProgress })).toThrow('stop');
  });

  it.each([
    [{ unknown: 'rate' }, /^unknown: must be one of/],
    [{ unknown: 'lower' }, /^unknown: .*no lower barrier/],
    [{ price: NaN }, /^price: must be a number/],
    [{ strike: undefined }, /^strike: is needed/],
    [{ maturity: -1 }, /^maturity: must be a number from 0 to 100/],
    [{ maturity: '2027-01-01' }, /^maturity: .*needs "today"/],
  ])('refuses %j', (change, message) => {
    const options = { unknown: 'volatility', price: 1, strike: 100, ...change };
    expect(() => solveFor({ ...on(OUT), strikes: [90, 100] }, options)).toThrow(message);
  });

  it('offers samples to plot, which pass through the solutions', () => {
    const { values, price: prices } = priceAgainst(on(CALL), { unknown: 'volatility', through: [0.01] });
    expect(values).toContain(0.01);
    expect(values[0]).toBeLessThan(0.01);
    values.forEach((sigma, i) => expect(prices[i]).toBeCloseTo(call(100, 100, sigma), 9));
  });
});

describe.each(['european', 'american', 'bermudan', 'barrier', 'touch'])('solving a random %s option', (option) => {
  it.each(seeds(6))('returns each known input, seed %i', (seed) => {
    const random = randomTermSheet(seed, { option, lognormal: seed % 2 === 1 });
    const cell = { ...random, strikes: [random.strikes[1]], maturities: [random.maturities[0]] };
    const flat = (curve) => buildCurve(curve, 1).value(0);
    const walls = ['upper', 'lower'].filter((name) => cell.option[name] !== undefined);
    for (const unknown of ['volatility', ...(option === 'touch' ? [] : ['strike']), ...walls]) {
      const part = unknown === 'volatility' ? 'model' : 'option';
      const known = unknown === 'strike' ? cell.strikes[0] : flat(cell[part][unknown]);
      const at = (value) =>
        unknown === 'strike' ? { ...cell, strikes: [value] } : { ...cell, [part]: { ...cell[part], [unknown]: value } };
      const target = price(at(known));
      const { solutions, errors, notes } = solveFor(cell, { unknown, price: target.price[0][0] });
      for (const solution of solutions) {
        const again = price(at(solution));
        expect(Math.abs(again.price[0][0] - target.price[0][0])).toBeLessThanOrEqual(again.error[0][0] + 1e-11);
      }
      if (solutions.some((solution, i) => Math.abs(solution - known) <= errors[i])) continue;
      // The only excuse is a price that truly stands still, on one side at least.
      expect(notes.join(), unknown).toMatch(/does not depend/);
      const moves = [0.999, 1.001].map((factor) => Math.abs(priceOf(at(known * factor)) - target.price[0][0]));
      expect(Math.min(...moves)).toBeLessThanOrEqual(2 * target.error[0][0] + 1e-11);
    }
  });
});

it("finds a knock-out's volatility under a smile, with nothing left unsearched", () => {
  const smile = { kind: 'table', slices: [{ time: 1, prices: [70, 100, 130], factors: [1.5, 1, 0.8] }] };
  const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25, smile };
  const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
  const scenario = { version: 1, model, option, strikes: [100], maturities: [1] };
  const { solutions, notes } = solveFor(scenario, { unknown: 'volatility', price: priceOf(scenario) });
  expect(solutions.at(-1)).toBeCloseTo(0.25, 6);
  expect(notes).toEqual([]);
});

it.each([{ kind: 'american' }, { kind: 'bermudan', exercise: { every: 1 } }])(
  "finds a $kind bond put's volatility by one search, since its price only rises",
  (terms) => {
    const model = { kind: 'hull-white', speed: 0.001, bondMaturity: 6, rate: 0.04, volatility: 0.013 };
    const scenario = { version: 1, model, option: { ...terms, right: 'put' }, strikes: [73.7], maturities: [5] };
    const by = (volatility) => priceOf({ ...scenario, model: { ...model, volatility }, method: 'fem' });
    const prices = [0.004, 0.013, 0.03, 0.08].map(by);
    expect(prices).toEqual(prices.toSorted((a, b) => a - b));
    const solved = solveCounting(scenario, { unknown: 'volatility', price: prices[1] });
    expect(solved.solutions).toEqual([expect.closeTo(0.013, 5)]);
    expect(solved.prices).toBeLessThan(15);
  },
);
