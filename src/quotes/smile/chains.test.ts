// Quotes that a known smile made are fitted, and the fit is priced against that smile.
import { describe, expect, it } from 'vitest';
import { fitSmile } from '..';
import { decodeLink, encodeLink, validate } from '../../engine';
import { blackScholes } from '../../testing/lognormal-formulas';
import {
  CHAIN,
  EXPIRIES,
  TRUTH,
  bidAndAsk,
  impliedIn,
  marketWith,
  priceIn,
  strikesAt,
  tableOf,
  truePrice,
  trueVolatility,
} from '../../testing/markets';
import { Random } from '../../testing/random-scenario';
import { seeds } from '../../testing/tables';
import { workbookOf } from '../../testing/workbook';

const fit = (data, choices = {}) => fitSmile(data, { scenario: marketWith(), ...choices });
const european = (right) => ({ kind: 'european', right });

/** The largest miss in volatility, with the fitted scenario priced anew. */
const worstMiss = (scenario, expiries = EXPIRIES) =>
  Math.max(
    ...expiries.flatMap((expiry) =>
      strikesAt(expiry, 6).map((strike) =>
        Math.abs(impliedIn(scenario, strike, expiry.maturity, TRUTH.model) - trueVolatility(strike, expiry.maturity)),
      ),
    ),
  );

describe('a chain of prices', async () => {
  const { scenario, quotes, leftOut, notes } = await fit(CHAIN);

  it('is repriced within its spreads, also by finite differences', () => {
    for (const expiry of EXPIRIES) {
      for (const strike of strikesAt(expiry, 3)) {
        for (const method of ['auto', 'fd']) {
          const value = priceIn(scenario, european('call'), strike, expiry.maturity, { method });
          expect(Math.abs(value - truePrice('call', strike, expiry.maturity))).toBeLessThan(0.02);
        }
      }
    }
    expect(leftOut).toEqual([]);
    expect(notes.join()).toMatch(/taken to be European.*put-call parity/);
  });

  it('gives each quote, with the volatility that the scenario gives it', () => {
    expect(quotes).toHaveLength(33);
    for (const { strike, maturity, volatility, fitted, bid, ask } of quotes) {
      expect(volatility).toBeCloseTo(trueVolatility(strike, maturity), 3);
      expect(fitted).toBeCloseTo(impliedIn(scenario, strike, maturity, TRUTH.model), 4);
      expect(bid < volatility && volatility < ask).toBe(true);
    }
  });

  it('puts its forwards into the yield', () => expect(scenario.model.yield).toBeCloseTo(0.025, 4));

  it.each([
    [{ upper: 300 }, 'call'],
    [{ lower: 200 }, 'put'],
  ])('prices a barrier at %o as the smile that made it does', (barrier, right) => {
    const [own, expected] = [scenario, TRUTH].map((each) =>
      priceIn(each, { kind: 'barrier', right, knock: 'out', ...barrier }, 250, 0.75),
    );
    expect(Math.abs(own / expected - 1)).toBeLessThan(0.005);
  });

  it('is the same each time, in any order of rows, and its link is short', async () => {
    const [headings, ...rows] = CHAIN.split('\n');
    expect((await fit([headings, ...rows.reverse()].join('\n'))).scenario).toEqual(scenario);
    const link = await encodeLink(scenario);
    expect(link.length).toBeLessThan(1500);
    expect(await decodeLink(link)).toEqual(validate(scenario));
  });

  it('leaves the rest of the scenario alone', () => {
    const { model, ...rest } = marketWith();
    expect(scenario).toMatchObject({ ...rest, model: { spot: model.spot, rate: model.rate } });
  });
});

const percent = (strike, maturity) => (100 * trueVolatility(strike, maturity)).toFixed(3);
const forwardAt = (maturity) => 250 * Math.exp(0.015 * maturity);
const symbol = ({ date }, right, strike, root = 'ABC') =>
  `${root}${date.slice(2).replaceAll('-', '')}${right[0].toUpperCase()}${String(strike * 1000).padStart(8, '0')}`;
