import { KRONROD } from '../../numerics/quadrature';
import { zeros } from '../../numerics/vector';
import { BASIS, NODES } from './panel';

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
