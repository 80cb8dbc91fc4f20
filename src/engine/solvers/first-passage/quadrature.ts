import { scaledProduct } from '../../numerics/kronrod-products';
import { KRONROD } from '../../numerics/quadrature';
import { mapObjects, zeros } from '../../numerics/vector';
import { BASIS, NODES, type Vantage } from './panel';

const DEEPEST = 40;
/** Shared stencils keep their children only this deep, which bounds the memory that they hold. */
const KEPT_DEPTH = 7;

/**
 * A Kronrod rule on part of [0, end] of a panel, with the interpolation from the panel's nodes to its own.
 * Its variable u gives the distance back from the end as end·uᵖ; p = 2 removes a √ singularity there.
 */
export class Stencil {
  /** Distances back from the end, nearest first. */
  readonly back = zeros(NODES);
  readonly weight = zeros(NODES);
  /** One row of basis values for each of the rule's nodes. */
  readonly basis = zeros(NODES * NODES);
  /** The nearest distance that the stencil covers, as a share of its first node's. */
  readonly edgeShare: number;
  readonly canSplit: boolean;
  readonly end: number;
  private readonly shape: { power: 1 | 2; near: number; far: number; depth: number };
  private children?: [Stencil, Stencil];

  constructor(end: number, power: 1 | 2, [near, far] = [0, 1], depth = 0) {
    this.end = end;
    this.shape = { power, near, far, depth };
    this.canSplit = depth < DEEPEST;
    for (let m = 0; m < NODES; m++) {
      const u = near + (far - near) * KRONROD.nodes[m];
      this.back[m] = end * (power === 2 ? u * u : u);
      this.weight[m] = end * (far - near) * KRONROD.weights[m] * (power === 2 ? 2 * u : 1);
      BASIS.basisInto(end - this.back[m], this.basis, m * NODES);
    }
    this.edgeShare = (end * near ** power) / this.back[0];
  }

  split(): [Stencil, Stencil] {
    if (this.children) return this.children;
    const { power, near, far, depth } = this.shape;
    // Trouble sits at the end, so a stencil that touches it is cut close to it.
    const cut = near === 0 ? 0.3 * far : (near + far) / 2;
    const children: [Stencil, Stencil] = [
      new Stencil(this.end, power, [near, cut], depth + 1),
      new Stencil(this.end, power, [cut, far], depth + 1),
    ];
    if (depth < KEPT_DEPTH) this.children = children;
    return children;
  }
}

export const WHOLE_PANEL = new Stencil(1, 1);
export const UP_TO_NODE = KRONROD.nodes.map((x) => new Stencil(x, 2));

/** Fifteen instants at which paths hit the walls, seen from a vantage. Cells split on demand, and keep their parts. */
export class Cell {
  readonly stencil: Stencil;
  /** From each instant to the vantage: the clock that has run, and for each wall the shift. */
  readonly clock: number[];
  readonly shift: number[][];
  /** The probability that each instant carries, for each channel of the flux. */
  readonly mass: number[][];
  private readonly vantage: Vantage;
  private readonly flux: readonly number[][];
  private children?: Cell[];

  constructor(stencil: Stencil, vantage: Vantage, flux: readonly number[][]) {
    this.stencil = stencil;
    this.vantage = vantage;
    this.flux = flux;
    this.clock = scaledProduct(stencil.basis, vantage.clock.meanRate, stencil.back);
    this.shift = mapObjects(vantage.shift, ({ meanRate }) => scaledProduct(stencil.basis, meanRate, stencil.back));
    this.mass = mapObjects(flux, (channel) => scaledProduct(stencil.basis, channel, stencil.weight));
  }

  split(): Cell[] {
    return (this.children ??= mapObjects(this.stencil.split(), (part) => new Cell(part, this.vantage, this.flux)));
  }
}

/**
 * How a cell's instants look from a later time. A path that left a wall at one of them is then normal, with variance
 * `scale²·clock + variance`, and its mean lies `scale·shift + gap[wall]` below that wall.
 */
export class Lag {
  scale: number;
  variance = 0;
  readonly gap: number[];

  constructor(vantage: Vantage) {
    this.scale = vantage.growth;
    this.gap = zeros(vantage.shift.length);
  }

  /** Moves from one vantage to the start of its panel, which is the end of the panel before. */
  stepBack(from: Vantage, growthBefore: number): void {
    this.variance += this.scale * this.scale * from.clock.value;
    for (let wall = 0; wall < this.gap.length; wall++) this.gap[wall] += this.scale * from.shift[wall].value;
    this.scale *= growthBefore;
  }

  /** The variance at the cell's nearest node, if much of it accrues between that node and the cell's edge; else 0. */
  unsampledVariance({ clock, stencil }: Cell): number {
    const nearest = this.scale * this.scale * clock[0];
    return nearest * (1 - 2 * stencil.edgeShare) > this.variance ? nearest + this.variance : 0;
  }
}

/** Something integrated against the flux. */
export interface Integrand {
  /** Works out a cell's share, and says whether that is accurate enough. */
  measure(cell: Cell, lag: Lag): boolean;
  /** Adds the share just measured to the total. */
  keep(cell: Cell): void;
}

/** Enough to grade down to any singular point. An integrand that needs more is noise, and splitting would not end. */
const MOST_SPLITS = 100;

/** Returns how many of the splits are left. A cell that is kept for want of them brings its error along. */
export function integrate(integrand: Integrand, cell: Cell, lag: Lag, splits = MOST_SPLITS): number {
  if (integrand.measure(cell, lag) || !cell.stencil.canSplit || splits <= 0) {
    integrand.keep(cell);
    return splits;
  }
  let left = splits - 1;
  for (const part of cell.split()) left = integrate(integrand, part, lag, left);
  return left;
}
