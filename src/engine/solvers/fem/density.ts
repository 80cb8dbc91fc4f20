// The masses at one time, read as a density: a polynomial in each element, and a lump at each end of the mesh.
import { type Dividend, cumDividend } from '../../models/dividend';
import type { Interval } from '../../numerics/interval';
import { gauss } from '../../numerics/quadrature';
import { clamp, dot, zeros } from '../../numerics/vector';
import type { Element } from './element';
import { type Mesh, elementAt } from './mesh';

/** What a date does to the paths: the price drops, and then those outside the corridor have hit a barrier. */
export interface Passage {
  drop: Pick<Dividend, 'kept' | 'amount'>;
  /** No drop takes a price below this. */
  lowest: number;
  corridor: Interval;
}

/** The diagonal mass matrix: the length that each node stands for. */
export function lumpedInto(edges: readonly number[], { degree, weights }: Element, out: Float64Array): Float64Array {
  out.fill(0);
  for (let e = 0; e + 1 < edges.length; e++)
    for (let i = 0; i <= degree; i++) out[e * degree + i] += weights[i] * (edges[e + 1] - edges[e]);
  return out;
}

/** The masses that give a function's value at a price, or its derivative of some order, from its values at the nodes. */
export function massesAt(edges: readonly number[], element: Element, price: number, order: number): Float64Array {
  const { degree, polynomials } = element;
  let e = elementAt(edges, price);
  const lengthOf = (index: number): number => edges[index + 1] - edges[index];
  // On an edge, the longer element gives the derivatives with less rounding.
  const beside = price - edges[e] < edges[e + 1] - price ? e - 1 : e + 1;
  if (Math.abs(edges[Math.max(e, beside)] - price) < 1e-9 * lengthOf(beside) && lengthOf(beside) > lengthOf(e))
    e = beside;
  let weights = polynomials.basis((price - edges[e]) / lengthOf(e));
  for (let n = 0; n < order; n++) weights = polynomials.derivativeWeights(weights).map((slope) => slope / lengthOf(e));
  const masses = new Float64Array((edges.length - 1) * degree + 1);
  masses.set(weights, e * degree);
  return masses;
}

export class Density {
  /** The masses on the lower and on the upper barrier. */
  readonly onBarriers: number[];
  private readonly edges: readonly number[];
  private readonly element: Element;
  private readonly values: Float64Array;
  /** The lumps at the two ends, where those are no barriers. */
  private readonly lumps: number[];
  private readonly basis: number[];

  constructor({ edges, onBarriers }: Mesh, element: Element, masses: Float64Array) {
    const last = masses.length - 1;
    this.edges = edges.slice();
    this.element = element;
    this.values = lumpedInto(edges, element, new Float64Array(masses.length));
    for (let j = 0; j <= last; j++) this.values[j] = j > 0 && j < last ? masses[j] / this.values[j] : 0;
    this.onBarriers = [0, 1].map((end) => (onBarriers[end] < 0 ? 0 : masses[end * last]));
    this.lumps = [0, 1].map((end) => (onBarriers[end] < 0 ? masses[end * last] : 0));
    this.basis = zeros(element.degree + 1);
  }

