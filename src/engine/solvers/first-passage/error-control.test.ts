// Brownian motion and a straight wall have closed forms, against which each part of the error control can be seen.
import { describe, expect, it } from 'vitest';
import { cdf, pdf } from '../../../testing/tables';
import { price } from '../../index';
import { solveDensity } from './density';

const DIFFUSION = { driftAtZero: () => 0, driftSlope: () => 0, variance: () => 1 };

/** Bachelier and Lévy: the chance of meeting gap + speed · t by time 1. */
const hitChance = (gap, speed) => cdf(-gap - speed) + Math.exp(-2 * gap * speed) * cdf(speed - gap);

function solved(gap, speed, tolerance, breaks = []) {
  const walls = [{ side: 1, level: (t) => gap + speed * t, slope: () => speed }];
  const problem = {
    diffusion: DIFFUSION,
    walls,
    floor: false,
    from: 0,
    start: 0,
    breaks,
    horizon: 1,
    tolerance: [tolerance],
  };
  const panels = solveDensity(problem);
  const { mass, error } = panels.at(-1);
  return { off: Math.abs(mass[0] - hitChance(gap, speed)), error: error[0], panels: panels.length };
}

describe('the density of first passage', () => {
  const WALLS = [
    [1, 0],
    [0.01, 3],
    [2, -8],
    [0.3, 20],
  ];

  it.each(WALLS)('meets each tolerance, and says so, for a wall at %s with speed %s', (gap, speed) => {
    for (const tolerance of [1e-3, 1e-6, 1e-9, 1e-12]) {
      const { off, error, panels } = solved(gap, speed, tolerance);
      expect(off).toBeLessThanOrEqual(error + 1e-15);
      expect(error).toBeLessThan(3 * tolerance);
      expect(panels).toBeLessThan(40);
    }
  });

  it('keeps its tolerance over many knots', () => {
    const breaks = Array.from({ length: 199 }, (_, i) => (i + 1) / 200);
    const { off, error } = solved(0.2, 1, 1e-10, breaks);
    expect(off).toBeLessThan(error);
    expect(error).toBeLessThan(3e-10);
  });

  it('gives up a tolerance that noise puts out of reach, and reports what it reached', () => {
    const noise = (t) => 1e-5 * Math.sin(1e9 * t);
    const walls = [{ side: 1, level: () => 1, slope: noise }];
    const panels = solveDensity({
      diffusion: DIFFUSION,
      walls,
      floor: false,
      from: 0,
      start: 0,
      breaks: [],
      horizon: 1,
      tolerance: [1e-13],
    });
    const { mass, error } = panels.at(-1);
    expect(panels.length).toBeLessThan(2000);
    expect(error[0]).toBeGreaterThan(1e-11);
    expect(mass[0]).toBeCloseTo(hitChance(1, 0), 4);
  });

  it('does not chase the rounding in a corridor of a millionth that opens', () => {
    const [gap, speed] = [2 ** -20, 1e6];
    // About zero, the same walls are free of that rounding.
    const [rounded, exact] = [100, 0].map((start) => {
      const walls = [
        { side: 1, level: () => start + gap, slope: () => 0 },
        { side: -1, level: (t) => start - gap - speed * t, slope: () => -speed },
      ];
      const terms = { from: 0, breaks: [], horizon: 1e-6, tolerance: [1e-12] };
      return solveDensity({ ...terms, diffusion: DIFFUSION, walls, floor: false, start, unit: start });
    });
    expect(rounded.length).toBeLessThan(200);
    const [own, other] = [rounded.at(-1), exact.at(-1)];
    expect(Math.abs(own.mass[0] - other.mass[0])).toBeLessThan(own.error[0] + other.error[0]);
  });
});

describe('a knock-out call under a straight wall', () => {
  const SPOT = 100;
  /** In the wall's frame the drift is −speed, and the density is a Gaussian less its image. */
  function exact(spot, strike, barrier, speed) {
    const top = barrier + speed;
    const payoff = (mean) => {
      const [low, high] = [strike - mean, top - mean];
      return (mean - strike) * (cdf(high) - cdf(low)) + pdf(low) - pdf(high);
    };
    return payoff(spot) - Math.exp(-2 * speed * (barrier - spot)) * payoff(2 * barrier - spot);
  }
  const priced = (strikes, barrier, speed, more = {}) =>
    price(
      {
        version: 1,
        model: { kind: 'equity', spot: SPOT, rate: 0, yield: 0, volatility: 1, absorbAtZero: false },
        option: {
          kind: 'barrier',
          right: 'call',
          knock: 'out',
          upper: { kind: 'points', interpolation: 'linear', times: [0, 1], values: [barrier, barrier + speed] },
        },
        strikes,
        maturities: [1],
        ...more,
      },
      { greeks: ['delta', 'gamma'] },
    );

  it.each(['draft', 'standard', 'fine'])('covers its error with the strike a hair from the wall: %s', (accuracy) => {
    for (const hair of [0.1, 1e-2, 1e-3, 1e-4]) {
      const {
        price: [[value]],
        error: [[error]],
      } = priced([101 - hair], 101, 0, { numerics: { accuracy } });
      expect(Math.abs(value - exact(SPOT, 101 - hair, 101, 0))).toBeLessThanOrEqual(error);
    }
  });

  it.each([0.5, 300])('has the right delta and gamma a hair from a wall of speed %s', (speed) => {
    const barrier = SPOT + 1e-4 / speed;
    const { delta, gamma } = priced([99], barrier, speed);
    const step = 2e-3 / Math.max(speed, 1);
    const [below, at, above] = [-step, 0, step].map((shift) => exact(SPOT + shift, 99, barrier, speed));
    expect(delta[0][0] / ((above - below) / (2 * step))).toBeCloseTo(1, 4);
    expect(gamma[0][0] / ((above - 2 * at + below) / step ** 2)).toBeCloseTo(1, 4);
  });
});
