// Between a value as a function of the price, and its numbers at the nodes of the backward pass. There each element is
// cut into equal cells, and the value is straight within a cell.
import { type Value, sample, smooth } from '../../contracts/operators';
import { countBelow } from '../../numerics/vector';

/** As a share of a cell: further than a break can be misplaced. */
const MARGIN = 1e-6;

/**
 * The cubic through the four nearest nodes of an element, or its slope. It stays level past the mesh's ends, and never
 * falls below an `offer` that may be taken at any time.
 */
export function valueThrough(edges: readonly number[], values: Float64Array, offer?: Value): Value {
  const last = edges.length - 1;
  const cells = (values.length - 1) / last;
  // The element last read. Prices come in order, so the search from there is short.
  let e = 0;
  return smooth((price, order) => {
    while (e + 1 < last && price > edges[e + 1]) e++;
    while (e > 0 && price < edges[e]) e--;
    const perCell = cells / (edges[e + 1] - edges[e]);
    const place = Math.min(Math.max((price - edges[e]) * perCell, 0), cells);
    const first = Math.min(Math.max(Math.floor(place) - 1, 0), cells - 3);
    const x = place - first;
    const j = e * cells + first;
    const slope = values[j + 1] - values[j];
    const bend = values[j + 2] - values[j + 1] - slope;
    const twist = values[j + 3] - 2 * values[j + 2] + values[j + 1] - bend;
    const held = values[j] + x * (slope + 0.5 * (x - 1) * (bend + ((x - 2) * twist) / 3));
    if (offer && offer.at(price, 0) >= held) return offer.at(price, order);
    return order === 0 ? held : perCell * (slope + (x - 0.5) * bend + ((3 * x * (x - 2) + 2) * twist) / 6);
  });
}

/**
 * The numbers at the nodes. Samples alone would make the error depend on where in a cell a jump or a kink falls, and
 * extrapolation needs an error that falls evenly. So the two nodes beside one take its mean under their hat functions.
 * A mean of values that are worth holding is worth holding too, so no exercise undoes it.
 */
export function nodalValues(value: Value, nodes: Float64Array): Float64Array {
  const out = new Float64Array(nodes.length);
  const last = nodes.length - 1;
  sample(value, nodes, out);
  let done = -Infinity;
  for (const price of value.breaksAmong(nodes).sort((a, b) => a - b)) {
    const near = countBelow(nodes, price);
    const margin = MARGIN * (nodes[near] - nodes[near - 1]) + 8 * Number.EPSILON * Math.abs(price);
    const [below, above] = [Math.max(price - margin, done), price + margin];
    if (!(below > nodes[0] && above < nodes[last] && price > done)) continue;
    done = above;
    const [before, after] = [below, above].map((side) => value.at(side, 0) + (price - side) * value.at(side, 1));
    const [jump, kink] = [after - before, value.at(above, 1) - value.at(below, 1)];
    const cell = countBelow(nodes, above) - 1;
    // A node on the break may have been sampled on either side. It counts as below.
    if (nodes[cell] > below)
      out[cell] += before + (nodes[cell] - price) * value.at(below, 1) - value.at(nodes[cell], 0);
    const length = nodes[cell + 1] - nodes[cell];
    const add = (j: number, beyond: number, sign: number): void => {
      if (j === 0 || j === last) return;
      out[j] += (beyond ** 2 * (sign * jump + (kink * beyond) / 3)) / (length * (nodes[j + 1] - nodes[j - 1]));
    };
    add(cell, nodes[cell + 1] - price, 1);
    add(cell + 1, price - nodes[cell], -1);
  }
  return out;
}