const both = (row) => (expiry, strike) => ['call', 'put'].map((right) => row(expiry, strike, right));

describe("brokers' layouts", () => {
  it.each([
    [
      'a row an option, with 1e-5 for no volatility',
      tableOf(
        'contractSymbol,lastTradeDate,strike,lastPrice,bid,ask,impliedVolatility',
        both((e, k, right) =>
          [symbol(e, right, k), '2027-01-05 15:00:00', k, 1, bidAndAsk(right, k, e.maturity), 1e-5].join(),
        ),
      ),
    ],
    [
      'a block an expiry, with -- for none',
      EXPIRIES.map((e) =>
        tableOf(
          [`${e.short}  (${e.days})  100`, ',Impl Vol,BID,ASK,Strike,BID,ASK,Impl Vol', ',--,--,--,5,--,--,--'],
          (_, k) => `,--,${bidAndAsk('call', k, e.maturity)},${k},${bidAndAsk('put', k, e.maturity)},--`,
          [e],
        ),
      ).join('\n\n'),
    ],
    [
      'a sheet an expiry, with its forward in a title',
      workbookOf(
        Object.fromEntries(
          EXPIRIES.map((e, i) => [
            `Sheet${i}`,
            [
              [`${e.short} (${e.days}d); CSize 100; IFwd ${forwardAt(e.maturity).toFixed(4)}`],
              ['Strike', 'IVM'],
              ...strikesAt(e).map((k) => [k, Number(percent(k, e.maturity))]),
            ],
          ]),
        ),
      ),
    ],
    [
      'volatilities, with a column of forwards',
      tableOf('Expiry,Forward,Strike,Vol (%)', (e, k) =>
        [e.date, forwardAt(e.maturity), k, percent(k, e.maturity)].join(),
      ),
    ],
    [
      'premiums in coin, undiscounted over each forward',
      tableOf(
        'instrument_name,underlying_price,mark_price',
        both((e, k, right) =>
          [
            `ABC-${e.short.replaceAll(' ', '')}-${k}-${right[0].toUpperCase()}`,
            forwardAt(e.maturity),
            (truePrice(right, k, e.maturity) * Math.exp(0.04 * e.maturity)) / forwardAt(e.maturity),
          ].join(),
        ),
      ),
    ],
    [
      'UTF-16, tabs, decimal commas and dates with points',
      Buffer.from(
        `\ufeff${CHAIN.replaceAll(',', '\t')
          .replaceAll('.', ',')
          .replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1')}`,
        'utf16le',
      ),
    ],
  ])('%s', async (_, data) => expect(worstMiss((await fit(data)).scenario)).toBeLessThan(3e-4));

  it('digits grouped by two, and an expiry that only the user knows', async () => {
    const [, expiry] = EXPIRIES;
    const grouped = (value) => `"${(1000 * value).toLocaleString('en-IN')}"`;
    const text = tableOf(
      ['CALLS,,PUTS', 'OI,IV,BID,ASK,STRIKE,BID,ASK,IV,OI'],
      (e, k) =>
        [
          '-',
          '-',
          bidAndAsk('call', k, e.maturity).map(grouped),
          grouped(k),
          bidAndAsk('put', k, e.maturity).map(grouped),
          '-',
          '-',
        ].join(),
      [expiry],
    );
    const scenario = marketWith({ spot: 250_000 });
    await expect(fit(text, { scenario })).rejects.toMatchObject({ field: 'tenors' });
    const { quotes } = await fit(text, { scenario, tenors: { expiry: expiry.date } });
    expect(quotes.map(({ fitted }) => fitted)).toEqual(
      strikesAt(expiry).map((k) => expect.closeTo(trueVolatility(k, expiry.maturity), 3)),
    );
  });

  it('calls alone, which the file does not name', async () => {
    const text = tableOf('Expiry,Strike,Price', (e, k) => [e.date, k, truePrice('call', k, e.maturity)].join());
    const { scenario, notes } = await fit(text, { scenario: marketWith({ yield: 0.025 }) });
    expect(worstMiss(scenario)).toBeLessThan(3e-4);
    expect(notes.join()).toMatch(/read as calls/);
  });

  it('two series on one day, of which one settles at the open', async () => {
    const [[expiry], hours] = [EXPIRIES, 6.5 / 24 / 365];
    const rows = (e, k, right) =>
      [
        ['ABCW', 0],
        ['ABC', hours],
      ]
        .map(([root, less]) => `${symbol(e, right, k, root)},${bidAndAsk(right, k, e.maturity - less)}`)
        .join('\n');
    const { quotes } = await fit(tableOf('Symbol,Bid,Ask', both(rows), [expiry]));
    expect([quotes[0], quotes.at(-1)]).toMatchObject([
      { maturity: expiry.maturity - hours, label: '2027-03-19 (ABC) @ 220' },
      { maturity: expiry.maturity },
    ]);
    for (const { fitted, strike, maturity } of quotes) expect(fitted).toBeCloseTo(trueVolatility(strike, maturity), 3);
  });
});

