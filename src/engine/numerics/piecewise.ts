// Functions as polynomials on adjoining pieces, fine where they change fast and coarse elsewhere. A Gaussian expectation
// costs about the same however narrow the Gaussian is, so two dates a second apart need no finer pieces than any others.
import { chebyshevAt, chebyshevPrimitive } from './chebyshev';
import { NumericalFailure } from './failure';
import { TAIL_CUTOFF } from './normal';
import { Piece, nodesOn } from './piece';
import { gauss } from './quadrature';
import { mapNumbers, mapObjects, maxAbs, zeroRows, zeros } from './vector';

/** A Gaussian has under 1e-17 of its mass beyond this many deviations. */
export const GAUSSIAN_REACH = 8.5;

/** Mean reversion can scale a density's width to zero. Its callers divide by that factor, so they keep it above this. */
export const LEAST_GROWTH = 1e-100;

/** Zero outside its pieces. */
export class Piecewise {
  readonly pieces: readonly Piece[];
  readonly channels: number;
  readonly from: number;
  readonly to: number;

  constructor(pieces: readonly Piece[], channels: number) {
    this.pieces = pieces;
    this.channels = channels;
    this.from = pieces[0]?.from ?? Infinity;
    this.to = pieces.at(-1)?.to ?? -Infinity;
  }

  at(x: number, channel = 0): number {
    if (!(x >= this.from && x <= this.to)) return 0;
    let i = 0;
    while (this.pieces[i].to < x) i++;
    return this.pieces[i].at(x, channel);
  }

  between(from: number, to: number): Piecewise {
    const parts = this.pieces
      .filter((piece) => Math.max(piece.from, from) < Math.min(piece.to, to))
      .map((piece) => piece.part(Math.max(piece.from, from), Math.min(piece.to, to)));
    return new Piecewise(parts, this.channels);
  }

  /** By channel, and times a factor if one is given. */
  integral(factor?: (x: number) => number): number[] {
    const totals = zeros(this.channels);
    for (const piece of this.pieces) {
      const factors = factor && mapNumbers(piece.points(), factor);
      for (let channel = 0; channel < this.channels; channel++) totals[channel] += piece.integral(channel, factors);
    }
    return totals;
  }

  /** The integral from the start. */
  primitive(): Piecewise {
    const totals = zeros(this.channels);
    const pieces = this.pieces.map((piece) => {
      const values = mapObjects(piece.series, (series, channel) => {
        const [primitive, before] = [chebyshevPrimitive(series, piece.to - piece.from), totals[channel]];
        totals[channel] += piece.integral(channel);
        return mapNumbers(gauss(series.length).nodes, (x) => before + chebyshevAt(primitive, x));
      });
      return new Piece(piece.from, piece.to, values);
    });
    return new Piecewise(pieces, this.channels);
  }

  /** The width of the narrowest piece that meets an interval; infinite if none does. */
  narrowestIn(from: number, to: number): number {
    let least = Infinity;
    for (const piece of this.pieces)
      if (piece.to >= from && piece.from <= to) least = Math.min(least, piece.to - piece.from);
    return least;
  }

  /**
   * Writes E[f(X)] for a Gaussian X at out[3 · channel]; and with `slopes`, its first two derivatives in the mean.
   * An f that grows like exp(`tilt` · x) draws its expectation from `tilt` variances further up.
   */
  expectationInto(mean: number, deviation: number, slopes: boolean, out: number[], tilt = 0): number[] {
    for (let i = 0; i < 3 * this.channels; i++) out[i] = 0;
    const { pieces } = this;
    const lowest = mean - GAUSSIAN_REACH * deviation;
    const highest = mean + GAUSSIAN_REACH * deviation + tilt * deviation * deviation;
    const tabled = mean + TAIL_CUTOFF * deviation;
    for (let i = 0; i < pieces.length && pieces[i].from <= highest; i++) {
      const piece = pieces[i];
      if (piece.to >= lowest) piece.addExpectation(mean, deviation, slopes, out, highest > tabled && piece.to > tabled);
    }
    return out;
  }
}

