// The paper's u(x, τ) for one cell: the payoff at τ = 0, and how it spreads as τ grows to today's.
import { linspace } from '../numerics/vector';
import { reportingFailure } from '../pricing/failure';
import { corridorAt, profileByElements } from '../solvers/fem';
import { isGaussian } from '../solvers/problem';
import { type Cell, hasExpired, heatView, prepareCell } from './cell';
import { spotsAround } from './spots';

const [TIMES, SPOTS] = [41, 201];

export interface Spreading {
  /** From expiry to today. */
  curves: {
    time: number;
    tau: number;
    x: number[];
    u: number[];
    error: number[];
    /** The barriers that are watched then, and the edges of the exercise region. */
    walls: number[];
  }[];
  /** Today's spot. */
  x: number;
}

/** Undefined where the paper's variables do not exist, or overflow. */
export function spreadingOf(input: unknown, at: Cell): Spreading | undefined {
  const { problem, cell } = prepareCell(input, at);
  // Heat spreads as the root of τ.
  const times = linspace(0, 1, TIMES).map((share) => cell.maturity * (1 - share ** 2));
  const view = hasExpired(cell) ? undefined : heatView(problem, times);
  if (!view || !isGaussian(problem)) return undefined;
  const { model } = problem;
  const spots = spotsAround(input, cell, SPOTS);
  const { rows, region } = reportingFailure('fem', () => profileByElements(problem, { spots, times }, true));
  const curves = times.map((time, n) => {
    const deflated = (values: Float64Array): number[] =>
      spots.map((spot, i) => values[i] * model.deflator(model.state(spot, time), time));
    const edges = region.find((each) => each.time === time)?.spans.flat() ?? [];
    const walls = [...corridorAt(problem, time), ...edges].filter(
      (price) => price > spots[0] && price < spots[spots.length - 1],
    );
    const x = (price: number): number => view.x(price, n);
    return {
      time,
      tau: view.tau[n],
      x: spots.map(x),
      u: deflated(rows[n]!.values[0]),
      error: deflated(rows[n]!.errors[0]),
      walls: walls.map(x),
    };
  });
  return { curves, x: view.x(model.spot, TIMES - 1) };
}
