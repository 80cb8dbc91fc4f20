import { isExercisable } from '../contracts/contract';
import { sortedUnique } from '../numerics/vector';
import { reportingFailure } from '../pricing/failure';
import { HeatClock } from '../solvers/carr-itkin/1-heat-transform';
import { SolvedFlux } from '../solvers/carr-itkin/4-barrier-price/solved-flux';
import { slopesByElements } from '../solvers/fem';
import { type Problem, isGaussian } from '../solvers/problem';
import { type Cell, type DatedCell, hasExpired, heatView, plotTimes, prepareCell, wrongKind } from './cell';
import { knockOutShown, slopeOnWall } from './wall-slope';

/** With more events than this, the times are not fitted to them. */
const MOST_PERIODS = 16;
/** The flux is singular at expiry, so it is shown up to this share of the life, at about so many times at most. */
const [LAST_SHOWN, MOST_TIMES] = [0.997, 400];

export interface WallCurve {
  side: 'upper' | 'lower';
  /** The barrier at each time, and the knock-out's slope there in the underlying's price, in today's money.
   * The slope is NaN while the barrier is not watched without a break. */
  barrier: number[];
  slope: number[];
  /** The same in the paper's variables, y and Ψ. Absent where they overflow. */
  heat?: { y: number[]; flux: number[] };
}

/**
 * Each barrier through time, with the flux through it. Times are in years, and `tau` is the paper's time.
 *
 * @example
 * const { times, walls }: Walls = wallsAndFlux(scenario, { strike: 60, maturity: 1 });
 */
export interface Walls extends Cell {
  /** The method behind the flux. */
  method: 'fredholm' | 'volterra' | 'fem';
  /** From today to just before expiry, where the flux is singular. */
  times: number[];
  tau?: number[];
  walls: WallCurve[];
}

function wallsByElements(problem: Problem, cell: Cell): Walls {
  if (hasExpired(cell)) return { ...cell, method: 'fem', times: [], walls: [] };
  const found = slopesByElements(knockOutShown(problem)).filter(({ time }) => time < LAST_SHOWN * cell.maturity);
  const kept = found.filter((_, i) => i % Math.ceil(found.length / MOST_TIMES) === 0);
  const walls = problem.walls.map(({ side, barrier }): WallCurve => ({
    side: side > 0 ? 'upper' : 'lower',
    barrier: kept.map(({ time }) => barrier.value(time)),
    slope: kept.map(({ time, slopes }) => slopes[(side + 1) / 2] * Math.exp(-problem.model.pde.rate.integral(time))),
  }));
  return { ...cell, method: 'fem', times: kept.map(({ time }) => time), walls };
}

/**
 * A barrier option's walls, and the flux Ψ = ∂u/∂x of its knock-out through them.
 *
 * @param input A scenario, as in a scenario file. It is checked first.
 * @param at A strike, and a maturity in years or as a date.
 * @returns The flux by `fredholm` if that is the scenario's method; by `fem` under a smile or with early exercise; and
 * otherwise by `volterra`.
 * @throws {ScenarioError} If the scenario or the cell is not valid, or the option has no barrier.
 * @example
 * wallsAndFlux(scenario, { strike: 60, maturity: 1 }).walls[0].heat?.flux;
 */
export function wallsAndFlux(input: unknown, at: DatedCell): Walls {
  const { scenario, problem, cell } = prepareCell(input, at);
  if (problem.walls.length === 0) throw wrongKind('barrier', scenario);
  if (!isGaussian(problem) || isExercisable(problem.contract))
    return reportingFailure('fem', () => wallsByElements(problem, cell));
  const method = scenario.method === 'fredholm' ? 'fredholm' : 'volterra';
  const { strike, maturity } = cell;
  if (hasExpired(cell)) return { strike, maturity, method, times: [], walls: [] };
  // Each Volterra point is a solve of its own, whose cost grows with the knots.
  const count = method === 'fredholm' ? 64 : problem.breaks.length + problem.timeline.length > 30 ? 12 : 28;
  const { timeline } = problem;
  // The flux is singular at each end of a watched period, so these times stop short of both.
  const periods = timeline.length > MOST_PERIODS ? [] : timeline.slice(1);
  const beside = periods.flatMap(({ time }) => [time - 0.003 * maturity, time + 0.003 * maturity]).filter((t) => t > 0);
  const isWatched = (t: number): boolean =>
    timeline.findLast(({ time }) => time <= t)!.isWatched &&
    !timeline.some(({ time }) => time > 0 && Math.abs(time - t) < 1e-4 * maturity);
  const times = sortedUnique([
    ...beside,
    ...plotTimes({ ...problem, knots: problem.knots.length > 12 ? [] : problem.knots }, count),
  ]).filter((t) => t < LAST_SHOWN * maturity);
  const view = heatView(problem, times);
  const clock = new HeatClock(problem, maturity);
  const fredholm = method === 'fredholm' ? reportingFailure(method, () => new SolvedFlux(problem)) : undefined;

  const walls = problem.walls.map((wall): WallCurve => {
    const barrier = times.map(wall.barrier.value);
    const slopes = times.map((t) =>
      !isWatched(t)
        ? NaN
        : fredholm
          ? fredholm.flux(clock.atTime(t).tau) * clock.atTime(t).g
          : reportingFailure(method, () => slopeOnWall(problem, wall, t)),
    );
    const statePerPrice = (i: number): number =>
      problem.model.stateSlope(barrier[i], 1, times[i]) - problem.model.stateSlope(barrier[i], 0, times[i]);
    return {
      side: wall.side > 0 ? 'upper' : 'lower',
      barrier,
      slope: slopes.map((slope, i) => slope * statePerPrice(i)),
      heat: view && { y: barrier.map(view.x), flux: slopes.map((slope, i) => slope / view.g[i]) },
    };
  });
  return { strike, maturity, method, times, tau: view?.tau, walls };
}
