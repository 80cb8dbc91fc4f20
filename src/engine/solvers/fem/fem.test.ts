import { describe, expect, it } from 'vitest';
import { crossCheck } from '../../../testing/cross-check';
import { ordinaryTrade } from '../../../testing/ordinary-trades';
import { reference } from '../../../testing/reference';
import { POPULATIONS } from '../../../testing/sweep';
import { eachCell, expectTable, seeds } from '../../../testing/tables';
import { GREEKS, exerciseRegion, explain, price, wallsAndFlux } from '../../index';

const STOCK = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0.02, volatility: 0.25 };
const SKEW = { kind: 'table', slices: [{ time: 1, prices: [70, 100, 130], factors: [1.5, 1, 0.8] }] };
const PUT = { kind: 'american', right: 'put' };
const CELL = { strike: 100, maturity: 1 };
const scenarioOf = (option, model = {}) => ({
  version: 1,
  model: { ...STOCK, ...model },
  option,
  strikes: [100],
  maturities: [1],
});

it.each(seeds(40, 4000))('agrees with the integral equations, within its errors, on an ordinary trade (%i)', (seed) => {
  const scenario = ordinaryTrade(seed);
  const greeks = seed % 4 === 0 ? GREEKS : [];
  const [own, exact] = [{ method: 'fem' }, { numerics: { accuracy: 'fine' } }].map((way) =>
    price({ ...scenario, ...way }, { greeks }),
  );
  expectTable(own.price, exact.price, (i, k) => own.error[i][k] + exact.error[i][k]);
  for (const greek of greeks)
    expectTable(own[greek], exact[greek], (i, k) => own.greekError[greek][i][k] + exact.greekError[greek][i][k], greek);
});

it.each([
  ['a barrier that crosses a price of the table', 3060049],
  ['a barrier that sweeps past the spot', 3060601],
])('finds the best exercise on cells of almost no length, with %s', (_, seed) => {
  expect(crossCheck(POPULATIONS.extreme(seed))).toEqual([]);
});

it("is within fd's errors under a table, wherever its kinks fall between fd's nodes", () => {
  expect(crossCheck(POPULATIONS.ordinary(3071434))).toEqual([]);
});

describe.each([
  ['no smile', {}],
  ['a skew and dividends', { smile: SKEW, dividends: [{ time: 0.4, amount: 2 }] }],
])('with %s, European ≤ Bermudan ≤ American', (_, model) => {
  it.each([
    { right: 'put', knock: 'out', upper: 115 },
    { right: 'put', knock: 'out', lower: 85, rebate: 1 },
    { right: 'put', knock: 'in', lower: 90 },
    { right: 'call', knock: 'out', upper: 125, lower: 80, monitoring: { every: 0.125 } },
    { right: 'put', knock: 'in', upper: 108, monitoring: { windows: [[0.2, 0.6]] } },
  ])('for %o', (terms) => {
    const styles = [
      { kind: 'barrier' },
      { kind: 'bermudan', exercise: { every: 0.25 } },
      { kind: 'bermudan', exercise: { every: 0.05 } },
      { kind: 'american' },
    ];
    const surfaces = styles.map((style) => price({ ...scenarioOf({ ...terms, ...style }, model), strikes: [95, 110] }));
    // Each has more chances to exercise than the last, and here each chance is worth something.
    surfaces
      .slice(1)
      .forEach((more, n) =>
        eachCell(more.price, (value, i, k) =>
          expect(value - surfaces[n].price[i][k]).toBeGreaterThan(more.error[i][k] + surfaces[n].error[i][k]),
        ),
      );
  });
});

it('takes an American knock-in that is already hit for the plain American', () => {
  const [own, plain] = [{ ...PUT, knock: 'in', lower: 100 }, PUT].map((option) => price(scenarioOf(option)));
  expectTable(own.price, plain.price, own.error[0][0] + plain.error[0][0]);
});

describe('the plots', () => {
  const edged = reference('american-any').filter(({ expected }) => expected.exerciseEdgesToday);

  it.each(edged)("have today's exercise edges of $name", ({ scenario, expected }) => {
    const [strike, maturity] = [scenario.strikes[0], scenario.maturities.at(-1)];
    const { edgesToday, method } = exerciseRegion({ ...scenario, method: 'fem' }, { strike, maturity });
    expect(method).toBe('fem');
    expectTable([edgesToday], [expected.exerciseEdgesToday.at(-1)[0]], 2e-3 * (scenario.model.spot ?? 100));
  });

  it('have a knock-out put exercised at higher prices than a plain one, and its barrier', () => {
    const [own, plain] = [{ ...PUT, knock: 'out', upper: 110 }, PUT].map((option) =>
      exerciseRegion(scenarioOf(option), CELL),
    );
    const check = exerciseRegion({ ...scenarioOf({ ...PUT, knock: 'out', upper: 110 }), method: 'fd' }, CELL);
    expect(own.edgesToday[0]).toBeGreaterThan(plain.edgesToday[0] + 2);
    expect(own.edgesToday[0]).toBeCloseTo(check.edgesToday[0], 0);
    expect(new Set(own.barriers.flat())).toEqual(new Set([110]));
  });

  it("have the integral equation's flux through a wall, under a smile that is flat", () => {
    const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
    const [own, exact] = [{ smile: { kind: 'cev', beta: 1 } }, {}].map((model) =>
      wallsAndFlux(scenarioOf(option, model), CELL),
    );
    expect([own.method, exact.method]).toEqual(['fem', 'volterra']);
    for (const i of [0, 8]) {
      const at = own.times.findIndex((time) => time >= exact.times[i]);
      expect(own.walls[0].slope[at] / exact.walls[0].slope[i]).toBeCloseTo(1, 1);
    }
  });

  it('show a density that holds the paths which are left, and levels that close in on the price', () => {
    const scenario = scenarioOf({ kind: 'barrier', right: 'call', knock: 'out', upper: 130 }, { smile: SKEW });
    const { prices, curves, levels, meshes } = explain(scenario, CELL).elements;
    const paid = curves.at(-1).values.reduce((sum, density, j) => sum + density * Math.max(prices[j] - 100, 0), 0);
    const exact = price({ ...scenario, method: 'fd', fd: { nodes: 1601, timeStep: 0.0005 } }).price[0][0];
    expect(paid * (prices[1] - prices[0]) * Math.exp(-0.05)).toBeCloseTo(exact, 2);
    expect(levels.at(-1).price).toBeCloseTo(exact, 3);
    expect(meshes[0].edges[0]).toEqual(expect.arrayContaining([70, 100, 130]));
  });

  it('show the values of an American put, and none where an integral equation prices it', () => {
    const { levels, curves, prices } = explain({ ...scenarioOf(PUT), method: 'fem' }, CELL).elements;
    expect(levels.at(-1).extrapolated).toBeCloseTo(price(scenarioOf(PUT)).price[0][0], 4);
    expect(curves.map(({ values }) => values[0])).toEqual(curves.map(() => expect.closeTo(100 - prices[0], 6)));
    expect(explain(scenarioOf(PUT), CELL).elements).toBeUndefined();
  });
});
