// Seeded bad input for each of our parsers. Whatever they are fed, they must give a result or a ScenarioError.
import { deflateSync } from 'node:zlib';
import { PAPER_TEST } from '../compute/paper';
import { ScenarioError, decodeLink, encodeLink, price, readScenarioFile } from '../engine';
import { type Fuzzer, damageBytes, damageText, expectFinite, some } from './damage';
import { IMPORT_FUZZERS } from './import-fuzzers';
import { PRICE_FUZZERS } from './price-fuzzers';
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

function priceSoundly(scenario: unknown): void {
  const surface = price(scenario);
  expectFinite([surface.price, surface.error].flat(2));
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
        ? damageText(random, encodeLink(randomScenario(seed)).replaceAll('-', ' '), [
            '%',
            '#s=',
            'é',
            '%23',
            '%3D',
            '=\n',
            '\n> ',
            '&utm_source=x',
            'aHR0c',
          ])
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
  ...IMPORT_FUZZERS,
  ...PRICE_FUZZERS,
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
