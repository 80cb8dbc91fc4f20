import { mapObjects, zeros } from '../../numerics/vector';
import { scaledProduct } from './nodal';
import type { Stencil } from './stencil';
import type { Vantage } from './vantage';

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
