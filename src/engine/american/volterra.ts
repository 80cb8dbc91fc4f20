// American options with one exercise boundary, for all the strikes of one maturity. Each boundary is solved at rising
// degrees until the price settles; neighbouring strikes supply the starting guesses.
import { signOf } from '../markets/market';
import { lobattoNodes } from '../numerics/chebyshev';
import { dot, tabulate, zeros } from '../numerics/vector';
import { toleranceOf } from '../problem/accuracy';
import type { Problem } from '../problem/problem';
import { missedBend } from './bend';
import { Collocation } from './boundary';
import { type Boundary, type Stretch, basisOf, boundaryAt, stretchesOf } from './mesh';
import { PremiumRules, premiumOf } from './premium';
import { type Regimes, anchorOf } from './regime';

const DEGREES = [4, 6, 8, 11, 15, 20, 27, 36];
/** On the error that is reported: in the random sweep, even two changes in a row fell short by up to 2.3 times. */
const MARGIN = 3;
const FIRST_LEVEL = { draft: 0, standard: 1, fine: 2 };
/** The work of a Newton step grows as (stretches × degree)² × degree. Past this, finite differences are quicker. */
const MOST_WORK = 1.5e6;

export interface Premium {
  /** From the spot to today's boundary; zero or less inside the exercise region. */
  distance: number;
  /** The premium and its derivatives in the spot, and the error in each. */
  value: number[];
  error: number[];
  boundary(t: number): number;
}

interface Level {
  collocation: Collocation;
  rules: PremiumRules;
  /** The last few strikes solved at this level. */
  recent: { strike: number; boundary: Boundary }[];
}

/** The time in which drift or mean reversion overtakes diffusion, seen from the anchor that a boundary follows. */
function settlingTime(problem: Problem, { samples }: Regimes): number {
  const { market, strikes } = problem;
  const sign = signOf(problem.right);
  let rate = 0;
  for (let i = 1; i < samples.length; i += 2) {
    const [before, sample] = [samples[i - 1], samples[i]];
    if (sample.afterKnot) continue;
    const growth = sample.rate - sample.yield;
    const variance = market.riskNeutral.variance(sample.time);
    for (const strike of [strikes[0], strikes[strikes.length - 1]]) {
      const anchor = anchorOf(sample, strike, sign);
      const speed = (anchor - anchorOf(before, strike, sign)) / (sample.time - before.time) || 0;
      rate = Math.max(rate, (sample.push + growth * anchor - speed) ** 2 / variance, 2 * Math.abs(growth));
    }
  }
  // Shorter times than this are left to the error estimate to catch.
  return Math.max(1 / rate, 1e-5 * samples[samples.length - 1].time);
}

/** The polynomial in the strike through the recent boundaries, if they are close enough to extrapolate from. */
function extrapolate(recent: Level['recent'], strike: number): Boundary | undefined {
  const last = recent.length - 1;
  if (last < 1 || strike - recent[last].strike > 2.5 * (recent[last].strike - recent[last - 1].strike))
    return undefined;
  const weights = recent.map((own) =>
    recent.reduce(
      (product, other) => (other === own ? product : (product * (strike - other.strike)) / (own.strike - other.strike)),
      1,
    ),
  );
  return recent[0].boundary.map((values, stretch) => {
    const guess = zeros(values.length);
    for (let r = 0; r < recent.length; r++) {
      const known = recent[r].boundary[stretch];
      for (let i = 0; i < guess.length; i++) guess[i] += weights[r] * known[i];
    }
    return guess;
  });
}

/** The last boundary solved, moved with the strike: a rough guess, but a better one than a cold start. */
function carriedOver(recent: Level['recent'], strike: number): Boundary | undefined {
  const last = recent.at(-1);
  return last?.boundary.map((values) => tabulate(values.length, (i) => values[i] + strike - last.strike));
}

const resample = (boundary: Boundary, degree: number): Boundary =>
  boundary.map((values) => tabulate(degree + 1, (i) => basisOf(values.length - 1).at(values, lobattoNodes(degree)[i])));

export class BoundarySolver {
  private readonly problem: Problem;
  private readonly stretches: Stretch[];
  private readonly settling: number;
  private readonly tolerance: number;
  private readonly levels: Level[] = [];

  constructor(problem: Problem, maturity: number, regimes: Regimes) {
    this.problem = problem;
    this.settling = settlingTime(problem, regimes);
    this.stretches = stretchesOf(problem, maturity, this.settling);
    this.tolerance = toleranceOf(problem, 'american');
  }

  reachesFloor(strike: number): boolean {
    return this.level(FIRST_LEVEL[this.problem.settings.accuracy])?.collocation.reachesFloor(strike) ?? false;
  }

  /** Undefined unless the price settles, and today's boundary too. Quickest when called with increasing strikes. */
  premium(strike: number, boundaryTolerance = Infinity): Premium | undefined {
    const { problem, stretches, tolerance } = this;
    const sign = signOf(problem.right);
    const precision = Math.sqrt(tolerance / problem.market.size);
    const missed = missedBend(problem, strike, stretches[0]);
    let coarse: { boundary: Boundary; distance: number; value: number[]; change: number[] } | undefined;

    for (let index = FIRST_LEVEL[problem.settings.accuracy], failures = 0; failures < 3; index++) {
      const level = this.level(index);
      if (!level) break;
      const { collocation, rules, recent } = level;
      if (recent.length > 0 && strike <= recent[recent.length - 1].strike) recent.length = 0;
      const guess =
        extrapolate(recent, strike) ??
        (coarse ? resample(coarse.boundary, collocation.degree) : carriedOver(recent, strike));
      const boundary = collocation.solve(strike, precision, guess);
      if (!boundary) {
        failures++;
        continue;
      }
      if (recent.push({ strike, boundary }) > 4) recent.shift();

      const distance = sign * (boundary[boundary.length - 1][collocation.degree] - problem.market.start);
      const value = premiumOf(problem, strike, rules.at(distance), (point) =>
        dot(point.basis, boundary[point.stretch]),
      );
      const before = coarse;
      const change = value.map((own, order) => Math.abs(own - (before?.value[order] ?? Infinity)));
      coarse = { boundary, distance, value, change };
      // Two degrees can agree by chance, so the change before counts too. Each degree gains a factor of ten or more.
      const error = change.map((own, order) => 1.5 * own + (before?.change[order] ?? Infinity) / 10);
      error[0] += missed(collocation.degree);
      if (error[0] <= tolerance && Math.abs(distance - before!.distance) <= boundaryTolerance) {
        return {
          distance,
          value,
          error: error.map((own) => MARGIN * own),
          boundary: (t) => boundaryAt(stretches, boundary, t),
        };
      }
    }
    return undefined;
  }

  private level(index: number): Level | undefined {
    const { problem, stretches } = this;
    const degree = DEGREES[index];
    if (!((stretches.length * degree) ** 2 * degree <= MOST_WORK)) return undefined;
    return (this.levels[index] ??= {
      collocation: new Collocation(problem, stretches, degree, this.settling),
      rules: new PremiumRules(problem, stretches, degree),
      recent: [],
    });
  }
}
