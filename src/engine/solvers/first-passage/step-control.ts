// How long each panel of the density is, and how much error it may have.
//
// As in an adaptive ODE solver, each attempt's error sets the next length: times a safety factor and a power of the error,
// within limits. SciPy's Runge-Kutta solvers do the same, and cite Hairer, Nørsett and Wanner, "Solving Ordinary
// Differential Equations I", section II.4. Only that form is borrowed: the constants here were found by experiment,
// unless their comments derive them. Lengths are in the panels' variable ξ = √(t − origin).
import { clamp, mapNumbers, maxAbs } from '../../numerics/vector';
import type { PanelRange } from './panel';

/** The next length over the last. Roughness goes as about the length's twelfth power; a failed panel is cut harder. */
export const SHRINK = { safety: 0.9, order: 9, least: 0.25, most: 0.8 };
/** The safety factor is above 1, since the density gets smoother as it leaves a knot behind. */
export const GROW = { safety: 1.5, order: 12, least: 1, most: 4 };
/** A step that covers this share of what is left is stretched to the end, so as to leave no sliver. */
const STRETCH_FROM = 0.9;
/** The shortest panel: some 50 roundings of ξ; or so short that ξ² is lost in the origin; or, at time zero, a fixed length. */
const SHORTEST = { ofEnd: 1e-14, ofRootOfOrigin: 1e-9, fixed: 1e-60 };

/** Roughness below this share of the values is rounding: about 130 times the machine's epsilon. */
export const NOISE = 3e-14;
/** However narrow a corridor is, no more than this share of the density is put down to rounding. */
const MOST_NOISE = 1e-8;
/** An error of this share of a panel's tolerance is too small to be worth any work. */
export const NEGLIGIBLE = 0.1;
/** The tolerance is shared among this many panels, and one more for each break and each e-fold of mean reversion. */
const FEWEST_PANELS = 4;
/** Each break and each e-fold accounts for this many attempts. Any others are a sign that the march is stuck. */
const ATTEMPTS_PER_FEATURE = 12;
/** After so many others, rounding in the walls is allowed for; and then the tolerance is relaxed, again and again. */
const STUCK = { allowRounding: 200, relax: 1000, relaxEvery: 100, relaxBy: 10 };

/** The end of the next panel. A remainder of under two steps is halved, so that the last two panels are alike. */
export function panelEnd(from: number, step: number, end: number): number {
  const left = end - from;
  return step >= STRETCH_FROM * left ? end : from + Math.min(step, left / 2);
}

/** Whether shortening the panel could gain nothing, so that it must be kept whatever its error. */
export const isShortest = ({ origin, from, to }: PanelRange): boolean =>
  to - from <= Math.max(SHORTEST.ofEnd * to, SHORTEST.ofRootOfOrigin * Math.sqrt(origin), SHORTEST.fixed);

export function stepFactor(errorRatio: number): number {
  // A panel far too long for its coefficients can come out as NaN, and must shrink like any other that fails.
  if (Number.isNaN(errorRatio)) return SHRINK.least;
  const { safety, order, least, most } = errorRatio > 1 ? SHRINK : GROW;
  return clamp(safety * errorRatio ** (-1 / order), least, most);
}

/** The error allowed on one panel. It is loosened where it is out of reach, and what then passes is reported as error. */
export class PanelTolerance {
  /** For the probability, and then for each of its derivatives in the spot. */
  byOrder: number[];
  private noise = NOISE;
  private readonly wallNoise: number;
  private attempts = 0;

  /** `wallNoise` is the rounding in two walls, as a share of their gap. */
  constructor(total: readonly number[], breaks: number, eFolds: number, wallNoise: number) {
    this.byOrder = mapNumbers(total, (allowed) => allowed / (FEWEST_PANELS + breaks + eFolds));
    this.wallNoise = clamp(wallNoise, NOISE, MOST_NOISE);
  }

  /** The worst ratio of an error to what is allowed, for values of these sizes. */
  ratio(errors: readonly number[], sizes: readonly number[]): number {
    return Math.max(
      0,
      ...mapNumbers(errors, (error, order) => error / (this.byOrder[order] + this.noise * sizes[order])),
    );
  }

  /** Next to a wall the density's derivatives start out huge. Later panels need not be finer than their rounding. */
  allowRoundingOf(channel: readonly number[], order: number): void {
    this.byOrder[order] = Math.max(this.byOrder[order], NEGLIGIBLE * NOISE * maxAbs(channel));
  }

  /** Loosens the tolerance once the attempts are far more than the breaks and e-folds explain, so that every march ends. */
  countAttempt(features: number): void {
    const unexplained = ++this.attempts - ATTEMPTS_PER_FEATURE * features;
    if (unexplained > STUCK.allowRounding) this.noise = this.wallNoise;
    if (unexplained > STUCK.relax && unexplained % STUCK.relaxEvery === 0)
      this.byOrder = mapNumbers(this.byOrder, (allowed) => STUCK.relaxBy * allowed);
  }
}
