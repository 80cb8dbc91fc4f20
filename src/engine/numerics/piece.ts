// Polynomials on an interval, held by their values at an even number of Gauss's nodes, and their integrals against a Gaussian.
import { chebyshevAt, chebyshevTail } from './chebyshev';
import { Lagrange } from './lagrange';
import { byOrder } from './memo';
import { exactDensity, normalDensity, normalTail, sumOfDensities } from './normal';
import { gauss } from './quadrature';
import { mapNumbers, mapObjects, tabulate, zeros } from './vector';

/** With at least this many nodes to a Gaussian's deviation, a piece's own Gauss rule integrates it to rounding. */
const NODES_PER_DEVIATION = 3;

const toChebyshev = byOrder((size) => {
  const basis = new Lagrange(gauss(size).nodes);
  return Float64Array.from(Array.from({ length: size }, (_, degree) => basis.chebyshevWeights(degree)).flat());
});

/** The coefficients of each Chebyshev polynomial in powers of x. */
const inPowers = byOrder((size) => {
  const rows = [tabulate(size, (k) => Number(k === 0)), tabulate(size, (k) => Number(k === 1))];
  for (let n = 2; n < size; n++) rows.push(tabulate(size, (k) => (k ? 2 * rows[n - 1][k - 1] : 0) - rows[n - 2][k]));
  return rows;
});

/** The Chebyshev series through values at Gauss's nodes. The nodes are symmetric, which halves the work. */
export function seriesThrough(values: readonly number[]): number[] {
  const size = values.length;
  const matrix = toChebyshev(size);
  const series = zeros(size);
  for (let k = 0; k < size; k += 2) {
    let even = 0;
    let odd = 0;
    for (let j = 0; j < size / 2; j++) {
      even += matrix[k * size + j] * (values[j] + values[size - 1 - j]);
      odd += matrix[(k + 1) * size + j] * (values[j] - values[size - 1 - j]);
    }
    series[k] = even;
    series[k + 1] = odd;
  }
  return series;
}

export function products(first: readonly number[], second: readonly number[]): number[] {
  const result = zeros(first.length);
  for (let j = 0; j < first.length; j++) result[j] = first[j] * second[j];
  return result;
}

function powersOf(series: readonly number[]): number[] {
  const rows = inPowers(series.length);
  const powers = zeros(series.length);
  for (let n = 0; n < series.length; n++) for (let k = n & 1; k <= n; k += 2) powers[k] += series[n] * rows[n][k];
  return powers;
}

export function nodesOn(from: number, to: number, size: number): number[] {
  const { nodes } = gauss(size);
  const points = zeros(size);
  for (let j = 0; j < size; j++) points[j] = from + (to - from) * nodes[j];
  return points;
}

const MOMENTS = new Float64Array(64);

/** Several functions, or channels, on one interval. */
export class Piece {
  readonly from: number;
  readonly to: number;
  /** As [channel][node], and as Chebyshev series. */
  readonly values: number[][];
  readonly series: number[][];
  private readonly nodes: number[];
  /** The values times Gauss's weights. */
  private readonly weighted: number[][];
  private powers?: number[][];

  constructor(from: number, to: number, values: number[][]) {
    this.from = from;
    this.to = to;
    this.values = values;
    this.series = mapObjects(values, seriesThrough);
    const { nodes, weights } = gauss(values[0].length);
    this.nodes = nodes;
    this.weighted = mapObjects(values, (channel) => products(channel, weights));
  }

  points(): number[] {
    return nodesOn(this.from, this.to, this.nodes.length);
  }

  at(x: number, channel = 0): number {
    return chebyshevAt(this.series[channel], (x - this.from) / (this.to - this.from));
  }

  /** About the largest error of interpolation. */
  error(channel: number): number {
    return chebyshevTail(this.series[channel]);
  }

  /** The same polynomials on a part of the interval. */
  part(from: number, to: number): Piece {
    if (from === this.from && to === this.to) return this;
    const points = nodesOn(from, to, this.nodes.length);
    return new Piece(
      from,
      to,
      mapObjects(this.values, (_, channel) => mapNumbers(points, (x) => this.at(x, channel))),
    );
  }

