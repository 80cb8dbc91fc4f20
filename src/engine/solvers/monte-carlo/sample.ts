// From blocks to estimates. A Greek is a difference of simulations on the same random numbers, and is taken block by block,
// so that the noise which they share cancels in its standard error too.
import { jumpOf, paidAt } from '../../contracts/payoff';
import { Lagrange } from '../../numerics/lagrange';
import { tabulate } from '../../numerics/vector';
import { momentsAt } from '../moments';
import type { Problem } from '../problem';
import { BLOCKS, type Block, pathsInBlock } from './blocks';
import { isSingularAtFloor } from './scheme';

/** An error is this many standard errors, plus the bias. */
export const STANDARD_ERRORS = 3;
/** An event that no path met may still have a chance of about this many over the number of paths: the "rule of three". */
const UNSEEN = 3;
/** Such a path is taken to end this many deviations out. */
const FAR_OUT = 4;

export interface Sample {
  blocks: Block[];
  /** For each cell, the error of the differences that were taken. */
  truncation?: Float64Array;
}

const meanOf = (blocks: readonly Block[], run: keyof Block, cell: number): number =>
  blocks.reduce((sum, block) => sum + block[run][cell], 0) / blocks.length;

function combined(samples: readonly Sample[], weights: readonly number[]): Block[] {
  return samples[0].blocks.map((first, b) => {
    const run = (name: keyof Block): Float64Array =>
      first[name].map((base, cell) =>
        samples.reduce((sum, { blocks }, n) => sum + weights[n] * (blocks[b][name][cell] - base), 0),
      );
    return { fine: run('fine'), coarse: run('coarse') };
  });
}

/** Five multiples of a step, the three that are nearest to zero first. `side` is 0, or the only way that there is room. */
export const multiplesTowards = (side: number): number[] =>
  side ? [0, 1, 2, 3, 4].map((n) => side * n + 0) : [0, -1, 1, -2, 2];

/** A derivative at zero, from samples at five multiples of a step. Its distance from that of the first three is its truncation. */
export function derivativeOf(
  samples: readonly Sample[],
  multiples: readonly number[],
  step: number,
  order: number,
): Sample {
  const weightsOf = (count: number): number[] => {
    const polynomial = new Lagrange(multiples.slice(0, count));
    let weights = polynomial.basis(0);
    for (let n = 0; n < order; n++) weights = polynomial.derivativeWeights(weights);
    return weights.map((weight) => weight / step ** order);
  };
  const weights = weightsOf(5);
  const [blocks, rough] = [combined(samples, weights), combined(samples.slice(0, 3), weightsOf(3))];
  const truncation = blocks[0].fine.map((_, cell) => {
    const inherited = samples.reduce((sum, sample, n) => sum + weights[n] * (sample.truncation?.[cell] ?? 0), 0);
    return Math.abs(meanOf(blocks, 'fine', cell) - meanOf(rough, 'fine', cell)) + Math.abs(inherited);
  });
  return { blocks, truncation };
}

/** What the paths that were not drawn may be worth, by strike. Without it, a price that no path paid would claim no error. */
function unseenAt(problem: Problem, maturity: number): number[] {
  const { model, strikes, contract } = problem;
  const { payoff, rebate } = contract;
  const { mean, variance } = momentsAt(problem, maturity);
  const [centre, far] = [0, FAR_OUT].map((distance) =>
    model.underlying(mean + payoff.sign * distance * Math.sqrt(variance), maturity),
  );
  return strikes.map((strike) => {
    const typical = Math.max(
      Math.abs(paidAt(payoff, far, strike)),
      Math.abs(payoff.slope * (far - centre)) / FAR_OUT + Math.abs(jumpOf(payoff, strike)),
    );
    return (UNSEEN * (typical + rebate)) / (BLOCKS * pathsInBlock(problem));
  });
}

export interface SampleRow {
  value: number[];
  standardError: number[];
  error: number[];
}

/** By maturity. For a derivative, `unit` is the size that it would have if a unit of price changed on its natural scale. */
export function estimatesOf(problem: Problem, { blocks, truncation }: Sample, unit = 1): SampleRow[] {
  const { length } = problem.strikes;
  // The bias falls at least in proportion to the step; but only as its root, where the volatility changes without bound.
  const order = isSingularAtFloor(problem.model) ? 1 / 2 : 1;
  return problem.maturities.map((maturity, i) => {
    const value = tabulate(length, (k) => meanOf(blocks, 'fine', i * length + k));
    const standardError = value.map((mean, k) => {
      const squares = blocks.reduce((sum, { fine }) => sum + (fine[i * length + k] - mean) ** 2, 0);
      return Math.sqrt(squares / (BLOCKS * (BLOCKS - 1)));
    });
    const unseen = unseenAt(problem, maturity);
    const error = value.map((mean, k) => {
      const ofSteps = Math.abs(mean - meanOf(blocks, 'coarse', i * length + k)) / (2 ** order - 1);
      return STANDARD_ERRORS * standardError[k] + ofSteps + unit * unseen[k] + (truncation?.[i * length + k] ?? 0);
    });
    return { value, standardError, error };
  });
}
