import { describe, expect, it } from 'vitest';
import { cdf, pdf } from '../../testing/tables';
import { chebyshevAt, chebyshevFit, chebyshevNodes, chebyshevPrimitive } from './chebyshev';
import { Lagrange } from './lagrange';
import { Lu } from './lu';
import { normalDensity, normalLoss, normalTail } from './normal';
import { KRONROD, gauss } from './quadrature';
import { Tikhonov } from './tikhonov';
import { dot, linspace } from './vector';

const moment = ({ nodes, weights }, power) =>
  dot(
    weights,
    nodes.map((x) => x ** power),
  );

describe('numerics', () => {
  it('tabulates the normal law to rounding', () => {
    for (const x of linspace(-11, 11, 4001)) {
      expect(Math.abs(normalTail(x) - cdf(-x))).toBeLessThan(4e-16);
      expect(Math.abs(normalDensity(x) - pdf(x))).toBeLessThan(4e-16);
      expect(Math.abs(normalLoss(x) - (pdf(x) - x * cdf(-x)))).toBeLessThan(4e-15);
    }
    expect(normalTail(9) / cdf(-9)).toBeCloseTo(1, 10);
  });

  it('integrates polynomials exactly up to the degree of each rule', () => {
    for (const count of [1, 7, 40]) expect(moment(gauss(count), 2 * count - 1)).toBeCloseTo(1 / (2 * count), 14);
    for (let power = 0; power <= 22; power++) expect(moment(KRONROD, power)).toBeCloseTo(1 / (power + 1), 14);
    const excess = { nodes: KRONROD.nodes, weights: KRONROD.weights.map((weight, i) => weight * KRONROD.excess[i]) };
    expect(moment(excess, 13)).toBeCloseTo(0, 14);
    expect(Math.abs(moment(excess, 14))).toBeGreaterThan(1e-9);
  });

  it('interpolates, integrates and differentiates exp', () => {
    const values = chebyshevNodes(16).map(Math.exp);
    expect(chebyshevAt(chebyshevPrimitive(chebyshevFit(values), 2), 0.3)).toBeCloseTo(2 * Math.expm1(0.3), 14);
    const basis = new Lagrange(chebyshevNodes(16));
    expect(dot(values, basis.integralWeights(0.3))).toBeCloseTo(Math.expm1(0.3), 14);
    expect(dot(values, basis.derivativeWeights(basis.basis(0.3)))).toBeCloseTo(Math.exp(0.3), 12);
  });

  it('pivots', () => {
    const solution = new Lu([0, 2, 1, 1, 0, 3, 4, 1, 0], 3).solve([7, 10, 6]);
    [1, 2, 3].forEach((value, i) => expect(solution[i]).toBeCloseTo(value, 14));
  });

  it('filters as σ/max(σ², λ²), and its adjoint agrees', () => {
    const svd = new Tikhonov([
      [2, 0],
      [0, 0.002],
      [0, 0],
    ]);
    const solution = svd.solve([2, 0.002, 5], 0.01);
    expect(solution[0]).toBeCloseTo(1, 14);
    expect(solution[1]).toBeCloseTo(0.01, 14);
    expect(dot(svd.adjoint([3, 4], 0.01), [2, 0.002, 5])).toBeCloseTo(3.04, 13);
  });
});
