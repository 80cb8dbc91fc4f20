// One exercise boundary at one resolution: smooth pasting collocated at Chebyshev nodes, and solved by Newton's
// method a stretch at a time, from expiry back. It assumes the 'single' regime, and gives up rather than guess.
import { signOf } from '../markets/market';
import { lobattoNodes } from '../numerics/chebyshev';
import { Lu } from '../numerics/lu';
import { bisect } from '../numerics/roots';
import { tabulate, zeroRows, zeros } from '../numerics/vector';
import type { Problem } from '../problem/problem';
import type { Boundary, Stretch } from './mesh';
import { PastingNode, Scratch } from './pasting';
import { type Carry, anchorOf, carryAt } from './regime';

const MOST_ITERATIONS = 30;

export class Collocation {
  readonly degree: number;
  /** By stretch; node i of a stretch is entry i − 1, since the value at ξ = 0 is known. */
  private readonly nodes: PastingNode[][];
  private readonly problem: Problem;
  private readonly stretches: readonly Stretch[];
  private readonly sign: number;
  private readonly atExpiry: Carry;
  private readonly gradient: number[];

  constructor(problem: Problem, stretches: readonly Stretch[], degree: number, settling: number) {
    this.problem = problem;
    this.stretches = stretches;
    this.degree = degree;
    this.sign = signOf(problem.right);
    this.atExpiry = carryAt(problem.market, stretches[0].end);
    this.gradient = zeros(degree + 2);
    const scratch = new Scratch();
    const positions = lobattoNodes(degree).slice(1);
    this.nodes = stretches.map((_, stretch) =>
      positions.map(
        (position) => new PastingNode(problem, stretches, { stretch, position, finest: 4 * settling }, degree, scratch),
      ),
    );
  }

  /** Whether a put's boundary must reach the floor: holding beats exercise next to zero, even if held to the floor. */
  reachesFloor(strike: number): boolean {
    if (!this.problem.market.floor || this.sign > 0) return false;
    const atFloor = zeroRows(this.stretches.length, this.degree + 1);
    return this.nodes.some((nodes) => nodes.some((node) => node.residual(0, strike, atFloor, this.gradient) < 0));
  }

  /**
   * The boundary, or undefined if Newton's method fails. It stops once a step is under `precision` standard
   * deviations, which leaves an error of about the square of that.
   */
  solve(strike: number, precision: number, guess?: Boundary): Boundary | undefined {
    const boundary: Boundary = [];
    for (let stretch = 0; stretch < this.stretches.length; stretch++) {
      const known = stretch ? boundary[stretch - 1][this.degree] : anchorOf(this.atExpiry, strike, this.sign);
      const attempt = (start: number[]): boolean => {
        boundary[stretch] = start;
        start[0] = known;
        return this.newton(strike, boundary, stretch, precision);
      };
      if (!(guess && attempt(guess[stretch])) && !attempt(this.coldStart(strike, boundary, stretch, known)))
        return undefined;
    }
    return boundary;
  }

  /** At each node, the root if the boundary's distance from its anchor changed like √τ on the way there. */
  private coldStart(strike: number, boundary: Boundary, stretch: number, known: number): number[] {
    const { sign, degree } = this;
    const nodes = this.nodes[stretch];
    const anchors = tabulate(degree + 1, (i) => anchorOf(nodes[Math.max(0, i - 1)].carry, strike, sign));
    const shape = lobattoNodes(degree);
    const first = sign * (known - anchors[0]);
    return tabulate(degree + 1, (i) => {
      if (i === 0) return known;
      const node = nodes[i - 1];
      const holds = (depth: number): boolean => {
        boundary[stretch] = tabulate(
          degree + 1,
          (j) => anchors[j] + sign * (first + ((depth - first) * shape[j]) / shape[i]),
        );
        return node.residual(boundary[stretch][i], strike, boundary, this.gradient) < 0;
      };
      const deepest = this.problem.market.floor && sign < 0 ? anchors[i] : Infinity;
      let outer = Math.min(deepest, Math.max(node.deviation / 4, first));
      for (let doubling = 0; doubling < 8 && outer < deepest && holds(outer); doubling++)
        outer = Math.min(deepest, 2 * outer);
      return anchors[i] + sign * bisect(holds, 0, outer, 7);
    });
  }

  private newton(strike: number, boundary: Boundary, stretch: number, precision: number): boolean {
    const { degree, gradient, sign } = this;
    const [nodes, values] = [this.nodes[stretch], boundary[stretch]];
    const [jacobian, step] = [zeros(degree * degree), zeros(degree)];
    const scale = nodes[degree - 1].deviation;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      for (let i = 0; i < degree; i++) {
        step[i] = -nodes[i].residual(values[i + 1], strike, boundary, gradient);
        for (let j = 0; j < degree; j++) jacobian[i * degree + j] = gradient[j + 1];
        jacobian[i * degree + i] += gradient[degree + 1];
      }
      new Lu(jacobian, degree).solve(step);
      let largest = 0;
      for (let i = 0; i < degree; i++) {
        const { deviation, carry } = nodes[i];
        // Nodes next to expiry count for little, so their steps are measured on a scale between theirs and today's.
        largest = Math.max(largest, Math.abs(step[i]) / Math.sqrt(deviation * scale));
        // The residual is a Gaussian tail, so a long step overshoots; and the boundary cannot pass its anchor.
        const room = Math.max(sign * (values[i + 1] - anchorOf(carry, strike, sign)), 0) * 0.7 + 0.01 * deviation;
        values[i + 1] += sign * Math.min(Math.max(sign * step[i], -Math.min(room, deviation)), deviation / 2);
      }
      if (!(largest < 1e3)) return false;
      if (largest < precision) return !this.problem.market.floor || values.every((value) => value > 0);
    }
    return false;
  }
}
