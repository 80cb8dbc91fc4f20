// Smooth pasting, ∂V/∂S = ε on the boundary, as an equation for the boundary: a nonlinear Volterra equation of the
// second kind. By parity, V − intrinsic is the opposite European less the gain forgone while holding, so
//
//     residual = −D·G·P(ends out of the money) + ∫ D·G·[gain(B)·density at B − yield·P(holding)] ds  (+ images)
//
// has no terms that cancel to leading order, even as the rates vanish. G is ∂mean/∂S. It is negative inside the
// holding region and positive beyond the boundary.
import { signOf } from '../markets/market';
import { normalDensity, normalLawInto, normalTail } from '../numerics/normal';
import { dot } from '../numerics/vector';
import type { Problem } from '../problem/problem';
import { type Boundary, type Point, type Stretch, type Viewpoint, pointsFrom } from './mesh';
import { type Carry, carryAt } from './regime';

/** Working space that the nodes of one collocation share: the boundary at each point, then the path and its image. */
export class Scratch {
  level = new Float64Array(0);
  distance = new Float64Array(0);
  density = new Float64Array(0);
  tail = new Float64Array(0);

  reserve(points: number): void {
    if (points <= this.level.length) return;
    this.level = new Float64Array(points);
    [this.distance, this.density, this.tail] = [0, 1, 2].map(() => new Float64Array(2 * points));
  }
}

export class PastingNode {
  readonly carry: Carry;
  /** The standard deviation from here to expiry: the scale on which the residual varies. */
  readonly deviation: number;
  private readonly points: Point[];
  private readonly scratch: Scratch;
  private readonly stretch: number;
  private readonly sign: number;
  private readonly floor: boolean;
  private readonly growth: number;
  private readonly shift: number;
  private readonly discount: number;

  constructor(problem: Problem, stretches: readonly Stretch[], view: Viewpoint, degree: number, scratch: Scratch) {
    const { market } = problem;
    const { end, length } = stretches[view.stretch];
    const maturity = stretches[0].end;
    const back = length * view.position ** 2;
    const time = Math.max(0, end - back);
    const toExpiry = problem.flow.between(time, maturity - end + back);
    this.carry = carryAt(market, time + 1e-9 * back);
    this.points = pointsFrom(problem, stretches, view, degree);
    this.scratch = scratch;
    scratch.reserve(this.points.length);
    this.stretch = view.stretch;
    this.sign = signOf(problem.right);
    this.floor = market.floor;
    this.growth = toExpiry.growth;
    this.shift = toExpiry.shift;
    this.deviation = Math.sqrt(toExpiry.variance);
    this.discount = Math.exp(market.rate.integral(time) - market.rate.integral(maturity));
  }

  /** The residual at `price`. Fills `gradient`: first for each nodal value of this node's stretch, last for `price`. */
  residual(price: number, strike: number, boundary: Boundary, gradient: number[]): number {
    const { sign, floor, points } = this;
    const last = gradient.length - 1;
    for (let j = 0; j < last; j++) gradient[j] = 0;

    const forward = this.growth * price + this.shift;
    const money = (sign * (forward - strike)) / this.deviation;
    const mirrored = floor ? (strike + forward) / this.deviation : Infinity;
    const european = this.discount * this.growth;
    let residual = european * (sign * normalTail(mirrored) - normalTail(money));
    let slope = (sign * european * this.growth * (normalDensity(money) - normalDensity(mirrored))) / this.deviation;

    const { level, distance, density, tail } = this.scratch;
    const count = points.length;
    this.measure(price, boundary);
    for (let n = 0; n < count; n++) {
      const point = points[n];
      const { growth, basis, inverse, yield: payout } = point;
      const gain = (payout * level[n] - point.push - point.rate * strike) * inverse;
      let value = sign * gain * density[n] - payout * tail[n];
      let byLevel = gain * distance[n] * density[n];
      let byMean = sign * payout * density[n] - byLevel;
      if (floor) {
        const image = sign * density[count + n];
        value += sign * payout * tail[count + n] + gain * image;
        byLevel -= gain * distance[count + n] * image;
        byMean -= (payout + gain * distance[count + n]) * image;
      }
      const weight = point.weight * growth;
      residual += weight * value;
      slope += weight * growth * byMean * inverse;
      if (point.stretch !== this.stretch) continue;
      const share = weight * byLevel * inverse;
      for (let j = 0; j < last; j++) gradient[j] += share * basis[j];
    }
    gradient[last] = slope;
    return residual;
  }

  /** Fills the scratch with how many deviations each path from `price` ends beyond the boundary, and their images. */
  private measure(price: number, boundary: Boundary): void {
    const { points, sign } = this;
    const { level, distance, density, tail } = this.scratch;
    for (let n = 0; n < points.length; n++) {
      const point = points[n];
      const mean = point.growth * price + point.shift;
      level[n] = dot(point.basis, boundary[point.stretch]);
      distance[n] = sign * (mean - level[n]) * point.inverse;
      distance[points.length + n] = (mean + level[n]) * point.inverse;
    }
    normalLawInto(distance, (this.floor ? 2 : 1) * points.length, density, tail);
  }
}
