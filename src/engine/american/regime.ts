// Where early exercise can pay, read from the curves alone. Holding the exercised position earns, per year,
//
//     gain(S, t) = ε (yield(t)·S − push(t) − r(t)·K),     yield = r − growth,  ε = +1 for a call, −1 for a put
//
// and exercise can be optimal only where that is positive and the option is in the money.
import { justAfter, justBefore } from '../curves/curve';
import { type Market, signOf } from '../markets/market';
import { REACH } from '../numerics/normal';
import type { Problem } from '../problem/problem';

export type Regime =
  /** Early exercise never pays. */
  | 'never'
  /** One boundary, continuous in time. */
  | 'single'
  /** Exercise pays only between two boundaries. */
  | 'band'
  /** The region appears or vanishes, or changes between the kinds above. */
  | 'changing'
  /** A step in a curve makes the boundary jump. */
  | 'jumping'
  /** A put's boundary falls to the absorbing floor. */
  | 'floor'
  /** The gain is not linear in the state, as for a bond. */
  | 'nonlinear';

export interface Carry {
  yield: number;
  push: number;
  rate: number;
}

export function carryAt({ rate, riskNeutral }: Market, t: number): Carry {
  const short = rate.value(t);
  return { yield: short - riskNeutral.growth(t), push: riskNeutral.push(t), rate: short };
}

/** Of the strike and the price at which the gain turns positive, the one deeper in the money. A boundary lies beyond. */
export function anchorOf(carry: Carry, strike: number, sign: number): number {
  if (carry.yield <= 0) return strike;
  const breakEven = (carry.push + carry.rate * strike) / carry.yield;
  return sign * breakEven > sign * strike ? breakEven : strike;
}

interface Sample extends Carry {
  time: number;
  /** Whether a knot lies between this sample and the one before. */
  afterKnot: boolean;
}

/** The regimes of one maturity. */
export class Regimes {
  readonly samples: Sample[] = [];
  private readonly problem: Problem;
  private readonly sign: number;
  private envelope?: number[];

  constructor(problem: Problem, maturity: number) {
    this.problem = problem;
    this.sign = signOf(problem.right);
    const edges = [0, ...problem.breaks.filter((t) => t < maturity), maturity];
    // The curves are polynomials of modest degree between breaks, so this many samples miss no change of sign.
    const count = edges.length > 40 ? 8 : 32;
    for (let piece = 1; piece < edges.length; piece++) {
      const [from, to] = [justAfter(edges[piece - 1]), justBefore(edges[piece])];
      for (let i = 0; i <= count && (from < to || this.samples.length === 0); i++) {
        const time = Math.min(from + ((to - from) * i) / count, maturity);
        const { yield: payout, push, rate } = carryAt(problem.market, time);
        this.samples.push({ yield: payout, push, rate, time, afterKnot: i === 0 && piece > 1 });
      }
    }
  }

  /** Never 'floor': that takes the test in boundary.ts. */
  of(strike: number): Regime {
    const { samples, sign } = this;
    if (!this.problem.market.linear) return 'nonlinear';
    const first = this.shapeOf(samples[0], strike);
    let jumps = false;
    for (let i = 1; i < samples.length; i++) {
      if (this.shapeOf(samples[i], strike) !== first) return 'changing';
      if (!samples[i].afterKnot) continue;
      const [before, after] = [anchorOf(samples[i - 1], strike, sign), anchorOf(samples[i], strike, sign)];
      jumps ||= Math.abs(after - before) > 1e-8 * (Math.abs(before) + this.problem.market.size);
    }
    return first === 'single' && jumps ? 'jumping' : first;
  }

  /** Whether every price at which exercise could pay is too far from the spot for any path to reach. */
  outOfReach(strike: number): boolean {
    const { samples, sign, problem } = this;
    const far = (i: number): boolean =>
      this.shapeOf(samples[i], strike) === 'never' || sign * anchorOf(samples[i], strike, sign) > this.envelope![i];
    this.envelope ??= samples.map(({ time }) => {
      const { growth, shift, variance } = problem.flow.between(0, time);
      // The last term covers the drift between two samples.
      return sign * (growth * problem.market.start + shift) + REACH * Math.sqrt(variance) + 0.1 * problem.market.size;
    });
    return problem.market.linear && samples.every((_, i) => far(i));
  }

  private shapeOf(carry: Carry, strike: number): 'never' | 'single' | 'band' {
    const cost = carry.push + carry.rate * strike;
    const atStrike = this.sign * (carry.yield * strike - cost);
    // The sign of the gain as deep in the money as the price can go.
    const deepest = this.problem.market.floor && this.sign < 0 ? cost : carry.yield || atStrike;
    if (deepest > 0) return 'single';
    return atStrike > 0 ? 'band' : 'never';
  }
}
