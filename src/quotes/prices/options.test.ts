// What a check does when asked: a relative tolerance, inputs by row, and Greeks.
import { describe, expect, it, vi } from 'vitest';
import { checkPrices, checkToCsv } from '..';
import * as pricing from '../../engine/pricing/price';
import { blackScholes } from '../../testing/lognormal-formulas';
import { cdf, pdf, seeds } from '../../testing/tables';

const model = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
const SCENARIO = { version: 1, model, option: { kind: 'european', right: 'call' }, strikes: [100], maturities: [1] };
const call = (strike, inputs = {}) => blackScholes({ ...model, ...inputs }, 'call', strike, 1);
const check = (data, options = {}, scenario = {}) =>
  checkPrices({ ...SCENARIO, ...scenario }, data, { tolerance: 1e-6, ...options });

it('holds a relative tolerance against our price', async () => {
  // The first gap is the larger in money, and the second as a share.
  const data = `K,T,Price\n50,1,${call(50) * 1.0009}\n200,1,${call(200) * 0.998}`;
  const result = await check(data, { tolerance: 0.001, relative: true });
  expect(result.rows.map(({ strike, passes }) => [strike, passes])).toEqual([
    [200, false],
    [50, true],
  ]);
  expect(result.summary).toBe('fail: 1 of 2 prices differs by more than 0.1%; the largest gap is -0.2%, on line 3');
  expect(Number(checkToCsv(result).split('\n')[1].split(',').at(-1))).toBeCloseTo(-0.002, 8);
});

describe('inputs by row', () => {
  const PRICE = call(100, { spot: 110, volatility: 0.3, rate: 0.02, yield: 0.01 });
  const row = (headings, cells, price = PRICE) => `${headings},Strike,Maturity,Price\n${cells},100,1,${price}`;

  it.each([
    ['Spot,Volatility,Rate,Yield', '110,0.3,0.02,0.01'],
    ['S,sigma,r,q', '110,30%,2%,100bp'],
    ['Underlying,Vol (%),Risk-free rate (bp),Div yield %', '110,30,200,1'],
    ['spot,atm_vol,rate_bps,div_yld_pct', '110,0.3,200,1'],
    ['Spot price,IV,Interest rate,Dividend yield', '110,30,2,1'],
  ])('are taken from %s, if asked', async (headings, cells) => {
    expect((await check(row(headings, cells), { inputsByRow: true })).verdict).toBe('pass');
    expect(await check(row(headings, cells, call(100)))).toMatchObject({ verdict: 'pass', unused: ['inputs'] });
  });

  it('leave the scenario’s where a cell is blank, and list a row where it is bad', async () => {
    const data = `${row('Spot,Vol', ',0.3', call(100, { volatility: 0.3 }))}\nn/a,0.3,100,1,1\n100,-0.3,100,1,1`;
    expect(await check(data, { inputsByRow: true })).toMatchObject({
      rows: [{ passes: true, inputs: { volatility: 0.3 } }],
      unchecked: [{ why: expect.stringMatching(/spot "n\/a"/) }, { why: expect.stringMatching(/volatility/) }],
    });
  });

  it('ask about a rate that could be in percent', async () => {
    const data = row('Rate', '0.5', call(100, { rate: 0.005 }));
    await expect(check(data, { inputsByRow: true })).rejects.toMatchObject({ field: 'unit' });
    expect((await check(data, { inputsByRow: true, unit: 'percent' })).verdict).toBe('pass');
  });

  it('need a column', () =>
    expect(check('K,T,PV\n1,1,1', { inputsByRow: true })).rejects.toThrow(/^inputsByRow: needs/));
});

describe('Greeks', () => {
  const [d1, d2] = [0.325, 0.075];
  const [delta, gamma, vega] = [cdf(d1), pdf(d1) / 25, 100 * pdf(d1)];
  const rho = 100 * Math.exp(-0.05) * cdf(d2);
  const theta = -0.125 * vega - 0.05 * rho;
  const row = (heading, value) => `Strike,Maturity,Price,${heading}\n100,1,${call(100)},${value}`;
  const GREEKS = { greeks: true, tolerance: 1e-4, relative: true };

  it.each([
    ['Delta', delta],
    ['Delta', `${100 * delta}%`],
    ['Delta (%)', 100 * delta],
    ['Gamma', gamma],
    ['Vega (1%)', vega / 100],
    ['vega_per_vol_point', vega / 100],
    ['ql_vega_1pct', vega / 100],
    ['vega_per_unit', vega],
    ['Rho per bp', rho / 1e4],
    ['Theta/day', theta / 365],
    ['Theta (per year)', theta],
    ['Theta per trading day', theta / 252],
    ['Volga (1%)', (vega * d1 * d2) / 0.25 / 1e4],
  ])('are checked under %s', async (heading, value) => {
    const { verdict, summary } = await check(row(heading, value), GREEKS);
    expect([verdict, summary]).toEqual(['pass', expect.stringContaining('the one Greek checked')]);
  });

  it('are asked about where their unit is not given, and can fail a right price', async () => {
    const data = row('Vega', vega / 100);
    await expect(check(data, GREEKS)).rejects.toMatchObject({
      field: 'greekUnits',
      options: ['vega=unit', 'vega=1%', 'vega=bp'],
    });
    expect((await check(data, { ...GREEKS, greekUnits: { vega: '1%' } })).verdict).toBe('pass');
    const wrong = await check(data, { ...GREEKS, greekUnits: { vega: 'unit' } });
    expect(wrong).toMatchObject({ verdict: 'fail', rows: [{ passes: true, greeks: { vega: { passes: false } } }] });
    expect(checkToCsv(wrong)).toMatch(/vega_unit,vega_result\n2,.*,fail,.*,unit,fail\n$/);
    await expect(check(data, { ...GREEKS, greekUnits: { vega: 'day' } })).rejects.toThrow(
      /^greekUnits: must be one of/,
    );
  });

  it('play no part unless asked for', async () =>
    expect(await check(row('Vega', 1))).toMatchObject({ verdict: 'pass', unused: ['greeks'] }));
});

it('prices 250 expiries of a watched barrier in two solves, to the prices of their own', async () => {
  const option = { kind: 'barrier', right: 'call', knock: 'out', upper: 130, monitoring: { every: 1 / 52 } };
  const solves = vi.spyOn(pricing, 'priceParsed');
  const { rows } = await check(
    `K,T,PV\n${seeds(250, 1)
      .map((i) => `${90 + (i % 20)},${i / 250},1`)
      .join('\n')}`,
    {},
    { option },
  );
  expect(solves).toHaveBeenCalledTimes(2);
  solves.mockRestore();
  for (const { strike, maturity, ours } of rows.filter(({ line }) => line % 80 === 0)) {
    const alone = pricing.price({ ...SCENARIO, option, strikes: [strike], maturities: [maturity], method: 'fem' });
    expect(ours).toBeCloseTo(alone.price[0][0], 4);
  }
});
