// Where the paths from the spot can be at each time, dividends included: for sizing a table of values, and weighing its
// errors. Each band follows the path that stays so many deviations from the mean. A cash dividend stretches the logarithm
// of the price, and the bands then err on the wide side.
import { dividendsUpTo } from '../contracts/timeline';
import type { Interval } from '../numerics/interval';
import { normalTail } from '../numerics/normal';
import { mapNumbers, tabulate } from '../numerics/vector';
import { lowestState, stateAfter } from './dividend-map';
import type { GaussianProblem } from './problem';

/** The widest band, in deviations. The normal tail beyond it is 3e-14, which is about the rounding in a price. */
const WIDEST_BAND = 7.5;

/** Where the paths can be at one time. */
export class Bands {
  readonly time: number;
  /** The state's standard deviation, had there been no dividend. */
  readonly deviation: number;
  /** The ends of the band of each whole number of deviations. */
  readonly lows: number[];
  readonly highs: number[];

  constructor(time: number, deviation: number, lows: number[], highs: number[]) {
    this.time = time;
    this.deviation = deviation;
    this.lows = lows;
    this.highs = highs;
  }

  get range(): Interval {
    return [this.lows[this.lows.length - 1], this.highs[this.highs.length - 1]];
  }

  /** A bound on the chance of being between two states. */
  chance(from: number, to: number): number {
    let clear = 0;
    while (clear < this.lows.length && (this.lows[clear] > to || this.highs[clear] < from)) clear++;
    return clear ? normalTail(clear - 1) : 1;
  }
}

export class Envelope {
  private readonly problem: GaussianProblem;
  /** Today's bands, and those just after each dividend. */
  private readonly known: Bands[];

  /** `spread` is how far below and above the spot other paths start. */
  constructor(problem: GaussianProblem, maturity: number, [below, above]: Interval = [0, 0]) {
    const { model, transitions, timeline } = problem;
    const count = 1 + Math.ceil(WIDEST_BAND + model.tilt * Math.sqrt(transitions.between(0, maturity).variance));
    this.problem = problem;
    this.known = [
      new Bands(
        0,
        0,
        tabulate(count, () => model.start + below),
        tabulate(count, () => model.start + above),
      ),
    ];
    for (const dividend of dividendsUpTo(timeline, maturity)) {
      const { time, deviation, lows, highs } = this.before(dividend.time);
      const [low, high] = [lows, highs].map((ends) => mapNumbers(ends, (state) => stateAfter(model, dividend, state)));
      this.known.push(new Bands(time, deviation, low, high));
    }
  }

  /** Just before any dividend at that time. */
  before(time: number): Bands {
    return this.from(this.known.findLast((bands) => bands.time < time) ?? this.known[0], time);
  }

  after(time: number): Bands {
    return this.from(
      this.known.findLast((bands) => bands.time <= time)!,
      time,
    );
  }

  private from(last: Bands, time: number): Bands {
    if (time === last.time) return last;
    const { model, transitions } = this.problem;
    const { growth, shift, variance } = transitions.between(last.time, time - last.time);
    const deviation = Math.hypot(growth * last.deviation, Math.sqrt(variance));
    const lowest = lowestState(model, time);
    const onward = (ends: number[], side: number): number[] =>
      mapNumbers(ends, (end, band) =>
        Math.max(growth * end + shift + side * band * (deviation - growth * last.deviation), lowest),
      );
    return new Bands(time, deviation, onward(last.lows, -1), onward(last.highs, 1));
  }
}
