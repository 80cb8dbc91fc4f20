// The density f of first passage through each wall, from the Volterra equation of the second kind
//
//     fᵢ(t) = Qᵢ(the spot; t) − Σⱼ ∫₀ᵗ fⱼ(s) Qᵢ(wall j at s; t) ds
//
// with Q from kernel.ts. It depends on neither strike nor maturity. Its first two derivatives in the spot solve the
// same equation with the first term differentiated. Panels march forward in time: step-control.ts chooses their
// lengths, and sampling.ts rejects those whose error estimate could not be trusted.
import type { Diffusion } from '../../models/gaussian';
import { NumericalFailure } from '../../numerics/failure';
import { TAIL_CUTOFF } from '../../numerics/normal';
import type { Piecewise } from '../../numerics/piecewise';
import { KRONROD } from '../../numerics/quadrature';
import { addByOrder, dot, mapNumbers, maxAbs, zeros } from '../../numerics/vector';
import type { Progress, Wall } from '../problem';
import { type SolvedPanel, collocate } from './collocation';
import { InitialDensity } from './initial-density';
import { type FreePath, Kernel, advance, approach, densityBound, freeDensity } from './kernel';
import { DensityPanel, type PanelRange, integralError, targetAt } from './panel';
import { Segment, WHOLE_PANEL } from './quadrature';
import { MOST_VARIANCE_GROWTH, firstPanelFactor, missesBoundaryLayer, resolvesCoefficients } from './sampling';
import { GROW, NEGLIGIBLE, NOISE, PanelTolerance, SHRINK, isShortest, panelEnd, stepFactor } from './step-control';

export interface FirstPassageProblem {
  diffusion: Diffusion;
  walls: readonly Wall[];
  floor: boolean;
  /** The change in the state that would about double the price. It sets the size of the rounding in a wall's level. */
  unit?: number;
  /** The time and the state at which the paths start; and if they are spread about it, their density by order. */
  from: number;
  start: number;
  spread?: Piecewise;
  /** Increasing times in (from, horizon) between which the coefficients are smooth. */
  breaks: readonly number[];
  horizon: number;
  /** The error allowed in the total probability, then in each of its derivatives in the spot. */
  tolerance: readonly number[];
  progress?: Progress;
}

/** Panels in order of time. They end before the horizon if by then every path has hit. */
export type HitDensity = SolvedPanel[];

/** A panel that fails a check with no measure of its error is halved. */
const HALVE = 0.5;
/** Each of a panel's quadratures may take this share of its tolerance. Found by experiment, as is the next. */
const QUADRATURE_SHARE = 0.25;
/** About this share of the quadratures' estimated error shows as roughness, which a shorter panel would not cure. */
const QUADRATURE_NOISE = 0.1;

class DensityMarch {
  readonly past: HitDensity = [];
  private readonly problem: FirstPassageProblem;
  private readonly sides: number[];
  private readonly initial?: InitialDensity;
  private readonly tolerance: PanelTolerance;
  private path: FreePath;
  /** The integral of the speed of mean reversion so far, in e-folds. */
  private reversion = 0;

  constructor(problem: FirstPassageProblem) {
    const { diffusion, walls, from, horizon, breaks, unit = 0 } = problem;
    this.problem = problem;
    this.sides = mapNumbers(walls, ({ side }) => side);
    this.initial = problem.spread && new InitialDensity(problem.spread, this.sides);
    const eFolds = Math.abs(diffusion.driftSlope((from + horizon) / 2)) * (horizon - from);
    const width = walls.length > 1 ? Math.abs(walls[0].level(from) - walls[1].level(from)) : Infinity;
    this.tolerance = new PanelTolerance(problem.tolerance, breaks.length, eFolds, (Number.EPSILON * unit) / width || 0);
    this.path = { gap: mapNumbers(walls, (wall) => wall.level(from) - problem.start), variance: 0, growth: 1 };
  }

  /** Marches from break to break, until the horizon or until no path is left. */
  run(): HitDensity {
    const { problem, past } = this;
    let origin = problem.from;
    for (const limit of [...problem.breaks, problem.horizon]) {
      const length = Math.sqrt(limit - origin);
      for (let from = 0, step = length; from < length;) {
        const to = panelEnd(from, step, length);
        const count = past.length;
        step = (to - from) * this.attempt({ origin, limit, from, to });
        if (past.length === count) continue;
        from = to;
        // Each panel integrates over all those before it, so the work grows with the square of the time.
        problem.progress?.(((origin + to * to - problem.from) / (problem.horizon - problem.from)) ** 2);
        const survivors = this.survivors();
        if (!this.isNegligible(survivors)) continue;
        addByOrder(past[count].error, survivors, 1);
        return past;
      }
      origin = limit;
    }
    return past;
  }

