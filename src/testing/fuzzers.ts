// Seeded bad input for each of our parsers. Whatever they are fed, they must give a result or a ScenarioError.
import { deflateSync } from 'node:zlib';
import { ScenarioError, decodeLink, encodeLink, price, readScenarioFile } from '../engine';
import { QUOTE_KINDS, importCurve } from '../quotes';
import { PAPER_TEST } from '../compute/paper';
import { Dice, randomScenario } from './random-scenario';

const ODD_VALUES = [
  0,
  -1,
  1e-300,
  1e-12,
  1e9,
  1e15,
  -1e15,
  1e308,
  0.5,
  100,
  null,
  true,
  '',
  '1',
  'call',
  [],
  [0],
  [[]],
  {},
  { kind: 'points' },
];
const FORMULA_WORDS = [
  ...'t t t pi 0 1 2 .5 40 1e-9 1e9 1e999 ( ) , + - * / ^ exp( log( sqrt( sin( abs( min( . [ " ! ? x constructor __proto__'.split(
    ' ',
  ),
  ' ',
];
const CELLS = [
  ...'1M 6M 1Y 10Y ON 0D 0 1 30 4.2 -0,5 3% 25bp 1e9 . n/a " Date Tenor DGS10 SR_5Y P1D 2024-01-02 01/02/2024 45000 __proto__'.split(
    ' ',
  ),
  '',
];
const TABLES = [
  'Tenor,Rate\n1M,4.1\n6M,4.2\n2Y,4.5\n10Y,4.9',
  'Date,1 Mo,1 Yr,5 Yr\n01/02/2024,5.5,4.8,3.9\n01/13/2024,5.4,4.7,3.8',
  'Valuation Date;Name;Date;Value\n2024-01-22;A;2024-07-22;0,98\n2024-01-22;A;2026-01-22;0,93\n2024-01-22;B;2026-01-22;0,9',
  '20240205 VOL/EUR/1W/ATM 0.11\n20240205 VOL/EUR/1Y/ATM 0.12\n20240205 VOL/EUR/5Y/ATM 0.13',
];

const index = (dice: Dice, length: number): number => Math.floor(dice.uniform(0, length));
const some = <Item>(dice: Dice, most: number, make: () => Item): Item[] =>
  Array.from({ length: 1 + index(dice, most) }, make);

function damageBytes(dice: Dice, bytes: Uint8Array): Uint8Array {
  const damaged = bytes.slice(0, dice.chance(0.3) ? index(dice, bytes.length) : undefined);
  some(dice, 3, () => (damaged[index(dice, damaged.length)] = index(dice, 256)));
  return damaged;
}

function damageText(dice: Dice, text: string, words: string[]): string {
  const pieces = text.split(/([,;\n ()])/);
  some(dice, 4, () => pieces.splice(index(dice, pieces.length), index(dice, 3), dice.pick([...words, ...',;\t\n'])));
  return pieces.join('');
}

/** Replaces, removes or misspells one field, at any depth. */
function damageField(dice: Dice, target: Record<string, unknown>): void {
  const key = dice.pick(Object.keys(target));
  const value = target[key];
  if (typeof value === 'object' && value !== null && dice.chance(0.85))
    return damageField(dice, value as typeof target);
  if (dice.chance(0.1)) delete target[key];
  else target[dice.chance(0.1) ? `${key}s` : key] = structuredClone(dice.pick(ODD_VALUES));
}

function randomFormula(dice: Dice, depth: number): string {
  if (depth === 0 || dice.chance(0.2)) return dice.pick(['t', 't', 'pi', '0', '0.5', '2', '30', '1e3', '1e-9']);
  const [left, right] = [randomFormula(dice, depth - 1), randomFormula(dice, depth - 1)];
  if (dice.chance(0.55)) return `(${left}${dice.pick([...'+-*/^'])}${right})`;
  return dice.chance(0.2)
    ? `${dice.pick(['min', 'max'])}(${left},${right})`
    : `${dice.pick('exp log sqrt sin cos tanh abs'.split(' '))}(${left})`;
}

