// How one price moves with many small changes of the model, from one backward pass and one forward (adjoint.ts). With p the
// discounted density of the paths that still hold the option, a change in the equation's coefficients moves the price by
//
//     ∫∫ p (½ δvariance V_SS + δdrift V_S − δrate V) dS dt
//
// Nothing is solved under a changed model: it only supplies its coefficients.
import { isExercisable } from '../../contracts/contract';
import { amountOf } from '../../contracts/payoff';
import type { Model } from '../../models/model';
import type { Interval } from '../../numerics/interval';
import { remembered } from '../../numerics/memo';
import { sortedUnique, tabulate } from '../../numerics/vector';
import { NOTEWORTHY } from '../accuracy';
import type { Problem } from '../problem';
import { mayExerciseToday } from '../rows';
import { passBackAndForth } from './adjoint';
import type { AdjointStep } from './adjoint-step';
import type { Watcher } from './backward';
import { readingOf, resolutionFor } from './early-exercise';
import { Equation } from './equation';
import { extrapolated, refine } from './extrapolation';
import { meshesOf } from './mesh';
import { periodsOf } from './periods';
import { FROM_THE_SPOT, Schedule } from './schedule';

/** No level is begun that would take more cells times steps than this. Its record takes up to 48 bytes for each. */
const MOST_WORK = 4e6;

/** A change of the model, which acts between two times alone. */
export interface Change {
  model: Model;
  during: Interval;
}

interface Request {
  /** For changes of an ordinary size, of which those given are a small `share`. */
  tolerance: number;
  share: number;
  /** The times at which any changed model's curves step. */
  stops: readonly number[];
  /** Splits each change among the bands between these increasing prices. */
  edges?: readonly number[];
}

export interface Sensitivities {
  /** The change in the price, as [change][band]. */
  value: number[][];
  error: number[][];
  isMet: boolean;
}

/** Adds each node's part to the bands of price, as if it were spread evenly from halfway to one neighbour to the other. */
function addToBands(
  prices: Float64Array,
  parts: Float64Array,
  edges: readonly number[],
  out: Float64Array,
  offset: number,
): void {
  const last = prices.length - 1;
  for (let j = 0, band = 0; j <= last; j++) {
    const from = j > 0 ? (prices[j - 1] + prices[j]) / 2 : prices[j];
    const to = j < last ? (prices[j] + prices[j + 1]) / 2 : prices[j];
    while (edges[band + 1] <= from) band++;
    for (let b = band; b + 1 < edges.length && edges[b] < to; b++)
      out[offset + b] += (parts[j] * (Math.min(to, edges[b + 1]) - Math.max(from, edges[b]))) / (to - from);
  }
}

/** The coefficients of each changed model at a stepper's nodes. */
class Changed {
  readonly parts: Float64Array;
  private readonly equations = new Map<Model, Equation>();
  private readonly stepper: AdjointStep;

  constructor(stepper: AdjointStep) {
    this.stepper = stepper;
    this.parts = new Float64Array(stepper.byRate.length);
  }

  /** Writes each node's part of the change in the price over the last step, and returns their sum. */
  partsUnder(model: Model, time: number, moves: boolean): number {
    const { stepper, parts } = this;
    const own = stepper.stencil.equation;
    let equation = this.equations.get(model);
    if (!equation || moves) {
      equation ??= new Equation(model, parts.length);
      equation.prices.set(own.prices);
      equation.pricesChanged(!moves);
      this.equations.set(model, equation);
    }
    equation.setTime(time);
    const { rate, drift, variance } = equation;
    const { byRate, byDrift, byVariance } = stepper;
    let sum = 0;
    for (let j = 0; j < parts.length; j++) {
      sum += parts[j] =
        byRate[j] * (rate[j] - own.rate[j]) +
        byDrift[j] * (drift[j] - own.drift[j]) +
        byVariance[j] * (variance[j] - own.variance[j]);
    }
    return sum;
  }
}

/** For a problem with one strike and one maturity, whose spot has hit no barrier. The underlying's price today is held. */
export function sensitivitiesByElements(
  problem: Problem,
  changes: readonly Change[],
  { tolerance, share, stops, edges }: Request,
): Sensitivities {
  const { model, contract, strikes, size } = problem;
  const schedule = new Schedule(problem, { ...FROM_THE_SPOT, times: sortedUnique(stops) });
  const meshes = meshesOf(schedule, periodsOf(schedule), resolutionFor(tolerance / size));
  const bands = edges ? edges.length - 1 : 1;
  const levels: Float64Array[] = [];
  let isExercised = false;

  const run = (level: number, watcher: Watcher): void => {
    const sums = new Float64Array(changes.length * bands);
    const changedFor = remembered((stepper: AdjointStep) => new Changed(stepper));
    const today = passBackAndForth(schedule, meshes, level, watcher, (stepper, earlier, later) => {
      const [changed, time] = [changedFor(stepper), (earlier + later) / 2];
      changes.forEach(({ model: other, during: [from, to] }, c) => {
        if (time <= from || time >= to) return;
        const sum = changed.partsUnder(other, time, stepper.mesh.moves);
        if (edges) addToBands(stepper.stencil.equation.prices, changed.parts, edges, sums, c * bands);
        else sums[c] += sum;
      });
    });
    levels.push(sums);
    const held = readingOf(problem, today, today.columns[0]).values[0];
    // An American holder's masses stop by themselves. A Bermudan's choice of today is not in the pass.
    isExercised =
      !contract.exercisesEarly && mayExerciseToday(problem) && held < amountOf(contract.payoff, model.spot, strikes[0]);
  };

  const table = (part: 'value' | 'error'): number[][] =>
    changes.map((_, c) =>
      tabulate(bands, (band) =>
        isExercised ? 0 : extrapolated(levels, c * bands + band, isExercisable(contract))[part],
      ),
    );
  const isMet = (): boolean =>
    table('error').every((errors) => errors.every((error) => error <= NOTEWORTHY * share * tolerance));
  refine(problem, MOST_WORK, run, isMet);
  return { value: table('value'), error: table('error'), isMet: isMet() };
}
