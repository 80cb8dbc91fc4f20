// One price laid open, as numbers to plot: the meshes, the solution on its way, and how the levels converge.
import { isExercisable } from '../../contracts/contract';
import { justBefore } from '../../curves/curve';
import { linspace, sortedUnique } from '../../numerics/vector';
import { toleranceOf } from '../accuracy';
import { legsOf } from '../parity';
import { type Problem, corridor } from '../problem';
import { passBack } from './backward';
import { readingOf, resolutionFor } from './early-exercise';
import { passForward } from './forward';
import { type Mesh, meshesOf } from './mesh';
import { valueThrough } from './nodal';
import { periodsOf } from './periods';
import { Schedule } from './schedule';
import { levelOf, readerFor } from './surface';

export interface Workings {
  pass: 'forward' | 'backward';
  /** The prices that the curves span. */
  prices: number[];
  /** The chance density of the paths that have hit no barrier, or else the option's value, at some times. */
  curves: { time: number; values: number[] }[];
  /** For each period, its elements' edges as [time][edge]. */
  meshes: { times: number[]; edges: number[][] }[];
  /** The price at each level, and the nodes times the steps that it took. */
  levels: { work: number; price: number; extrapolated?: number }[];
}

/** The curves have so many points, over so many standard deviations to each side. */
const [POINTS, DEVIATIONS] = [241, 3];
/** They go on beyond a barrier by this share of their range. */
const MARGIN = 0.15;
const LEVELS = { forward: 5, backward: 6 };
/** No further level is shown after one that took more nodes times steps than this. */
const MOST_WORK = 3e6;

function pricesShown({ paths, problem, end }: Schedule): number[] {
  const { model, strikes, contract, walls } = problem;
  const [low, high] = paths.reachOf(paths.after(end), DEVIATIONS, 0);
  // Nothing is left to see far beyond a barrier.
  const [lower, upper] = corridor(
    walls,
    walls.map(({ side, barrier }) => barrier.bounds(0, end)[(side + 1) / 2]),
  );
  const margin = MARGIN * (Math.min(high, upper) - Math.max(low, lower));
  const ends = [Math.max(low, lower - margin), Math.min(high, upper + margin)];
  const shown = [...ends, model.spot, ...(contract.payoff.hasStrike ? strikes : [])];
  return linspace(Math.max(Math.min(...shown), model.positiveBecause ? 0 : -Infinity), Math.max(...shown), POINTS);
}

function outlineOf(mesh: Mesh): Workings['meshes'][number] {
  const times = linspace(mesh.period.from, mesh.period.to, mesh.moves ? 9 : 2);
  const edgesAt = (time: number): number[] => {
    mesh.setTime(time);
    return mesh.edges.slice();
  };
  return { times, edges: times.map(edgesAt) };
}

function upToBudget(count: number, run: (level: number) => Workings['levels'][number]): Workings['levels'] {
  const levels = [run(0), run(1)];
  while (levels.length < count && levels[levels.length - 1].work < MOST_WORK) levels.push(run(levels.length));
  return levels;
}

function forwardWorkings(problem: Problem): Workings {
  const legs = legsOf(problem).map(({ layer, sign }) => {
    const schedule = new Schedule(layer);
    return { layer, sign, schedule, periods: periodsOf(schedule) };
  });
  const levels = upToBudget(LEVELS.forward, (level) => {
    const own = levelOf(level, 0);
    const total = { work: 0, price: 0 };
    for (const { layer, sign, schedule, periods } of legs) {
      const pass = passForward(schedule, meshesOf(schedule, periods, own), own, {
        discounts: true,
        read: readerFor(layer, schedule),
      });
      total.work += pass.work;
      total.price += sign * pass.results[0][0].values[0];
    }
    return total;
  });
  // Of a knock-in's two legs, the last is the one with the barrier.
  const { layer, schedule, periods } = legs[legs.length - 1];
  const prices = pricesShown(schedule);
  const times = [1 / 9, 4 / 9, 1].map((share) => share * schedule.end);
  const stopping = new Schedule({ ...layer, maturities: times });
  const shown = levelOf(2, 1);
  const { results } = passForward(stopping, meshesOf(stopping, periodsOf(stopping), shown), shown, {
    discounts: false,
    read: ({ density }) => prices.map((price) => Math.max(density.at(price), 0)),
  });
  return {
    pass: 'forward',
    prices,
    curves: times.map((time, i) => ({ time, values: results[i][0] })),
    meshes: meshesOf(schedule, periods, shown).map(outlineOf),
    levels,
  };
}

function backwardWorkings(problem: Problem): Workings {
  const schedule = new Schedule(problem);
  const resolution = resolutionFor(toleranceOf(problem, 'elementsWithExercise') / problem.size);
  const meshes = meshesOf(schedule, periodsOf(schedule), resolution);
  const prices = pricesShown(schedule);
  const wanted = sortedUnique([0, 5 / 9, 8 / 9].map((share) => share * justBefore(schedule.end)));
  let curves: Workings['curves'] = [];
  const levels = upToBudget(LEVELS.backward, (level) => {
    let work = 0;
    curves = [];
    const today = passBack(schedule, meshes, problem.strikes, level, {
      atStep({ time, mesh: { edges }, columns: [{ live, waiting }] }) {
        work += live.length;
        if (!(time <= wanted[wanted.length - 1 - curves.length])) return;
        const value = valueThrough(edges, waiting ?? live);
        const isInside = (price: number): boolean => price >= edges[0] && price <= edges[edges.length - 1];
        curves.push({ time, values: prices.map((price) => (isInside(price) ? value.at(price, 0) : NaN)) });
      },
    });
    return { work, price: readingOf(problem, today, today.columns[0]).values[0] };
  });
  for (let n = 1; n < levels.length; n++) levels[n].extrapolated = (4 * levels[n].price - levels[n - 1].price) / 3;
  return { pass: 'backward', prices, curves: curves.reverse(), meshes: meshes.map(outlineOf), levels };
}

/** For a problem with one strike and one maturity. */
export const workingsOf = (problem: Problem): Workings =>
  (isExercisable(problem.contract) ? backwardWorkings : forwardWorkings)(problem);
