// Paths that start from a density rather than from a point, as they do after an event. The equation's first term is
// then the kernel's mean over that density. If it does not vanish at a wall, f starts like 1/√t, which is smooth in a
// panel's own variable.
import { TAIL_CUTOFF, normalTail } from '../../numerics/normal';
import { LEAST_GROWTH, type Piecewise } from '../../numerics/piecewise';
import { zeroRows, zeros } from '../../numerics/vector';
import { type Approach, type FreePath, type Kernel, LONGEST_MOVE } from './kernel';
import { NODES, type DensityPanel } from './panel';

/**
 * From one node to the next, a wall may move, and the paths may spread, by these shares of the narrowest piece of the
 * density within `nearby` deviations. Their deviation may also grow by `growth`: the second node lies 5.96 times as far
 * into a panel as the first. The shares and `nearby` were found by experiment.
 */
const STRIDE = { move: 1 / 8, spread: 1 / 16, nearby: 4, growth: 7 };
/** A gap between a wall and the density's end that is below this share of a piece is rounding. */
const ROUNDED_GAP = 1e-10;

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

  /** As `approach` in kernel.ts, but `distance` is infinite if no path can reach a wall, and otherwise zero. */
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
        const nearby = STRIDE.nearby * deviation;
        let finest = density.narrowestIn(Math.min(place, lastPlace) - nearby, Math.max(place, lastPlace) + nearby);
        if (node === 0 && path.variance === 0 && finest < Infinity) {
          // The first node must also resolve a gap between the density and the wall, and a fast wall's boundary layer.
          const layer = panel.variance[0] / Math.abs(panel.speed[wall][0]);
          finest = Math.min(finest, initialGap > ROUNDED_GAP * finest ? 2 * initialGap : Infinity, 2 * layer);
        }
        if (Math.abs(place - lastPlace) > LONGEST_MOVE * lastDeviation + STRIDE.move * finest)
          result.isUndersampled = true;
        if (deviation > STRIDE.growth * lastDeviation + STRIDE.spread * finest) result.isUndersampled = true;
        [lastPlace, lastDeviation] = [place, deviation];
      }
    });
    return result;
  }

  /** The equation's first term, laid out as by `freeDensity` in kernel.ts. */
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
