// Solving for an input. Where the contract guarantees a monotone price, one search closes in on the one solution.
// Otherwise the whole range is scanned, and sampled more finely wherever a turn of the price could reach the target.
// A price counts as the target when it is within its own error of it. So a solution is a stretch of values, whose
// width is its error; and a stretch that runs to the end of the range is no solution, but a price that is flat.
import { bisect } from '../../numerics/roots';
import { countBelow } from '../../numerics/vector';
import { checkedNumber } from '../../scenario/one-cell';
import { ScenarioError, shortNumber, counted } from '../../scenario/error';
import { LIMITS } from '../../scenario/limits';
import { paced } from '../../solvers/progress';
import { priceParsed } from '../price';
import { type Unknown, type Varied, inputOf } from './question';
import { refine } from './scan';
import { type Sample, type Search, clearOf, closeIn, sideOf } from './search';
import type { Input } from './unknowns';

/**
 * What `solveFor` is asked.
 *
 * @example
 * const question: SolveOptions = { unknown: 'volatility', price: 2.5, strike: 60, maturity: 0.5 };
 */
export interface SolveOptions extends Varied {
  /** The price to meet, in the currency of the spot. */
  price: number;
}

/**
 * Every value of an unknown that gives a price, in the unit of its field.
 *
 * @example
 * const { solutions, errors }: Solved = solveFor(scenario, { unknown: 'upper', price: 2, strike: 60, maturity: 1 });
 */
export interface Solved {
  /** Increasing. */
  solutions: number[];
  /** For each solution, how far it can move before the price differs from the target by more than its own error. */
  errors: number[];
  /** With no solution, the prices that can be reached, or where the price does not depend on the unknown. */
  notes: string[];
}

const NOUNS: Record<Unknown, string> = {
  volatility: 'volatility',
  strike: 'strike',
  upper: 'upper barrier',
  lower: 'lower barrier',
};
/** Rounding, as a share of the larger of the price and the spot, which an exact price's error of zero leaves out. */
const ROUNDING = 2e-15;
/** A solution whose stretch is wider than this, in the coordinate, deserves a warning. */
const WIDE = 0.02;

interface Priced extends Sample {
  notes: string[];
}

interface Job extends Search {
  samples: Priced[];
  input: Input;
  noun: string;
  notes: string[];
}

const precise = (value: number): string => String(Number(value.toPrecision(7)));

function jobOf(given: unknown, options: SolveOptions): Job {
  const target = checkedNumber('price', options.price, -LIMITS.magnitude);
  const input = inputOf(given, options, target);
  const { model } = input.cell;
  const size = 'spot' in model ? Math.abs(model.spot) : 100;
  const samples: Priced[] = [];
  const report = paced(options.onProgress);
  // The count of prices is not known beforehand, so the share only tends to 1.
  const expected = input.monotone ? 6 : 40;
  const progress = report && ((share: number): void => report(1 - Math.exp(-(samples.length + share) / expected)));
  const sample = (at: number): Sample => {
    const place = countBelow(
      samples.map((each) => each.at),
      at,
    );
    if (samples[place]?.at === at) return samples[place];
    progress?.(0);
    const { price, error, notes } = priceParsed(input.at(input.valueAt(at)), { onProgress: progress });
    samples.splice(place, 0, {
      at,
      price: price[0][0],
      error: error[0][0] + ROUNDING * Math.max(size, Math.abs(price[0][0])),
      notes,
    });
    return samples[place];
  };
  return { target, range: input.range, samples, sample, input, noun: NOUNS[options.unknown], notes: [] };
}

/** Samples the whole range. Values at which the method fails are left out, and named. */
function scan(job: Job): void {
  const failures: { at: number; error: ScenarioError }[] = [];
  const take = (at: number): void => {
    try {
      job.sample(at);
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      failures.push({ at, error });
    }
  };
  job.input.grid().forEach(take);
  if (job.samples.length < 2) throw failures[0].error;
  if (!refine(job, take, () => job.target)) job.notes.push('the price is too rough to be sure of every solution');
  if (new Set(job.samples.map((sample) => sideOf(job, sample) || NaN)).size === 1) {
    // With no solution, the note needs the true peak and trough.
    for (const extreme of [Math.min, Math.max])
      refine(job, take, () => extreme(...job.samples.map(({ price }) => price)));
  }
  job.range = [job.samples[0].at, job.samples[job.samples.length - 1].at];
  if (failures.length === 0) return;
  const values = failures.map(({ at }) => job.input.valueAt(at));
  job.notes.push(
    `${counted(values.length, 'value')} of the ${job.noun} from ${shortNumber(Math.min(...values))} to ${shortNumber(Math.max(...values))} ` +
      `could not be priced, so a solution there may be missed (${failures[0].error.message})`,
  );
}

