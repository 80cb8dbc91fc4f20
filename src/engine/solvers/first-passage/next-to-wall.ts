// Delta and gamma for a spot that all but touches a wall. At a distance d the density's second derivative is of size 1/d²
// and cancels to size 1, so rounding would swamp it. But on the wall, where a knock-out W is worth its rebate R,
// the PDE gives gamma from delta:
//
//     ½σ² W_zz = (the wall's speed against the drift) · W_z + r R
//
// Gamma is the parabola through that value and two solves a little further out, and delta is its integral.
import { justAfter } from '../../curves/curve';
import { coefficientsAt } from '../../models/pde';
import type { GaussianProblem, Row, Wall } from '../problem';
import { emptyRow } from '../rows';

/** A knock-out's rows from the state `start`; or for a knock-in, its rows less the European's, which vanish on the wall. */
type Solver = (problem: GaussianProblem, start: number) => Row[];

/** Within this share of `bendingLength` from a wall, the parabola's error is less than rounding's. Found by experiment. */
const CLOSE = 2e-3;
/** The term that the parabola leaves out, as shares of the two that it has. Found by experiment. */
const CUBIC_TERM = { ofBend: 0.05, ofRise: 1e-4 };
const NOW = justAfter(0);

function speedOf({ model: { riskNeutral } }: GaussianProblem, wall: Wall): number {
  return wall.slope(NOW) - riskNeutral.driftAtZero(NOW) - riskNeutral.driftSlope(NOW) * wall.level(0);
}

/** The distance over which the price bends next to a wall. */
function bendingLength(problem: GaussianProblem, wall: Wall): number {
  const { model, transitions, maturities, breaks, walls, timeline } = problem;
  const first = transitions.between(0, Math.min(maturities[0], breaks[0] ?? Infinity, timeline[1]?.time ?? Infinity));
  const width = walls.length > 1 ? walls[0].level(0) - walls[1].level(0) : model.floor ? wall.level(0) : Infinity;
  return Math.min(Math.sqrt(first.variance), model.riskNeutral.variance(NOW) / Math.abs(speedOf(problem, wall)), width);
}

/** `step` is signed: it leads from the wall to the first solve. */
function interpolate(problem: GaussianProblem, wall: Wall, step: number, solve: Solver): Row[] {
  const { model } = problem;
  const { knockIn, rebate } = problem.contract;
  const level = wall.level(0);
  const [near, far] = [level + step, level + 2 * step].map((start) => solve(problem, start));
  const half = model.riskNeutral.variance(NOW) / 2;
  const speed = speedOf(problem, wall) / half;
  const carry = knockIn ? 0 : (coefficientsAt(model.pde, NOW, level).rate * rebate) / half;
  const x = (model.start - level) / step;

  return solve({ ...problem, orders: 1 }, model.start).map((prices, i) => {
    const row = emptyRow(problem);
    [row.value[0], row.error[0]] = [prices.value[0], prices.error[0]];
    problem.strikes.forEach((_, k) => {
      const [delta, first, second] = [near[i].value[1][k], near[i].value[2][k], far[i].value[2][k]];
      // The PDE needs delta on the wall, which is the first solve's less the parabola's integral. This solves for both.
      const onWall = (speed * (delta - (step * (8 * first - second)) / 12) + carry) / (1 + (5 * speed * step) / 12);
      const bend = (second - 2 * first + onWall) / 2;
      const rise = first - onWall - bend;
      const gammaError =
        x *
          (2 * near[i].error[2][k] +
            far[i].error[2][k] +
            CUBIC_TERM.ofBend * Math.abs(bend) +
            CUBIC_TERM.ofRise * Math.abs(rise)) +
        Math.abs(speed) * near[i].error[1][k];
      row.value[2][k] += onWall + x * (rise + x * bend);
      row.value[1][k] += delta - step * (onWall * (1 - x) + (rise * (1 - x * x)) / 2 + (bend * (1 - x ** 3)) / 3);
      row.error[2][k] += gammaError;
      row.error[1][k] += near[i].error[1][k] + Math.abs(step) * (gammaError + near[i].error[2][k]);
    });
    return row;
  });
}

/** Undefined unless the Greeks are wanted and the spot is that close to a wall. */
export function rowsNextToWall(problem: GaussianProblem, solve: Solver): Row[] | undefined {
  for (const wall of problem.orders > 1 && problem.timeline[0].isWatched ? problem.walls : []) {
    const step = CLOSE * bendingLength(problem, wall);
    if (Math.abs(wall.level(0) - problem.model.start) < step)
      return interpolate(problem, wall, -wall.side * step, solve);
  }
  return undefined;
}
