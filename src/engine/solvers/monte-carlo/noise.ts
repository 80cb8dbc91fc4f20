// Seeded random numbers. Each block of paths has a stream of its own, so blocks can run anywhere and in any order.
import { exactDensity, normalTail } from '../../numerics/normal';
import { invertIncreasing } from '../../numerics/roots';

/** Draws that are thrown away at the start, until streams with like seeds have nothing in common. */
const WARM_UP = 18;
/** No uniform draw is small enough to stand for a normal one beyond this. */
const FURTHEST = 9;

/** Doty-Humphrey's "small fast counting" generator, sfc32. Its counter gives every stream a period of 2³² at least. */
export class Noise {
  private readonly words: Int32Array;
  private spare = NaN;

  constructor(seed: number, stream: number) {
    this.words = Int32Array.of(0, seed, stream, 1);
    for (let n = 0; n < WARM_UP; n++) this.uniform();
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    const { words } = this;
    const sum = (words[0] + words[1] + words[3]++) | 0;
    words[0] = words[1] ^ (words[1] >>> 9);
    words[1] = words[2] + (words[2] << 3);
    words[2] = ((words[2] << 21) | (words[2] >>> 11)) + sum;
    return ((sum >>> 0) + 0.5) / 2 ** 32;
  }

  /** By Marsaglia's polar method, which gives two at a time. */
  normal(): number {
    const { spare } = this;
    this.spare = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = y * scale;
      return x * scale;
    }
  }
}

const NORMAL_LAW = { value: (x: number): number => normalTail(-x), slope: exactDensity };

/** The normal draw below zero that has a chance of being undercut. */
export const normalQuantile = (chance: number, guess: number): number =>
  invertIncreasing(NORMAL_LAW, chance, [-FURTHEST, 0], guess);
