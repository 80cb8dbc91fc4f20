// One slice's factors, by Levenberg and Marquardt's method. The unknowns are their logarithms, so they stay positive, and
// the table can hold no arbitrage. It minimises
//
//     Σ loss((model − quote) / noise) + ∫ (curvature of ln λ)² + a pull towards the first guess, which is weak among the quotes
//
// The loss is Cauchy's, which grows only as a logarithm, so one stale quote cannot pull the smile to itself.
import { Lu } from '../numerics/lu';
import { clamp, dot, zeros } from '../numerics/vector';
import type { Knots } from './knots';
import type { Slopes, Trial } from './slopes';
import { type Expiry, type Target, impliedAt } from './targets';

/** The loss stops growing as a square at this many noises, or at this share of the volatility if that is more. */
const ROBUST = { noises: 3, share: 0.02 };
/** The usual size of the curvature of ln λ, of its distance from the first guess, and of that distance's change beyond the quotes. */
const USUAL = { curvature: 0.5, distance: 1, beyond: 0.06 };
/** Neighbours' errors go together, so however many quotes there are, they count as this many at most. */
const MOST_INDEPENDENT = 50;
const LOG_FACTORS = [Math.log(0.15), Math.log(15)];
const [MOST_STEPS, LONGEST_STEP] = [25, 0.7];
/** It stops when a step gains less than this. One quote that is off by its noise costs about 1. */
const NEGLIGIBLE = 0.03;

/** A term of the sum: the square of slopes · logs − level. */
interface Penalty {
  slopes: number[];
  level: number;
}

function penaltiesOf({ places, guess }: Knots): Penalty[] {
  const pulls = guess.map((log, j) => ({
    slopes: zeros(places.length).with(j, 1 / USUAL.distance),
    level: log / USUAL.distance,
  }));
  const bends = places.slice(2).map((place, j) => {
    const [below, above] = [places[j + 1] - places[j], place - places[j + 1]];
    const weight = Math.sqrt(2 / (below + above)) / USUAL.curvature;
    const slopes = zeros(places.length);
    slopes.splice(j, 3, weight / below, -weight / below - weight / above, weight / above);
    return { slopes, level: 0 };
  });
  const last = places.length - 1;
  const ends = [
    [0, 1],
    [last, last - 1],
  ].map(([outer, inner]) => ({
    slopes: zeros(places.length)
      .with(outer, 1 / USUAL.beyond)
      .with(inner, -1 / USUAL.beyond),
    level: (guess[outer] - guess[inner]) / USUAL.beyond,
  }));
  return [...pulls, ...bends, ...ends];
}

export function bestLogs(
  expiry: Expiry,
  targets: Target[],
  knots: Knots,
  trial: Trial,
  known: Slopes,
  start: number[],
): number[] {
  const [size, strikes] = [start.length, targets.map(({ strike }) => strike)];
  const penalties = penaltiesOf(knots);
  const share = Math.min(1, MOST_INDEPENDENT / targets.length);
  const robust = targets.map(({ volatility, noise }) => Math.max(ROBUST.noises, (ROBUST.share * volatility) / noise));

  function tried(logs: number[]): { logs: number[]; misses: number[]; cost: number } {
    const reached = trial(logs);
    const implied = targets.map(({ strike, volatility }) => impliedAt(expiry, reached, strike, volatility));
    const misses = targets.map(({ volatility, noise }, k) => (implied[k] - volatility) / noise);
    const ofQuotes = misses.reduce(
      (sum, miss, k) => sum + share * robust[k] ** 2 * Math.log1p((miss / robust[k]) ** 2),
      0,
    );
    const cost = penalties.reduce((sum, { slopes, level }) => sum + (dot(slopes, logs) - level) ** 2, ofQuotes);
    return { logs, misses, cost };
  }

  /** Gauss and Newton's equations for a step, with each quote weighted by its loss. */
  function equationsAt({ logs, misses }: typeof best): { matrix: number[]; descent: number[] } {
    const [matrix, descent] = [zeros(size * size), zeros(size)];
    const add = (slopes: number[], miss: number, weight: number): void => {
      for (let i = 0; i < size; i++) {
        descent[i] -= weight * slopes[i] * miss;
        for (let j = 0; j < size; j++) matrix[i * size + j] += weight * slopes[i] * slopes[j];
      }
    };
    known.near(logs, trial, strikes).forEach((slopes, k) => {
      const { noise } = targets[k];
      add(slopes, noise * misses[k], share / noise ** 2 / (1 + (misses[k] / robust[k]) ** 2));
    });
    for (const { slopes, level } of penalties) add(slopes, dot(slopes, logs) - level, 1);
    return { matrix, descent };
  }

  let best = tried(start);
  for (let count = 0, damping = 0; count < MOST_STEPS; count++) {
    const before = best;
    const { matrix, descent } = equationsAt(best);
    // A factor that is pressed against its bound stays there, and the others move without it.
    const isHeld = (j: number): boolean => before.logs[j] === LOG_FACTORS[descent[j] < 0 ? 0 : 1];
    for (let attempt = 0; attempt < 8 && best === before; attempt++) {
      const damped = matrix.slice();
      for (let j = 0; j < size; j++) damped[j * size + j] += isHeld(j) ? 1e20 : damping * (1 + matrix[j * size + j]);
      const step = new Lu(damped, size).solve(descent.slice());
      const shortened = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
      const next = tried(before.logs.map((log, j) => clamp(log + shortened * step[j], LOG_FACTORS[0], LOG_FACTORS[1])));
      if (next.cost < before.cost) [best, damping] = [next, damping / 10];
      else if (dot(step, descent) < NEGLIGIBLE) break;
      else damping = Math.max(10 * damping, 1e-5);
    }
    if (before.cost - best.cost < NEGLIGIBLE * (1 + best.cost / 30)) break;
  }
  return best.logs;
}
