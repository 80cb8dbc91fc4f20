import { chebyshevAt, chebyshevFit, chebyshevNodes, chebyshevTail } from './chebyshev';
import { normalDensity } from './normal';
import { gauss } from './quadrature';
import { maxAbs, tabulate } from './vector';

const TERMS = 14;
const MOST_HALVINGS = 16;
/** Past this many pieces the function is taken to be noisy, and the error says so. */
const MOST_PIECES = 400;
/** Gaussian expectations reach this many deviations, by Gauss rules of so many points on parts no wider than this. */
const GAUSSIAN = { reach: 7.5, points: 12, width: 3 };

interface Piece {
  /** Distances from the half-line's end. */
  from: number;
  to: number;
  series: number[];
}

/** A function from `start` towards `stop`, as Chebyshev series on pieces that are fitted when first needed. */
export class PiecewiseHalfLine {
  /** The largest error of a piece so far. */
  error = 0;
  private readonly valueAt: (distance: number) => number;
  private readonly start: number;
  private readonly direction: number;
  private readonly length: number;
  private readonly scale: number;
  private readonly tolerance: number;
  private readonly pieces: Piece[] = [];
  private covered = 0;
  /** The last expectation with its two derivatives, since callers ask for them in turn. */
  private readonly last = { mean: NaN, deviation: NaN, results: [0.5, 0.5, 0.5] };

  /** The first piece is `scale` long, and later ones grow. */
  constructor(value: (x: number) => number, start: number, stop: number, scale: number, tolerance: number) {
    this.start = start;
    this.direction = Math.sign(stop - start);
    this.valueAt = (distance) => value(start + this.direction * distance);
    this.length = Math.abs(stop - start);
    this.scale = scale;
    this.tolerance = tolerance;
  }

  /** E[f(X)] for a Gaussian X, with f zero off the half-line; or a derivative in the mean. */
  expectation(mean: number, deviation: number, order: number): number {
    const { last } = this;
    if (mean !== last.mean || deviation !== last.deviation) {
      this.integrate(this.direction * (mean - this.start), deviation, last.results);
      last.mean = mean;
      last.deviation = deviation;
    }
    return last.results[order];
  }

  private integrate(centre: number, deviation: number, results: number[]): void {
    const low = centre - GAUSSIAN.reach * deviation;
    const high = Math.min(centre + GAUSSIAN.reach * deviation, this.length);
    while (this.covered < high) this.fit(this.covered, Math.min(2 * this.covered + this.scale, this.length), 0);
    const { nodes, weights } = gauss(GAUSSIAN.points);
    let [value, slope, curvature] = [0, 0, 0];
    for (const { from, to, series } of this.pieces) {
      const first = Math.max(from, low);
      const span = Math.min(to, high) - first;
      const parts = Math.ceil(span / (GAUSSIAN.width * deviation));
      for (let part = 0; part < parts; part++) {
        for (let i = 0; i < nodes.length; i++) {
          const x = first + (span * (part + nodes[i])) / parts;
          const u = (x - centre) / deviation;
          const term = (span / parts) * weights[i] * normalDensity(u) * chebyshevAt(series, (x - from) / (to - from));
          value += term;
          slope += term * u;
          curvature += term * (u * u - 1);
        }
      }
    }
    results[0] = value / deviation;
    results[1] = (this.direction * slope) / deviation ** 2;
    results[2] = curvature / deviation ** 3;
  }

  private fit(from: number, to: number, halvings: number): void {
    const series = chebyshevFit(tabulate(TERMS, (i) => this.valueAt(from + (to - from) * chebyshevNodes(TERMS)[i])));
    const tail = chebyshevTail(series);
    if (
      tail > this.tolerance + 1e-14 * maxAbs(series) &&
      halvings < MOST_HALVINGS &&
      this.pieces.length < MOST_PIECES
    ) {
      this.fit(from, (from + to) / 2, halvings + 1);
      this.fit((from + to) / 2, to, halvings + 1);
      return;
    }
    this.pieces.push({ from, to, series });
    this.covered = to;
    this.error = Math.max(this.error, tail);
  }
}
