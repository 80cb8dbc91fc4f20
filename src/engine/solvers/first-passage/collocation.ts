// The density on one new panel, given all the panels before it.
import { addLeftProduct } from '../../numerics/kronrod-products';
import { Lu } from '../../numerics/lu';
import { KRONROD } from '../../numerics/quadrature';
import { addByOrder, mapNumbers, mapObjects, maxAbs, zeroRows, zeros } from '../../numerics/vector';
import type { Kernel } from './kernel';
import { NODES, type DensityPanel, type Target, targetAtNode } from './panel';
import { type Integrand, Lag, Segment, UP_TO_NODE, integrate } from './quadrature';

/** A panel that is done. Its density has one channel for each wall and order of derivative, as wall · orders + order. */
export interface SolvedPanel {
  panel: DensityPanel;
  /** Probability per unit of x, at the nodes. Absent while no path can have reached a wall. */
  density?: number[][];
  segment?: Segment;
  end: Target;
  /** Totals from time zero to the panel's end: the density by channel, and its error by order. */
  mass: number[];
  error: number[];
}

/** The rounding in a Kronrod sum, as a share of its terms' size: about 100 times the machine's epsilon. */
const SUM_NOISE = 2e-14;
/** A segment of the history is not split for an error under this many times that rounding. Found by experiment. */
const NOISE_MARGIN = 100;
/** However small the density, the panel's own matrix is held to this, since its errors multiply the whole solution. */
const LOOSEST_MATRIX = 1e-3;
/** Once mean reversion has scaled distances below a double's precision, all earlier hits act as one, and need no integral. */
const MEMORYLESS = 1e-17;
/**
 * After a curve steps, Q is all but singular, like 1/√lag, and Kronrod's and Gauss's sums can agree by chance. Kronrod's
 * error on that function is this share of its first term.
 */
const SINGULAR_SHARE = 0.26;
const NO_DENSITY: number[][] = [];

/** A spike in Q between two of a segment's nodes would not show in its error estimate. */
function hasSpike(segment: Segment, lag: Lag, kernel: Kernel): boolean {
  for (let source = 0; source < segment.shift.length; source++)
    if (kernel.spikesBetweenNodes(segment, lag, source)) return true;
  return false;
}

/** ∫ f Q over earlier panels, for each order. */
class HistoryIntegral implements Integrand {
  readonly total: number[];
  readonly error: number[];
  private readonly sum: number[];
  private readonly excess: number[];
  private readonly kernel: Kernel;
  private readonly tolerance: readonly number[];
  jacobian = 0.5;

  constructor(kernel: Kernel, tolerance: readonly number[]) {
    this.kernel = kernel;
    this.tolerance = tolerance;
    [this.total, this.error, this.sum, this.excess] = zeroRows(4, tolerance.length);
  }

  measure(segment: Segment, lag: Lag): boolean {
    const { kernel, tolerance } = this;
    const { values } = kernel;
    const orders = tolerance.length;
    let accurate = !hasSpike(segment, lag, kernel);
    const singularShare = lag.unsampledVariance(segment) > 0 ? SINGULAR_SHARE : 0;
    for (let source = 0; source < segment.shift.length; source++) {
      kernel.evaluate(segment, lag, source);
      for (let order = 0; order < orders; order++) {
        const mass = segment.mass[source * orders + order];
        let sum = 0;
        let excess = 0;
        let size = 0;
        for (let m = 0; m < NODES; m++) {
          const term = mass[m] * values[m];
          sum += term;
          excess += term * KRONROD.excess[m];
          size += Math.abs(term);
        }
        excess = Math.max(Math.abs(excess), singularShare * Math.abs(mass[0] * values[0]));
        if (excess * this.jacobian > tolerance[order] && excess > NOISE_MARGIN * SUM_NOISE * size) accurate = false;
        this.sum[order] = source ? this.sum[order] + sum : sum;
        this.excess[order] = source ? this.excess[order] + excess : excess;
      }
    }
    return accurate;
  }

  keep(): void {
    addByOrder(this.total, this.sum, 1);
    addByOrder(this.error, this.excess, 1);
  }
}

/** The row of the panel's own matrix for one node and wall: ∫ Q times each basis polynomial. */
class OwnRow implements Integrand {
  row = 0;
  jacobian = 0.5;
  error = 0.5;
  private excess = 0.5;
  private readonly terms: number[][];
  private readonly kernel: Kernel;
  private readonly matrix: number[];
  private readonly tolerance: number;

