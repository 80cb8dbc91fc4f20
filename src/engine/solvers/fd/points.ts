// An option's value at any times and prices, each with its error, from one backward solve on each of the estimate's grids.
import { isExercisable } from '../../contracts/contract';
import { eventsUpTo } from '../../contracts/timeline';
import { remembered } from '../../numerics/memo';
import { addScaled, countBelow } from '../../numerics/vector';
import { SAME_DATE } from '../../scenario/schedules';
import type { Layer } from '../layer';
import type { Point, Problem, Row } from '../problem';
import { inParts } from '../progress';
import { addRow, emptyRow } from '../rows';
import { BackwardSolution } from './backward';
import { errorNearBoundary, lossBetweenSteps } from './boundary-error';
import { type Solve, withEstimate } from './estimate';
import { solveForward } from './forward';
import { type GridFamily, gridFamily, stepsForEvents } from './grids';
import { legsOf } from '../parity';
import { type Schedule, schedule } from './times';
import { stepsForWalls, stopsForWalls } from './wall-steps';

/** However long the user's step, an option's life has this many. */
const FEWEST_IN_LIFE = 4;
/** From this many strikes for each order of derivative, the transposed steps are quicker. */
const MANY_STRIKES = 8;

const areToday = ({ model }: Problem, points: readonly Point[]): boolean =>
  points.every(({ time, price }) => time === 0 && price === model.spot);

/**
 * With no exercise and no event, today's price is a row of weights times a product of the steps' matrices times the payoff.
 * Multiplied from the weights' end, the same steps on the same grid cost one solve for each order, and none for each strike.
 */
const isQuickerTransposed = (layer: Layer, points: readonly Point[]): boolean =>
  layer.timeline.length === 1 && layer.strikes.length > MANY_STRIKES * layer.orders && areToday(layer, points);

function scheduleFor(layer: Layer, maturity: number, points: readonly Point[]): Schedule {
  const [forWalls, forEvents] = [stepsForWalls(layer, maturity), stepsForEvents(layer, maturity)];
  return schedule(
    [...stopsForWalls(layer, maturity), ...points.map(({ time }) => time)],
    Math.min(layer.settings.fd.timeStep, maturity / FEWEST_IN_LIFE),
    (from, to) => Math.max(forWalls(from, to), forEvents(from, to)),
  );
}

/** Grids that hold the paths from today's spot, widened by as far as any point lies from those paths' mean. */
function gridsFor(layer: Layer, maturity: number, points: readonly Point[]): GridFamily {
  const plan = scheduleFor(layer, maturity, points);
  const options = { rough: 'end', firstMaturity: maturity } as const;
  const narrow = gridFamily(layer, plan, options);
  if (areToday(layer, points)) return narrow;
  const outlines = narrow(2, 1);
  const room: [number, number] = [0, 0];
  for (const { time, price } of points) {
    const { times, frame } = outlines.findLast((grid) => grid.times[0] <= time)!;
    const offset = layer.model.state(price, time) - frame[countBelow(times, time)].mean;
    // A price of zero has no logarithm, and needs no node.
    if (Number.isFinite(offset)) room[Number(offset > 0)] = Math.max(room[Number(offset > 0)], Math.abs(offset));
  }
  return gridFamily(layer, plan, { ...options, room });
}

/** One leg of `problem`, at points in order from the latest to the earliest. */
function legAt(problem: Problem, layer: Layer, maturity: number, points: readonly Point[]): Row[] {
  const { nodes, timeStep } = problem.settings.fd;
  const familyOf = remembered((each: Layer) => gridsFor(each, maturity, points));
  const unseen = points.map(() => emptyRow(problem));

  const transposed: Solve = ({ progress }, intervals, refinement) => {
    const [row] = solveForward(
      { ...layer, progress, maturities: [maturity] },
      familyOf(layer)(intervals, refinement)[0],
    );
    return points.map(() => row);
  };
  const backward: Solve = ({ progress }, intervals, refinement) => {
    const solution = new BackwardSolution(layer, (each) => familyOf(each)(intervals, refinement), progress);
    return points.map((point, i) => {
      const isAskedFor = intervals === nodes - 1 && refinement === 1;
      if (isAskedFor) unseen[i].error = errorNearBoundary(layer, solution.sliceAt(point.time), point.price);
      return solution.rowAt(point);
    });
  };
  const solve = !isExercisable(problem.contract) && isQuickerTransposed(layer, points) ? transposed : backward;
  const rows = withEstimate(
    { ...problem, timeline: layer.timeline },
    solve,
    nodes - 1,
    Math.max(FEWEST_IN_LIFE, maturity / timeStep),
  );
  if (problem.contract.exercisesEarly) {
    const losses = lossBetweenSteps(problem, scheduleFor(layer, maturity, points));
    for (const { error } of unseen) addScaled(error[0], losses, 1);
  }
  return rows.map((row, i) => addRow(row, unseen[i], 1));
}

/** A row for each point, whose times must be from today to the maturity. On a date, any dividend has gone. */
export function fdAtPoints(problem: Problem, maturity: number, points: readonly Point[]): Row[] {
  const dates = [...eventsUpTo(problem.timeline, maturity).map(({ time }) => time), maturity];
  const onDate = (time: number): number =>
    (time > 0 && dates.findLast((date) => Math.abs(date - time) <= SAME_DATE)) || time;
  const latestFirst = points
    .map(({ time, price }, index) => ({ time: onDate(time), price, index }))
    .sort((a, b) => b.time - a.time);
  const totals = points.map(() => emptyRow(problem));
  inParts(problem, legsOf(problem), (part, { layer, sign }) =>
    legAt(part, layer, maturity, latestFirst).forEach((row, i) => addRow(totals[latestFirst[i].index], row, sign)),
  );
  return totals;
}