describe('a bad quote is listed with its reason, and does not move the smile', () => {
  const [, { date, maturity }] = EXPIRIES;
  const strikes = strikesAt({ maturity });
  const spoilt = (place, sides) =>
    CHAIN.replace(
      `${strikes[place]},${bidAndAsk('put', strikes[place], maturity)}`,
      `${strikes[place]},${sides(truePrice('put', strikes[place], maturity))}`,
    );

  it.each([
    ['crossed', 3, (value) => [value + 0.5, value - 0.5], /crossed/],
    ['stale', 3, (value) => [value + 1, value + 1.04], /stale|arbitrage/],
    ['stale at the end', 0, (value) => [3 * value, 3 * value + 0.04], /stale|arbitrage/],
    ['dearer than its strike', 2, () => [400, 401], /arbitrage/],
    ['below its intrinsic value', 9, () => [1, 1.1], /arbitrage/],
  ])('%s', async (_, place, sides, why) => {
    const { scenario, leftOut } = await fit(spoilt(place, sides));
    expect(leftOut).toEqual([
      { where: expect.stringContaining(`${date} put at ${strikes[place]} on line`), why: expect.stringMatching(why) },
    ]);
    expect(worstMiss(scenario)).toBeLessThan(0.003);
  });

  it('a whole expiry in arbitrage with the others', async () => {
    const { quotes, leftOut } = await fit(
      'Expiry,Strike,IV\n3M,240,20\n3M,260,20\n6M,240,60\n6M,260,60\n9M,240,21\n9M,260,21',
    );
    expect(leftOut).toEqual([{ where: 'the expiry 6M', why: expect.stringMatching(/arbitrage/) }]);
    expect(quotes.map(({ fitted }) => fitted)).toEqual([0.2, 0.2, 0.21, 0.21].map((value) => expect.closeTo(value, 4)));
  });

  it('and so is what the user leaves out', async () => {
    const { quotes, leftOut, notes } = await fit(CHAIN, { omit: ['31D', `${date} @ ${strikes[4]}`, '5Y'] });
    expect(quotes).toHaveLength(21);
    expect(leftOut.map(({ label }) => label).sort()).toEqual(['2027-03-19', `${date} @ ${strikes[4]}`]);
    expect(notes).toContain('There is no "5Y" to leave out.');
  });
});

it.each(seeds(4))('noise of a third of a point is smoothed away, with no spikes: seed %i', async (seed) => {
  const random = new Random(seed);
  const text = tableOf(
    'Expiry,Strike,IV',
    (e, k) => [e.date, k, trueVolatility(k, e.maturity) + random.uniform(-0.005, 0.005)].join(),
    EXPIRIES,
    31,
  );
  const { scenario } = await fit(text, { scenario: marketWith({ yield: 0.025 }) });
  expect(worstMiss(scenario)).toBeLessThan(0.005);
  scenario.model.smile.slices.forEach(({ prices, factors }, i) => {
    // The true local volatility is 22% × (250 / price)².
    const errors = prices.map((at, k) =>
      Math.log((scenario.model.volatility.values[i] * factors[k]) / (0.22 * (250 / at) ** 2)),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.45);
  });
});

