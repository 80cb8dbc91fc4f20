// Where the boundary is represented, and where its integrals are sampled. None of it depends on the strike.
import { lobattoNodes } from '../numerics/chebyshev';
import { Lagrange } from '../numerics/lagrange';
import { byOrder } from '../numerics/memo';
import { gauss } from '../numerics/quadrature';
import { dot, zeros } from '../numerics/vector';
import type { Problem } from '../problem/problem';
import { type Carry, carryAt } from './regime';

/**
 * A stretch of time on which the boundary is a polynomial in ξ ∈ [0, 1], where t = end − length·ξ².
 * That suits a boundary which leaves expiry, and each knot, like the square root of the time.
 */
export interface Stretch {
  end: number;
  length: number;
  /** Whether a curve has a knot at `end`. */
  atKnot: boolean;
}

/** A later instant, seen from some time t: the transition to it, its carry, and its weight, discounted to t. */
export interface Point extends Carry {
  time: number;
  weight: number;
  growth: number;
  shift: number;
  /** One over the standard deviation. */
  inverse: number;
  /** The boundary there is `basis` applied to the nodal values of stretch number `stretch`. */
  stretch: number;
  basis: number[];
}

/** Nodal values of the boundary, a list for each stretch, from expiry back. */
export type Boundary = number[][];

export const basisOf = byOrder((degree) => new Lagrange(lobattoNodes(degree)));

/** Stretches from expiry back. They end at the breaks, and start short where the boundary settles within `settling`. */
export function stretchesOf({ breaks, knots }: Problem, maturity: number, settling: number): Stretch[] {
  const stretches: Stretch[] = [];
  let end = maturity;
  for (const start of [0, ...breaks.filter((t) => t < maturity * (1 - 1e-12))].reverse()) {
    // A stretch may be only a few times as long as the time since expiry, whose singularity it still feels.
    let length = Math.min(12 * settling, end < maturity ? 20 * (maturity - end) : Infinity);
    for (let atKnot = knots.includes(end); end > start; atKnot = false, length *= 5) {
      const from = end - start < 1.5 * length ? start : end - length;
      stretches.push({ end, length: end - from, atKnot });
      end = from;
    }
  }
  return stretches;
}

export function boundaryAt(stretches: readonly Stretch[], boundary: Boundary, t: number): number {
  const found = stretches.findIndex(({ end, length }) => t >= end - length);
  const index = found < 0 ? stretches.length - 1 : found;
  const { end, length } = stretches[index];
  const position = Math.min(1, Math.sqrt(Math.max(0, end - t) / length));
  return dot(boundary[index], basisOf(boundary[index].length - 1).basis(position));
}

export interface Viewpoint {
  /** The stretch that holds the time looked from, and ξ there. */
  stretch: number;
  position: number;
  /** The rule is graded down to lags of about this size. */
  finest: number;
}

/**
 * A rule for the integral from a viewpoint to expiry. On each stretch ξ = ξ* − u², where ξ* is the viewpoint in that
 * stretch's own coordinate. That removes both the boundary's singularity and the 1/√lag of the integrand.
 */
export function pointsFrom(problem: Problem, stretches: readonly Stretch[], view: Viewpoint, degree: number): Point[] {
  const { market, flow } = problem;
  const own = stretches[view.stretch];
  const from = Math.max(0, own.end - own.length * view.position ** 2);
  const discountedTo = market.rate.integral(from);
  const points: Point[] = [];

  for (let index = view.stretch; index >= 0; index--) {
    const { end, length } = stretches[index];
    const seen = index === view.stretch ? view.position : Math.sqrt(Math.max(1, (end - from) / length));
    const [nearest, farthest] = [Math.sqrt(Math.max(0, seen - 1)), Math.sqrt(seen)];
    // Past a knot the singularity is no longer quite at u = 0, so the rule is graded down to the gap.
    const displaced = index < view.stretch && stretches[index + 1].atKnot;
    const edges = [farthest];
    const lagAt = (u: number): number => length * u * u * (2 * seen - u * u);
    const coarse = (u: number): boolean => displaced || lagAt(u) > view.finest;
    while (edges.length < 16 && edges[0] > 6 * nearest && coarse(edges[0])) edges.unshift(edges[0] / 4);
    edges.unshift(nearest);

    for (let piece = 1; piece < edges.length; piece++) {
      // The last piece spans most of the boundary's polynomial; the others see little of it.
      const { nodes, weights } = gauss(piece === edges.length - 1 ? degree + 4 : (degree >> 1) + 5);
      const width = edges[piece] - edges[piece - 1];
      for (let m = 0; m < nodes.length; m++) {
        const u = edges[piece - 1] + width * nodes[m];
        const position = seen - u * u;
        const lag = lagAt(u);
        const time = from + lag;
        const { growth, shift, variance } = flow.between(from, lag);
        const { yield: payout, push, rate } = carryAt(market, time);
        const step = width * weights[m] * 4 * u * length * position;
        points.push({
          yield: payout,
          push,
          rate,
          time,
          weight: step * Math.exp(discountedTo - market.rate.integral(time)),
          growth,
          shift,
          inverse: 1 / Math.sqrt(variance),
          stretch: index,
          basis: basisOf(degree).basisInto(position, zeros(degree + 1)),
        });
      }
    }
  }
  return points;
}
