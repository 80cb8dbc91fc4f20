// Integrals, up to one maturity, of the density times whatever a path is worth once it has hit.
import type { Transition } from '../../models/transition';
import { addKronrodSums, addOddExcesses } from '../../numerics/kronrod-products';
import { mapNumbers, zeroRows, zeros } from '../../numerics/vector';
import type { GaussianProblem, Row } from '../problem';
import { addRow } from '../rows';
import type { HitDensity } from './density';
import { NODES, type DensityPanel, type Target, targetAt } from './panel';
import { type Integrand, Lag, Segment, SegmentRule, integrate } from './quadrature';

/** A path that has hit: where and when, and its law at maturity. The integral reuses one such object. */
export interface Hit {
  wall: number;
  time(): number;
  mean: number;
  deviation: number;
}

export interface ValueAtHit {
  columns: number;
  valuesInto(hit: Hit, out: number[]): void;
  /** The distance from each wall, at maturity, to the nearest kink in the values. */
  kinkDistance: readonly number[];
  /** About how much a value changes across such a kink, for a path with this deviation. */
  acrossKink(deviation: number): number;
}

// These four were found by experiment.
/** The second null rule is of lower degree and so usually larger. This share of it is comparable with the first. */
const ODD_SHARE = 1 / 4;
/** A kink bends the integrand if it is within this many deviations of a wall. */
const KINK_DEVIATIONS = 4;
/** A segment is not split for an error below this share of its values, which is about the rounding in a closed form. */
const CLOSED_FORM_NOISE = 1e-12;
/** The tolerance is shared among one segment for each panel and this many more, for the splits next to the maturity. */
const SPARE_SEGMENTS = 6;

class HitIntegral implements Integrand, Hit {
  readonly total: Row;
  panel!: DensityPanel;
  wall = 0;
  mean = 0.5;
  deviation = 0.5;
  private position = 0.5;
  private readonly share: Row;
  /** By wall and node, then by column. */
  private readonly values: number[][];
  private readonly odd: number[];
  private readonly atHit: ValueAtHit;
  private readonly levels: readonly number[];
  private readonly tolerance: readonly number[];

  constructor(atHit: ValueAtHit, levels: readonly number[], tolerance: readonly number[]) {
    this.atHit = atHit;
    this.levels = levels;
    this.tolerance = tolerance;
    const rows = (): number[][] => zeroRows(tolerance.length, atHit.columns);
    this.total = { value: rows(), error: rows() };
    this.share = { value: rows(), error: rows() };
    this.odd = zeros(atHit.columns);
    this.values = zeroRows(levels.length * NODES, atHit.columns);
  }

  time(): number {
    return this.panel.timeAt(this.position);
  }

  measure(segment: Segment, lag: Lag): boolean {
    const { values, share, levels } = this;
    const orders = share.value.length;
    for (let wall = 0; wall < levels.length; wall++) {
      this.wall = wall;
      for (let m = 0; m < NODES; m++) {
        this.position = segment.rule.end - segment.rule.back[m];
        this.mean = levels[wall] - lag.gap[wall] - lag.scale * segment.shift[wall][m];
        // The floor only keeps the deviation from being zero, since the values divide by it.
        this.deviation = Math.sqrt(Math.max(lag.scale * lag.scale * segment.clock[m] + lag.variance, 1e-280));
        this.atHit.valuesInto(this, values[wall * NODES + m]);
      }
    }
    for (let order = 0; order < orders; order++) {
      for (let k = 0; k < values[0].length; k++) share.value[order][k] = share.error[order][k] = 0;
      const [sums, excesses] = [share.value[order], share.error[order]];
      for (let wall = 0; wall < levels.length; wall++)
        addKronrodSums(values, wall * NODES, segment.mass[wall * orders + order], sums, excesses);
    }
    return this.finishEstimate(segment, lag);
  }

