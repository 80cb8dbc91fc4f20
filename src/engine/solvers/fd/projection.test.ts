import { describe, expect, it } from 'vitest';
import { cdf, pdf, seeds } from '../../../testing/tables';
import { cash, hit, pay, payoffValue, smooth } from '../../contracts/operators';
import { PAYOFFS } from '../../contracts/payoff';
import { project, projectSteep } from './projection';

const SPACING = 0.05;
const NODES = Float64Array.from({ length: 401 }, (_, j) => (j - 200) * SPACING);
/** The error of a normal mean by the trapezium rule, over the spacing squared. */
const errorOf = (values, exact) =>
  (values.reduce((sum, value, j) => sum + value * pdf(NODES[j]) * SPACING, 0) - exact) / SPACING ** 2;
const meanOfCall = (strike) => pdf(strike) - strike * cdf(-strike);
/** Across one cell, from a node to the next, with places a rounding error from each. */
const PLACES = [...seeds(11).map((i) => NODES[214] + (i * SPACING) / 10), NODES[214] + 2e-16, NODES[214] - 2e-16];

describe('wherever in a cell it falls, the error is the same', () => {
  it.each(PLACES)('for a kink at %s', (strike) => {
    const values = project(payoffValue(PAYOFFS.vanilla.call, strike), NODES);
    expect(errorOf(values, meanOfCall(strike))).toBeCloseTo(pdf(strike) / 24, 3);
  });

  it.each(PLACES)('for a jump at %s', (strike) => {
    // Hat functions smooth the density by h²/12 times its second derivative.
    const above = project(payoffValue(PAYOFFS.digital.call, strike), NODES);
    const below = project(payoffValue(PAYOFFS.digital.put, strike), NODES);
    expect(errorOf(above, cdf(-strike))).toBeCloseTo((strike * pdf(strike)) / 12, 2);
    expect(errorOf(below, cdf(strike))).toBeCloseTo((-strike * pdf(strike)) / 12, 2);
  });

  it.each([0, 1e-12, 0.01])('for two jumps %s apart', (gap) => {
    const value = pay(payoffValue(PAYOFFS.digital.call, 0.71 + gap))(hit([-Infinity, 0.71], cash(1))(cash(0)));
    expect(errorOf(project(value, NODES), cdf(-0.71) + cdf(-0.71 - gap))).toBeCloseTo((0.71 * pdf(0.71)) / 6, 2);
  });
});

it("leaves a break at the grid's end to the boundary condition", () => {
  const values = project(hit([NODES[0], NODES[400]], cash(0))(cash(1)), NODES);
  expect([...values]).toEqual([0, ...Array(399).fill(1), 0]);
});

describe('averaged everywhere', () => {
  it('keeps a straight line, on any grid', () => {
    const nodes = NODES.map((x) => Math.exp(x / 4));
    projectSteep(
      smooth((price) => 3 * price - 1),
      nodes,
    ).forEach((value, j) => expect(value).toBeCloseTo(3 * nodes[j] - 1, 12));
  });

  it('keeps the mass and the centre of a spike between two nodes', () => {
    const values = projectSteep(hit([0.71, 0.72], cash(0))(cash(100)), NODES);
    const moment = (power) => values.reduce((sum, value, j) => sum + value * NODES[j] ** power * SPACING, 0);
    expect([moment(0), moment(1)]).toEqual([expect.closeTo(1, 12), expect.closeTo(0.715, 12)]);
  });
});
