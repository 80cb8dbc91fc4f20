// Between a value as a function of the price, and its numbers at the nodes of the backward pass. There each element is
// cut into equal cells, and the value is straight within a cell.
import { type Value, sample, smooth } from '../../contracts/operators';
import { gauss } from '../../numerics/quadrature';
import { countBelow } from '../../numerics/vector';

/** As a share of a cell: further than a break can be misplaced. */
const MARGIN = 1e-6;
const RULE = gauss(2);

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

/** Shares out what a straight line misses in one cell between its nodes, by their hat functions. */
function addMissed(value: Value, nodes: Float64Array, cell: number, breaks: number[], loads: Map<number, number>): void {
  const [from, to] = [nodes[cell], nodes[cell + 1]];
  const [atFrom, atTo] = [value.at(from, 0), value.at(to, 0)];
  const cuts = [from, ...breaks.filter((price) => price > from && price < to), to];
  for (let n = 1; n < cuts.length; n++) {
    RULE.nodes.forEach((node, q) => {
      const price = cuts[n - 1] + node * (cuts[n] - cuts[n - 1]);
      const share = (price - from) / (to - from);
      const missed = value.at(price, 0) - atFrom - share * (atTo - atFrom);
      addLoad(loads, cell, share, RULE.weights[q] * (cuts[n] - cuts[n - 1]) * missed);
    });
  }
}

function addLoad(loads: Map<number, number>, cell: number, share: number, load: number): void {
  loads.set(cell, (loads.get(cell) ?? 0) + (1 - share) * load);
  loads.set(cell + 1, (loads.get(cell + 1) ?? 0) + share * load);
}

/**
 * The numbers at the nodes. Samples alone would make the error depend on where in a cell a jump or a kink falls, and
 * extrapolation needs an error that falls evenly. So a cell with a break is integrated against the hat functions.
 */
export function nodalValues(value: Value, nodes: Float64Array): Float64Array {
  const out = new Float64Array(nodes.length);
  const last = nodes.length - 1;
  sample(value, nodes, out);
  const breaks = value.breaksAmong(nodes).filter((price) => price > nodes[0] && price < nodes[last]);
  breaks.sort((a, b) => a - b);
  const [cells, loads] = [new Set<number>(), new Map<number, number>()];
  breaks.forEach((price, n) => {
    const cell = countBelow(nodes, price) - 1;
    const length = nodes[cell + 1] - nodes[cell];
    const [below, above] = [price - MARGIN * length, price + MARGIN * length];
    for (const side of [below, above]) cells.add(countBelow(nodes, side) - 1);
    if (breaks[n - 1] > below) return;
    // The integral lowers a kink's nodes by up to an eighth of this, and an American holder would exercise them away.
    const kink = (value.at(above, 1) - value.at(below, 1)) * length ** 2;
    addLoad(loads, cell, (price - nodes[cell]) / length, kink / 8);
  });
  for (const cell of cells) if (cell >= 0 && cell < last) addMissed(value, nodes, cell, breaks, loads);
  for (const [j, load] of loads) if (j > 0 && j < last) out[j] += (2 * load) / (nodes[j + 1] - nodes[j - 1]);
  return out;
}
