import { CASH, NOTHING } from '../contracts/payoff';
import type { Event } from '../contracts/timeline';
import type { Diffusion } from '../models/gaussian';
import { barrierRows } from '../solvers/first-passage/price';
import { survivingRows } from '../solvers/induction';
import { type GaussianProblem, type Problem, type Wall, isUneventful, knockOutOf } from '../solvers/problem';

/** The knock-out that stands for an option in a plot. A no-touch is held as a knock-in's rebate, but is one of cash. */
export function knockOutShown<Kind extends Problem>(problem: Kind): Kind {
  const knockOut = knockOutOf(problem);
  const isNoTouch = problem.contract.knockIn && problem.contract.payoff === NOTHING;
  return isNoTouch ? { ...knockOut, contract: { ...knockOut.contract, payoff: CASH } } : knockOut;
}

/** The knock-out as it stands at a later time, still valued in today's money. */
function knockOutFrom(problem: GaussianProblem, time: number): GaussianProblem {
  const { model, transitions } = problem;
  const later =
    (of: (t: number) => number) =>
    (t: number): number =>
      of(time + t);
  const { driftAtZero, driftSlope, variance } = model.pricing;
  const pricing: Diffusion = {
    driftAtZero: later(driftAtZero),
    driftSlope: later(driftSlope),
    variance: later(variance),
  };
  const [maturity] = problem.maturities;
  const moved = (event: Event): Event => ({
    ...event,
    time: event.time - time,
    stepFree: [event.stepFree[0] - time, event.stepFree[1] - time],
  });
  const now = problem.timeline.findLastIndex((event) => event.time <= time);
  return {
    ...knockOutShown(problem),
    model: {
      ...model,
      pricing,
      numeraireSlope: 0,
      deflator: (state, t) => model.deflator(state, time + t),
      claims: (sign) => model.claims(sign, maturity),
      underlying: (state, t) => model.underlying(state, time + t),
      state: (price, t) => model.state(price, time + t),
      stateSlope: (price, slope, t) => model.stateSlope(price, slope, time + t),
    },
    transitions: { between: (from, span) => transitions.between(time + from, span) },
    walls: problem.walls.map((wall) => ({ ...wall, level: later(wall.level), slope: later(wall.slope) })),
    timeline: [
      { ...moved(problem.timeline[now]), time: 0, dividend: undefined },
      ...problem.timeline.slice(now + 1).map(moved),
    ],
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
export function slopeOnWall(problem: GaussianProblem, wall: Wall, time: number): number {
  const later = knockOutFrom(problem, time);
  const deviation = Math.sqrt(later.transitions.between(0, later.timeline[1]?.time ?? later.maturities[0]).variance);
  const { driftAtZero, driftSlope, variance } = problem.model.pricing;
  const level = wall.level(time);
  const layer = variance(time) / Math.abs(wall.slope(time) - driftAtZero(time) - driftSlope(time) * level);
  const other =
    problem.walls.find(({ side }) => side !== wall.side)?.level(time) ?? (problem.model.floor ? 0 : Infinity);
  const inset = wall.side * 0.005 * Math.min(deviation, layer, Math.abs(level - other));
  const start = level - inset;
  const [{ value }] = (isUneventful(later) ? barrierRows : survivingRows)(
    { ...later, model: { ...later.model, start } },
    start,
  );
  return value[1][0] + inset * value[2][0];
}
