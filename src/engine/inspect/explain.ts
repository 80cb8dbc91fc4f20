// The paper's steps for one cell, as numbers to plot.
import { linspace } from '../numerics/vector';
import { methodsCovering } from '../pricing/coverage';
import { reportingFailure } from '../pricing/failure';
import { price } from '../pricing/price';
import { regimeInReach } from '../pricing/regime';
import { asHeld, wallAlreadyHit } from '../pricing/solve';
import { isLognormal } from '../scenario/dynamics';
import type { Scenario } from '../scenario/types';
import { HeatClock } from '../solvers/carr-itkin/1-heat-transform';
import { StripKernel } from '../solvers/carr-itkin/3-theta-kernel';
import { fredholmBarrier } from '../solvers/carr-itkin/4-barrier-price';
import { SolvedFlux } from '../solvers/carr-itkin/4-barrier-price/solved-flux';
import { BoundaryEquation } from '../solvers/carr-itkin/5-american-equation';
import { iterateFromCold } from '../solvers/carr-itkin/5-american-equation/iteration';
import { thetaIntegrals } from '../solvers/carr-itkin/6-american-price';
import { type Workings, workingsOf } from '../solvers/fem';
import { type GaussianProblem, type Problem, isGaussian, knockOutOf } from '../solvers/problem';
import { type Cell, type DatedCell, hasExpired, heatView, plotTimes, prepareCell } from './cell';
import { type Walls, wallsAndFlux } from './walls';

/** G(x, z, τ) against z, from the spot, at several τ. */
interface KernelSteps {
  z: number[];
  curves: { tau: number; nome: number; values: number[] }[];
}

interface BarrierSteps {
  /** The τ at which each slab starts. The singular values and the L-curve are the first slab's. */
  slabs: number[];
  singularValues: number[];
  regularisation: number;
  lCurve: { regularisation: number; residual: number; solution: number }[];
  chosen: { residual: number; solution: number };
  fredholm: Walls;
  volterra: Walls;
  /** The two integrals of the knock-out's price, across the scenario's strikes. */
  shares: { strikes: number[]; payoff: number[]; flux: number[] };
}

interface AmericanSteps {
  tau: number[];
  /** y(τ), from the cold start to the last iterate. */
  iterates: number[][];
  /** The θ₃ formula's integrals on the last iterate; absent if the spot is in the exercise region. */
  shares?: { payoff: number; boundary: number };
}

/**
 * The paper's steps for one cell, as numbers to plot. `times` are in years; τ, x, y and Ψ are in the paper's variables.
 *
 * @example
 * const { heat }: Explanation = explain(scenario, { strike: 60, maturity: 1 });
 */
export interface Explanation {
  times: number[];
  /** w = −(the drift's growth rate). Empty under a smile, where the paper's transform does not apply. */
  w: number[];
  /** Absent where they overflow. */
  heat?: { g: number[]; tau: number[] };
  /** Under lognormal dynamics, the mean and standard deviation of ln S at each time, before any dividend. */
  logarithm?: { mean: number[]; deviation: number[] };
  kernel?: KernelSteps;
  barrier?: BarrierSteps;
  american?: AmericanSteps;
  /** Where `fem` prices the cell: its meshes, its solution on the way, and its levels of refinement. */
  elements?: Workings;
}

function kernelSteps(problem: GaussianProblem, width: number): KernelSteps {
  const { tau0 } = new HeatClock(problem, problem.maturities[0]);
  const kernel = new StripKernel(width);
  const z = linspace(0, width, 241);
  const curves = [1 / 16, 1 / 4, 1].map((share) => ({
    tau: share * tau0,
    nome: Math.exp(-((Math.PI / width) ** 2) * share * tau0),
    values: z.map((source) => kernel.at(problem.model.start, source, share * tau0, 0)),
  }));
  return { z, curves };
}

function logarithmSteps({ model, transitions }: GaussianProblem, times: number[]): Explanation['logarithm'] {
  const laws = times.map((t) => transitions.between(0, t));
  return {
    mean: laws.map(({ growth, shift }, i) => Math.log(model.underlying(growth * model.start + shift, times[i]))),
    deviation: laws.map(({ variance }) => Math.sqrt(variance)),
  };
}