it('dividends in cash stay, and the yield makes up the rest of the forward', async () => {
  const dividends = [{ time: '2027-05-03', amount: 4 }];
  const truth = marketWith({ yield: 0.02, volatility: 0.22, dividends });
  const text = tableOf('Expiry,Strike,Call price,Put price', (e, k) =>
    [e.date, k, ...['call', 'put'].map((right) => priceIn(truth, european(right), k, e.maturity))].join(),
  );
  const { scenario } = await fit(text, { scenario: marketWith({ yield: 0, dividends }) });
  expect(scenario.model.dividends).toEqual(dividends);
  expect(scenario.model.yield).toBeCloseTo(0.02, 5);
  const option = { kind: 'barrier', right: 'put', knock: 'out', lower: 200 };
  expect(priceIn(scenario, option, 250, 0.5) / priceIn(truth, option, 250, 0.5)).toBeCloseTo(1, 2);
});

it('American prices are treated as American', async () => {
  const model = { ...marketWith().model, rate: 0.08, yield: 0.02, volatility: 0.25 };
  const american = (right, strike, maturity) =>
    priceIn(marketWith(model), { kind: 'american', right }, strike, maturity, { method: 'fd' });
  const text = tableOf(
    'Expiry,Strike,Call price,Put price',
    (e, k) => [e.date, k, american('call', k, e.maturity), american('put', k, e.maturity)].join(),
    EXPIRIES.slice(1),
    7,
  );
  const misses = async (exercise) => {
    const { scenario } = await fit(text, { scenario: marketWith({ rate: 0.08 }), exercise });
    return Math.max(
      ...[200, 250, 300].map((k) =>
        Math.abs(priceIn(scenario, european('put'), k, 1) - blackScholes(model, 'put', k, 1)),
      ),
    );
  };
  expect(await misses('american')).toBeLessThan(0.03);
  expect(await misses('european')).toBeGreaterThan(1);
});

it("the paper's normal model becomes lognormal, and another market is refused", async () => {
  const normal = {
    ...marketWith({ dynamics: undefined, volatility: 50 }),
    method: 'fredholm',
    option: { kind: 'barrier', right: 'call', knock: 'out', upper: 300 },
  };
  const { scenario, notes } = await fit(CHAIN, { scenario: normal });
  expect(worstMiss(scenario)).toBeLessThan(3e-4);
  expect(notes[0]).toMatch(/lognormal/);
  const model = { kind: 'mean-reverting', spot: 250, rate: 0, speed: 1, level: 250, volatility: 50 };
  await expect(fit(CHAIN, { scenario: { ...marketWith(), model } })).rejects.toThrow(/stock or a currency pair/);
  await expect(fitSmile(CHAIN, {})).rejects.toMatchObject({ field: 'scenario' });
  await expect(fit(CHAIN, { exercise: 'asian' })).rejects.toMatchObject({ field: 'exercise' });
});

it('a fit reports its progress, and stops when that throws', async () => {
  const shares = [];
  await fit(CHAIN, { onProgress: (share) => shares.push(share) });
  expect(shares).toEqual([0, 1 / 3, 2 / 3, 1]);
  const onProgress = () => {
    throw new Error('stop');
  };
  await expect(fit(CHAIN, { onProgress })).rejects.toThrow('stop');
});

it("a file's forward that put-call parity contradicts is overruled, with a note", async () => {
  const text = tableOf('Expiry,Forward,Strike,Call Bid,Call Ask,Put Bid,Put Ask', (e, k) =>
    [e.date, 1.01 * forwardAt(e.maturity), k, bidAndAsk('call', k, e.maturity), bidAndAsk('put', k, e.maturity)].join(),
  );
  const { scenario, notes } = await fit(text);
  expect(scenario.model.yield).toBeCloseTo(0.025, 4);
  expect(notes.join()).toMatch(/forward disagrees with put-call parity/);
});