  /** The masses on other edges after a passage. What hits a barrier is added to `hits`, lower first. */
  carriedTo(edges: readonly number[], { drop, lowest, corridor }: Passage, hits: number[]): Float64Array {
    const { degree, polynomials } = this.element;
    const masses = new Float64Array((edges.length - 1) * degree + 1);
    const basis = zeros(degree + 1);
    const add = (before: number, mass: number): void => {
      const price = Math.max(drop.kept * before - drop.amount, lowest);
      if (price <= corridor[0]) hits[0] += mass;
      else if (price >= corridor[1]) hits[1] += mass;
      else {
        const e = elementAt(edges, price);
        polynomials.basisInto(clamp((price - edges[e]) / (edges[e + 1] - edges[e]), 0, 1), basis);
        for (let i = 0; i <= degree; i++) masses[e * degree + i] += mass * basis[i];
      }
    };
    // Between two cuts the density and the new polynomials are both smooth, and Gauss's rule is exact for their product.
    const cuts = [...edges, ...corridor, lowest].map((price) => cumDividend({ time: 0, ...drop }, price));
    cuts.sort((a, b) => a - b);
    const { nodes, weights } = gauss(degree + 1);
    for (let e = 0, next = 0; e + 1 < this.edges.length; e++) {
      for (let from = this.edges[e]; from < this.edges[e + 1];) {
        while (cuts[next] <= from) next++;
        const to = cuts[next] < this.edges[e + 1] ? cuts[next] : this.edges[e + 1];
        for (let q = 0; q < nodes.length; q++) {
          const price = from + nodes[q] * (to - from);
          add(price, weights[q] * (to - from) * this.within(e, price));
        }
        from = to;
      }
    }
    add(this.edges[0], this.lumps[0]);
    add(this.edges[this.edges.length - 1], this.lumps[1]);
    return masses;
  }

  /**
   * For a level, the mass whose price after a drop lies between that level and the end of the mesh on one side, and that
   * mass times its mean price. They are summed from that end, so that a thin tail keeps its digits.
   */
  tails({ drop, lowest }: Passage, side: 1 | -1): (level: number) => [mass: number, moment: number] {
    const { edges } = this;
    const count = edges.length - 1;
    const [near, far] = side > 0 ? [1, 0] : [0, 1];
    // The sums from the end up to each edge.
    const sums: [number, number][] = [];
    sums[near * count] = [this.lumps[near], this.lumps[near] * edges[near * count]];
    for (let n = 0, edge = near * count; n < count; n++, edge -= side)
      sums[edge - side] = this.integrated(Math.min(edge, edge - side), edges[edge], edges[edge - side], sums[edge]);
    const beyond = (price: number): [number, number] => {
      if (side * (price - edges[near * count]) >= 0) return [0, 0];
      const [whole, end] = [sums[far * count], edges[far * count]];
      if (side * (price - end) < 0) return [whole[0] + this.lumps[far], whole[1] + this.lumps[far] * end];
      const e = elementAt(edges, price);
      return this.integrated(e, edges[e + near], price, sums[e + near]);
    };
    const before = (level: number): number => cumDividend({ time: 0, ...drop }, level);
    const after = ([mass, moment]: [number, number]): number => drop.kept * moment - drop.amount * mass;
    // The paths that the drop would take below zero stop there, and add nothing to the moment.
    const stopped = lowest === 0 && drop.amount > 0 ? beyond(before(0)) : undefined;
    return (level) => {
      const isUnderAll = level <= lowest;
      const tail = beyond(isUnderAll ? -Infinity : before(level));
      if (!stopped) return [tail[0], after(tail)];
      if (side > 0) return [tail[0], after(isUnderAll ? stopped : tail)];
      return [tail[0], isUnderAll ? 0 : after(tail) - after(stopped)];
    };
  }

  /** The density at a price, which is zero beyond the mesh. */
  at(price: number): number {
    const { edges } = this;
    return price > edges[0] && price < edges[edges.length - 1] ? this.within(elementAt(edges, price), price) : 0;
  }

  private within(e: number, price: number): number {
    const { edges, element, basis } = this;
    element.polynomials.basisInto((price - edges[e]) / (edges[e + 1] - edges[e]), basis);
    return dot(basis, this.values, e * element.degree);
  }

  /** Adds the mass and the moment between two prices in one element, in either order, to those given. */
  private integrated(e: number, from: number, to: number, start: [number, number]): [number, number] {
    const { nodes, weights } = gauss((this.element.degree + 3) >> 1);
    let mass = start[0];
    let moment = start[1];
    for (let q = 0; q < nodes.length; q++) {
      const price = from + nodes[q] * (to - from);
      const part = weights[q] * Math.abs(to - from) * this.within(e, price);
      mass += part;
      moment += part * price;
    }
    return [mass, moment];
  }
}
