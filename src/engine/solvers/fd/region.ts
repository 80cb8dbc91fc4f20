// The exercise region as the finite-difference solver finds it, in any regime.
import { type Value, drop } from '../../contracts/operators';
import { amountsInto } from '../../contracts/payoff';
import { exDividend } from '../../models/dividend';
import { clamp, maxAbs } from '../../numerics/vector';
import { layerOf } from '../layer';
import { momentsOn } from '../moments';
import type { Problem } from '../problem';
import { americanSchedule } from './adaptive';
import { BackwardSolution } from './backward';
import { gridFamily, stepsForEvents, stopsUpTo } from './grids';
import { pricesOn, stateAt } from './mesh';
import type { Grid } from './stepper';
import { schedule, timeGrid } from './times';

/**
 * Prices of the underlying at which to exercise. An end is infinite if the region runs on past the prices that were looked at.
 *
 * @example
 * const isExercised = ([low, high]: Span, spot: number) => low <= spot && spot <= high;
 */
export type Span = [low: number, high: number];

const FINE = { intervals: 2000, refinement: 12 };
/** In standard deviations at expiry: extra room beyond spot and strike, and the margin that a far end disturbs. */
const ROOM = 5;
const DISTURBED = 2.5;

/** The holder's choice at each node of a grid, at one time. */
interface Choice {
  /** Whether it is made on a date, with `values` those of holding on. Otherwise they are an American option's own. */
  isOnDate: boolean;
  prices: Float64Array;
  values: Float64Array;
  exercise: Float64Array;
  exercised: Uint8Array;
}

/** The edge next to exercised node `last`. Time value grows as the square of the distance, so its root is a line. */
function edgeAt({ isOnDate, prices, values, exercise, exercised }: Choice, last: number, outward: number): number {
  if (isOnDate) {
    // On a date, holding crosses the payoff at an angle.
    const [inside, outside] = [last, last + outward].map((j) => values[j] - exercise[j]);
    return prices[last] + clamp(inside / (inside - outside), 0, 1) * (prices[last + outward] - prices[last]);
  }
  const [near, far] = [last + 2 * outward, last + 3 * outward];
  const halfway = (prices[last] + prices[last + outward]) / 2;
  if (exercised[near] !== 0 || exercised[far] !== 0) return halfway;
  const [nearRoot, farRoot] = [Math.sqrt(values[near] - exercise[near]), Math.sqrt(values[far] - exercise[far])];
  const edge = prices[near] - (nearRoot * (prices[far] - prices[near])) / (farRoot - nearRoot);
  return farRoot > nearRoot ? clamp(edge, prices[last - 1], prices[last + 1]) : halfway;
}

function spansOf(choice: Choice, { mesh, frame }: Grid, n: number, margin: number): Span[] {
  const extent = frame[n];
  const spans: Span[] = [];
  const last = mesh.length - 1;
  const hiddenLow = (j: number): boolean =>
    extent.lowEnd === 'far' && stateAt(extent, mesh[j]) < stateAt(extent, 0) + margin;
  const hiddenHigh = (j: number): boolean => stateAt(extent, mesh[j]) > stateAt(extent, 1) - margin;
  for (let from = 1; from < last; from++) {
    if (!choice.exercised[from]) continue;
    let to = from;
    while (choice.exercised[to + 1]) to++;
    if (!hiddenLow(to) && !hiddenHigh(from) && choice.exercise[from] > 0) {
      const low = hiddenLow(from) ? -Infinity : from === 1 ? 0 : edgeAt(choice, from, -1);
      spans.push([low, hiddenHigh(to) || to === last - 1 ? Infinity : edgeAt(choice, to, 1)]);
    }
    from = to;
  }
  return spans;
}

interface FoundByGrid {
  time: number;
  isOnDate: boolean;
  spans: Span[];
}

/** For a problem with one strike and maturity: on the scenario's own grid, or else on a fine one. */
export function regionByGrid(problem: Problem, ownGrid: boolean): FoundByGrid[] {
  const { model, contract, settings } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const plan = ownGrid
    ? schedule(
        stopsUpTo(problem, maturity),
        Math.min(settings.fd.timeStep, maturity / 4),
        stepsForEvents(problem, maturity),
      )
    : americanSchedule(problem, maturity);
  const deviation = Math.sqrt(
    maxAbs(momentsOn(model, timeGrid(plan, { rough: 'end' }).times).map(({ variance }) => variance)),
  );
  const offset = model.state(strike, 0) - model.start;
  const room = [Math.max(0, -offset) + ROOM * deviation, Math.max(0, offset) + ROOM * deviation] as const;
  const grids = gridFamily(problem, plan, { rough: 'end', firstMaturity: maturity, room });
  const stretches = ownGrid ? grids(settings.fd.nodes - 1, 1) : grids(FINE.intervals, FINE.refinement);
  const solution = new BackwardSolution(layerOf(problem), () => stretches, problem.progress);
  const exerciseAt = (prices: Float64Array): Float64Array =>
    amountsInto(contract.payoff, prices, strike, prices.slice());
  const found: FoundByGrid[] = [];
  const add = (grid: Grid, n: number, choice: Choice): void => {
    found.push({
      time: grid.times[n],
      isOnDate: choice.isOnDate,
      spans: spansOf(choice, grid, n, DISTURBED * deviation),
    });
  };
  const onDate = (prices: Float64Array, held: Value): Choice => {
    const [values, exercise] = [prices.map((price) => held.at(price, 0)), exerciseAt(prices)];
    return {
      isOnDate: true,
      prices,
      values,
      exercise,
      exercised: Uint8Array.from(values, (value, j) => Number(exercise[j] > value)),
    };
  };

  for (const grid of stretches.toReversed()) {
    for (let n = grid.times.length - 1; n > 0; n--) {
      const { time, dividend, isExerciseDate } = grid.events.get(grid.times[n]) ?? { time: maturity };
      if (isExerciseDate && time < maturity) {
        const prices = pricesOn(model, grid, n).map((price) => (dividend ? exDividend(model, dividend, price) : price));
        add(grid, n, onDate(prices, solution.heldAt(time)[0]));
      }
      if (!contract.exercisesEarly) continue;
      if (dividend) add(grid, n, onDate(pricesOn(model, grid, n), drop(model, dividend)(solution.valueAt(time)[0])));
      const { columns, exercised } = solution.sliceAt(grid.times[n - 1])!;
      const prices = pricesOn(model, grid, n - 1);
      add(grid, n - 1, {
        isOnDate: false,
        prices,
        values: columns[0],
        exercise: exerciseAt(prices),
        exercised: exercised![0],
      });
    }
  }
  return found.reverse();
}
