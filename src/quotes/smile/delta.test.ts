// FX tables by delta. Each delta is worked out here from its definition, at the fitted model's own volatility.
import { describe, expect, it } from 'vitest';
import { fitAgain, fitSkew, fitSmile, importCurve, namedStrike, readStrikeName } from '..';
import { changesSinceFit, parseShape, withField } from '../../engine/inputs';
import { blackScholes } from '../../testing/lognormal-formulas';
import { CHAIN, TRUTH, impliedIn, marketWith, priceIn } from '../../testing/markets';
import { cdf } from '../../testing/tables';

const PAIR = marketWith({ kind: 'fx', spot: 1.25, rate: 0.01, yield: 0.05, volatility: 0.1 });
const { model } = PAIR;
const ROWS = [
  { tenor: '3M', years: 0.25, atm: 14, 25: [-1.5, 0.4], 10: [-2.9, 1.4] },
  { tenor: '2Y', years: 2, atm: 15, 25: [-3, 0.5], 10: [-5.8, 1.9] },
];
const TABLE = [
  'Tenor,ATM,25D RR,25D BF,10D RR,10D BF',
  ...ROWS.map((row) => [row.tenor, row.atm, row[25], row[10]].join()),
].join('\n');
const fit = (text, choices = {}) => fitSmile(text, { scenario: PAIR, delta: 'spot', butterfly: 'smile', ...choices });

function deltaOf(convention, sign, strike, years, volatility) {
  const [forward, deviation] = [1.25 * Math.exp(-0.04 * years), volatility * Math.sqrt(years)];
  const d1 = Math.log(forward / strike) / deviation + deviation / 2;
  const forwardDelta = convention.endsWith('adjusted')
    ? (strike / forward) * cdf(sign * (d1 - deviation))
    : cdf(sign * d1);
  return sign * forwardDelta * (convention.startsWith('spot') ? Math.exp(-0.05 * years) : 1);
}

/** Comes in from far out of the money, to the first strike with that delta. */
function strikeOf(convention, sign, delta, years, volatility) {
  let strike = 1.25 * Math.exp(sign * 2);
  for (let step = 0.01; step > 1e-11; step /= 10)
    while (sign * deltaOf(convention, sign, strike * Math.exp(-sign * step), years, volatility) < delta)
      strike *= Math.exp(-sign * step);
  return strike;
}

describe.each(['spot', 'forward', 'spot-adjusted', 'forward-adjusted'])('by %s delta', (delta) => {
  it("the smile's strangles give each wing its volatility, and the straddle has no delta", async () => {
    const { scenario, quotes } = await fit(TABLE, { delta });
    for (const { years, atm, tenor, ...row } of ROWS) {
      for (const size of [25, 10]) {
        for (const sign of [1, -1]) {
          const volatility = (atm + row[size][1] + (sign * row[size][0]) / 2) / 100;
          expect(impliedIn(scenario, strikeOf(delta, sign, size / 100, years, volatility), years)).toBeCloseTo(
            volatility,
            4,
          );
        }
      }
      const { strike } = quotes.find(({ label }) => label === `${tenor} @ ATM`);
      expect(deltaOf(delta, 1, strike, years, atm / 100) + deltaOf(delta, -1, strike, years, atm / 100)).toBeCloseTo(
        0,
        10,
      );
      expect(impliedIn(scenario, strike, years)).toBeCloseTo(atm / 100, 4);
    }
  });

  it('market strangles have their prices, and the risk reversals stand', async () => {
    const { scenario, quotes } = await fit(TABLE, { delta, butterfly: 'market' });
    for (const { years, atm, tenor, ...row } of ROWS) {
      for (const size of [25, 10]) {
        const volatility = (atm + row[size][1]) / 100;
        const gaps = Object.entries({ call: 1, put: -1 }).map(([right, sign]) => {
          const strike = strikeOf(delta, sign, size / 100, years, volatility);
          return (
            priceIn(scenario, { kind: 'european', right }, strike, years) -
            blackScholes({ ...model, volatility }, right, strike, years)
          );
        });
        expect(Math.abs(gaps[0] + gaps[1])).toBeLessThan(2e-5);
        const [call, put] = ['call', 'put'].map((right) =>
          quotes.find(({ label }) => label === `${tenor} @ ${size}D ${right}`),
        );
        expect(call.fitted - put.fitted).toBeCloseTo(row[size][0] / 100, 4);
        expect(deltaOf(delta, 1, call.strike, years, call.fitted)).toBeCloseTo(size / 100, 3);
      }
    }
  });
});

it('the conventions are asked for', async () => {
  await expect(fit(TABLE, { delta: undefined })).rejects.toMatchObject({ field: 'delta' });
  await expect(fit(TABLE, { butterfly: undefined })).rejects.toMatchObject({ field: 'butterfly' });
});

const cells = TABLE.split('\n').map((line) => line.split(','));
const wings = ({ atm, ...row }, size) => [-1, 1].map((sign) => atm + row[size][1] + (sign * row[size][0]) / 2);

