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

/** Adds the rounding, which levels may share, to a row with derivatives in the price. */
export function roundingOf({ problem, paths }: Schedule, { value, error }: Row, maturity: number): Row {
  const width = slopesToday(problem.model)[0] * paths.deviationOf(paths.at(maturity), 0);
  const length = Math.min(width, problem.model.size);
  return {
    value,
    error: error.map((errors, order) =>
      errors.map((own, k) => own + (ROUNDING * (problem.size + Math.abs(value[0][k]))) / length ** order),
    ),
  };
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
