// Paths that start from a density rather than from a point, as they do after an event. The equation's first term is
// then the kernel's mean over that density. If it does not vanish at a wall, f starts like 1/√t, which is smooth in a
// panel's own variable.
import { TAIL_CUTOFF, normalTail } from '../../numerics/normal';
import { LEAST_GROWTH, type Piecewise } from '../../numerics/piecewise';
import { zeroRows, zeros } from '../../numerics/vector';
import type { Approach, FreePath, Kernel } from './kernel';
import { NODES, type DensityPanel } from './panel';

/** From one node to the next, a wall may move, and the paths may spread, by these shares of a piece of the density. */
const STRIDE = { move: 1 / 8, spread: 1 / 16 };

export class InitialDensity {
  /** The mass, by order. */
  readonly totals: number[];
  private readonly density: Piecewise;
  private readonly sides: readonly number[];
  private cumulative?: Piecewise;
  /** From each wall to the density's end, at the start. */
  private initialGaps?: number[];

  constructor(density: Piecewise, sides: readonly number[]) {
    this.density = density;
    this.sides = sides;
    this.totals = density.integral();
  }

  private endOn(side: number): number {
    return side > 0 ? this.density.to : this.density.from;
  }

  /** `distance` is infinite if no path can reach a wall, and otherwise zero. */
  approach(path: FreePath, panel: DensityPanel): Approach {
    const { density, sides } = this;
    const growth = Math.max(path.growth, LEAST_GROWTH);
    this.initialGaps ??= sides.map((side, wall) => side * (path.gap[wall] - this.endOn(side)));
    const result = { distance: Infinity, isUndersampled: false };
    sides.forEach((side, wall) => {
      const initialGap = this.initialGaps![wall];
      // Where the wall is, and how far the paths have spread, in the density's own frame.
      let [lastPlace, lastDeviation] = [path.gap[wall] / growth, Math.sqrt(path.variance) / growth];
      for (let node = 0; node <= NODES; node++) {
        const [shift, clock] =
          node < NODES
            ? [panel.shift[wall].value[node], panel.clock.value[node]]
            : [panel.shift[wall].total, panel.clock.total];
        const [place, deviation] = [(path.gap[wall] + shift) / growth, Math.sqrt(path.variance + clock) / growth];
        if (side * (place - this.endOn(side)) < TAIL_CUTOFF * deviation) result.distance = 0;
        let finest = density.narrowestIn(
          Math.min(place, lastPlace) - 4 * deviation,
          Math.max(place, lastPlace) + 4 * deviation,
        );
        if (node === 0 && path.variance === 0 && finest < Infinity) {
          // A initialGap is a feature too, unless it is rounding; and so is the layer at a wall that moves fast.
          const layer = panel.variance[0] / Math.abs(panel.speed[wall][0]);
          finest = Math.min(finest, initialGap > 1e-10 * finest ? 2 * initialGap : Infinity, 2 * layer);
        }
        if (Math.abs(place - lastPlace) > 2 * lastDeviation + STRIDE.move * finest) result.isUndersampled = true;
        if (deviation > 7 * lastDeviation + STRIDE.spread * finest) result.isUndersampled = true;
        [lastPlace, lastDeviation] = [place, deviation];
      }
    });
    return result;
  }

  /** As `freeDensity` is for a point. */
  freeDensity(path: FreePath, panel: DensityPanel, kernel: Kernel): number[][] {
    const { density, sides, totals } = this;
    const { mirrored, damped } = kernel.options;
    const source = zeroRows(totals.length, sides.length * NODES);
    const [smoothed, below] = [zeros(3 * totals.length), zeros(3 * totals.length)];
    for (let wall = 0; wall < sides.length; wall++) {
      for (let node = 0; node < NODES; node++) {
        const growth = Math.max(panel.growth[node] * path.growth, LEAST_GROWTH);
        const gap = panel.growth[node] * (path.gap[wall] + panel.shift[wall].value[node]);
        const deviation = (panel.growth[node] * Math.sqrt(path.variance + panel.clock.value[node])) / growth;
        kernel.select(node, wall);
        for (const mirror of mirrored ? [1, -1] : [1]) {
          const place = (mirror > 0 ? gap : gap - 2 * panel.level[wall][node]) / growth;
          density.expectationInto(place, deviation, true, smoothed);
          if (damped) (this.cumulative ??= density.primitive()).expectationInto(place, deviation, false, below);
          totals.forEach((total, order) => {
            const cut = damped ? below[3 * order] + total * normalTail((density.to - place) / deviation) : 0;
            const beyond = mirror * sides[wall] > 0 ? total - cut : cut;
            const value = kernel.combine(
              smoothed[3 * order] / growth,
              (mirror * smoothed[3 * order + 1]) / growth / growth,
              beyond,
            );
            source[order][wall * NODES + node] += mirror * panel.jacobian[node] * value;
          });
        }
      }
    }
    return source;
  }
}