function barrierSteps(scenario: Scenario, problem: GaussianProblem, cell: Cell, strikes: number[]): BarrierSteps {
  const solved = new SolvedFlux(problem);
  const { regularisation } = solved;
  const knockOut = { ...knockOutOf(problem), strikes };
  const [[payoff], [whole]] = [false, true].map((withFlux) => fredholmBarrier(knockOut, cell.maturity, withFlux));
  const { singularValues } = solved.systems[0].svd;
  return {
    slabs: solved.systems.map(({ slab }) => slab.start * solved.strip.clock.tau0),
    singularValues: singularValues.map((value) => value / singularValues[0]),
    regularisation,
    lCurve: linspace(-16, 0, 65).map((power) => ({ regularisation: 10 ** power, ...solved.norms(10 ** power) })),
    chosen: solved.norms(regularisation),
    fredholm: wallsAndFlux({ ...scenario, method: 'fredholm' }, cell),
    volterra: wallsAndFlux({ ...scenario, method: 'volterra' }, cell),
    shares: { strikes, payoff, flux: whole.map((value, k) => value - payoff[k]) },
  };
}

function americanSteps(problem: GaussianProblem, { strike, maturity }: Cell): Pick<Explanation, 'american' | 'kernel'> {
  const times = plotTimes(problem, 64);
  const view = heatView(problem, times);
  if (!view || regimeInReach(problem) !== 'single') return {};
  const equation = new BoundaryEquation(problem, maturity);
  const { iterates } = iterateFromCold(equation, strike);
  const levelsOf = equation.sampler(times);
  const at = (t: number): number => equation.sampler([t])(strike, iterates[iterates.length - 1])[0];
  const held = at(0) > problem.model.start;
  return {
    kernel: held ? kernelSteps(problem, at(0)) : undefined,
    american: {
      tau: view.tau,
      iterates: iterates.map((series) => levelsOf(strike, series).map(view.x)),
      shares: held ? thetaIntegrals(problem, at) : undefined,
    },
  };
}

function elementSteps(scenario: Scenario, given: Problem): Pick<Explanation, 'elements'> {
  const problem = asHeld(given);
  const mayUseElements = scenario.method === 'auto' || scenario.method === 'fem';
  if (!mayUseElements || wallAlreadyHit(problem) || price(scenario).method !== 'fem') return {};
  return { elements: reportingFailure('fem', () => workingsOf(problem)) };
}

/**
 * Lays open the paper's method. Its later steps are there only for the contracts that it covers.
 *
 * @param input A scenario, as in a scenario file. It is checked first.
 * @param at A strike, and a maturity in years or as a date.
 * @param strikes Increasing strikes, across which a barrier price is split into its two integrals.
 * @returns The transform, and where they apply the kernel, the Fredholm solve and the finite elements.
 * @throws {ScenarioError} If the scenario or the cell is not valid, or the paper's equation overflows.
 * @example
 * explain(scenario, { strike: 60, maturity: 1 }).barrier?.singularValues;
 */
export function explain(input: unknown, at: DatedCell, strikes: number[] = [at.strike]): Explanation {
  const { scenario, problem, cell } = prepareCell(input, at);
  if (hasExpired(cell)) return { times: [], w: [] };
  const times = linspace(0, cell.maturity, 121);
  const elements = elementSteps(scenario, problem);
  if (!isGaussian(problem)) return { times, w: [], ...elements };
  const view = heatView(problem, times);
  const start = {
    times,
    ...elements,
    w: times.map((t) => -problem.model.pricing.driftSlope(t)),
    heat: view && { g: view.g, tau: view.tau },
    ...(isLognormal(scenario.model) && { logarithm: logarithmSteps(problem, times) }),
  };
  if (!view || !methodsCovering(scenario).includes('fredholm') || wallAlreadyHit(problem)) return start;
  return reportingFailure('fredholm', () => {
    if (problem.contract.exercisesEarly) return { ...start, ...americanSteps(problem, cell) };
    const kernel = kernelSteps(problem, problem.walls[0].level(0));
    return { ...start, kernel, barrier: barrierSteps(scenario, problem, cell, strikes) };
  });
}