  constructor(kernel: Kernel, matrix: number[], tolerance: number) {
    this.kernel = kernel;
    this.matrix = matrix;
    this.tolerance = Math.max(tolerance, SUM_NOISE);
    this.terms = zeroRows(Math.sqrt(matrix.length) / NODES, NODES);
  }

  measure(segment: Segment, lag: Lag): boolean {
    const { kernel, jacobian } = this;
    const { weight } = segment.rule;
    this.excess = 0;
    for (let source = 0; source < this.terms.length; source++) {
      kernel.evaluate(segment, lag, source);
      const terms = this.terms[source];
      let excess = 0;
      for (let m = 0; m < NODES; m++) {
        terms[m] = jacobian * weight[m] * kernel.values[m];
        excess += terms[m] * KRONROD.excess[m];
      }
      this.excess += Math.abs(excess);
    }
    return !(this.excess > this.tolerance) && !hasSpike(segment, lag, kernel);
  }

  keep({ rule: { basis } }: Segment): void {
    this.error += this.excess;
    for (let source = 0; source < this.terms.length; source++) {
      addLeftProduct(this.terms[source], basis, this.matrix, (this.row * this.terms.length + source) * NODES);
    }
  }
}

function addHistory(
  history: HistoryIntegral,
  kernel: Kernel,
  target: Target,
  past: readonly SolvedPanel[],
  gaps: number[],
): void {
  const lag = new Lag(target);
  const orders = history.total.length;
  for (let p = past.length - 1, from = target; p >= 0; from = past[p--].end) {
    const { segment, end, mass } = past[p];
    if (!segment) return;
    lag.stepBack(from, end.growth);
    if (lag.scale < MEMORYLESS) {
      mass.forEach((share, channel) => {
        const source = Math.floor(channel / orders);
        history.total[channel % orders] += share * kernel.at(gaps[source] + lag.gap[source], lag.variance, 0);
      });
      return;
    }
    integrate(history, segment, lag);
  }
}

interface Collocation {
  panel: DensityPanel;
  kernel: Kernel;
  past: readonly SolvedPanel[];
  /** The density if no path had hit before, as [order][wall · NODES + node]. Overwritten. */
  source: number[][];
  /** The error allowed in each quadrature, by order. */
  tolerance: readonly number[];
}

/** Returns the density by channel, and the error of the quadratures by order. */
export function collocate(terms: Collocation): { density: number[][]; error: number[] } {
  const { panel, kernel, past, source, tolerance } = terms;
  const walls = panel.level.length;
  const size = walls * NODES;
  const error = zeros(tolerance.length);
  const targets = mapObjects(KRONROD.nodes, (_, node) => targetAtNode(panel, node));

  const history = new HistoryIntegral(kernel, tolerance);
  for (let row = 0; row < size && past[past.length - 1]?.segment; row++) {
    const [wall, node] = [Math.floor(row / NODES), row % NODES];
    kernel.select(node, wall);
    history.jacobian = panel.jacobian[node];
    const gaps = mapNumbers(panel.level, (level) => panel.level[wall][node] - level[node]);
    addHistory(history, kernel, targets[node], past, gaps);
    for (let order = 0; order < error.length; order++) {
      source[order][row] -= history.jacobian * history.total[order];
      error[order] += KRONROD.weights[node] * history.jacobian * history.error[order];
      history.total[order] = history.error[order] = 0;
    }
  }

  const sizes = mapNumbers(source, maxAbs);
  const matrix = zeros(size * size);
  const own = new OwnRow(
    kernel,
    matrix,
    Math.min(LOOSEST_MATRIX, ...mapNumbers(sizes, (largest, order) => tolerance[order] / largest)),
  );
  for (let node = 0; node < NODES; node++) {
    const segment = new Segment(UP_TO_NODE[node], targets[node], NO_DENSITY);
    const lag = new Lag(targets[node]);
    for (let wall = 0; wall < walls; wall++) {
      kernel.select(node, wall);
      own.row = wall * NODES + node;
      own.jacobian = panel.jacobian[node];
      own.error = 0;
      matrix[own.row * (size + 1)] += 1;
      integrate(own, segment, lag);
      addByOrder(error, sizes, KRONROD.weights[node] * own.error);
    }
  }

  const lu = new Lu(matrix, size);
  for (const channel of source) lu.solve(channel);
  const density = panel.level.flatMap((_, wall) =>
    mapObjects(source, (channel) => channel.slice(wall * NODES, (wall + 1) * NODES)),
  );
  return { density, error };
}
