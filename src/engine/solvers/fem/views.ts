// What a backward pass shows on its way, for the plots: the exercise region, and the value's slope on each barrier.
import type { Interval } from '../../numerics/interval';
import { remembered } from '../../numerics/memo';
import { momentsAt } from '../moments';
import type { Problem } from '../problem';
import { type Choice, type SpansAt, choiceAt, choiceOn, spansOf } from '../spans';
import { type Watcher, passBack } from './backward';
import { Mesh } from './mesh';
import { type Period, periodsOf, reachIn } from './periods';
import { Schedule } from './schedule';

/** In deviations at expiry: the room beyond spot and strike, the part of it that a far end disturbs, and the most in all. */
const [ROOM, DISTURBED, WIDEST] = [10, 2.5, 50];
const LEVEL = 4;

/** One pass for a problem's one strike and maturity, on meshes that hold all of interest at every time. */
function watch(problem: Problem, watcherFor: (trustedOn: (mesh: Mesh, time: number) => Interval) => Watcher): void {
  const { model, strikes, maturities, progress } = problem;
  const leastVariance = momentsAt(problem, maturities[0]).variance;
  const toStrike = Math.abs(model.state(strikes[0], 0) - model.start) / Math.sqrt(leastVariance);
  const deviations = Math.min(ROOM + toStrike, WIDEST);
  const schedule = new Schedule(problem, { deviations, leastVariance });
  const resolution = { atFeature: 0.4, growth: 0.2, deviations, outskirts: ROOM / 2, nearZero: 0.01 };
  const meshes = periodsOf(schedule).map((period) => new Mesh(schedule, period, resolution));
  const inner = remembered((period: Period) => reachIn(schedule, period, deviations - DISTURBED));
  const trustedOn = ({ period, edges, onBarriers: [lower, upper] }: Mesh, time: number): Interval => {
    const [low, high] = inner(period).map((end) => end + period.speed * (time - period.from));
    // A price that only a dividend can take to zero has no floor to show.
    const lowest = edges[0] !== 0 ? low : model.floor ? -Infinity : edges[1];
    return [lower < 0 ? lowest : -Infinity, upper < 0 ? high : Infinity];
  };
  passBack(schedule, meshes, strikes, LEVEL, { progress, ...watcherFor(trustedOn) });
}

/** From today on. */
export function regionByElements(problem: Problem): SpansAt[] {
  const found: SpansAt[] = [];
  watch(problem, (trustedOn) => {
    const add = (time: number, mesh: Mesh, choice?: Choice): void => {
      if (choice) found.push({ time, isOnDate: choice.isOnDate, spans: spansOf(choice, trustedOn(mesh, time)) });
    };
    return {
      atDate: (event, held, mesh, prices) => add(event.time, mesh, choiceOn(problem, event, prices, held)),
      atStep({ time, mesh, prices, columns: [{ live }] }) {
        if (problem.contract.exercisesEarly) add(time, mesh, choiceAt(problem, prices, live, false));
      },
    };
  });
  return found.reverse();
}

/** A knock-out's slopes in the price on its lower and upper barrier, from today on. NaN where one is not watched. */
export function slopesByElements(problem: Problem): { time: number; slopes: number[] }[] {
  const found: { time: number; slopes: number[] }[] = [];
  watch(problem, () => ({
    atStep({ time, mesh, prices, columns: [{ live }] }) {
      const slopeAt = (j: number, inward: number): number =>
        (4 * live[j + inward] - 3 * live[j] - live[j + 2 * inward]) / (prices[j + 2 * inward] - prices[j]);
      const [lower, upper] = mesh.onBarriers;
      found.push({ time, slopes: [lower < 0 ? NaN : slopeAt(0, 1), upper < 0 ? NaN : slopeAt(live.length - 1, -1)] });
    },
  }));
  return found.reverse();
}