  /** Keeps the panel if it is good enough. Returns the factor for the next one's length. */
  private attempt(range: PanelRange): number {
    const { problem, path, past, sides, initial } = this;
    this.tolerance.countAttempt(problem.breaks.length + Math.ceil(this.reversion));
    const allowed = this.tolerance.byOrder;
    const canShrink = !isShortest(range);
    const before = past.at(-1);
    const panel = new DensityPanel(range, problem.diffusion, problem.walls);
    const { distance, isUndersampled } = initial ? initial.approach(path, panel) : approach(path, panel, sides);
    if (canShrink && (isUndersampled || !resolvesCoefficients(panel, path, allowed[0]))) return HALVE;

    // Until the paths come near a wall there is nothing to solve for, and the chance of a hit counts as error.
    const next = advance(path, panel);
    const hitBound = mapNumbers(allowed, (_, order) => densityBound(distance, next, order));
    if (!before?.density && hitBound.every((error, order) => error <= NEGLIGIBLE * allowed[order])) {
      this.keep(panel, undefined, hitBound);
      return distance > TAIL_CUTOFF ? GROW.most : GROW.least;
    }
    // If the variance leapt, the density could rise and fall before the first node.
    if (canShrink && next.variance > MOST_VARIANCE_GROWTH * path.variance && (!initial || path.variance > 0))
      return path.variance > 0 ? HALVE : firstPanelFactor(distance, allowed[0]);

    const mirrored = problem.floor && !sides.includes(-1);
    const kernel = new Kernel(panel, { sides, mirrored, damped: this.reversion > 1 });
    if (canShrink && range.from === 0 && before && missesBoundaryLayer(panel, kernel, before, allowed[0]))
      return SHRINK.least;
    return this.solve(panel, kernel, canShrink);
  }

  /** The rest of an attempt, for a panel that has passed the checks on its sampling. */
  private solve(panel: DensityPanel, kernel: Kernel, canShrink: boolean): number {
    const { path, past, initial, tolerance } = this;
    const source = initial
      ? initial.freeDensity(path, panel, kernel)
      : freeDensity(path, panel, kernel, tolerance.byOrder.length);
    const sizes = mapNumbers(source, maxAbs);
    // The density is about as rough as the equation's first term, which costs far less to find.
    const expected = tolerance.ratio(mapNumbers(source, integralError), sizes);
    if (canShrink && expected > 1) return stepFactor(expected);

    const perQuadrature = mapNumbers(tolerance.byOrder, (allowed) => QUADRATURE_SHARE * allowed);
    const { density, error } = collocate({ panel, kernel, past, source, tolerance: perQuadrature });
    // `source` now holds the density.
    const rough = mapNumbers(source, integralError);
    const errorRatio = tolerance.ratio(addByOrder(rough.slice(), error, -QUADRATURE_NOISE), sizes);
    if (!canShrink && Number.isNaN(errorRatio)) throw new NumericalFailure('the density of first passage overflows');
    if (!canShrink || errorRatio <= 1) this.keep(panel, density, addByOrder(addByOrder(error, rough, 1), sizes, NOISE));
    return stepFactor(Math.max(errorRatio, expected));
  }

  private keep(panel: DensityPanel, density: number[][] | undefined, error: number[]): void {
    const before = this.past.at(-1);
    const end = targetAt(panel, 1);
    const mass = before ? before.mass.slice() : zeros(this.sides.length * error.length);
    density?.forEach((channel, index) => {
      mass[index] += dot(channel, KRONROD.weights);
      this.tolerance.allowRoundingOf(channel, index % error.length);
    });
    const segment = density && new Segment(WHOLE_PANEL, end, density);
    this.past.push({ panel, density, segment, end, mass, error: before ? addByOrder(error, before.error, 1) : error });
    this.path = advance(this.path, panel);
    this.reversion += Math.max(0, -panel.logGrowth.total);
  }

  /** The size of the chance that no wall has been hit so far, and of its derivatives in the spot. */
  private survivors(): number[] {
    const { mass, error } = this.past[this.past.length - 1];
    const atFirst = (order: number): number => this.initial?.totals[order] ?? (order ? 0 : 1);
    return mapNumbers(error, (_, order) => Math.abs(atFirst(order) - mass[order] - (mass[error.length + order] ?? 0)));
  }

  /** From a spot next to a wall few paths survive, yet their chance has a slope. So the derivatives must be small too. */
  private isNegligible(survivors: readonly number[]): boolean {
    const { error } = this.past[this.past.length - 1];
    return !survivors.some(
      (size, order) => size > NEGLIGIBLE * this.tolerance.byOrder[order] + (order ? error[order] : NOISE),
    );
  }
}

export const solveDensity = (problem: FirstPassageProblem): HitDensity => new DensityMarch(problem).run();
