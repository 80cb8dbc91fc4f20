// A step of the backward pass, transposed. It carries masses forward in time: the discounted chance that a path is at each
// node, with the option still held. A small change in the equation moves today's price by those masses against the change.
import { type Payoff, amountOf } from '../../contracts/payoff';
import type { Model } from '../../models/model';
import { Thomas, type Tridiagonal } from '../../numerics/tridiagonal';
import { DIAGONAL, ONWARD } from './backward-step';
import type { Mesh } from './mesh';
import { Stencil } from './stencil';

/** What one stage of the backward pass solved for. The layer that may be exercised comes first. */
export interface Stage {
  layers: Float64Array[];
  /** For an American option: the values less what exercise offers. */
  excess?: Float64Array;
}

export function stageOf(
  payoff: Payoff | undefined,
  strike: number,
  prices: Float64Array,
  layers: Float64Array[],
): Stage {
  const stage: Stage = { layers: layers.map((values) => values.slice()) };
  if (!payoff) return stage;
  const excess = layers[0].slice();
  for (let j = 0; j < excess.length; j++) excess[j] -= amountOf(payoff, prices[j], strike);
  return { ...stage, excess };
}

/** The boundary is taken to lie no further than this many cells from the first node that is held, and no nearer. */
const TO_BOUNDARY = { most: 2, least: 1e-3 };

export class AdjointStep {
  readonly stencil: Stencil;
  /** For the last step, how fast the price grows with the rate, the drift and the variance at each node. */
  readonly byRate: Float64Array;
  readonly byDrift: Float64Array;
  readonly byVariance: Float64Array;
  readonly mesh: Mesh;
  private readonly transposed: Tridiagonal;
  private readonly thomas: Thomas;
  /** The nodes whose values are given, and not solved for. The masses that reach them go no further. */
  private readonly isGiven: Uint8Array;
  private readonly firstStage: Float64Array[];

  constructor(model: Model, mesh: Mesh, cells: number) {
    this.stencil = new Stencil(model, mesh, cells);
    const count = this.stencil.isHit.length;
    const vector = (): Float64Array => new Float64Array(count);
    this.mesh = mesh;
    [this.byRate, this.byDrift, this.byVariance] = [vector(), vector(), vector()];
    this.transposed = { below: vector(), centre: vector(), above: vector() };
    this.thomas = new Thomas(count);
    this.isGiven = new Uint8Array(count);
    this.firstStage = [vector(), vector()];
    this.stencil.placeNodes();
  }

  /** Carries each layer's masses to the later time, in place. The stages are in the order of the backward pass. */
  step(earlier: number, later: number, stages: readonly Stage[], masses: readonly Float64Array[]): void {
    const { mesh, stencil } = this;
    const [middle, weight] = [(earlier + later) / 2, DIAGONAL * (later - earlier)];
    if (mesh.moves) {
      mesh.setTime(middle);
      stencil.placeNodes();
    }
    stencil.assemble(middle, weight);
    for (const sum of [this.byRate, this.byDrift, this.byVariance]) sum.fill(0);
    this.takeStage(stages[1], masses, weight);
    const second = this.firstStage.slice(0, masses.length);
    second.forEach((stage, n) => stage.set(masses[n]));
    this.takeStage(stages[0], second, ONWARD * weight);
    masses.forEach((own, n) => {
      const stage = second[n];
      for (let j = 0; j < own.length; j++) own[j] += ONWARD * (stage[j] - own[j]);
    });
  }

  private takeStage({ layers, excess }: Stage, [live, waiting]: readonly Float64Array[], weight: number): void {
    const { isGiven, stencil } = this;
    if (waiting) {
      isGiven.set(stencil.isHit);
      this.solve(waiting);
      // The paths that hit the barrier hold the plain option from here on.
      for (let j = 0; j < live.length; j++) if (isGiven[j]) live[j] += waiting[j];
      this.gather(layers[1], waiting, weight);
    }
    if (this.mesh.period.endsAtBoundaries) isGiven.set(stencil.isHit);
    else isGiven.fill(0);
    if (excess) for (let j = 0; j < live.length; j++) if (excess[j] <= 0) isGiven[j] = 1;
    this.solve(live, excess);
    this.gather(layers[0], live, weight);
  }

  private solve(masses: Float64Array, excess?: Float64Array): void {
    const { isGiven, transposed, thomas } = this;
    const { below, centre, above } = this.stencil.matrix;
    const last = masses.length - 1;
    for (let j = 0; j <= last; j++) {
      transposed.below[j] = j === 0 || isGiven[j - 1] ? 0 : above[j - 1];
      transposed.above[j] = j === last || isGiven[j + 1] ? 0 : below[j + 1];
      transposed.centre[j] = isGiven[j] ? 1 : centre[j];
    }
    if (excess) this.placeBoundaries(excess);
    thomas.factor(transposed);
    thomas.solveInto(masses, masses);
  }

  /**
   * Paths stop at the exercise boundary, which lies between nodes. The excess grows as the square of the distance from it,
   * which tells how far it is from the first node that is held. Without this, the error would fall only as the cells' length.
   */
  private placeBoundaries(excess: Float64Array): void {
    const { isGiven, transposed, stencil } = this;
    for (let j = 1; j < excess.length - 1; j++) {
      if (isGiven[j] || isGiven[j - 1] === isGiven[j + 1]) continue;
      const inward = isGiven[j - 1] ? -1 : 1;
      if (stencil.isHit[j + inward] && this.mesh.period.endsAtBoundaries) continue;
      const { prices } = stencil.equation;
      const cells = (prices[j] - prices[j - inward]) / (prices[j + inward] - prices[j]);
      const perCell = (Math.sqrt(excess[j - inward] / excess[j]) - 1) / cells;
      const inverse = Math.min(Math.max(perCell, 1 / TO_BOUNDARY.most), 1 / TO_BOUNDARY.least);
      transposed.centre[j] += (inward < 0 ? stencil.matrix.below : stencil.matrix.above)[j] * (inverse - 1);
    }
  }

  /** Drops the masses that have stopped, and adds the others' part to the three sums. */
  private gather(values: Float64Array, masses: Float64Array, weight: number): void {
    const { isGiven, byRate, byDrift, byVariance } = this;
    const [slopeBelow, slopeAbove, bendBelow, bendAbove] = this.stencil.weights;
    const last = values.length - 1;
    for (let j = 0; j <= last; j++) {
      if (isGiven[j]) masses[j] = 0;
      const mass = weight * masses[j];
      byRate[j] -= mass * values[j];
      if (j === 0 || j === last) continue;
      const down = values[j - 1] - values[j];
      const up = values[j + 1] - values[j];
      byDrift[j] += mass * (slopeAbove[j] * up - slopeBelow[j] * down);
      byVariance[j] += mass * (bendAbove[j] * up + bendBelow[j] * down);
    }
  }
}
