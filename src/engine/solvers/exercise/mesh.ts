// What all the strikes of one maturity share: the times at which panels must end, samples of the gain, and the panels.
import { dividendsUpTo } from '../../contracts/timeline';
import { justAfter, justBefore } from '../../curves/curve';
import type { Dividend } from '../../models/dividend';
import { GAIN_TERMS } from '../../models/gain';
import { chebyshevFit, chebyshevNodes, chebyshevTail } from '../../numerics/chebyshev';
import { clamp, countBelow, maxAbs, sortedUnique, tabulate, zeros } from '../../numerics/vector';
import type { GaussianProblem } from '../problem';
import { type GainSample, EdgePanel } from './panel';

/** Between two stops, this many Chebyshev terms follow every curve to this share of its size. */
const RESOLUTION = { terms: 10, share: 1e-4, mostHalvings: 6 };
/** Samples of the gain over the whole life, and at least between two stops. */
const SAMPLES = { inAll: 32, betweenStops: 4 };

/** As shares of the time: the least step that rounding leaves meaningful, and the gap within which two stops are one. */
export const TIME_ROUNDING = 1e-13;
export const SAME_TIME = 1e-12;

function isResolved({ model }: GaussianProblem, from: number, to: number): boolean {
  const times = chebyshevNodes(RESOLUTION.terms).map((node) => from + (to - from) * node);
  const terms = zeros(times.length * GAIN_TERMS);
  times.forEach((t, i) => model.gain.termsInto(t, 1, terms, i * GAIN_TERMS));
  for (let term = 0; term <= GAIN_TERMS; term++) {
    const values = tabulate(times.length, (i) =>
      term < GAIN_TERMS ? terms[i * GAIN_TERMS + term] : model.pricing.variance(times[i]),
    );
    // A term that is rounding alone, such as r − (r − q) with no yield, has nothing to resolve.
    const size = Math.max(maxAbs(values), term < GAIN_TERMS ? 1e-10 * maxAbs(terms) : 0);
    if (chebyshevTail(chebyshevFit(values)) > RESOLUTION.share * size) return false;
  }
  return true;
}

function stopsOf(problem: GaussianProblem, maturity: number, dates: readonly number[]): number[] {
  const stops = [0];
  const reach = (to: number, halvings: number): void => {
    const from = stops[stops.length - 1];
    if (halvings < RESOLUTION.mostHalvings && !isResolved(problem, from, to)) {
      reach((from + to) / 2, halvings + 1);
      reach(to, halvings + 1);
    } else stops.push(to);
  };
  const apart = SAME_TIME * maturity;
  const breaks = problem.breaks.filter(
    (t) => t < maturity - apart && !(dates[countBelow(dates, t - apart)] <= t + apart),
  );
  for (const t of dates.length > 0 ? sortedUnique([...breaks, ...dates]) : breaks) {
    if (t > stops[stops.length - 1] + apart && t < maturity) reach(t, 0);
  }
  reach(maturity, 0);
  return stops;
}

export class Mesh {
  readonly problem: GaussianProblem;
  readonly maturity: number;
  /** +1 for a call, −1 for a put: the direction in which the state goes into the money. */
  readonly sign: number;
  /** Increasing, from today to the maturity: the curves' breaks, the dividend dates, and more where curves vary fast. */
  readonly stops: number[];
  /** For the interval that ends at each stop but the first, samples from its end back to its start. */
  readonly samples: GainSample[][];
  readonly dividends: Dividend[];
  /** Expiry and each dividend. There the value meets the payoff in a kink, and an edge leaves faster than √time. */
  readonly kinks: readonly number[];
  /** The times at which a region opened at the search limit. Its edge then comes in from infinity, just as fast. */
  readonly unboundedOpenings = new Set<number>();
  private readonly panels = new Map<number, EdgePanel[]>();
  private readonly ownOpenings = new Set<number>();

  constructor(problem: GaussianProblem, maturity: number) {
    this.problem = problem;
    this.maturity = maturity;
    this.sign = problem.contract.payoff.sign;
    this.dividends = dividendsUpTo(problem.timeline, maturity);
    const dates = this.dividends.map(({ time }) => time);
    this.stops = stopsOf(problem, maturity, dates);
    this.kinks = [...dates, maturity];
    this.samples = this.stops.slice(1).map((end, i) => {
      const start = this.stops[i];
      const count = Math.max(SAMPLES.betweenStops, Math.ceil((SAMPLES.inAll * (end - start)) / maturity));
      const middle = (start + end) / 2;
      const [earliest, latest] = [Math.min(justAfter(start), middle), Math.max(justBefore(end), middle)];
      return Array.from({ length: count + 1 }, (_, n) =>
        this.sampleAt(clamp(end - ((end - start) * n) / count, earliest, latest)),
      );
    });
  }

  sampleAt(time: number): GainSample {
    const { sign } = this;
    const gain = this.problem.model.gain.at(time);
    return { time, gain: (state, strike) => sign * gain(state, strike), turn: this.problem.model.gain.turn?.(time) };
  }

  /** The index of the interval that the march enters from time t. It starts at the stop with that index. */
  intervalBefore(t: number): number {
    return countBelow(this.stops, t) - 1;
  }

  /** The gain just before time t. */
  sampleBefore(t: number): GainSample {
    const interval = this.intervalBefore(t);
    const samples = this.samples[interval];
    if (t === this.stops[interval + 1]) return samples[0];
    return this.sampleAt(Math.max(justBefore(t), samples[samples.length - 1].time));
  }

  sampleAtStart(panel: EdgePanel): GainSample {
    return (panel.gainAtStart ??= this.sampleAt(Math.min(justAfter(panel.start), panel.end)));
  }

  isKnot(t: number): boolean {
    const { knots } = this.problem;
    return knots[countBelow(knots, t)] <= t + SAME_TIME * this.maturity;
  }

  leavesKink({ origin, end }: EdgePanel): boolean {
    return origin === end && this.kinks.includes(origin);
  }

  /** All strikes search at the same samples, so they may share an opening there. Any other belongs to one strike. */
  noteOpening(t: number): void {
    if (!this.samples[this.intervalBefore(t)]?.some(({ time }) => time === t)) this.ownOpenings.add(t);
  }

  /** Whether other strikes may use panels with this origin. Keeping the rest would only burden the garbage collector. */
  isShared(origin: number): boolean {
    return !this.ownOpenings.has(origin);
  }

  panel(start: number, end: number, origin: number): EdgePanel {
    const known = this.panels.get(end) ?? [];
    const found = known.find((each) => each.start === start && each.origin === origin);
    if (found) return found;
    const panel = new EdgePanel(
      this.problem,
      start,
      end,
      origin,
      this.kinks.includes(origin) || this.unboundedOpenings.has(origin),
    );
    if (!this.isShared(origin)) return panel;
    known.push(panel);
    this.panels.set(end, known);
    return panel;
  }
}
