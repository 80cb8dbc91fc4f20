import { normalDensity, normalTail } from '../numerics/normal';
import type { Piecewise } from '../numerics/piecewise';
import { zeros } from '../numerics/vector';

/** What lies beyond an end of a table: nothing, its last value for ever, or the floor that absorbs the paths. */
export type End = 'nothing' | 'level' | 'floor';

/** A tabulated function of the state, with its Gaussian expectations. */
export class ValueTable {
  readonly table: Piecewise;
  private readonly tilt: number;
  private readonly isAbsorbed: boolean;
  private readonly atLow: number;
  private readonly atHigh: number;
  private readonly image = zeros(3);
  /** The last expectation with its two derivatives, since callers ask for them in turn. */
  private readonly last = { mean: NaN, deviation: NaN, results: zeros(3) };

  /** `tilt` is the model's, and `atZero` is what an absorbed path is worth. */
  constructor(table: Piecewise, tilt: number, low: End, high: End, atZero = table.at(table.from)) {
    this.table = table;
    this.tilt = tilt;
    this.isAbsorbed = low === 'floor';
    this.atLow = low === 'nothing' ? 0 : atZero;
    this.atHigh = high === 'nothing' ? 0 : table.at(table.to);
  }

  at(state: number): number {
    return state <= this.table.from ? this.atLow : state >= this.table.to ? this.atHigh : this.table.at(state);
  }

  /** The expectation; and with `slopes`, its first two derivatives in the mean. The array is reused. */
  expectations(mean: number, deviation: number, slopes: boolean): number[] {
    const { table, image, last } = this;
    const results = table.expectationInto(mean, deviation, slopes, last.results, this.tilt);
    last.mean = NaN;
    if (this.isAbsorbed) {
      table.expectationInto(-mean, deviation, slopes, image);
      for (let order = 0; order < 3; order++) results[order] -= order === 1 ? -image[1] : image[order];
    }
    // Twice the tail is the chance of having been absorbed.
    if (this.atLow)
      this.addTail(
        this.isAbsorbed ? 2 * this.atLow : this.atLow,
        -1,
        (this.isAbsorbed ? 0 : table.from) - mean,
        deviation,
      );
    if (this.atHigh) this.addTail(this.atHigh, 1, table.to - mean, deviation);
    return results;
  }

  expectation(mean: number, deviation: number, order: number): number {
    const { last } = this;
    if (mean !== last.mean || deviation !== last.deviation) {
      this.expectations(mean, deviation, true);
      last.mean = mean;
      last.deviation = deviation;
    }
    return last.results[order];
  }

  private addTail(value: number, side: number, gap: number, deviation: number): void {
    const distance = (side * gap) / deviation;
    const density = (value * normalDensity(distance)) / deviation;
    const { results } = this.last;
    results[0] += value * normalTail(distance);
    results[1] += side * density;
    results[2] += density && (density * distance) / deviation;
  }
}
