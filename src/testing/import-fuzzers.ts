// Damaged tables, workbooks and option chains, read under random choices.
import { PAPER_TEST } from '../compute/paper';
import { validate } from '../engine';
import {
  DAY_COUNTS,
  type ImportChoices,
  ImportQuestion,
  QUOTE_KINDS,
  ROLES,
  type SmileChoices,
  fitSmile,
  importCurve,
} from '../quotes';
import { attempt } from '../quotes/errors';
import { type Fuzzer, damageBytes, damageText, expectFinite, index, some } from './damage';
import type { Random } from './random-scenario';
import { type SheetCell, workbookParts, zipped } from './workbook';

const CELLS = [
  ...'1M 6M 1Y 10Y ON 0D 0 1 30 4.2 -0,5 3% 25bp 1e9 . n/a " "" Date Tenor Unit MO (bp) 1Q 5年 R7.3.14'.split(' '),
  ...'DGS10 SR_5Y ZC025YR ZC_0_5Y ZY25D P1D 2024-01-02 01/02/2024 45000 __proto__ constructor'.split(' '),
  '',
];
const TABLES = [
  'Tenor,Rate\n1M,4.1\n6M,4.2\n2Y,4.5\n10Y,4.9',
  'Date,1 Mo,1 Yr,5 Yr\n01/02/2024,5.5,4.8,3.9\n01/13/2024,5.4,4.7,3.8',
  'Valuation Date;Name;Date;Value\n2024-01-22;A;2024-07-22;0,98\n2024-01-22;A;2026-01-22;0,93\n2024-01-22;B;2026-01-22;0,9',
  '20240205 VOL/EUR/1W/ATM 0.11\n20240205 VOL/EUR/1Y/ATM 0.12\n20240205 VOL/EUR/5Y/ATM 0.13',
  'Date,ZC025YR,ZC100YR,ZC1000YR\n2024-01-02,0.051,0.047,0.033',
  'Term,Unit,Rate (%),Note\n3,MO,5.2,"a, b"\n18,MO,4.6,"c\nd"\n2,YR,4.3,',
  'Tenor,USD,,Tenor,EUR\n1Y,4.3,,3M,2.3\n2Y,4.2,,6M,2.2',
];
/** 基準日,1年,5年 and a row dated in the Reiwa era. */
const SHIFT_JIS = Buffer.from('\x8a\xee\x8f\x80\x93\xfa,1\x94N,5\x94N\nR7.3.13,1.1,1.4\nR7.3.14,1.2,1.5', 'latin1');

const CHAIN_WORDS = [
  ...CELLS,
  ...'Strike IV Bid Ask Call Put C P DTE 60 1e-5 XYZ240621C00060000 1718928000'.split(' '),
];
const CHAINS = [
  'As of 2024-03-01\nExpiry,IV,Strike,IV\n2024-06-21,31%,55,32%\n2024-06-21,30%,65,31%\n2024-09-20,33%,60,34%',
  'date,expiration,strike,type,bid,ask\n20240301,20240621,55,C,7,7.2\n20240301,20240621,65,C,2,2.2\n20240301,20240621,60,P,4,4.2',
  'Symbol,IV,Date\nXYZ240621C00055000,0.3,2024-03-01\nXYZ240621C00065000,0.29,2024-03-01',
  'Strike;1M;1Y\n55;31,5;30\n65;29;29,5',
];

const FORMATS = [
  0,
  9,
  10,
  14,
  22,
  49,
  '0.00%',
  '0"M"',
  '0.0 bp',
  'dd/mm/yy',
  '[<2]0;[Red]',
  '0.0E+0',
  '"',
  '# ?/?',
  '@',
];
const XML_WORDS = [
  ...'<c> </c> <row> </row> <f/> <v> </v> <is> <t> &amp; &#x0; <![CDATA[ -1 1e999 NaN 99999999'.split(' '),
  ...['t="s"', 't="d"', 't="e"', 's="99"', 'r="XFD1048576"', 'r="0"', 'r="ZZZ9"', 'date1904="true"'],
];

function randomCell(random: Random, text: string): SheetCell {
  const value = text !== '' && Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (random.chance(0.85)) return value ?? text;
  return {
    value: random.chance(0.8) ? value : random.pick([undefined, 0, -1, 1e300, 45_000.5]),
    format: random.pick(FORMATS),
    formula: random.chance(0.3) ? 'A1' : undefined,
  };
}

function randomWorkbook(random: Random): Uint8Array {
  const sheet = (): SheetCell[][] =>
    random
      .pick(TABLES)
      .split('\n')
      .map((line) => line.split(/[,;]/).map((text) => randomCell(random, text)));
  const sheets = some(random, 2, () => (random.chance(0.15) ? null : sheet()));
  const settings = random.pick(['', '<workbookPr date1904="1"/>', '<calcPr fullCalcOnLoad="1"/>']);
  const parts = workbookParts(Object.fromEntries(sheets.map((each, i) => [`Sheet ${i}`, each])), settings);
  const path = random.pick(Object.keys(parts));
  if (random.chance(0.05)) delete parts[path];
  else if (random.chance(0.5)) {
    const pieces = parts[path].split(/(?=[< ])|(?<=>)/);
    some(random, 3, () => pieces.splice(index(random, pieces.length), index(random, 2), ` ${random.pick(XML_WORDS)}`));
    parts[path] = pieces.join('');
  }
  const bytes = zipped(parts, random.pick([0, 1] as const));
  return random.chance(0.2) ? damageBytes(random, bytes) : bytes;
}

