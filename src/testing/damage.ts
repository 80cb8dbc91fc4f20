// What the fuzzers share.
import type { Random } from './random-scenario';

export interface Fuzzer {
  /** The input for a seed. */
  make(random: Random, seed: number): unknown;
  feed(input: never, random: Random): unknown;
}

export const index = (random: Random, length: number): number => Math.floor(random.uniform(0, length));
export const some = <Item>(random: Random, most: number, make: () => Item): Item[] =>
  Array.from({ length: 1 + index(random, most) }, make);

export function damageBytes(random: Random, bytes: Uint8Array): Uint8Array {
  const damaged = bytes.slice(0, random.chance(0.3) ? index(random, bytes.length) : undefined);
  some(random, 3, () => (damaged[index(random, damaged.length)] = index(random, 256)));
  return damaged;
}

export function damageText(random: Random, text: string, words: string[]): string {
  const pieces = text.split(/([,;\n ()])/);
  some(random, 4, () =>
    pieces.splice(index(random, pieces.length), index(random, 3), random.pick([...words, ...',;\t\n'])),
  );
  return pieces.join('');
}

export function expectFinite(numbers: number[]): void {
  if (!numbers.every(Number.isFinite)) throw new Error('a result is not finite');
}
