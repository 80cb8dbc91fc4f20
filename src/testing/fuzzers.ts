// Seeded bad input for each of our parsers. Whatever they are fed, they must give a result or a ScenarioError.
import { deflateSync } from 'node:zlib';
import { PAPER_TEST } from '../compute/paper';
import { ScenarioError, decodeLink, encodeLink, price, readScenarioFile } from '../engine';
import { QUOTE_KINDS, importCurve } from '../quotes';
import { Random, randomScenario } from './random-scenario';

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

const index = (random: Random, length: number): number => Math.floor(random.uniform(0, length));
const some = <Item>(random: Random, most: number, make: () => Item): Item[] =>
  Array.from({ length: 1 + index(random, most) }, make);

function damageBytes(random: Random, bytes: Uint8Array): Uint8Array {
  const damaged = bytes.slice(0, random.chance(0.3) ? index(random, bytes.length) : undefined);
  some(random, 3, () => (damaged[index(random, damaged.length)] = index(random, 256)));
  return damaged;
}

function damageText(random: Random, text: string, words: string[]): string {
  const pieces = text.split(/([,;\n ()])/);
  some(random, 4, () =>
    pieces.splice(index(random, pieces.length), index(random, 3), random.pick([...words, ...',;\t\n'])),
  );
  return pieces.join('');
}

/** Replaces, removes or misspells one field, at any depth. */
function damageField(random: Random, target: Record<string, unknown>): void {
  const key = random.pick(Object.keys(target));
  const value = target[key];
  if (typeof value === 'object' && value !== null && random.chance(0.85))
    return damageField(random, value as typeof target);
  if (random.chance(0.1)) delete target[key];
  else target[random.chance(0.1) ? `${key}s` : key] = structuredClone(random.pick(ODD_VALUES));
}

function randomFormula(random: Random, depth: number): string {
  if (depth === 0 || random.chance(0.2)) return random.pick(['t', 't', 'pi', '0', '0.5', '2', '30', '1e3', '1e-9']);
  const [left, right] = [randomFormula(random, depth - 1), randomFormula(random, depth - 1)];
  if (random.chance(0.55)) return `(${left}${random.pick([...'+-*/^'])}${right})`;
  return random.chance(0.2)
    ? `${random.pick(['min', 'max'])}(${left},${right})`
    : `${random.pick('exp log sqrt sin cos tanh abs'.split(' '))}(${left})`;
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
  make(random: Random, seed: number): unknown;
  feed(input: never, random: Random): unknown;
}

export const FUZZERS: Record<string, Fuzzer> = {
  scenario: {
    make(random, seed) {
      const scenario = { ...randomScenario(seed), numerics: { accuracy: 'draft' } };
      some(random, 2, () => damageField(random, scenario));
      const bytes = new TextEncoder().encode(JSON.stringify(scenario));
      return random.chance(0.1) ? damageBytes(random, bytes) : bytes;
    },
    feed: (bytes: Uint8Array) => priceSoundly(readScenarioFile(bytes)),
  },
  link: {
    make(random, seed) {
      const json = new TextEncoder().encode(JSON.stringify(randomScenario(seed)));
      const packed = random.chance(0.5)
        ? deflateSync(damageBytes(random, json))
        : damageBytes(random, deflateSync(json));
      const link = `#s=${Buffer.from(packed).toString('base64url')}`;
      return random.chance(0.2)
        ? damageText(random, encodeLink(randomScenario(seed)).replaceAll('-', ' '), ['%', '#s=', 'é'])
        : link;
    },
    feed: decodeLink,
  },
  formula: {
    make(random) {
      const sound = randomFormula(random, 4);
      return random.pick([
        sound,
        `20+${sound}`,
        `20+abs(${sound})`,
        damageText(random, sound, FORMULA_WORDS),
        some(random, 40, () => random.pick(FORMULA_WORDS)).join(''),
      ]);
    },
    feed: (text: string, random) =>
      priceSoundly({
        ...PAPER_TEST,
        method: 'auto',
        model: { ...PAPER_TEST.model, [random.pick(['rate', 'volatility'])]: { kind: 'formula', text } },
      }),
  },
  table: {
    make(random) {
      const delimiter = random.pick([...',;\t ']);
      const soup = some(random, 6, () => some(random, 5, () => random.pick(CELLS)).join(delimiter)).join('\n');
      const text = random.chance(0.3) ? soup : damageText(random, random.pick(TABLES), CELLS);
      return random.chance(0.1)
        ? damageBytes(
            random,
            Buffer.from((random.chance(0.2) ? 'PK\x03\x04' : '') + text, random.pick(['utf8', 'utf16le'] as const)),
          )
        : text;
    },
    async feed(data: string, random) {
      const { quotes, curve } = await importCurve(data, { quotes: random.pick(QUOTE_KINDS), scenario: PAPER_TEST });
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
  const random = new Random(seed + 2 ** 24);
  const input = make(random, seed);
  try {
    await feed(input as never, random);
    return 'result';
  } catch (error) {
    if (error instanceof ScenarioError) return 'refusal';
    const shown = input instanceof Uint8Array ? new TextDecoder().decode(input) : JSON.stringify(input);
    throw new Error(`seed ${seed}: ${error} on ${shown}`, { cause: error });
  }
}
