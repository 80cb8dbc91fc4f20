// While the region is empty: looks back for the time at which the time value first touches zero, and where.
import { NumericalFailure } from '../../numerics/failure';
import { clamp } from '../../numerics/vector';
import type { Context } from './context';
import { whereGainful } from './gain';
import { TIME_ROUNDING } from './mesh';

/** The least time value at some time, among the states at which exercise could pay. */
export interface Minimum {
  time: number;
  /** It includes the context's extra tolerance. Infinite if exercise could pay nowhere. */
  value: number;
  state: number;
  /** Those states: from the one nearest the strike, to the deepest. */
  near: number;
  far: number;
  /** How fast the value can fall: the largest deflated gain among them. */
  fastest: number;
}

/** The time value and its first two derivatives, at one time. */
export type TimeValue = (state: number) => number[];

const MOST_STEPS = 80;
/** A minimum is found to the larger of these shares, of the negligible amount and of itself. Chosen, not derived. */
const CLOSE_ENOUGH = { ofNegligible: 1 / 16, ofValue: 1 / 50 };
/** A dip can reach twice as far back as the next probe. This allows for that, and for a gain that doubles meanwhile. */
const DIP_MARGIN = 4;

export class OpeningSearch {
  /** Whether exercise could have paid anywhere that the search has looked. */
  gainsWhileEmpty = false;
  /** Errors can leave the time value below zero as a region closes. It must fall below that to open again. */
  private baseline = -Infinity;
  private readonly context: Context;
  private readonly strike: number;
  private readonly timeValueAt: (time: number) => TimeValue;
  private lastState = NaN;

  constructor(context: Context, strike: number, timeValueAt: (time: number) => TimeValue) {
    this.context = context;
    this.strike = strike;
    this.timeValueAt = timeValueAt;
  }

  /** The first minimum from `end` back to `until` that is just below zero. Both lie between the same two stops. */
  search(end: number, until: number): Minimum | undefined {
    const { mesh, negligible } = this.context;
    const samples = mesh.samples[mesh.intervalBefore(end)];
    const first = Math.min(mesh.sampleBefore(end).time, end - TIME_ROUNDING * end);
    const last = Math.min(first, Math.max(until, samples[samples.length - 1].time));
    const times = [first, ...samples.map(({ time }) => time).filter((t) => t < first && t > last), last];
    let before: Minimum | undefined;
    let latest: Minimum | undefined;
    for (const time of times) {
      const here = this.minimumAt(time);
      if (this.baseline === -Infinity) this.baseline = Math.min(0, here.value);
      const threshold = this.baseline - negligible;
      if (here.value < threshold) return latest ? this.crossing(latest, here, threshold) : here;
      // A dip is looked for where the search starts, and where exercise begins or ceases to gain. Elsewhere the least
      // value changes slowly enough for the samples to follow it, as found by experiment.
      const isSteady = before && Math.max(before.value, here.value) < Infinity;
      const dip = latest && !isSteady && this.dipAfter(latest, here, threshold);
      if (dip) return this.crossing(latest!, dip, threshold);
      this.baseline = Math.min(0, Math.max(this.baseline, here.value));
      [before, latest] = [latest, here];
    }
    return undefined;
  }

  /** Starts afresh, once the region has closed again or reached the floor. */
  reset(baseline = -Infinity): void {
    this.baseline = baseline;
  }

  /** The Illinois method, until the value is past the threshold by a negligible amount. Any more counts as error. */
  private crossing(above: Minimum, below: Minimum, threshold: number): Minimum {
    const { context } = this;
    const target = -context.negligible / 4;
    const excess = ({ value, state }: Minimum): number => (value - threshold) * context.errorWeightAt(state);
    let [high, low, side] = [excess(above) - target, excess(below) - target, 0];
    for (let step = 0; step < MOST_STEPS && excess(below) < 2 * target; step++) {
      const isInside = (t: number): boolean => t < above.time && t > below.time;
      const secant = above.time + (high / (high - low)) * (below.time - above.time);
      // Every fourth step bisects, since the secant is slow at a kink, where the minimum leaps to another state.
      const time = isInside(secant) && step % 4 < 3 ? secant : (above.time + below.time) / 2;
      if (!isInside(time)) break;
      const here = this.minimumAt(time);
      if (here.value < threshold) {
        [below, low, high, side] = [here, excess(here) - target, side < 0 ? high / 2 : high, -1];
      } else [above, high, low, side] = [here, excess(here) - target, side > 0 ? low / 2 : low, 1];
    }
    return below;
  }

