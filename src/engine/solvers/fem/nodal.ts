// Between a value as a function of the price, and its numbers at the nodes of the backward pass. There each element is
// cut into equal cells, and the value is straight within a cell.
import { type Value, sample, smooth } from '../../contracts/operators';
import { clamp, countBelow } from '../../numerics/vector';
import { elementAt } from './mesh';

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

/** Adds a mass at a price to the nodes, so that their sum against any values is `valueThrough` there, or its slope. */
export function spreadInto(
  edges: readonly number[],
  masses: Float64Array,
  price: number,
  order: number,
  mass: number,
): void {
  const cells = (masses.length - 1) / (edges.length - 1);
  const e = elementAt(edges, price);
  const perCell = cells / (edges[e + 1] - edges[e]);
  const place = clamp((price - edges[e]) * perCell, 0, cells);
  const first = clamp(Math.floor(place) - 1, 0, cells - 3);
  const x = place - first;
  const slope = mass * (order ? perCell : x);
  const bend = mass * (order ? perCell * (x - 0.5) : 0.5 * x * (x - 1));
  const twist = (mass * (order ? perCell * (3 * x * (x - 2) + 2) : x * (x - 1) * (x - 2))) / 6;
  const j = e * cells + first;
  masses[j] += (order ? 0 : mass) - slope + bend - twist;
  masses[j + 1] += slope - 2 * bend + 3 * twist;
  masses[j + 2] += bend - 3 * twist;
  masses[j + 3] += twist;
}

/** Takes a term of a node's number: a weight times the value at a price, or its slope. */
type AddTerm = (node: number, price: number, order: number, weight: number) => void;

/**
 * What the nodes get besides their samples. Samples alone would make the error depend on where in a cell a jump or a kink
 * falls, and extrapolation needs an error that falls evenly. So the two nodes beside one take its mean under their hat
 * functions. A mean of values that are worth holding is worth holding too, so no exercise undoes it.
 */
export function termsAtBreaks(value: Value, nodes: Float64Array, addTerm: AddTerm): void {
  const last = nodes.length - 1;
  let done = -Infinity;
  for (const price of value.breaksAmong(nodes).sort((a, b) => a - b)) {
    const near = countBelow(nodes, price);
    const margin = MARGIN * (nodes[near] - nodes[near - 1]) + 8 * Number.EPSILON * Math.abs(price);
    const [below, above] = [Math.max(price - margin, done), price + margin];
    if (!(below > nodes[0] && above < nodes[last] && price > done)) continue;
    done = above;
    const cell = countBelow(nodes, above) - 1;
    // A node on the break may have been sampled on either side. It counts as below.
    if (nodes[cell] > below) {
      addTerm(cell, nodes[cell], 0, -1);
      addTerm(cell, below, 0, 1);
      addTerm(cell, below, 1, nodes[cell] - below);
    }
    const addMean = (j: number, beyond: number, sign: number): void => {
      if (j === 0 || j === last) return;
      const share = beyond ** 2 / ((nodes[cell + 1] - nodes[cell]) * (nodes[j + 1] - nodes[j - 1]));
      const [ofJump, ofKink] = [sign * share, (share * beyond) / 3];
      addTerm(j, above, 0, ofJump);
      addTerm(j, below, 0, -ofJump);
      addTerm(j, above, 1, ofKink + ofJump * (price - above));
      addTerm(j, below, 1, -ofKink - ofJump * (price - below));
    };
    addMean(cell, nodes[cell + 1] - price, 1);
    addMean(cell + 1, price - nodes[cell], -1);
  }
}

export function nodalValues(value: Value, nodes: Float64Array): Float64Array {
  const out = new Float64Array(nodes.length);
  sample(value, nodes, out);
  termsAtBreaks(value, nodes, (node, price, order, weight) => (out[node] += weight * value.at(price, order)));
  return out;
}
