// A panel's error is estimated from its 15 nodes, so the estimate misses whatever happens between them. These checks
// find such panels before they are solved. The constants were found by experiment, unless their comments derive them.
import { clamp, maxAbs } from '../../numerics/vector';
import type { SolvedPanel } from './collocation';
import type { FreePath, Kernel } from './kernel';
import { type DensityPanel, NODES, type RunningIntegral, roughness } from './panel';
import { NOISE, SHRINK } from './step-control';

/** The coefficients are held to the tolerance, and at least to this share of their scales. */
const LOOSEST_COEFFICIENTS = 1e-6;
/** Those scales: one for the logarithm of the growth; and for a wall's shift, a deviation plus this share of its gap. */
const SCALE = { logGrowth: 0.1, shareOfGap: 1e-3 };
/** The clock runs like the growth's inverse square, which a panel resolves over only this many e-folds of growth. */
const MOST_LOG_GROWTH = 3;
/** A time is rounded to this share of itself. The share of a short panel's duration is larger, by at most this factor. */
const TIME_ROUNDING = { share: 1e-15, mostMagnified: 1e6 };
/** A chance of this share of the tolerance may go unsampled. */
const UNSAMPLED_SHARE = 0.01;
/** After a knot the first node lies at 2e-5 of the panel's time. This many layers to a panel leave two nodes in the first. */
const MOST_LAYERS = 1000;
/** The paths' variance may grow by this factor over one panel, and so their deviation by ten. */
export const MOST_VARIANCE_GROWTH = 100;
/** The first panel of all is cut by at most this factor at a time. */
const DEEPEST_FIRST_CUT = 1e-3;

/** Whether the panel's polynomials follow the drift, the variance and the walls closely enough to build a kernel on. */
export function resolvesCoefficients(panel: DensityPanel, path: FreePath, tolerance: number): boolean {
  const { logGrowth, clock, shift, range } = panel;
  const share = Math.min(tolerance, LOOSEST_COEFFICIENTS);
  const variance = path.variance + clock.total;
  const magnified = Math.min(TIME_ROUNDING.mostMagnified, range.limit / (range.to ** 2 - range.from ** 2));
  const noise = NOISE * (1 + range.limit) + TIME_ROUNDING.share * magnified;
  const resolves = ({ rate }: RunningIntegral, scale: number): boolean =>
    roughness(rate) <= share * scale + noise * maxAbs(rate);
  return (
    maxAbs(logGrowth.value) < MOST_LOG_GROWTH &&
    resolves(logGrowth, SCALE.logGrowth) &&
    resolves(clock, variance) &&
    shift.every((own, wall) => resolves(own, Math.sqrt(variance) + SCALE.shareOfGap * Math.abs(path.gap[wall])))
  );
}

/** The factor that shortens the first panel, whose paths come `distance` deviations from a wall, until none has hit. */
export function firstPanelFactor(distance: number, tolerance: number): number {
  // The chance of a hit is about exp(−distance²/2), and the distance goes as one over the panel's length.
  const safeDistance = Math.sqrt(-2 * Math.log(UNSAMPLED_SHARE * tolerance));
  return clamp(distance / safeDistance, DEEPEST_FIRST_CUT, SHRINK.most);
}

/**
 * A wall of speed β piles the paths up in a boundary layer, which they diffuse across in a variance of (σ²/β)². After a
 * knot the density changes as that layer clears. This says whether the first panel after the knot is too long to see it.
 */
export function missesBoundaryLayer(
  panel: DensityPanel,
  kernel: Kernel,
  before: SolvedPanel,
  tolerance: number,
): boolean {
  const { speed, jacobian } = before.panel;
  return speed.some((speedBefore, wall) => {
    const density = before.density?.[wall * before.error.length][NODES - 1] ?? 0;
    const layer = Math.min(kernel.boundaryLayerAt(0, wall), (panel.variance[0] / speedBefore[NODES - 1]) ** 2);
    const chanceInLayer = (Math.abs(density / jacobian[NODES - 1]) * layer) / panel.variance[0];
    return panel.clock.total > MOST_LAYERS * layer && chanceInLayer > UNSAMPLED_SHARE * tolerance;
  });
}
