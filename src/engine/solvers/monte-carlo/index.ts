// Monte Carlo (`monte-carlo`): paths of the model's stochastic equation, in its own state z,
//
//     dz = drift(z, t) dt + √variance(z, t) dW
//
// It shares nothing with the other solvers but those coefficients and the contract. One set of paths (scheme.ts, paths.ts)
// prices every strike and maturity (payoffs.ts). The spread of its blocks gives the standard error, and a second run with
// half the steps gives the bias (blocks.ts, sample.ts).
import { stateUnit } from '../../models/model';
import { tabulate } from '../../numerics/vector';
import { momentsAt } from '../moments';
import { type Problem, type Row, corridor } from '../problem';
import { inParts } from '../progress';
import { BLOCKS, type Block, blockRunner } from './blocks';
import { type Sample, derivativeOf, estimatesOf, multiplesTowards } from './sample';
import { type Pair, pairsOf } from './steps';

export { BLOCKS, type Block } from './blocks';
export { drawPaths } from './drawn';
export { STANDARD_ERRORS, type Sample, derivativeOf, estimatesOf, multiplesTowards } from './sample';
export { pairsOf } from './steps';

/** For delta and gamma, paths also set off from starts this many deviations apart, and no less than this share of the spot. */
const [SPACING, LEAST_SPACING] = [0.25, 1e-6];

/** The blocks with these numbers. They are the same wherever and with whichever others they are run. */
export function runBlocks(
  problem: Problem,
  numbers: readonly number[],
  pairs = pairsOf(problem),
  start = problem.model.start,
): Block[] {
  const run = blockRunner(problem, pairs, start);
  return inParts(problem, numbers, ({ progress }, block) => run(block, progress));
}

/** Where else paths set off from: to both sides, unless a barrier or the floor is in the way. */
export function startsOf(problem: Problem): { step: number; multiples: number[]; deviation: number } {
  const { model, walls, timeline, maturities } = problem;
  const first = maturities.find((maturity) => maturity > 0) ?? 0;
  const deviation = Math.max(Math.sqrt(momentsAt(problem, first).variance), LEAST_SPACING * stateUnit(model));
  const watched = timeline[0].levels ? walls : [];
  const [lower, upper] = corridor(
    watched,
    watched.map(({ level }) => level(0)),
  );
  const [below, above] = [model.start - Math.max(lower, model.floor ? 0 : -Infinity), upper - model.start];
  const step = Math.min(SPACING * deviation, (Math.abs(below) + Math.abs(above)) / 10);
  return { step, deviation, multiples: multiplesTowards(above < 2.5 * step ? -1 : below < 2.5 * step ? 1 : 0) };
}

/** The price, and as many of its derivatives in the state as the problem asks for. */
export function samplesOf(problem: Problem, pairs: Pair[] = pairsOf(problem), starts = startsOf(problem)): Sample[] {
  const { step, multiples } = starts;
  const all = tabulate(BLOCKS, Number);
  const samples = inParts(problem, problem.orders > 1 ? multiples : [0], (part, multiple) => ({
    blocks: runBlocks(part, all, pairs, problem.model.start + multiple * step),
  }));
  return problem.orders > 1
    ? [samples[0], ...[1, 2].map((order) => derivativeOf(samples, multiples, step, order))]
    : samples;
}

/** `samples` may have been run elsewhere. */
export function monteCarloRows(problem: Problem, samples = samplesOf(problem)): Row[] {
  const { deviation } = startsOf(problem);
  const orders = samples.map((sample, order) => estimatesOf(problem, sample, deviation ** -order));
  return problem.maturities.map((_, i) => ({
    value: orders.map((rows) => rows[i].value),
    error: orders.map((rows) => rows[i].error),
    standardError: orders[0][i].standardError,
  }));
}
