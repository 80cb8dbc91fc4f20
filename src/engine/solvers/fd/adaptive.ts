// An American option to a tolerance: grids double until their Richardson extrapolations agree.
import { stateUnit } from '../../models/model';
import { layerOf } from '../layer';
import { momentsAt } from '../moments';
import type { Problem, Row } from '../problem';
import { partOf } from '../progress';
import { emptyRow, intrinsicRow } from '../rows';
import { BackwardSolution } from './backward';
import { errorNearBoundary, lossBetweenSteps } from './boundary-error';
import { unseenError } from './estimate';
import { gridFamily, stepsForEvents, stopsUpTo } from './grids';
import { scaled, schedule } from './times';

/** Convergence is uneven, as the boundary falls now on a node and now between. Found by experiment. */
const UNEVEN_MARGIN = 1.5;
/** Delta may be off by this many price tolerances for each unit of the spot. Found by experiment. */
const DELTA_ALLOWANCE = 50;
const FIRST_INTERVALS = 100;
const FIRST_STEPS = 40;
/** 6,400 intervals. Past that the error estimate is returned as it stands. */
const LAST_LEVEL = 6;
/** Delta and gamma converge less evenly than the price, so they get one more level at least. */
const FIRST_LEVEL_FOR = { 1: 2, 3: 3 };

/** A schedule that also follows fast mean reversion, and gives each piece between knots steps of its own. */
export function americanSchedule(problem: Problem, maturity: number): ReturnType<typeof schedule> {
  const reversion = Math.abs(Math.log(momentsAt(problem, maturity).growth));
  const stops = stopsUpTo(problem, maturity);
  const forEvents = stepsForEvents(problem, maturity);
  return schedule(stops, maturity / (FIRST_STEPS + Math.min(reversion, 400)), (from, to) =>
    Math.max(stops.length < 20 ? 6 : 2, forEvents(from, to)),
  );
}

export function americanByGrid(problem: Problem, maturity: number, tolerance: number): Row {
  const today = { time: 0, price: problem.model.spot };
  const plan = americanSchedule(problem, maturity);
  const grids = gridFamily(problem, plan, { rough: 'end', firstMaturity: maturity });
  const deltaTolerance = (DELTA_ALLOWANCE * tolerance) / stateUnit(problem.model);
  const row = emptyRow(problem);
  const intrinsic = intrinsicRow(problem).value[0];
  // For each strike, the results on the levels so far, as [level][order].
  const history = problem.strikes.map((): number[][] => []);
  let open = problem.strikes.map((_, k) => k);

  for (let level = 0; open.length > 0 && level <= LAST_LEVEL; level++) {
    // Each level takes four times as long as the last.
    const [from, to] = [level - 1, level].map((each) => 4 ** (each - LAST_LEVEL));
    const part = { ...partOf(problem, from, to), strikes: open.map((k) => problem.strikes[k]) };
    const solution = new BackwardSolution(
      layerOf(part),
      () => grids(FIRST_INTERVALS << level, 2 ** level),
      part.progress,
    );
    const values = solution.rowAt(today);
    const bounds = errorNearBoundary(part, solution.sliceAt(0), today.price);
    open.forEach((k, i) => history[k].push(values.map((byStrike) => byStrike[i])));
    if (level < FIRST_LEVEL_FOR[problem.orders]) continue;
    const losses = lossBetweenSteps(part, scaled(plan, 2 ** level));
    open = open.filter((k, i) => {
      bounds[0][i] = Math.max(bounds[0][i], losses[i]);
      const [coarse, middle, fine] = history[k].slice(-3);
      for (let order = 0; order < problem.orders; order++) {
        const [change, before] = [fine[order] - middle[order], middle[order] - coarse[order]];
        // An option that the finest grid exercises is worth exactly its payoff.
        row.value[order][k] = fine[order] + (fine[0] === intrinsic[k] ? 0 : change / 3);
        // At second order the finest grid is off by change/3, and by before/12. The middle term is the extrapolation's move.
        const error = Math.max(Math.abs(change) / 2, Math.abs(4 * change - before) / 3, Math.abs(before) / 12);
        row.error[order][k] = Math.max(error + unseenError(problem, fine[order], order), bounds[order][i]);
      }
      const unsettled =
        row.error[0][k] > tolerance + unseenError(problem, fine[0], 0) ||
        (problem.orders > 1 && row.error[1][k] > deltaTolerance);
      row.error[0][k] *= UNEVEN_MARGIN;
      return unsettled;
    });
  }
  return row;
}
