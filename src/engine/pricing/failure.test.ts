// No failure becomes a number: each ends in an error, or in a note with an honest error bar.
import { afterEach, describe, expect, it, vi } from 'vitest';
import { paperWith } from '../../testing/reference';
import { ScenarioError, explain, price, wallsAndFlux } from '../index';
import { NumericalFailure } from '../numerics/failure';
import { invertIncreasing } from '../numerics/roots';
import { Tikhonov } from '../numerics/tikhonov';
import { Strip } from '../solvers/carr-itkin/2-barrier-equation/strip';
import { StripKernel } from '../solvers/carr-itkin/3-theta-kernel';
import { OpeningSearch } from '../solvers/exercise/opening';
import { Thomas } from '../numerics/tridiagonal';
import { Kernel } from '../solvers/first-passage/kernel';

const CELL = { strike: 60, maturity: 1 };
const oneCell = (changes) => paperWith({ strikes: [CELL.strike], maturities: [CELL.maturity], ...changes });
const PUT = { kind: 'american', right: 'put' };

function refusalOf(run) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(ScenarioError);
    return error.message;
  }
  return 'no refusal';
}

afterEach(() => vi.restoreAllMocks());

describe('a numerical routine', () => {
  it('refuses a matrix that is not finite', () => {
    expect(() => new Tikhonov([[1], [NaN]])).toThrow(NumericalFailure);
  });

  it('finds a root with no help from the slope, and says when there is none to find', () => {
    const cube = { value: (x) => x ** 3, slope: () => 0 };
    expect(invertIncreasing(cube, 2, [0, 2], 0.5)).toBeCloseTo(Math.cbrt(2), 14);
    expect(() => invertIncreasing({ ...cube, value: () => NaN }, 2, [0, 2], 0.5)).toThrow(NumericalFailure);
    // A slope a thousand times too steep makes each step tiny, but never tiny enough.
    expect(() => invertIncreasing({ ...cube, slope: () => 1e3 }, 2, [0, 2], 0.5)).toThrow(NumericalFailure);
  });
});

describe('a method that fails', () => {
  it('is named when the paper’s price is not finite', () => {
    vi.spyOn(StripKernel.prototype, 'at').mockReturnValue(NaN);
    for (const method of ['fredholm', 'no-flux'])
      expect(refusalOf(() => price(oneCell({ method })))).toMatch(`method: ${method} fails on these inputs`);
  });

  it('is named when the paper’s equation overflows, in a price or a picture', () => {
    vi.spyOn(Strip.prototype, 'continuedWall').mockImplementation((_, times) => times.map(() => NaN));
    const scenario = oneCell({ method: 'fredholm' });
    for (const run of [() => price(scenario), () => wallsAndFlux(scenario, CELL), () => explain(scenario, CELL)])
      expect(refusalOf(run)).toMatch(/fredholm fails .* overflows; use auto/);
  });

  it('is named when the density of first passage is not finite', () => {
    vi.spyOn(Kernel.prototype, 'at').mockReturnValue(NaN);
    expect(refusalOf(() => price(oneCell({ method: 'auto' })))).toMatch(/auto fails .* first passage.*; use fd/);
  });

  it('is named when policy iteration never settles', () => {
    vi.spyOn(Thomas.prototype, 'solveInto').mockImplementation((_, out) => out.fill(-1));
    expect(refusalOf(() => price(oneCell({ method: 'fd', option: PUT })))).toMatch(/fd fails .* policy iteration/);
  });

  it('gives way to finite elements under auto, with a note, when the march breaks down', () => {
    const rate = { kind: 'points', interpolation: 'step', times: [0.5, 1], values: [0.08, -0.01] };
    const scenario = oneCell({ model: { rate, yield: 0, volatility: 10 }, option: PUT, method: 'auto' });
    const sound = price(scenario);
    vi.spyOn(OpeningSearch.prototype, 'search').mockImplementation(() => {
      throw new NumericalFailure('it broke');
    });
    const surface = price(scenario);
    expect([sound.method, surface.method]).toEqual(['volterra', 'fem']);
    expect(surface.notes.join()).toMatch(/since it broke: priced by finite elements/);
    expect(Math.abs(surface.price[0][0] - sound.price[0][0])).toBeLessThan(surface.error[0][0]);
    expect(refusalOf(() => price({ ...scenario, method: 'volterra' }))).toMatch(/cannot follow .* T = 1 it broke; use/);
  });
});