/** One sample for each crossing, and for each run of samples that meet the target without crossing it. */
function candidatesByScan(job: Job): Sample[] {
  scan(job);
  const miss = ({ price }: Sample): number => Math.abs(price - job.target);
  const found: Sample[] = [];
  let before: Sample | undefined;
  let nearest: Sample | undefined;
  for (const sample of [...job.samples]) {
    const side = sideOf(job, sample);
    if (side === 0) {
      if (!nearest || miss(sample) < miss(nearest)) nearest = sample;
      continue;
    }
    if (before && sideOf(job, before) !== side) found.push(closeIn(job, [before, sample], side));
    else if (nearest) found.push(nearest);
    [before, nearest] = [sample, undefined];
  }
  return nearest ? [...found, nearest] : found;
}

function candidatesOf(job: Job): Sample[] {
  const { monotone } = job.input;
  if (!monotone) return candidatesByScan(job);
  try {
    const start = job.sample(monotone.start(job.target));
    const nearest = closeIn(job, [start], monotone.direction, job.target > monotone.floor ? monotone.floor : 0);
    const sides = new Set(job.samples.map((sample) => sideOf(job, sample)));
    if (sides.size > 1 || sides.has(0)) {
      // Taken here, so that a failure at these samples too leads to a scan.
      if (sideOf(job, nearest) === 0) for (const way of [-1, 1] as const) clearOf(job, nearest, way);
      return [nearest];
    }
    job.range.forEach(job.sample);
    return [];
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return candidatesByScan(job);
  }
}

function flatNote(job: Job, root: Sample, low: number | undefined, high: number | undefined): string {
  const edge = low ?? high;
  const flat = `the price does not depend on the ${job.noun}`;
  if (edge === undefined) return `${flat}: every value gives ${precise(job.target)}`;
  const last = bisect((at) => sideOf(job, job.sample(at)) === 0, root.at, edge, 16);
  const where = `${low === undefined ? 'up to' : 'from'} about ${shortNumber(job.input.valueAt(last))}`;
  return `${flat} here: every value ${where} gives ${precise(job.target)}, to within the price's error`;
}

function rangeNote({ samples, target, noun, range, input }: Job): string {
  const prices = samples.map(({ price, error }) => (price <= error ? 0 : price));
  const [least, most] = [Math.min(...prices), Math.max(...prices)];
  const [from, to] = range.map((at) => shortNumber(input.valueAt(at)));
  const reach =
    most - least <= 2 * Math.min(...samples.map(({ error }) => error))
      ? `the price does not depend on the ${noun}, and only ${precise(most)} can be reached`
      : `the prices that can be reached range from ${precise(least)} to ${precise(most)}, for values from ${from} to ${to}`;
  return `no ${noun} gives a price of ${precise(target)}: ${reach}`;
}

/** `solveFor`, with the number of prices that it took. */
export function solveCounting(scenario: unknown, options: SolveOptions): Solved & { prices: number } {
  const job = jobOf(scenario, options);
  const { input, notes, noun } = job;
  const [solutions, errors]: number[][] = [[], []];
  let isMet = false;
  for (const root of candidatesOf(job)) {
    const value = input.valueAt(root.at);
    if (sideOf(job, root) !== 0) {
      notes.push(`the price jumps past ${precise(job.target)} where the ${noun} is ${precise(value)}`);
      continue;
    }
    isMet = true;
    const [low, high] = [clearOf(job, root, -1), clearOf(job, root, 1)];
    if (low === undefined || high === undefined) {
      notes.push(flatNote(job, root, low, high));
      continue;
    }
    solutions.push(value);
    errors.push(Math.max(value - input.valueAt(low), input.valueAt(high) - value));
    if (sideOf(job, job.sample(low)) === sideOf(job, job.sample(high)))
      notes.push(
        `at ${precise(value)} the price just touches the target: within its error there may be two solutions or none`,
      );
    else if (high - low > WIDE) notes.push(`near ${shortNumber(value)} the price barely depends on the ${noun}`);
    notes.push(...(root as Priced).notes);
  }
  if (!isMet) notes.unshift(rangeNote(job));
  options.onProgress?.(1);
  return { solutions, errors, notes: [...new Set(notes)], prices: job.samples.length };
}

/**
 * Finds every volatility, strike or barrier at which one cell has a given price, by the scenario's method.
 *
 * @param scenario A scenario, as in a scenario file. It is checked first.
 * @param options The unknown; the price, in the currency of the spot; the cell; and a callback for progress.
 * @returns The solutions and their errors, in the unit of the unknown's field. With none, a note says why.
 * @throws {ScenarioError} If the scenario or an option is not valid, the option lacks that barrier, or the method fails.
 * @example
 * const { solutions } = solveFor(scenario, { unknown: 'volatility', price: 2, strike: 60, maturity: 1 });
 */
export function solveFor(scenario: unknown, options: SolveOptions): Solved {
  const { solutions, errors, notes } = solveCounting(scenario, options);
  return { solutions, errors, notes };
}
