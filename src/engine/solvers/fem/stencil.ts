// The backward equation at the nodes of straight cells: three-point differences, and the matrix of an implicit stage.
import type { Model } from '../../models/model';
import type { Tridiagonal } from '../../numerics/tridiagonal';
import { linspace } from '../../numerics/vector';
import { Equation } from './equation';
import { type Mesh, atNodesInto } from './mesh';

export class Stencil {
  /** The nodes' places within an element. */
  readonly places: number[];
  readonly equation: Equation;
  readonly matrix: Tridiagonal;
  /** The nodes on or beyond a barrier. */
  readonly isHit: Uint8Array;
  /** The weights of the nodes below and above in the first derivative, and in half the second. */
  readonly weights: Float64Array[];
  private readonly mesh: Mesh;
  private readonly speeds: Float64Array;

  /** `cells` is the number in each element. */
  constructor(model: Model, mesh: Mesh, cells: number) {
    const count = (mesh.edges.length - 1) * cells + 1;
    const vector = (): Float64Array => new Float64Array(count);
    const [lower, upper] = mesh.onBarriers;
    this.mesh = mesh;
    this.places = linspace(0, 1, cells + 1);
    this.equation = new Equation(model, count);
    this.matrix = { below: vector(), centre: vector(), above: vector() };
    this.isHit = new Uint8Array(count).fill(1, 0, lower < 0 ? 0 : lower * cells + 1);
    if (upper >= 0) this.isHit.fill(1, upper * cells);
    this.speeds = vector();
    this.weights = [vector(), vector(), vector(), vector()];
  }

  /** Takes the nodes from the mesh, at the time that it was last set to. */
  placeNodes(): void {
    const { mesh, places, equation } = this;
    const prices = atNodesInto(mesh.edges, places, equation.prices);
    const [slopeBelow, slopeAbove, bendBelow, bendAbove] = this.weights;
    atNodesInto(mesh.speeds, places, this.speeds);
    equation.pricesChanged(!mesh.moves);
    for (let j = 1; j < prices.length - 1; j++) {
      const below = prices[j] - prices[j - 1];
      const above = prices[j + 1] - prices[j];
      bendBelow[j] = 1 / (below * (below + above));
      bendAbove[j] = 1 / (above * (below + above));
      slopeBelow[j] = above * bendBelow[j];
      slopeAbove[j] = below * bendAbove[j];
    }
  }

  /** The identity less `weight` times the equation's operator. An end that is no barrier is only discounted. */
  assemble(t: number, weight: number): void {
    const { equation, speeds, isHit, mesh } = this;
    const { below, centre, above } = this.matrix;
    const [slopeBelow, slopeAbove, bendBelow, bendAbove] = this.weights;
    const { drift, variance, rate } = equation;
    equation.setTime(t);
    for (let j = 0; j < centre.length; j++) {
      const speed = drift[j] - speeds[j];
      let down = variance[j] * bendBelow[j] - speed * slopeBelow[j];
      let up = variance[j] * bendAbove[j] + speed * slopeAbove[j];
      // The best exercise can be found only while no weight is negative. Where one would be, diffusion is added.
      if (down < 0 || up < 0) {
        const added = Math.max(-down / bendBelow[j], -up / bendAbove[j]);
        down += added * bendBelow[j];
        up += added * bendAbove[j];
      }
      below[j] = weight * down;
      above[j] = weight * up;
      centre[j] = 1 + weight * (down + up + rate[j]);
    }
    for (let j = 0; j < centre.length; j += centre.length - 1)
      if (isHit[j] && mesh.period.endsAtBoundaries) centre[j] = 1;
  }
}
