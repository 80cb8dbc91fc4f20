// Tables of volatility by strike or moneyness, as lists and as grids.
import { expect, it } from 'vitest';
import { fitSmile } from '..';
import { blackVolatility, impliedIn, marketWith } from '../../testing/markets';
import { cdf, pdf } from '../../testing/tables';

const fit = (lines, choices = {}) => fitSmile(lines.flat().join('\n'), { scenario: marketWith(), ...choices });

const [SHARES, TENORS] = [
  [0.8, 0.9, 1, 1.1, 1.2],
  [
    [0.25, '3M'],
    [0.5, '6M'],
    [1, '1Y'],
  ],
];
const volatility = (share, years) => 0.2 + 0.02 * years - 0.15 * Math.log(share) + 0.2 * Math.log(share) ** 2;
const percent = (...args) => (100 * volatility(...args)).toFixed(4);

const strikesDown = (corner, strike, tenor) => [
  [corner, TENORS.map(tenor)].join(),
  SHARES.map((share) => [strike(share), TENORS.map(([years]) => percent(share, years))].join()),
];
const strikesAcross = (corner, strike, tenor) => [
  [corner, SHARES.map(strike)].join(),
  TENORS.map((each) => [tenor(each), SHARES.map((share) => percent(share, each[0]))].join()),
];
const list = (heading, strike) => [
  `Tenor,${heading},Vol`,
  TENORS.flatMap(([years, label]) => SHARES.map((share) => [label, strike(share), percent(share, years)].join())),
];
const [inPrice, inPercent, inHundreds] = [
  (share) => Math.round(250 * share),
  (share) => `${Math.round(100 * share)}%`,
  (share) => Math.round(100 * share),
];
const [inYears, labelled] = [([years]) => years, ([, label]) => label];

it.each([
  ['strikes down', strikesDown('Strike', inPrice, labelled)],
  ['strikes down, under bare years', ['A title', ...strikesDown('', inPrice, inYears)]],
  ['strikes across', strikesAcross('Expiry', inPrice, labelled)],
  ['strikes across, beside bare years', strikesAcross('T\\K', inPrice, inYears)],
  ['strikes across, beside months', strikesAcross('Months', inPrice, ([years]) => 12 * years)],
  ['percentages down', strikesDown('Strike', inPercent, labelled)],
  [
    'percentages across, with ATM among them',
    strikesAcross('', (share) => (share === 1 ? 'ATM' : inPercent(share)), labelled),
  ],
  ['bare numbers around 100', strikesAcross('Tenor', inHundreds, labelled)],
  ['moneyness down', strikesDown('Moneyness', (share) => share, inYears)],
  ['a list by moneyness', list('K/S', (share) => share)],
  ['a list by distance from the spot', list('Moneyness', (share) => `${Math.round(100 * share - 100)}%`)],
  ['a list whose moneyness the user names', list('Strike', inHundreds), { roles: { moneyness: 'Strike' } }],
])('%s', async (_, lines, choices) => {
  const { scenario, quotes } = await fit(lines, choices);
  expect(quotes.map(({ maturity, strike }) => [maturity, strike])).toEqual(
    TENORS.flatMap(([years]) => SHARES.map((share) => [years, inPrice(share)])),
  );
  for (const [years] of TENORS) expect(impliedIn(scenario, 225, years)).toBeCloseTo(volatility(0.9, years), 4);
  expect(scenario.model.yield).toBe(0.01);
});

it.each([
  ['Forward moneyness', (share) => share],
  ['Log-moneyness', Math.log],
])('%s is of each forward', async (heading, strike) => {
  const { quotes } = await fit(list(heading, strike));
  expect(quotes.at(-1).strike).toBeCloseTo(1.2 * 250 * Math.exp(0.03), 8);
});

it("a grid's column of forwards goes into the yield", async () => {
  const [headings, rows] = strikesAcross(
    'Expiry,ImpFwd',
    inPercent,
    ([years, label]) => `${label},${250 * Math.exp(-0.01 * years)}`,
  );
  expect((await fit([headings, rows])).scenario.model.yield).toBeCloseTo(0.05, 7);
});

it("normal volatilities are converted to Black's", async () => {
  const { quotes } = await fit(['Expiry,Strike,Vol', [200, 250, 300].map((strike) => `1Y,${strike},50`)], {
    quotes: 'normal-vol',
  });
  for (const { strike, fitted } of quotes) {
    const distance = (250 * Math.exp(0.03) - strike) / 50;
    const call = Math.exp(-0.04) * 50 * (distance * cdf(distance) + pdf(distance));
    expect(fitted).toBeCloseTo(blackVolatility(marketWith().model, 'call', strike, 1, call), 4);
  }
});

it.each([0.005, 0.2, 2])('one quote of %f gives a flat smile', async (quote) => {
  const { scenario } = await fit(['Expiry,Strike,IV', `1Y,257,${100 * quote}%`]);
  for (const deviations of [-1, 1])
    expect(impliedIn(scenario, 257 * Math.exp(deviations * quote), 1) / quote).toBeCloseTo(1, 3);
});

it('more expiries than a table may have are refused', async () => {
  const rows = Array.from({ length: 201 }, (_, i) => `${i + 1}D,250,0.2`);
  await expect(fit(['Expiry,Strike,IV', rows])).rejects.toThrow(/201 expiries; the limit for a smile is 200/);
});

it.each(['0.25,O.5,1', '3M,6N,1Y'])('a column under the misspelt expiry in %s is listed', async (expiries) => {
  const { leftOut } = await fit([`Strike,${expiries}`, '240,21,22,23', '260,20,21,22']);
  expect(leftOut).toEqual([{ where: `the column "${expiries.split(',')[1]}"`, why: 'it names no expiry or strike' }]);
});