/** A jump, kink or peak, smoothed over a length. At a scale of zero it is sharp, and a piece ends there. */
export interface Feature {
  at: number;
  scale: number;
}

export interface Fitting {
  from: number;
  to: number;
  /** Nodes to a piece. */
  size: number;
  features: readonly Feature[];
  widest?: number;
  /** Fills values as [channel][point], for increasing points. */
  valuesInto(points: number[], out: number[][]): void;
  /** What an error on a piece is multiplied by, and the most that the product may be, by channel. */
  weight(from: number, to: number): number;
  tolerance: readonly number[];
}

/** Within `core` scales of a feature, pieces have `nodesPerScale`. Further out they lengthen by `growth`. By experiment. */
const GRADING = { nodesPerScale: 3.5, core: 1, growth: 3 };
/** An error below this share of the values is rounding. */
const NOISE = 2e-14;
/** Past this many halvings the function is taken to be noisy, and the error says so. */
const MOST_HALVINGS = 150;

/** The end of the longest piece from x whose nodes would not miss a feature. */
function nextEdge({ from, to, size, features, widest = Infinity }: Fitting, x: number): number {
  const { nodesPerScale, core, growth } = GRADING;
  let [width, stop] = [widest, to];
  for (const { at, scale } of features) {
    if (scale === 0 && at > x) stop = Math.min(stop, at);
    const room = (Math.abs(at - x) - core * scale) * (at > x ? growth / (1 + growth) : growth);
    if (scale > 0) width = Math.min(width, Math.max((size / nodesPerScale) * scale, room));
  }
  // A piece must be wider than the rounding in x. The last is stretched a little, or shares what is left, to leave no sliver.
  width = Math.max(width, 1e-13 * (Math.abs(x) + to - from));
  return stop - x <= 1.1 * width ? stop : x + Math.min(width, 0.6 * (stop - x));
}

/** Pieces graded towards the features, and halved until they meet the tolerance; with the sum of their weighted errors. */
export function fitPiecewise(fitting: Fitting): { fitted: Piecewise; error: number[] } {
  const { size, tolerance } = fitting;
  const pieces: Piece[] = [];
  const error = zeros(tolerance.length);
  let halvings = 0;
  const fit = (from: number, to: number): void => {
    const values = zeroRows(tolerance.length, size);
    fitting.valuesInto(nodesOn(from, to, size), values);
    const piece = new Piece(from, to, values);
    const weight = fitting.weight(from, to);
    const errors = mapNumbers(values, (_, channel) => piece.error(channel));
    if (!errors.every(Number.isFinite)) throw new NumericalFailure('a value between two dates is not finite');
    const isRough = errors.some((own, i) => own * weight > tolerance[i] && own > NOISE * maxAbs(values[i]));
    const middle = (from + to) / 2;
    if (isRough && from < middle && middle < to && halvings++ < MOST_HALVINGS) {
      fit(from, middle);
      return fit(middle, to);
    }
    pieces.push(piece);
    errors.forEach((own, channel) => (error[channel] += own * weight));
  };
  for (let x = fitting.from; x < fitting.to;) fit(x, (x = nextEdge(fitting, x)));
  return { fitted: new Piecewise(pieces, tolerance.length), error };
}

/** Leaves out each feature that a finer one nearby makes needless. Sharp ones all stay. */
export function essential(features: readonly Feature[]): Feature[] {
  const kept: Feature[] = [];
  for (const feature of features.toSorted((a, b) => a.scale - b.scale)) {
    const covers = ({ at, scale }: Feature): boolean => scale > 0 && Math.abs(at - feature.at) <= feature.scale;
    if (Number.isFinite(feature.at + feature.scale) && !kept.some(covers)) kept.push(feature);
  }
  return kept;
}
