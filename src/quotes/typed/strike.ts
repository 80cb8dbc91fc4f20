// A strike as FX traders name it: ATMF, ATM, 25d, or 10d put.
import type { Right } from '../chain/sides';

/** `delta` is a decimal, such as 0.25. */
export type StrikeName = 'forward' | 'straddle' | { delta: number; right: Right };

/** A delta with no right of its own is the option's, or a put's if it has a minus sign. Undefined for any other text. */
export function readStrikeName(text: string, right: Right): StrikeName | undefined {
  const name = text.trim().toLowerCase();
  if (/^(atmf|fwd|forward)$/.test(name)) return 'forward';
  if (/^(atm|dns)$/.test(name)) return 'straddle';
  const [, minus, digits, own] = /^([-−]?)(\d\d?(?:[.,]\d+)?) ?(?:d|δ|∆|delta) ?(c|p|call|put)?$/.exec(name) ?? [];
  const delta = Number(digits?.replace(',', '.')) / 100;
  if (!(delta > 0)) return undefined;
  return { delta, right: own ? (own[0] === 'c' ? 'call' : 'put') : minus ? 'put' : right };
}