  /** Finishes the segment's error estimate, and compares it with the tolerance. */
  private finishEstimate(segment: Segment, lag: Lag): boolean {
    const { share, tolerance } = this;
    const unsampled = Math.sqrt(lag.unsampledVariance(segment));
    // Rounding in the mean moves a value by the mean times the value's slope, which is steepest at a kink.
    const byMean = (Math.abs(this.mean) * this.atHit.acrossKink(this.deviation)) / this.deviation;
    const last = this.values[this.values.length - 1];
    let accurate = true;
    for (let order = 0; order < tolerance.length; order++) {
      // A strike this close to a wall bends the integrand before the first node, where the rule cannot see it.
      let unsampledError = 0;
      let largest = 0;
      for (let wall = 0; wall < this.levels.length; wall++) {
        const mass = segment.mass[wall * tolerance.length + order];
        if (this.atHit.kinkDistance[wall] < KINK_DEVIATIONS * unsampled)
          unsampledError += Math.abs(mass[0]) * this.atHit.acrossKink(unsampled);
        largest += Math.abs(mass[0]) + Math.abs(mass[NODES >> 1]) + Math.abs(mass[NODES - 1]);
      }
      const errors = share.error[order];
      if (unsampled > 0) this.applySecondNullRule(segment, order);
      for (let k = 0; k < errors.length; k++) {
        errors[k] = Math.abs(errors[k]) + unsampledError;
        const noise = CLOSED_FORM_NOISE * largest * (Math.abs(last[k]) + byMean);
        if (errors[k] > tolerance[order] + noise) accurate = false;
      }
    }
    return accurate;
  }

  /**
   * Kronrod's sum is far better than Gauss's, except next to the maturity, where a kink near a wall makes the integrand
   * singular. There the two can agree by chance, so a second null rule sets a floor under the error.
   */
  private applySecondNullRule({ mass }: Segment, order: number): void {
    const { odd, tolerance } = this;
    const errors = this.share.error[order];
    for (let k = 0; k < odd.length; k++) odd[k] = 0;
    for (let wall = 0; wall < this.levels.length; wall++)
      addOddExcesses(this.values, wall * NODES, mass[wall * tolerance.length + order], odd);
    for (let k = 0; k < odd.length; k++) errors[k] = Math.max(Math.abs(errors[k]), ODD_SHARE * Math.abs(odd[k]));
  }

  keep(): void {
    addRow(this.total, this.share, 1);
  }
}

/** The density up to one maturity. */
export class DensityUpTo {
  /** The error in the density's total, by order. */
  readonly error: readonly number[];
  private readonly density: HitDensity;
  private readonly last: number;
  private readonly target: Target;
  private readonly segment?: Segment;
  /** The density ends early if every path has hit. This is the transition from there to maturity, and the walls under it. */
  private readonly onward: Transition;
  private readonly levels: number[];

  constructor(
    density: HitDensity,
    maturity: number,
    { transitions, walls }: Pick<GaussianProblem, 'transitions' | 'walls'>,
  ) {
    this.density = density;
    const found = density.findIndex(({ panel }) => maturity <= panel.endTime);
    this.last = found < 0 ? density.length - 1 : found;
    const { panel, density: nodal, error } = density[this.last];
    const time = Math.min(maturity, panel.endTime);
    const x = Math.max(panel.positionOf(time), 1e-30);
    this.error = error;
    this.target = targetAt(panel, x);
    this.segment = nodal && new Segment(new SegmentRule(x, 2), this.target, nodal);
    this.onward = transitions.between(time, maturity - time);
    this.levels = mapNumbers(walls, (wall) => this.onward.growth * wall.level(time) + this.onward.shift);
  }

  /** Σ over walls of ∫ f · value, with the quadrature's error, for each order of the density. */
  integrate(atHit: ValueAtHit, tolerance: readonly number[]): Row {
    const { density, onward } = this;
    const integral = new HitIntegral(
      atHit,
      this.levels,
      mapNumbers(tolerance, (total) => total / (SPARE_SEGMENTS + this.last)),
    );
    const lag = new Lag(this.target);
    lag.scale *= onward.growth;
    lag.variance = onward.variance;
    for (let p = this.last, segment = this.segment, from = this.target; segment;) {
      integral.panel = density[p].panel;
      integrate(integral, segment, lag);
      if (--p < 0) break;
      lag.stepBack(from, density[p].end.growth);
      [segment, from] = [density[p].segment, density[p].end];
    }
    return integral.total;
  }
}