function answerTo({ field, options }: ImportQuestion, random: Random): Partial<ImportChoices> {
  if (field === 'tenors') return { tenors: Object.fromEntries(options.map((label, i) => [label, `${i + 1}M`])) };
  if (field === 'roles') return { roles: Object.fromEntries(options.map((heading) => [random.pick(ROLES), heading])) };
  return { [field]: options.length > 0 ? random.pick([...options]) : '2024-01-02' };
}

/** Answers a few questions at random, so that what lies behind them is tried too. */
async function importSoundly(
  data: Uint8Array | string,
  choices: ImportChoices,
  random: Random,
  answers = 3,
): Promise<void> {
  try {
    const { quotes, labels, curve } = await importCurve(data, choices);
    const levels = typeof curve === 'number' ? [curve] : 'values' in curve ? curve.values : [];
    expectFinite([...quotes.times, ...quotes.values, ...levels]);
    if (quotes.times.some((time, i) => time <= quotes.times[i - 1])) throw new Error('the tenors do not increase');
    if (labels.length !== quotes.times.length) throw new Error('a quote has no label');
  } catch (error) {
    if (!(error instanceof ImportQuestion) || answers === 0) throw error;
    await importSoundly(data, { ...choices, ...answerTo(error, random) }, random, answers - 1);
  }
}

function importAnyKind(data: Uint8Array | string, random: Random): Promise<void> {
  const [quotes, dayCount] = [random.pick(QUOTE_KINDS), random.pick(DAY_COUNTS)];
  return importSoundly(data, { quotes, dayCount, scenario: PAPER_TEST }, random);
}

const SMILES = [
  ...CHAINS,
  'Tenor,ATM,25D RR,25D BF,Fwd points\n1M,21,-0.2,0.65,12\n1Y,18,-0.6,0.95,80',
  ',1M,1Y\nATM,10,11\n25D call,9.5,10\n25D put,11,12.5',
  'Expiry,Forward,90%,ATM,110%\n0.5,61,33,30,29',
  'DTE,Strike,Bid,Ask,Type\n' +
    [50, 55, 60, 65, 70]
      .map((strike, i) => `90,${strike},${[0.4, 1.4, 3.4, 6.5, 10.5][i]},${[0.5, 1.5, 3.6, 6.8, 11][i]},put`)
      .join('\n'),
];
const SMILE_WORDS = [
  ...CHAIN_WORDS,
  ...'ATM 10P RR25 Moneyness Forward 90% -1 1e-9 999 0.001 100Y (ABC2719C60)'.split(' '),
];

async function fitSoundly(text: string, choices: SmileChoices, random: Random, answers = 4): Promise<void> {
  try {
    const { scenario, quotes } = await fitSmile(text, choices);
    expectFinite(quotes.flatMap(({ maturity, strike, volatility, fitted }) => [maturity, strike, volatility, fitted]));
    // Once there is a fit, a refusal of its scenario is a fault.
    const refusal = attempt(() => validate({ ...scenario, maturities: [quotes[0].maturity] }));
    if (refusal instanceof Error) throw new Error(`the fitted scenario is refused: ${refusal.message}`);
  } catch (error) {
    if (!(error instanceof ImportQuestion) || answers === 0) throw error;
    await fitSoundly(text, { ...choices, ...answerTo(error, random) }, random, answers - 1);
  }
}

export const IMPORT_FUZZERS: Record<string, Fuzzer> = {
  table: {
    make(random) {
      if (random.chance(0.05)) return damageBytes(random, Uint8Array.from(SHIFT_JIS));
      const delimiter = random.pick([...',;\t ']);
      const soup = some(random, 6, () => some(random, 5, () => random.pick(CELLS)).join(delimiter)).join('\n');
      const text = random.chance(0.3) ? soup : damageText(random, random.pick(TABLES), CELLS);
      return random.chance(0.1)
        ? damageBytes(random, Buffer.from(text, random.pick(['utf8', 'utf16le'] as const)))
        : text;
    },
    feed: importAnyKind,
  },
  workbook: { make: randomWorkbook, feed: importAnyKind },
  chain: {
    make: (random) => damageText(random, random.pick(CHAINS), CHAIN_WORDS),
    feed: (text: string, random) => importSoundly(text, { quotes: 'lognormal-vol', scenario: PAPER_TEST }, random),
  },
  smile: {
    make: (random) => damageText(random, random.pick(SMILES), SMILE_WORDS),
    feed: (text: string, random) =>
      fitSoundly(text, { scenario: PAPER_TEST, exercise: random.chance(0.1) ? 'american' : undefined }, random),
  },
};