function expectFinite(numbers: number[]): void {
  if (!numbers.every(Number.isFinite)) throw new Error('a result is not finite');
}

function priceSoundly(scenario: unknown): void {
  const surface = price(scenario);
  expectFinite([surface.price, surface.error].flat(2));
}

export interface Fuzzer {
  /** The input for a seed. */
  make(dice: Dice, seed: number): unknown;
  feed(input: never, dice: Dice): unknown;
}

export const FUZZERS: Record<string, Fuzzer> = {
  scenario: {
    make(dice, seed) {
      const scenario = { ...randomScenario(seed), numerics: { accuracy: 'draft' } };
      some(dice, 2, () => damageField(dice, scenario));
      const bytes = new TextEncoder().encode(JSON.stringify(scenario));
      return dice.chance(0.1) ? damageBytes(dice, bytes) : bytes;
    },
    feed: (bytes: Uint8Array) => priceSoundly(readScenarioFile(bytes)),
  },
  link: {
    make(dice, seed) {
      const json = new TextEncoder().encode(JSON.stringify(randomScenario(seed)));
      const packed = dice.chance(0.5) ? deflateSync(damageBytes(dice, json)) : damageBytes(dice, deflateSync(json));
      const link = `#s=${Buffer.from(packed).toString('base64url')}`;
      return dice.chance(0.2)
        ? damageText(dice, encodeLink(randomScenario(seed)).replaceAll('-', ' '), ['%', '#s=', 'é'])
        : link;
    },
    feed: decodeLink,
  },
  formula: {
    make(dice) {
      const sound = randomFormula(dice, 4);
      return dice.pick([
        sound,
        `20+${sound}`,
        `20+abs(${sound})`,
        damageText(dice, sound, FORMULA_WORDS),
        some(dice, 40, () => dice.pick(FORMULA_WORDS)).join(''),
      ]);
    },
    feed: (text: string, dice) =>
      priceSoundly({
        ...PAPER_TEST,
        method: 'auto',
        model: { ...PAPER_TEST.model, [dice.pick(['rate', 'volatility'])]: { kind: 'formula', text } },
      }),
  },
  table: {
    make(dice) {
      const delimiter = dice.pick([...',;\t ']);
      const soup = some(dice, 6, () => some(dice, 5, () => dice.pick(CELLS)).join(delimiter)).join('\n');
      const text = dice.chance(0.3) ? soup : damageText(dice, dice.pick(TABLES), CELLS);
      return dice.chance(0.1)
        ? damageBytes(
            dice,
            Buffer.from((dice.chance(0.2) ? 'PK\x03\x04' : '') + text, dice.pick(['utf8', 'utf16le'] as const)),
          )
        : text;
    },
    async feed(data: string, dice) {
      const { quotes, curve } = await importCurve(data, { quotes: dice.pick(QUOTE_KINDS), scenario: PAPER_TEST });
      expectFinite([
        ...quotes.times,
        ...quotes.values,
        ...(typeof curve === 'number' ? [curve] : 'values' in curve ? curve.values : []),
      ]);
    },
  },
};

/** Throws, with the input, on anything but a result or a refusal. */
export async function fuzz({ make, feed }: Fuzzer, seed: number): Promise<'result' | 'refusal'> {
  const dice = new Dice(seed + 2 ** 24);
  const input = make(dice, seed);
  try {
    await feed(input as never, dice);
    return 'result';
  } catch (error) {
    if (error instanceof ScenarioError) return 'refusal';
    const shown = input instanceof Uint8Array ? new TextDecoder().decode(input) : JSON.stringify(input);
    throw new Error(`seed ${seed}: ${error} on ${shown}`, { cause: error });
  }
}
