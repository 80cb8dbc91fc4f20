// From a value to the numbers at a grid's nodes. Sampling a jump or a kink would make the error depend on where between
// two nodes it falls, and the error estimate needs grids that converge evenly. So the nodes beside one take a mean of it.
//
// Source: D. M. Pooley, K. R. Vetzal and P. A. Forsyth, "Convergence remedies for non-smooth payoffs in option pricing",
// Journal of Computational Finance 6 (2003).
import { type Value, sample } from '../../contracts/operators';
import { gauss } from '../../numerics/quadrature';
import { countBelow } from '../../numerics/vector';

/** A break's two sides are read this far from it, in shares of its cell and of its price: further than it can be misplaced. */
const SIDE = { ofCell: 1e-6, ofPrice: 1e-14 };
const RULE = gauss(4);

const breaksOf = (value: Value, nodes: Float64Array): number[] => value.breaksAmong(nodes).sort((a, b) => a - b);

/** The area under a node's hat function. The two end nodes are set by the boundary conditions, so they take no share. */
const hatArea = (nodes: Float64Array, j: number): number =>
  j > 0 && j < nodes.length - 1 ? (nodes[j + 1] - nodes[j - 1]) / 2 : Infinity;

/**
 * For a value that is smooth on the scale of a cell, but for its breaks. `nodes` are the nodes' prices. A jump is shared
 * between the two nodes beside it by their hat functions. A kink is averaged over one cell's length around the nearest
 * node, because that mean offsets most of the scheme's own error.
 */
export function project(
  value: Value,
  nodes: Float64Array,
  out: Float64Array = new Float64Array(nodes.length),
): Float64Array {
  sample(value, nodes, out);
  const breaks = breaksOf(value, nodes);
  for (let next = 0; next < breaks.length;) {
    const price = breaks[next++];
    const near = countBelow(nodes, price);
    const margin = SIDE.ofCell * (nodes[near] - nodes[near - 1]) + SIDE.ofPrice * Math.abs(price);
    const low = price - margin;
    let high = price + margin;
    // Breaks too near to tell apart are taken as one.
    while (breaks[next] < high + margin) high = breaks[next++] + margin;
    if (!(low > nodes[0] && high < nodes[nodes.length - 1])) continue;

    const [slopeBelow, slopeAbove] = [value.at(low, 1), value.at(high, 1)];
    const below = value.at(low, 0) + slopeBelow * (price - low);
    const jump = value.at(high, 0) - slopeAbove * (high - price) - below;
    const cell = countBelow(nodes, high) - 1;
    // Rounding may have put a node on either side of a break that it lies on. Here it counts as below.
    if (nodes[cell] > low) out[cell] += below + slopeBelow * (nodes[cell] - price) - value.at(nodes[cell], 0);
    const length = nodes[cell + 1] - nodes[cell];
    const share = (price - nodes[cell]) / length;
    out[cell] += (jump * length * (1 - share) ** 2) / 2 / hatArea(nodes, cell);
    out[cell + 1] -= (jump * length * share ** 2) / 2 / hatArea(nodes, cell + 1);
    out[cell + Math.round(share)] += ((slopeAbove - slopeBelow) * length * (share - 0.5) ** 2) / 2;
  }
  return out;
}

/**
 * For a value that may be steep on less than a cell. What a straight line misses in each cell is shared between its nodes
 * by their hat functions. All cells take part: if only the steep ones did, convergence would falter as the grid grew finer.
 */
export function projectSteep(value: Value, nodes: Float64Array): Float64Array {
  const samples = nodes.map((price) => value.at(price, 0));
  const out = samples.slice();
  const breaks = breaksOf(value, nodes);
  for (let cell = 1; cell < nodes.length - 2; cell++) {
    const from = nodes[cell];
    const to = nodes[cell + 1];
    let lower = 0;
    let upper = 0;
    for (let start = from, next = countBelow(breaks, from); start < to; next++) {
      const end = breaks[next] < to ? breaks[next] : to;
      const width = end - start;
      for (let n = 0; n < RULE.nodes.length; n++) {
        const price = start + width * RULE.nodes[n];
        const share = (price - from) / (to - from);
        const line = (1 - share) * samples[cell] + share * samples[cell + 1];
        const missed = width * RULE.weights[n] * (value.at(price, 0) - line);
        lower += (1 - share) * missed;
        upper += share * missed;
      }
      start = end;
    }
    out[cell] += lower / hatArea(nodes, cell);
    out[cell + 1] += upper / hatArea(nodes, cell + 1);
  }
  return out;
}
