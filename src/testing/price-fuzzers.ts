// Damaged tables of prices, checked against a closed form.
import { PAPER_TEST } from '../compute/paper';
import { checkPrices, checkToCsv } from '../quotes';
import { type Fuzzer, damageBytes, damageText, expectFinite } from './damage';
import { workbookOf } from './workbook';

const SCENARIO = { ...PAPER_TEST, today: '2026-12-21', option: { kind: 'european', right: 'put' }, method: 'auto' };
const WORDS = [
  ...'strike maturity price K\\T days 0 -1 60 1e400 1e-400 0e999 1,234 1.234 5% $3 (2) 6M 1/0 ON n/a " # =A1'.split(
    ' ',
  ),
  ...'2027-06-18 2027-02-30 01/02/2027 31.12.99 46500 1900-01-01 __proto__'.split(' '),
  '',
];
const TABLES = [
  'Prices\nstrike,maturity,price\n50,0.5,7.1\n60,1Y,16.2\n70,2027-06-18,18\nSource: desk',
  'K \\ T;6M;18.06.2027\n50;7,1;7,2\n60;11,9;12',
  ',50,60\n0.5,7.1,11.9\n1,11,16.2',
  '50 0.5 7.1\n60 1 16.2',
];

export const PRICE_FUZZERS: Record<string, Fuzzer> = {
  prices: {
    make(random) {
      const text = damageText(random, random.pick(TABLES), WORDS);
      if (random.chance(0.1)) return workbookOf({ Prices: text.split('\n').map((line) => line.split(/[,;]/)) });
      return random.chance(0.1)
        ? damageBytes(random, Buffer.from(text, random.pick(['utf8', 'utf16le'] as const)))
        : text;
    },
    async feed(data: Uint8Array | string) {
      const check = await checkPrices(SCENARIO, data, { tolerance: 100 });
      const { verdict, rows, unchecked } = check;
      expectFinite(
        rows.flatMap(({ strike, maturity, gap, error, rounding }) => [strike, maturity, gap, error, rounding]),
      );
      if (verdict === 'pass' && (unchecked.length > 0 || rows.length === 0))
        throw new Error('an unchecked table passes');
      if (checkToCsv(check).split('\n').length !== rows.length + unchecked.length + 2)
        throw new Error('the CSV has stray lines');
    },
  },
};
