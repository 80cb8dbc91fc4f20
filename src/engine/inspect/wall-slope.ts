import type { Diffusion } from '../models/model';
import type { Problem, Wall } from '../solvers/problem';
import { barrierRows } from '../solvers/first-passage/price';

/** The knock-out as it stands at a later time, still valued in today's money. */
function knockOutFrom(problem: Problem, time: number): Problem {
  const { market, flow } = problem;
  const later =
    (of: (t: number) => number) =>
    (t: number): number =>
      of(time + t);
  const { push, growth, variance } = market.pricing;
  const pricing: Diffusion = { push: later(push), growth: later(growth), variance: later(variance) };
  const [maturity] = problem.maturities;
  return {
    ...problem,
    market: {
      ...market,
      pricing,
      numeraireSlope: 0,
      deflator: (state, t) => market.deflator(state, time + t),
      claim: (right) => market.claim(right, maturity),
      underlying: (state, t) => market.underlying(state, time + t),
      state: (price, t) => market.state(price, time + t),
    },
    flow: { between: (from, span) => flow.between(time + from, span) },
    walls: problem.walls.map((wall) => ({ ...wall, level: later(wall.level), slope: later(wall.slope) })),
    knockIn: false,
    rebate: problem.knockIn ? 0 : problem.rebate,
    maturities: [maturity - time],
    breaks: problem.breaks.map((t) => t - time).filter((t) => t > 0),
    orders: 3,
    settings: { ...problem.settings, accuracy: 'draft' },
  };
}

/**
 * The slope in the state, on a wall at some time before expiry, of the knock-out's value in today's money: the paper's
 * Ψ times g. It is read a short way inside and carried to the wall by gamma, which is good to about 1e-4.
 */
export function slopeOnWall(problem: Problem, wall: Wall, time: number): number {
  const later = knockOutFrom(problem, time);
  const deviation = Math.sqrt(later.flow.between(0, later.maturities[0]).variance);
  const { push, growth, variance } = problem.market.pricing;
  const level = wall.level(time);
  const layer = variance(time) / Math.abs(wall.slope(time) - push(time) - growth(time) * level);
  const other =
    problem.walls.find(({ side }) => side !== wall.side)?.level(time) ?? (problem.market.floor ? 0 : Infinity);
  const inset = wall.side * 0.005 * Math.min(deviation, layer, Math.abs(level - other));
  const start = level - inset;
  const [{ value }] = barrierRows({ ...later, market: { ...later.market, start } }, start);
  return value[1][0] + inset * value[2][0];
}
