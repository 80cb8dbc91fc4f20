import { byOrder } from './memo';
import { tabulate, zeros } from './vector';

/** A rule on [0, 1], with increasing nodes. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** Gauss-Legendre, by Newton's method on the Legendre polynomial. */
export const gauss = byOrder((count): Rule => {
  const rule = { nodes: zeros(count), weights: zeros(count) };
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let pass = 0; pass < 8; pass++) {
      let value = 1;
      let before = 0;
      for (let n = 1; n <= count; n++) [value, before] = [((2 * n - 1) * x * value - (n - 1) * before) / n, value];
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes[i] = (1 + x) / 2;
    rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return rule;
});

/** A Gauss rule on each interval between consecutive edges. */
export function compositeGauss(edges: readonly number[], count: number): Rule {
  const { nodes, weights } = gauss(count);
  const total = (edges.length - 1) * count;
  const rule = { nodes: zeros(total), weights: zeros(total) };
  for (let piece = 0, at = 0; piece + 1 < edges.length; piece++) {
    const length = edges[piece + 1] - edges[piece];
    for (let i = 0; i < count; i++, at++) {
      rule.nodes[at] = edges[piece] + length * nodes[i];
      rule.weights[at] = length * weights[i];
    }
  }
  return rule;
}

// The 15-point Kronrod extension of the 7-point Gauss rule on [−1, 1], from the end to the middle.
const KRONROD_NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848, 0,
];
const KRONROD_WEIGHTS = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];

export const KRONROD_SIZE = 15;
const fromEnd = (i: number): number => Math.min(i, KRONROD_SIZE - 1 - i);
const kronrodWeights = tabulate(KRONROD_SIZE, (i) => KRONROD_WEIGHTS[fromEnd(i)] / 2);

/** `excess` is a null rule: it turns a Kronrod sum's terms into Kronrod's sum less Gauss's, a cautious error estimate. */
export const KRONROD: Rule & { excess: number[] } = {
  nodes: tabulate(KRONROD_SIZE, (i) => (1 + Math.sign(i - 7) * KRONROD_NODES[fromEnd(i)]) / 2),
  weights: kronrodWeights,
  excess: tabulate(KRONROD_SIZE, (i) => (i % 2 ? 1 - gauss(7).weights[i >> 1] / kronrodWeights[i] : 1)),
};
