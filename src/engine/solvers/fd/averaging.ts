// Sampling a jump, a kink or a thin layer at the nodes would see or miss it by chance. So each node takes a mean, weighted
// by its hat function. All of them do: if only those near a layer did, convergence would falter as it outgrew them.
import { gauss } from '../../numerics/quadrature';
import { sortedUnique } from '../../numerics/vector';

/** Of the Gauss rule on each part of a cell. */
const POINTS = 4;

export interface Averaging {
  /** Where the function is to be sampled: the nodes, and then the rules' points. */
  prices: Float64Array;
  /** The values for the nodes. A straight line keeps its own. */
  meansOf(samples: Float64Array): Float64Array;
}

/** For a function that is smooth between the given prices. */
export function averagingOn(nodes: Float64Array, kinks: readonly number[]): Averaging {
  const [rule, breaks] = [gauss(POINTS), sortedUnique(kinks)];
  const points: { price: number; cell: number; weight: number }[] = [];
  for (let cell = 1; cell < nodes.length - 2; cell++) {
    const [from, to] = [nodes[cell], nodes[cell + 1]];
    if (!(from < to)) continue;
    const cuts = [from, ...breaks.filter((level) => from < level && level < to), to];
    cuts.slice(1).forEach((end, i) => {
      const width = end - cuts[i];
      rule.nodes.forEach((x, n) => points.push({ price: cuts[i] + width * x, cell, weight: width * rule.weights[n] }));
    });
  }
  const lengthAt = (j: number): number => (nodes[j + 1] - nodes[j - 1]) / 2;
  return {
    prices: Float64Array.from([...nodes, ...points.map(({ price }) => price)]),
    meansOf(samples) {
      const values = samples.slice(0, nodes.length);
      points.forEach(({ price, cell, weight }, n) => {
        const share = (price - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
        const missed = weight * (samples[nodes.length + n] - (1 - share) * samples[cell] - share * samples[cell + 1]);
        values[cell] += ((1 - share) * missed) / lengthAt(cell);
        values[cell + 1] += (share * missed) / lengthAt(cell + 1);
      });
      return values;
    },
  };
}
