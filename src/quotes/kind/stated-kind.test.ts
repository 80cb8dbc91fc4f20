import { expect, it } from 'vitest';
import { readTables, statedKind } from '..';
import { workbookOf } from '../../testing/workbook';

const RATES = ['zero', 'par', 'forward', 'discount'];
const VOLATILITIES = ['lognormal-vol', 'normal-vol'];

/** The kind, or else the question. */
async function outcome(data, kinds, choices = {}) {
  const tables = await readTables(data);
  try {
    return statedKind(tables, choices, kinds).kind;
  } catch ({ field, options }) {
    return options?.length === 1 ? `offers ${options}` : `asks ${field}`;
  }
}

const under = (head) => `${head}\n1Y,3.1\n2Y,3.4`;
const history = (head) => `${head}\n2024-03-14,3.1,3.4\n2024-03-15,3.2,3.5`;
const CHAIN = 'Expiry,Strike,Call IV,Put IV\n6M,95,0.21,0.23\n6M,105,0.17,0.19';

it.each([
  [under('Tenor,Zero (%)'), 'zero'],
  [under('Tenor,ZeroRate'), 'zero'],
  [under('Euro area spot rates\nTenor,Rate'), 'zero'],
  ['Zero coupon yields\n1Y 3.1\n2Y 3.4', 'zero'],
  [under('Daily Treasury Par Yield Curve Rates\nTenor,Rate'), 'par'],
  [under('Tenor,swap_rate'), 'par'],
  [`${under('Tenor,Rate')}\nNote: all are par yields`, 'par'],
  [under('Tenor,Instantaneous forward'), 'forward'],
  [under('Tenor,Discount factor'), 'discount'],
  [history('DATE,DGS1,DGS2'), 'par'],
  [history('DATE,YC.SR_1Y,YC.SR_2Y'), 'zero'],
  [history('DATE,YC.PY_1Y,YC.PY_2Y'), 'par'],
  [history('DATE,YC.IF_1Y,YC.IF_2Y'), 'forward'],
  [under('Tenor,Black vol'), 'offers lognormal-vol'],
  [CHAIN, 'offers lognormal-vol'],
  ['nothing,here', 'asks file'],
])('rates in %j: %s', async (text, expected) => expect(await outcome(text, RATES)).toBe(expected));

it.each([
  history('Date,"1 Mo","2 Yr"'),
  under('Tenor,Yield'),
  under('Tenor,Discount rate'),
  under('Zero curve, from par swaps\nTenor,Rate'),
  under('Bootstrapped from swap rates\nTenor,Rate'),
  under('USD swap curve\nTenor,Rate'),
  under('Tenor,Zero coupon price'),
  under('Tenor,Par yield spread'),
  under('Taux par maturité\nTenor,Taux'),
  under('Spot rate,1.085\nTenor,Rate'),
  'Tenor,Instrument,Rate\n1Y,Swap,3.1\n2Y,Swap,3.4',
  '1Y,3.1%\n2Y,3.4%',
])('the kind of %j is asked for', async (text) => expect(await outcome(text, RATES)).toBe('asks quotes'));

it.each([
  [under('Tenor,Log-normal vol'), 'lognormal-vol'],
  [under('Tenor,Implied volatility'), 'lognormal-vol'],
  [under('Tenor,Vol (%)'), 'lognormal-vol'],
  ['1Y,20%\n2Y,22%', 'lognormal-vol'],
  [CHAIN, 'lognormal-vol'],
  [`Bachelier\n${CHAIN}`, 'normal-vol'],
  [under('Tenor,Normal implied vol (%)'), 'normal-vol'],
  [under('Tenor,Vol'), 'asks quotes'],
  [under('Tenor,Implied vol (bp)'), 'asks quotes'],
  [under('Tenor,Shifted lognormal vol'), 'asks quotes'],
  ['Tenor,Zero rate\n1Y,3%\n2Y,4%', 'offers zero'],
])('volatilities in %j: %s', async (text, expected) => expect(await outcome(text, VOLATILITIES)).toBe(expected));

it('a heading speaks for its own column alone', async () => {
  const text = 'Tenor,Rate,Zero,DF\n1Y,3.2,3.1,0.97\n2Y,3.5,3.4,0.93';
  const outcomes = [undefined, 'Rate', 'Zero', 'DF'].map((column) => outcome(text, RATES, { column }));
  expect(await Promise.all(outcomes)).toEqual(['asks column', 'asks quotes', 'zero', 'discount']);
});

it('a sheet speaks for itself alone', async () => {
  const rows = [
    ['1Y', 3.1],
    ['2Y', 3.4],
  ];
  const workbook = workbookOf({ Notes: [['All are par yields']], 'Spot curve': rows, Other: rows });
  const outcomes = [undefined, 'Spot curve', 'Other'].map((sheet) => outcome(workbook, RATES, { sheet }));
  expect(await Promise.all(outcomes)).toEqual(['asks sheet', 'zero', 'asks quotes']);
});

it('says where it saw the kind', async () => {
  expect(statedKind(await readTables(under('Tenor,Par (%)')), {}, RATES).because).toBe('the file says "Par (%)"');
});
