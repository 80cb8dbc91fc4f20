import { describe, expect, it } from 'vitest';
import { Random, randomScenario } from '../../../testing/random-scenario';
import { PAPER, paperWith } from '../../../testing/reference';
import { cdf, eachCell, expectTable, pdf, seeds, simpson } from '../../../testing/tables';
import { explain, price, wallsAndFlux } from '../../index';
import { prepareCell } from '../../inspect/cell';
import { frozenFlux } from './2-barrier-equation/frozen-flux';
import { StripKernel } from './3-theta-kernel';
import { SolvedFlux } from './4-barrier-price/solved-flux';

const CELL = { strike: 60, maturity: 1 };
const curve = (initial, decay, final) => ({ kind: 'exponential', initial, decay, final });
/** The barrier climbs fastest just when the volatility is lowest, so the wall is steep next to today. */
const STEEP = paperWith({
  model: { rate: curve(-0.0065, 0.12, 0), yield: 0.02, volatility: curve(12, 0.28, 33) },
  option: { upper: curve(76, 1.9, 97) },
  strikes: [50],
  maturities: [1.8],
  method: 'fredholm',
});
const WAVY = paperWith({
  model: { rate: 0, yield: 0, volatility: 20 },
  option: { upper: { kind: 'formula', text: '85 + 12*cos(9*t)' } },
  strikes: [CELL.strike],
  maturities: [CELL.maturity],
  method: 'fredholm',
});

function expectToMatchVolterra(scenario) {
  const [papers, exact] = ['fredholm', 'volterra'].map((method) =>
    price({ ...scenario, method }, { greeks: ['delta'] }),
  );
  expectTable(papers.price, exact.price, 1e-5 * scenario.model.spot);
  expectTable(papers.delta, exact.delta, 1e-4);
}