  /**
   * The least value can dip below the threshold between two samples, and be above it at both. This probes ever nearer
   * to the later sample, for as long as the value is higher at the probe, and the gain there is enough for such a dip.
   */
  private dipAfter(from: Minimum, to: Minimum, threshold: number): Minimum | undefined {
    let probe = to;
    for (let lag = (from.time - to.time) / 2; probe.value > from.value; lag /= 2) {
      if (!(DIP_MARGIN * lag * from.fastest > from.value - threshold)) break;
      probe = this.minimumAt(from.time - lag);
      if (probe.value < threshold) return probe;
    }
    return undefined;
  }

  /** Keeps rounding at very high prices from opening a region. What is added is convex in the price, so the sum is too. */
  private withExtraTolerance([value, slope, curvature]: number[], state: number): number[] {
    const { model, negligible } = this.context;
    const extra = this.context.extraToleranceAt(state);
    const rise = extra && model.tilt * (extra + negligible);
    return [value + extra, slope + rise, curvature + model.tilt * rise];
  }

  /** The time value is convex, so Newton's method on its slope finds the minimum, kept inside a bracket. */
  private minimumAt(time: number): Minimum {
    const { context, strike } = this;
    const { model, sign, negligible } = context;
    const deepest = context.searchLimitBefore(time);
    const sample = context.mesh.sampleAt(time);
    const atTheMoney = model.state(strike, time);
    const range = sign * (deepest - atTheMoney) > 0 ? whereGainful(sample, strike, atTheMoney, deepest) : undefined;
    if (!range) return { time, value: Infinity, state: NaN, near: NaN, far: NaN, fastest: 0 };
    this.gainsWhileEmpty = true;
    const [near, far] = range;
    const timeValue = this.timeValueAt(time);
    const peaks = [near, far, clamp(sample.turn ?? near, Math.min(near, far), Math.max(near, far))];
    const fastest = Math.max(...peaks.map((z) => sample.gain(z, strike) * model.deflator(z, time)));
    const best = { time, value: Infinity, state: far, near, far, fastest };
    let [shallow, deep, state] = [near, far, far];
    for (let step = 0; ; step++) {
      if (step === MOST_STEPS) throw new NumericalFailure('the search for the least time value did not converge');
      const [value, slope, curvature] = this.withExtraTolerance(timeValue(state), state);
      if (value < best.value) [best.value, best.state] = [value, state];
      const enough = Math.max(CLOSE_ENOUGH.ofNegligible * negligible, CLOSE_ENOUGH.ofValue * value);
      // Near a price that a dividend takes to zero the value is not convex, and its slope can point away from the minimum.
      const isWorse = value > best.value + enough;
      if (sign * (isWorse ? state - best.state : slope) > 0) deep = state;
      else shallow = state;
      // Nor is Newton's step trusted there: on a plateau, slope and curvature are both rounding noise.
      const newton = isWorse ? NaN : state - slope / curvature;
      const inside = (z: number): boolean => (z - shallow) * (z - deep) < 0;
      // By convexity in the price, the tangent here bounds how far the value can fall within the bracket. The search goes
      // on until that bound settles the minimum's sign.
      const span = (state === deep ? shallow : deep) - state;
      const mostFall = Math.abs(slope * (model.tilt ? Math.expm1(model.tilt * span) / model.tilt : span));
      // The minimum's size is needed only roughly, so for that the fall that Newton's step predicts is enough.
      const fall = step > 0 && inside(newton) ? 2 * Math.abs(slope * (newton - state)) : mostFall;
      if (!isWorse && fall <= enough && mostFall <= Math.max(Math.abs(value), negligible)) break;
      state = step === 0 && inside(this.lastState) ? this.lastState : inside(newton) ? newton : (shallow + deep) / 2;
    }
    this.lastState = best.state;
    return best;
  }
}
