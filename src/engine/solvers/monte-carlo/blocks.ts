// A simulation is a hundred independent blocks of paths, whose spread gives its standard error. Within a block the paths
// are not independent, which is what reduces the variance: each has a mirror image, and their ends are stratified.
import { remembered } from '../../numerics/memo';
import { type Problem, type Progress, wallsAfter } from '../problem';
import { Noise, normalQuantile } from './noise';
import { Paths } from './paths';
import { addPayoffs } from './payoffs';
import { type Pair, eventBefore } from './steps';

export const BLOCKS = 100;
/** Pairs of paths that are stepped together. So few stay in the processor's cache, and keep the memory flat. */
const BATCH = 500;

/** Each block has as many paths, and an even number. */
export const pathsInBlock = ({ settings }: Problem): number => 2 * Math.ceil(settings.monteCarlo.paths / (2 * BLOCKS));

/** One block's mean for each cell, as maturity × strike; and the same from half the steps, on the same Brownian motion. */
export interface Block {
  fine: Float64Array;
  coarse: Float64Array;
}

/** Standard normal draws for each step in turn. Their sum, weighted by the steps' deviations, is fixed first. */
class Draws {
  private readonly noise: Noise;
  /** What is left of that sum for each path of the first half, and the variance of the steps that are left. */
  private readonly rest: Float64Array;
  private variance: number;

  /** The sums come from the strata from `first` on, of so many that share the lower half of the normal law. */
  constructor(noise: Noise, variance: number, first: number, count: number, strata: number) {
    this.noise = noise;
    this.variance = variance;
    this.rest = new Float64Array(count);
    for (let j = 0, end = -1; j < count; j++) {
      end = normalQuantile((first + j + noise.uniform()) / (2 * strata), end);
      this.rest[j] = Math.sqrt(variance) * end;
    }
  }

  nextInto(variance: number, out: Float64Array): void {
    const { noise, rest } = this;
    const left = Math.max(this.variance, variance);
    const deviation = Math.sqrt(variance);
    const [pull, spread] = [deviation / left, Math.sqrt(1 - variance / left)];
    for (let j = 0; j < rest.length; j++) {
      out[j] = pull * rest[j] + spread * noise.normal();
      out[j + rest.length] = -out[j];
      rest[j] -= deviation * out[j];
    }
    this.variance = left - variance;
  }
}

/** Runs blocks of one problem from one start, on steps that may have been laid out for another. */
export function blockRunner(
  problem: Problem,
  pairs: readonly Pair[],
  start: number,
): (block: number, progress?: Progress) => Block {
  const { maturities, strikes, timeline, settings } = problem;
  const strata = pathsInBlock(problem) / 2;
  const total = pairs.reduce((sum, { variances }) => sum + variances[0] + variances[1], 0);
  const eventAt = new Map(timeline.map((event) => [event.time, event]));
  const rowAt = new Map(maturities.map((maturity, i) => [maturity, i]));
  const walls = pairs.map(({ times }) => wallsAfter(problem, eventBefore(problem, times[0])));
  const batchOf = remembered((count: number) => ({
    runs: [0, 1].map(() => new Paths(problem, 2 * count)),
    draws: [0, 1].map(() => new Float64Array(2 * count)),
  }));

  function runBatch(source: Draws, count: number, sums: Float64Array[], progress: Progress): void {
    const {
      runs,
      draws: [first, second],
    } = batchOf(count);
    const arrive = (time: number): void => {
      const [event, row] = [eventAt.get(time), rowAt.get(time)];
      runs.forEach((paths, n) => {
        if (event) paths.meet(event);
        if (row !== undefined) addPayoffs(problem, paths, time, sums[n], row * strikes.length);
      });
    };
    for (const paths of runs) paths.setOff(start);
    arrive(0);
    pairs.forEach(({ times: [from, middle, to], variances }, n) => {
      source.nextInto(variances[0], first);
      source.nextInto(variances[1], second);
      runs[0].step(from, middle, first, walls[n]);
      runs[0].step(middle, to, second, walls[n]);
      const [ofFirst, ofSecond] = variances.map((variance) => Math.sqrt(variance / (variances[0] + variances[1])));
      for (let j = 0; j < first.length; j++) first[j] = ofFirst * first[j] + ofSecond * second[j];
      runs[1].step(from, to, first, walls[n]);
      arrive(to);
      progress((n + 1) / pairs.length);
    });
  }

  return (block, progress) => {
    const noise = new Noise(settings.monteCarlo.seed, block);
    const sums = [0, 1].map(() => new Float64Array(maturities.length * strikes.length));
    for (let first = 0; first < strata; first += BATCH) {
      const count = Math.min(BATCH, strata - first);
      runBatch(new Draws(noise, total, first, count, strata), count, sums, (share) =>
        progress?.((first + share * count) / strata),
      );
    }
    const [fine, coarse] = sums.map((sum) => sum.map((value) => value / (2 * strata)));
    return { fine, coarse };
  };
}