describe('fredholm', () => {
  it("is within 1e-6 relative on the paper's 28 prices", () => {
    const surface = price(paperWith({ method: 'fredholm' }));
    expectTable(surface.price, PAPER.expected.price, (i, k) => 1e-6 * PAPER.expected.price[i][k]);
    expect(surface).toMatchObject({ method: 'fredholm', notes: [] });
  });

  it("finds a Ψ that satisfies the paper's equation, with F(p) corrected", () => {
    const solved = new SolvedFlux(prepareCell(paperWith({ numerics: { unknowns: 16 } }), CELL).problem);
    const { strip } = solved;
    const g = Math.exp(0.01 + 0.2 * Math.expm1(-0.1));
    const [discount, y0, k1] = [Math.exp(0.2 * Math.expm1(-0.1)), 90 * g, 60 * g];
    // At these p, nothing past today counts.
    for (const p of [21, 33].map((scaled) => scaled / strip.clock.tau0)) {
      const root = Math.sqrt(p);
      const integrand = (eta) => {
        const tau = eta * eta * strip.clock.tau0;
        return (
          2 *
          eta *
          strip.clock.tau0 *
          solved.flux(tau) *
          Math.exp(-p * tau) *
          Math.sinh(strip.wallAt([eta * eta])[0] * strip.unit * root)
        );
      };
      const right =
        (discount / (g * p)) * (root * (k1 - y0) * Math.cosh(y0 * root) + Math.sinh(y0 * root) - Math.sinh(k1 * root));
      expect(simpson(integrand, 1e-12, 1) / right).toBeCloseTo(1, 7);
    }
  });

  it("has the frozen strip's flux of the image series", () => {
    for (const time of [1e-3, 0.03, 0.05, 1, 6]) {
      const s = Math.sqrt(2 * time);
      const images = seeds(41, -20).reduce(
        (sum, n) => sum + cdf((6 * n + 2) / s) - cdf((6 * n - 2) / s) - (4 * pdf((6 * n) / s)) / s,
        0,
      );
      expect(frozenFlux(3, 2, time)).toBeCloseTo(images, 12);
    }
  });

  it("finds the same Ψ as volterra's slope on the wall", () => {
    const [first, second] = ['fredholm', 'volterra'].map((method) => wallsAndFlux(paperWith({ method }), CELL));
    for (const time of [0, 0.75]) {
      const [a, b] = [first, second].map(({ times, walls }) => walls[0].heat.flux[times.indexOf(time)]);
      expect(a / b).toBeCloseTo(1, 3);
    }
  });

  it.each(seeds(40))('holds on other inputs of the kind (%i)', (seed) => {
    const random = new Random(seed);
    const spot = random.logUniform(1, 6000);
    const barrier = spot * random.uniform(1.1, 1.7);
    const scenario = paperWith({
      model: {
        spot,
        rate: curve(random.uniform(-0.03, 0.1), 0.2),
        yield: random.uniform(0, 0.05),
        volatility: curve(spot * random.uniform(0.1, 0.5), 0.2),
      },
      option: {
        knock: random.pick(['in', 'out']),
        upper: random.pick([barrier, curve(barrier, 1, barrier * random.uniform(0.95, 1.2))]),
      },
      strikes: [0.8 * spot, spot, 1.09 * spot],
      maturities: [1 / 52, random.uniform(0.1, 3)],
    });
    expectToMatchVolterra(scenario);
  });

  const moving = seeds(150)
    .map((seed) => ({ seed, ...randomScenario(seed, { market: 'equity', option: 'barrier', smooth: true }) }))
    .filter(({ option, strikes }) => typeof option.upper === 'object' && strikes[0] > 0);

  it.each(moving)(
    'holds on a smooth moving barrier ($seed)',
    ({ model, option: { knock, upper }, strikes, maturities }) => {
      const option = { kind: 'barrier', right: 'call', knock, upper };
      expectToMatchVolterra({ version: 1, model: { ...model, absorbAtZero: true }, option, strikes, maturities });
    },
  );

  it('holds on a wall that is steep next to today', () => expectToMatchVolterra(STEEP));

  it.each([
    ['low volatility and strong drift', { model: { volatility: 2, rate: 0.4 } }],
    [
      'a kinked barrier',
      { option: { upper: { kind: 'points', interpolation: 'linear', times: [0, 0.4, 0.5], values: [90, 70, 110] } } },
    ],
  ])('holds with %s', (_, changes) => expectToMatchVolterra(paperWith({ ...changes, maturities: [1] })));

  it('shows the Ψ that gave the price, across restarts', () => {
    // So few unknowns put the price far from the true one, which no other Ψ would match.
    const numerics = { unknowns: 3, regularisation: 1e-3 };
    const scenario = { ...WAVY, numerics };
    const { slabs, singularValues, shares, fredholm } = explain(scenario, CELL).barrier;
    const solved = new SolvedFlux(prepareCell(scenario, CELL).problem);
    expect(slabs.length).toBeGreaterThan(2);
    expect(singularValues).toHaveLength(3);
    expectTable([fredholm.walls[0].heat.flux], [fredholm.tau.map((tau) => solved.flux(tau))], 1e-12);

    // With no rates, x is the price and τ = 200 (1 − t).
    const kernel = new StripKernel(97);
    const integrand = (tau) => solved.flux(tau) * kernel.at(60, 85 + 12 * Math.cos(9 * (1 - tau / 200)), 200 - tau, 0);
    const integral = slabs.reduce((sum, start, i) => {
      const length = (slabs[i + 1] ?? 200 - 1e-6) - start;
      // The first sliver is a rectangle: Ψ √(τ − start) is smooth.
      const inRoot = (root) => 2 * root * length * integrand(start + length * root * root);
      return sum + 2e-3 * inRoot(1.001e-3) + simpson(inRoot, 2e-3, 1);
    }, 0);
    const {
      price: [[priced]],
      error: [[error]],
    } = price(scenario);
    expect(error).toBeGreaterThan(1e-3);
    expect(shares.payoff[0] + integral).toBeCloseTo(priced, 5);
  });

  it('takes fewer unknowns for a still wall, unless it is told how many', () => {
    const count = (scenario) => explain(scenario, CELL).barrier.singularValues.length;
    expect(count(PAPER.scenario)).toBeLessThan(count(WAVY));
    expect(count(paperWith({ numerics: { unknowns: 14 } }))).toBe(14);
  });

  it("follows volterra's slope on the wall across restarts", () => {
    const { fredholm, volterra } = explain(WAVY, CELL).barrier;
    for (const time of [0, 0.4375, 0.75, 0.9375]) {
      const [a, b] = [fredholm, volterra].map(({ times, walls }) => walls[0].heat.flux[times.indexOf(time)]);
      expect(Math.abs(a / b - 1)).toBeLessThan(0.01);
    }
  });

  it('does not let restarts magnify an error without bound', () => {
    const falling = {
      option: { upper: curve(60.1, 1, 160) },
      model: { volatility: 3, rate: 0, yield: 0 },
      strikes: [50],
      maturities: [1],
    };
    expect(price(paperWith({ ...falling, method: 'fredholm' })).error[0][0]).toBeLessThan(60);
  });

  it.each([
    ['a barrier that swings every week', { option: { upper: { kind: 'formula', text: '85 + 12*cos(300*t)' } } }],
    ['two unknowns', { model: { rate: 0.2 }, numerics: { unknowns: 2 } }],
    ['heavy regularisation', { model: { rate: 0.2 }, numerics: { regularisation: 1 } }],
  ])('says that it struggles with %s', (_, changes) => {
    const scenario = paperWith({ ...changes, maturities: [1] });
    const [papers, grid] = [
      price({ ...scenario, method: 'fredholm' }),
      price({ ...scenario, method: 'fd', fd: { nodes: 1601, timeStep: 5e-4 } }),
    ];
    expect(papers.notes.join()).toMatch(/ill-posed/);
    expectTable(papers.price, grid.price, (i, k) => papers.error[i][k] + grid.error[i][k]);
  });

  it('gives an answer, and its error, even without volatility', () => {
    const surface = price(
      paperWith({
        model: { volatility: 1e-9, rate: 0.05, yield: 0 },
        strikes: [50],
        maturities: [1],
        method: 'fredholm',
      }),
    );
    expectTable(surface.price, [[60 - 50 * Math.exp(-0.05)]], surface.error[0][0]);
  });
});

describe('no-flux', () => {
  it('is 0.09% off at K = 50, T = 1/12 and 23% off at K = 80, T = 1, and says so', () => {
    const { price: prices, error } = price(paperWith({ method: 'no-flux' }));
    const off = (i, k) => Math.abs(prices[i][k] / PAPER.expected.price[i][k] - 1);
    expect(off(0, 0)).toBeCloseTo(0.0009, 4);
    expect(off(3, 6)).toBeCloseTo(0.23, 2);
    eachCell(prices, (value, i, k) =>
      expect(error[i][k]).toBeGreaterThan(Math.abs(value - PAPER.expected.price[i][k])),
    );
  });

  it('is the first of two shares that make up the price', () => {
    const { payoff, flux } = explain(PAPER.scenario, CELL).barrier.shares;
    expect(payoff[0] + flux[0]).toBeCloseTo(PAPER.expected.price[3][2], 7);
  });
});
