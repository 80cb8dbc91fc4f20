// What the forward and the backward pass do alike with their levels of refinement.
import { slopesToday } from '../../models/model';
import type { Problem, Progress, Row } from '../problem';
import { partOf } from '../progress';
import type { Schedule } from './schedule';

/** Rounding over a whole pass, as a share of the sizes that went into it. */
const ROUNDING = 1e-12;
/** The share of a job's progress that goes to the levels that are mostly enough. */
const FOR_USUAL_LEVELS = 0.7;

/** Each of the `usual` levels takes four times as long as the last. Any later one has half of what is left. */
export function progressOfLevel(problem: Problem, index: number, usual: number): Progress | undefined {
  const doneBefore = (level: number): number =>
    level <= usual
      ? (FOR_USUAL_LEVELS * (4 ** level - 1)) / (4 ** usual - 1)
      : 1 - (1 - FOR_USUAL_LEVELS) / 2 ** (level - usual);
  return partOf(problem, doneBefore(index), doneBefore(index + 1)).progress;
}

/** The rounding in a value, or in its derivative of some order in the price, after a pass between two times. */
export function roundingIn(
  { problem, paths }: Schedule,
  from: number,
  to: number,
): (value: number, order: number) => number {
  const bulk = paths.at(to);
  const share = from > 0 ? 1 - paths.at(from).clock / bulk.clock : 1;
  const width = slopesToday(problem.model)[0] * paths.deviationOf({ ...bulk, variance: share * bulk.variance }, 0);
  const length = Math.min(width, problem.model.size);
  const perOrder = [ROUNDING, ROUNDING / length, ROUNDING / length ** 2];
  return (value, order) => perOrder[order] * (problem.size + Math.abs(value));
}

/** Adds the rounding, which levels may share, to a row with derivatives in the price. */
export function roundingOf(schedule: Schedule, { value, error }: Row, maturity: number): Row {
  const rounding = roundingIn(schedule, 0, maturity);
  return { value, error: error.map((errors, order) => errors.map((own, k) => own + rounding(value[0][k], order))) };
}

/** From derivatives in the price to those in the model's state. */
export function inState({ model }: Problem, row: Row): Row {
  const [slope, curvature] = slopesToday(model);
  const converted = ([price, first, second]: number[][]): number[][] =>
    first
      ? [
          price,
          first.map((delta) => slope * delta),
          second.map((gamma, k) => slope ** 2 * gamma + curvature * first[k]),
        ]
      : [price];
  return { value: converted(row.value), error: converted(row.error) };
}
