import { describe, expect, it } from 'vitest';
import { theta3, theta3Prime, thetaByDecay } from './theta';

const relative = (actual, expected) => Math.abs(actual / expected - 1);

/** Jacobi's triple product: neither of the two forms under test. */
function product(z, nome) {
  let [value, logSlope] = [1, 0];
  for (let odd = nome; odd > 1e-20; odd *= nome * nome) {
    const factor = (1 - odd) ** 2 + 4 * odd * Math.cos(z) ** 2;
    value *= (1 - odd * nome) * factor;
    logSlope -= (4 * odd * Math.sin(2 * z)) / factor;
  }
  return [value, value * logSlope];
}

describe('θ₃', () => {
  it("matches mpmath's values", () => {
    expect(relative(theta3(0.1, 1 / 11), Number('1.178319743354331061795905'))).toBeLessThan(1e-15);
    expect(relative(theta3(0, Math.exp(-Math.PI)), Number('1.086434811213308014575316'))).toBeLessThan(1e-15);
    expect(relative(theta3Prime(7, 0.25), Number('-0.9990312046096634316587882'))).toBeLessThan(1e-15);
  });

  it.each([1e-19, 1e-6, 0.1, 0.22, 0.224, 0.4, 0.6, 0.75])('matches the triple product at nome %s', (nome) => {
    for (const z of [0.01, 0.3, Math.PI / 4, 1.2, -2.5, 40]) {
      const [value, slope] = product(z, nome);
      expect(relative(theta3(z, nome), value)).toBeLessThan(1e-14);
      expect(relative(theta3Prime(z, nome), slope)).toBeLessThan(2e-14);
    }
  });

  it.each([0.99, 1 - 1e-6, 1 - 2 ** -52])('is one Gaussian as the nome nears 1: %s', (nome) => {
    const decay = -Math.log1p(nome - 1);
    const z = Math.sqrt(decay);
    expect(relative(theta3(z, nome), Math.sqrt(Math.PI / decay) / Math.E)).toBeLessThan(1e-14);
    expect(relative(theta3Prime(z, nome), (-2 * Math.sqrt(Math.PI)) / decay / Math.E)).toBeLessThan(1e-14);
  });

  it('solves the heat equation', () => {
    for (const decay of [0.2, 3]) {
      const rate = (thetaByDecay(0.4, decay + 1e-6, 0) - thetaByDecay(0.4, decay - 1e-6, 0)) / 2e-6;
      expect(thetaByDecay(0.4, decay, 2)).toBeCloseTo(4 * rate, 7);
    }
  });

  it('takes a nome of zero, and refuses one outside [0, 1)', () => {
    expect([theta3(1, 0), Math.abs(theta3Prime(1, 0))]).toEqual([1, 0]);
    for (const nome of [1, -0.1, NaN]) expect(() => theta3(0, nome)).toThrow(RangeError);
  });
});