  integral(channel: number, factors?: readonly number[]): number {
    const weighted = this.weighted[channel];
    let sum = 0;
    for (let j = 0; j < weighted.length; j++) sum += weighted[j] * (factors ? factors[j] : 1);
    return sum * (this.to - this.from);
  }

  /**
   * Adds ∫ f φ at out[3 · channel]; and with `slopes`, its first two derivatives in the mean after that.
   * `isFar`: the values are so large that φ counts beyond the reach of its tables.
   */
  addExpectation(mean: number, deviation: number, slopes: boolean, out: number[], isFar: boolean): void {
    const span = (this.to - this.from) / deviation;
    if (span * NODES_PER_DEVIATION > this.nodes.length) return this.addByMoments(mean, deviation, slopes, out);
    const { nodes, weighted } = this;
    const first = (this.from - mean) / deviation;
    for (let channel = 0; channel < weighted.length; channel++) {
      if (slopes || isFar) this.addWithSlopes(channel, first, deviation, out, isFar);
      else out[3 * channel] += span * sumOfDensities(weighted[channel], nodes, first, span);
    }
  }

  private addWithSlopes(channel: number, first: number, deviation: number, out: number[], isFar: boolean): void {
    const { nodes } = this;
    const weighted = this.weighted[channel];
    const span = (this.to - this.from) / deviation;
    let value = 0;
    let slope = 0;
    let curvature = 0;
    for (let j = 0; j < nodes.length; j++) {
      const u = first + span * nodes[j];
      const term = weighted[j] * (isFar ? exactDensity(u) : normalDensity(u));
      value += term;
      slope += term * u;
      curvature += term * u * u;
    }
    out[3 * channel] += span * value;
    out[3 * channel + 1] += (span * slope) / deviation;
    out[3 * channel + 2] += (span * (curvature - value)) / deviation / deviation;
  }

  /** For a narrow Gaussian, exactly: by its moments over the interval, taken as [−1, 1]. They obey a recurrence. */
  private addByMoments(mean: number, deviation: number, slopes: boolean, out: number[]): void {
    const size = this.nodes.length;
    const half = (this.to - this.from) / 2;
    const low = (this.from - mean) / deviation;
    const high = (this.to - mean) / deviation;
    const centre = (mean - this.from) / half - 1;
    const spread = deviation / half;
    const variance = spread * spread;
    const atLow = normalDensity(low);
    const atHigh = normalDensity(high);
    const moments = MOMENTS;
    let before = 0;
    let moment = low > 0 ? normalTail(low) - normalTail(high) : normalTail(-high) - normalTail(-low);
    for (let k = 0, fromLow = spread * atLow; k < size; k++, fromLow = -fromLow) {
      moments[k] = moment;
      const next = centre * moment + (k * variance * before + fromLow - spread * atHigh);
      before = moment;
      moment = next;
    }
    this.powers ??= mapObjects(this.series, powersOf);
    for (let channel = 0; channel < this.powers.length; channel++) {
      const powers = this.powers[channel];
      let value = 0;
      for (let k = 0; k < size; k++) value += powers[k] * moments[k];
      out[3 * channel] += value;
      if (!slopes) continue;
      // By parts: the expectation of the derivative, and a term from each end.
      let slope = 0;
      let curvature = 0;
      let left = powers[0];
      let right = powers[0];
      let leftSlope = 0;
      let rightSlope = 0;
      for (let k = 1, sign = 1; k < size; k++, sign = -sign) {
        const derived = k * powers[k];
        slope += derived * moments[k - 1];
        if (k > 1) curvature += (k - 1) * derived * moments[k - 2];
        left -= sign * powers[k];
        right += powers[k];
        leftSlope += sign * derived;
        rightSlope += derived;
      }
      out[3 * channel + 1] += slope / half + (left * atLow - right * atHigh) / deviation;
      out[3 * channel + 2] +=
        (curvature / half + (leftSlope * atLow - rightSlope * atHigh) / deviation) / half +
        (left * low * atLow - right * high * atHigh) / deviation / deviation;
    }
  }
}
