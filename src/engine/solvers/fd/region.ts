// The exercise region as the finite-difference solver finds it, in any regime.
import type { Interval } from '../../numerics/interval';
import { maxAbs } from '../../numerics/vector';
import { layerOf } from '../layer';
import { momentsOn } from '../moments';
import type { Problem } from '../problem';
import { type Choice, type SpansAt, choiceAt, choiceOn, spansOf } from '../spans';
import { BackwardSolution } from './backward';
import { gridFamily, stepsForEvents, stopsUpTo } from './grids';
import { pricesOn, stateAt } from './mesh';
import type { Grid } from './stepper';
import { schedule, timeGrid } from './times';

/** In standard deviations at expiry: extra room beyond spot and strike, and the margin that a far end disturbs. */
const ROOM = 5;
const DISTURBED = 2.5;

/** For a problem with one strike and maturity, on the scenario's own grid. */
export function regionByGrid(problem: Problem): SpansAt[] {
  const { model, contract, settings } = problem;
  const [[strike], [maturity]] = [problem.strikes, problem.maturities];
  const step = Math.min(settings.fd.timeStep, maturity / 4);
  const plan = schedule(stopsUpTo(problem, maturity), step, stepsForEvents(problem, maturity));
  const deviation = Math.sqrt(
    maxAbs(momentsOn(model, timeGrid(plan, { rough: 'end' }).times).map(({ variance }) => variance)),
  );
  const offset = model.state(strike, 0) - model.start;
  const room = [Math.max(0, -offset) + ROOM * deviation, Math.max(0, offset) + ROOM * deviation] as const;
  const grids = gridFamily(problem, plan, { rough: 'end', firstMaturity: maturity, room });
  const stretches = grids(settings.fd.nodes - 1, 1);
  const solution = new BackwardSolution(layerOf(problem), () => stretches, problem.progress);
  const found: SpansAt[] = [];
  const add = ({ times, frame }: Grid, n: number, choice: Choice): void => {
    const inside = (end: number): number =>
      model.underlying(stateAt(frame[n], end) + (1 - 2 * end) * DISTURBED * deviation, times[n]);
    const { lowEnd, highEnd } = frame[n];
    const trusted: Interval = [lowEnd === 'far' ? inside(0) : -Infinity, highEnd === 'far' ? inside(1) : Infinity];
    found.push({ time: times[n], isOnDate: choice.isOnDate, spans: spansOf(choice, trusted) });
  };

  for (const grid of stretches.toReversed()) {
    for (let n = grid.times.length - 1; n > 0; n--) {
      const event = grid.events.get(grid.times[n]);
      const held = event && (contract.exercisesEarly ? solution.valueAt(event.time) : solution.heldAt(event.time))[0];
      const onDate = held && choiceOn(problem, event, pricesOn(model, grid, n), held);
      if (onDate) add(grid, n, onDate);
      if (!contract.exercisesEarly) continue;
      const { columns, exercised } = solution.sliceAt(grid.times[n - 1])!;
      add(grid, n - 1, {
        ...choiceAt(problem, pricesOn(model, grid, n - 1), columns[0], false),
        exercised: exercised![0],
      });
    }
  }
  return found.reverse();
}
