// How the flux on earlier slabs enters u, through the paper's ∫ Ψ(s) G(x, y(s), τ − s) ds: for the price today, and
// for the right-hand side of each slab after the first.
import { compositeGauss } from '../../../numerics/quadrature';
import type { Order } from '../../../numerics/theta';
import { mapNumbers, tabulate, zeros } from '../../../numerics/vector';
import { type FluxSystem, WINDOW } from '../2-barrier-equation';
import type { Slab, Strip } from '../2-barrier-equation/strip';
import { StripKernel, payoffIntegrals, untilToday } from '../3-theta-kernel';

// Found by experiment. Depths are below the wall, in units of the root of the window's length.
/** Panels for F(p). What lies deeper cannot reach the wall within the slab. */
const DEPTHS = [0, 1, 3.5, 10];
const POINTS = 8;
/** G is resolved down to this depth. Nearer the wall u is too small to matter. */
const FINEST_DEPTH = 0.5;

/** A rule over some slabs, graded for points at least `distance` below the wall at the end of the last. */
export class History {
  /** At each node: its time, its slab, and η there. */
  readonly times: number[] = [];
  readonly slabs: number[] = [];
  readonly etas: number[] = [];
  private readonly left: number[] = [];
  private readonly weights: number[] = [];
  private readonly wall: number[];
  private readonly kernel: StripKernel;

  constructor(strip: Strip, slabs: readonly Slab[], width: number, distance: number) {
    slabs.forEach(({ start, length }, index) => {
      const gap = slabs.slice(index + 1).reduce((sum, later) => sum + later.length, 0);
      // After a gap, G varies no faster than the gap is long.
      const rule = untilToday(Math.max(distance, 9 * Math.sqrt(gap)) / Math.sqrt(length));
      rule.times.forEach((time, n) => {
        this.times.push(start + length * time);
        this.slabs.push(index);
        this.etas.push(Math.sqrt(time / WINDOW));
        this.left.push(gap + length * rule.left[n]);
        this.weights.push(length * rule.weights[n]);
      });
    });
    this.wall = strip.wallAt(this.times);
    this.kernel = new StripKernel(width);
  }

  /** Weights on Ψ at the nodes that give the integral at x, or a derivative of it. */
  weightsAt(x: number, order: Order): number[] {
    const { kernel, wall, left, weights } = this;
    return tabulate(weights.length, (n) => weights[n] * kernel.at(x, wall[n], left[n], order));
  }
}

/** A later slab's F(p) = Σ columns·u(points), with u from the θ₃ formula at the slab's start. */
export class Restart {
  readonly history: History;
  readonly columns: number[][];
  /** For each point, the weights on Ψ at the history's nodes. */
  readonly fluxWeights: number[][];
  private readonly points: number[];
  private readonly strip: Strip;
  private readonly system: FluxSystem;

  constructor(strip: Strip, earlier: readonly Slab[], system: FluxSystem) {
    const { unit, width, frequencies } = system;
    const reach = Math.min(unit, width / DEPTHS[DEPTHS.length - 1]);
    const { nodes, weights } = compositeGauss(DEPTHS, POINTS);
    this.strip = strip;
    this.system = system;
    this.history = new History(strip, earlier, width, FINEST_DEPTH * reach);
    this.points = mapNumbers(nodes, (depth) => width - reach * depth);
    this.fluxWeights = this.points.map((x) => this.history.weightsAt(x, 0));
    this.columns = this.points.map((x, j) =>
      mapNumbers(
        frequencies.kernelInto(x / unit, zeros(frequencies.size)),
        (entry) => (-entry * reach * weights[j]) / (unit * unit),
      ),
    );
  }

  /** ∫ u₀ G dz, as [point][strike]. */
  payoffIntegrals(strikes: readonly number[]): number[][] {
    const { slab, width } = this.system;
    // In units that make the slab's start today.
    const unit = Math.sqrt(slab.start);
    const scaled = mapNumbers(strikes, (strike) => strike / unit);
    return this.points.map((x) => {
      const domain = { spot: x / unit, wallToday: width / unit, wallAtExpiry: this.strip.wallAtExpiry / unit };
      return mapNumbers(payoffIntegrals(domain, scaled, 0), (value) => value * unit);
    });
  }
}
