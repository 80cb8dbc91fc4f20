// The values of p at which one slab's equation is collocated, and the functions of p that make up its terms.
// Time is in units of the length of the slab's window, and x in units of its root. A column holds the real and imaginary parts at
// each p in turn. Real p alone resolve about sixteen unknowns in double precision; a vertical line has no such limit.
import { byOrder } from '../../../numerics/memo';
import { addScaled, dot, tabulate, zeros } from '../../../numerics/vector';

// Found by experiment on random smooth barriers.
/** Re p. */
const DAMPING = 3;
/** The largest Im p, for each unknown. The values are spaced as this power, so they cluster near the real axis. */
const BANDWIDTH = 2.5;
const CLUSTERING = 1.4;
/** The transform of u at the window's end is a series in powers of 1/(√p + c): this is c, and their number. */
const END_SCALE = 2.5;
const endTerms = (unknowns: number): number => 5 + (unknowns >> 1);
/** Values of p beyond those that would make the system square. */
const SPARE = 2;

/** An image this many e-folds below its source is left out. */
const NEGLIGIBLE = 36;

/** √p, as a column. */
const rootsFor = byOrder((unknowns) => {
  const count = Math.ceil((unknowns + endTerms(unknowns)) / 2) + SPARE;
  return tabulate(2 * count, (at) => {
    const modulus = Math.hypot(DAMPING, BANDWIDTH * unknowns * (((at >> 1) + 0.5) / count) ** CLUSTERING);
    return Math.sqrt((modulus + (at % 2 ? -DAMPING : DAMPING)) / 2);
  });
});

/** The column weight·√p·e^(−pτ). */
export function decayOver(unknowns: number, time: number, weight: number): number[] {
  const roots = rootsFor(unknowns);
  const column = zeros(roots.length);
  const size = weight * Math.exp(-DAMPING * time);
  for (let at = 0; at < roots.length; at += 2) {
    const angle = Math.atan2(roots[at + 1], roots[at]) - 2 * roots[at] * roots[at + 1] * time;
    const modulus = size * Math.hypot(roots[at], roots[at + 1]);
    column[at] = modulus * Math.cos(angle);
    column[at + 1] = modulus * Math.sin(angle);
  }
  return column;
}

/** Divides a column by √p + shift, in place. */
function divide(column: number[], roots: readonly number[], shift: number): number[] {
  for (let at = 0; at < roots.length; at += 2) {
    const a = roots[at] + shift;
    const b = roots[at + 1];
    const inverse = 1 / (a * a + b * b);
    const re = column[at];
    const im = column[at + 1];
    column[at] = inverse * (re * a + im * b);
    column[at + 1] = inverse * (im * a - re * b);
  }
  return column;
}

export class Frequencies {
  /** The length of a column. */
  readonly size: number;
  private readonly roots: number[];
  /** Each equation is divided by e^peak, its kernel's largest size on the wall: sinh alone would overflow. */
  private readonly peaks: number[];
  /** An orthonormal basis of the columns that u at the window's end can give. */
  private readonly endBasis: number[][] = [];

  /** The wall at increasing times, from 0 to 1. */
  constructor(unknowns: number, times: readonly number[], wall: readonly number[]) {
    const roots = (this.roots = rootsFor(unknowns));
    this.size = roots.length;
    this.peaks = tabulate(this.size / 2, (i) => {
      let peak = -Infinity;
      for (let n = 0; n < times.length; n++) peak = Math.max(peak, roots[2 * i] * wall[n] - DAMPING * times[n]);
      return peak;
    });
    // Arnoldi's process: the powers themselves are all but dependent.
    const atEnd = this.kernelInto(wall[wall.length - 1], zeros(this.size), decayOver(unknowns, 1, 1));
    let next = this.overRoot(this.overRoot(atEnd));
    for (let k = 0; k < endTerms(unknowns); k++) {
      const norm = Math.sqrt(dot(this.withoutEnd(this.withoutEnd(next)), next));
      if (!(norm > 0)) break;
      for (let i = 0; i < next.length; i++) next[i] /= norm;
      this.endBasis.push(next);
      next = divide(next.slice(), roots, END_SCALE);
    }
  }

  /**
   * Writes sinh(x√p) times `factor` into `out`, up to each equation's scale; or cosh, for an image of sign +1.
   * The factor is √p unless it comes from `decayOver`.
   */
  kernelInto(x: number, out: number[], factor = this.roots, imageSign = -1): number[] {
    const { roots, peaks } = this;
    for (let at = 0; at < roots.length; at += 2) {
      const rise = roots[at] * x;
      const source = Math.exp(rise - peaks[at >> 1]);
      const image = 2 * rise < NEGLIGIBLE ? imageSign * Math.exp(-rise - peaks[at >> 1]) : 0;
      const re = (source + image) * Math.cos(roots[at + 1] * x);
      const im = (source - image) * Math.sin(roots[at + 1] * x);
      out[at] = factor[at] * re - factor[at + 1] * im;
      out[at + 1] = factor[at] * im + factor[at + 1] * re;
    }
    return out;
  }

  /** Divides a column by √p, in place. */
  overRoot(column: number[]): number[] {
    return divide(column, this.roots, 0);
  }

  /** Takes out of a column, in place, all that u at the window's end could explain. */
  withoutEnd(column: number[]): number[] {
    for (const direction of this.endBasis) addScaled(column, direction, -dot(column, direction));
    return column;
  }
}