it.each([
  ['other spellings', TABLE.replace(/.*/, 'Term,ATM vol,RR25,Fly 25,10 delta risk reversal,10Δ BF')],
  ['tenors along the top', cells[0].map((_, i) => cells.map((row) => row[i]).join('\t')).join('\n')],
  [
    'decimal commas and percent signs',
    TABLE.replaceAll(',', ';').replace(/(?<=;)-?[\d.]+(?=;|$)/gm, (text) => `${text.replace('.', ',')}%`),
  ],
  [
    'a bid and an ask under each heading',
    [
      cells[0].map((name, i) => (i ? `${name},` : name)),
      `,${'Bid,Ask,'.repeat(5)}`,
      ...cells
        .slice(1)
        .map(([tenor, ...row]) => [tenor, row.map((value) => [Number(value) - 0.25, Number(value) + 0.25])]),
    ].join('\n'),
  ],
  [
    'calls and puts, with no butterfly to ask about',
    [
      'Expiry,10P,25P,ATM,25C,10C',
      ...ROWS.map((row) => [
        row.tenor,
        wings(row, 10)[0],
        wings(row, 25)[0],
        row.atm,
        wings(row, 25)[1],
        wings(row, 10)[1],
      ]),
    ].join('\n'),
    { butterfly: undefined },
  ],
  [
    'roles',
    TABLE.replace(/.*/, 'Plazo,a,b,c,d,e'),
    { roles: { maturity: 'Plazo', atm: 'a', rr25: 'b', bf25: 'c', rr10: 'd', bf10: 'e' } },
  ],
])('a table with %s', async (_, text, choices) => {
  const expected = (await fit(TABLE)).quotes.map(({ strike, volatility }) => ({
    strike: expect.closeTo(strike, 9),
    volatility: expect.closeTo(volatility, 9),
  }));
  expect((await fit(text, choices)).quotes).toMatchObject(expected);
});

it('what is missing or impossible is listed', async () => {
  const { quotes, leftOut } = await fit(`${TABLE.replace('-2.9', '')}\n3Y,15,-40,0.5,-5,2\nsoon,1,1,1,1,1`, {
    omit: ['2Y @ 25D call'],
  });
  expect(quotes.filter(({ maturity }) => maturity < 3)).toHaveLength(7);
  expect(leftOut.map(({ where, why }) => `${where}: ${why}`)).toEqual([
    'the 2Y 25D call: you chose to',
    'line 5: no tenor can be read in "soon 1 1 1 1 1"',
    'the 3M 10D put on line 2: a number for it is missing',
    'the 3M 10D call on line 2: a number for it is missing',
    'the 3Y 25D call on line 4: its volatility is not above zero',
  ]);
});

describe('forward points give the foreign rate', () => {
  const points = (spot, pip, years) => (spot * Math.expm1((0.01 - 0.03) * years)) / pip;

  it.each([
    [1.25, 1e-4],
    [150, 0.01],
  ])('of a pair at %f', async (spot, pip) => {
    const scenario = withField(PAIR, 'model.spot', spot);
    const text = ['Tenor,Forward points', ...ROWS.map(({ tenor, years }) => [tenor, points(spot, pip, years)])].join(
      '\n',
    );
    const { curve } = await importCurve(text, { quotes: 'forward-points', scenario });
    expect(curve.values).toEqual([expect.closeTo(0.03, 9), expect.closeTo(0.03, 9)]);
    await expect(importCurve(text, { quotes: 'zero', unit: 'bp' })).rejects.toMatchObject({
      field: 'quotes',
      options: ['forward-points'],
    });
  });

  it('beside a smile', async () => {
    const text = TABLE.split('\n').map((line, i) => `${line},${i ? points(1.25, 1e-4, ROWS[i - 1].years) : 'Fwd pts'}`);
    expect((await fit(text.join('\n'))).scenario.model.yield).toBeCloseTo(0.03, 7);
  });
});

describe('with no file', () => {
  const skewed = fitSkew(PAIR, { riskReversal: -0.02, butterfly: 0.004 });

  it.each([1 / 12, 1])('a risk reversal and a butterfly make a smile at %f years', (years) => {
    for (const [sign, volatility] of [
      [1, 0.094],
      [-1, 0.114],
    ])
      expect(impliedIn(skewed, strikeOf('spot', sign, 0.25, years, volatility), years)).toBeCloseTo(volatility, 4);
    expect(skewed.model.volatility).toBe(0.1);
  });

  it.each([
    ['25d', strikeOf('spot', 1, 0.25, 1, 0.094)],
    ['25Δ put', strikeOf('spot', -1, 0.25, 1, 0.114)],
    ['-25d', strikeOf('spot', -1, 0.25, 1, 0.114)],
    ['ATMF', 1.25 * Math.exp(-0.04)],
    ['atm', 1.25 * Math.exp(-0.04 + 0.005)],
  ])('the strike %s is found under that smile', (name, strike) => {
    expect(namedStrike(parseShape(skewed), 1, readStrikeName(name, 'call')).strike).toBeCloseTo(strike, 4);
  });

  it('a delta that no option has is refused', () => {
    expect(() => namedStrike(parseShape(PAIR), 10, readStrikeName('90d', 'call'))).toThrow(
      /no option has that spot delta/,
    );
    expect(readStrikeName('25', 'call')).toBeUndefined();
  });
});

describe('fitting again after the spot has moved', () => {
  it('keeps each volatility at its strike', async () => {
    const { scenario, quotes } = await fitSmile(CHAIN, { scenario: marketWith() });
    const moved = withField(scenario, 'model.spot', 260);
    const again = fitAgain(moved);
    expect([scenario, moved, again].map((each) => changesSinceFit(each.model))).toEqual([[], ['spot'], []]);
    const { strike, maturity, volatility } = quotes[16];
    const market = { ...TRUTH.model, spot: 260 };
    expect(Math.abs(impliedIn(moved, strike, maturity, market) - volatility)).toBeGreaterThan(0.005);
    expect(impliedIn(again, strike, maturity, market)).toBeCloseTo(volatility, 3);
  });

  it('or at its delta', async () => {
    const { scenario, quotes } = await fit(TABLE);
    const again = fitAgain(withField(scenario, 'model.spot', 1.5));
    expect(impliedIn(again, 1.2 * quotes[1].strike, 0.25)).toBeCloseTo(quotes[1].volatility, 3);
  });
});
