import { toJsonSchema } from '@valibot/to-json-schema';
import Ajv from 'ajv';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  dateAfter,
  decodeLink,
  encodeLink,
  exerciseRegion,
  explain,
  inYears,
  price,
  readScenarioFile,
  validate,
  wallsAndFlux,
  yearsBetween,
} from '..';
import { scenario as schema } from './schema';

const MODEL = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.03, yield: 0, volatility: 0.25 };
const OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const PLAIN = { version: 1, model: MODEL, option: OUT, strikes: [100], maturities: [1] };
const TODAY = '2026-12-21';
/** Every kind of time, written by `at` from days after TODAY. */
const trade = (at) => ({
  ...PLAIN,
  model: {
    ...MODEL,
    rate: { kind: 'points', times: [at(-30), at(200)], values: [0.02, 0.04], interpolation: 'linear' },
    dividends: [{ time: at(73), amount: 2 }],
  },
  option: {
    ...OUT,
    monitoring: {
      windows: [
        [at(10), at(40)],
        [at(100), at(300)],
      ],
    },
  },
  maturities: { from: at(146), to: at(365), count: 2 },
});
const onDay = (days) => new Date(Date.UTC(2026, 11, 21 + days)).toISOString().slice(0, 10);
const DATED = { $schema: './scenario.schema.json', today: TODAY, ...trade(onDay) };

afterEach(() => vi.unstubAllEnvs());

describe('calendar dates', () => {
  it.each(['UTC', 'Pacific/Kiritimati', 'America/Sao_Paulo'])('count actual days over 365 in %s', (zone) => {
    vi.stubEnv('TZ', zone);
    expect(yearsBetween('2027-12-21', '2028-12-21')).toBe(366 / 365);
    expect(yearsBetween('2018-11-05', '2018-11-03')).toBe(-2 / 365);
    expect(dateAfter('2028-02-28', 1 / 365)).toBe('2028-02-29');
  });

  it('price as the same times in years', () => {
    expect(price(DATED)).toEqual(price(trade((days) => days / 365)));
    const bond = (bondMaturity) => ({
      ...PLAIN,
      today: TODAY,
      model: { kind: 'hull-white', rate: 0.03, speed: 0.1, volatility: 0.01, bondMaturity },
      strikes: [96],
    });
    expect(price(bond('2028-12-20'))).toEqual(price(bond(2)));
    expect(() => price(bond(TODAY))).toThrow(/^model.bondMaturity: .*after today/);
  });

  it('stay dates in links, files and validate', () => {
    for (const read of [
      validate(DATED),
      decodeLink(encodeLink(DATED)),
      readScenarioFile(Buffer.from(JSON.stringify(DATED))),
    ])
      expect(read).toMatchObject(DATED);
  });

  it('age the trade as today moves', () => {
    const aged = (days) => inYears(validate({ ...DATED, today: onDay(days) }));
    expect(aged(40).option.monitoring.windows[0]).toEqual([0, 0]);
    expect(aged(72).model.dividends).toEqual([{ time: 1 / 365, amount: 2 }]);
    expect(aged(73).model.dividends).toEqual([]);
    expect(aged(110).option.monitoring.windows).toEqual([[0, 190 / 365]]);
    expect(aged(110).model.rate.times).toEqual([-140 / 365, 90 / 365]);
    expect(price(aged(110))).toEqual(price({ ...DATED, today: onDay(110) }));
  });

  it.each([
    { ...OUT, monitoring: { times: ['2026-12-20'] } },
    { ...OUT, monitoring: { windows: [['2026-01-01', '2026-12-20']] } },
    { kind: 'bermudan', right: 'call', exercise: { times: ['2026-06-01'] } },
  ])('leave a European option when a whole schedule has passed: %j', (option) => {
    const [[european]] = price({ ...PLAIN, option: { kind: 'european', right: 'call' } }).price;
    const dated = { ...PLAIN, today: TODAY, option };
    expect(price(dated).price[0][0]).toBeCloseTo(european, 6);
    expect(price({ ...inYears(dated), method: 'fd' }).price[0][0]).toBeCloseTo(european, 2);
  });

  it('still watch a barrier on today itself', () => {
    const option = { ...OUT, upper: 99, monitoring: { times: [TODAY] } };
    expect(price({ ...PLAIN, today: TODAY, option }).price).toEqual([[0]]);
  });

  it('serve as the maturity of a cell', () => {
    const [dated, plain] = ['2027-03-04', 0.2].map((maturity) => ({ strike: 100, maturity }));
    const barrier = { ...PLAIN, today: TODAY };
    const put = { ...barrier, option: { kind: 'american', right: 'put' } };
    expect(wallsAndFlux(barrier, dated)).toEqual(wallsAndFlux(barrier, plain));
    expect(explain(barrier, dated)).toEqual(explain(barrier, plain));
    expect(exerciseRegion(put, dated)).toEqual(exerciseRegion(put, plain));
    expect(() => wallsAndFlux(PLAIN, dated)).toThrow(/^maturity: .*needs "today"/);
  });

  it.each([
    [{ maturities: ['2027-02-29'] }, /^maturities\[0\]: must be a real date/],
    [{ maturities: [1, '01/02/2027'] }, /^maturities\[1\]: .*YYYY-MM-DD.*, not "01\/02\/2027"/],
    [{ maturities: ['2027-06-18T00:00Z'] }, /^maturities\[0\]: .*YYYY-MM-DD/],
    [{ maturities: ['2026-12-20'] }, /^maturities\[0\]: is 2026-12-20, before today/],
    [{ maturities: { from: 1, to: '2200-01-01', count: 2 } }, /^maturities.to: .*limit of 100 years/],
    [{ today: '2026-13-01' }, /^today: must be a real date/],
    [{ today: 20261221 }, /^today: must be a date/],
    [{ today: undefined, maturities: ['2027-06-18'] }, /^maturities\[0\]: .*needs "today"/],
    [{ today: undefined, model: DATED.model }, /^model.dividends\[0\].time: .*needs "today"/],
    [{ today: undefined, option: { ...OUT, monitoring: { times: [] } } }, /times: must have at least one/],
    [{ option: { ...OUT, monitoring: { times: ['2026-02-01', '2026-01-01'] } } }, /2026-01-01 follows 2026-02-01/],
    [{ option: { ...OUT, monitoring: { windows: [[0.5, '2027-01-01']] } } }, /ends at 2027-01-01, before it starts/],
    [{ option: { ...OUT, monitoring: { every: '2027-01-01' } } }, /every: must be a number/],
  ])('refuse %j', (change, message) => {
    for (const read of [price, validate, encodeLink])
      expect(() => read({ ...PLAIN, today: TODAY, ...change })).toThrow(message);
  });

  it('are in the JSON Schema', () => {
    const accepts = new Ajv({ strict: false }).compile(toJsonSchema(schema));
    expect([DATED, PLAIN, { ...DATED, maturities: ['18 June'] }].map((each) => accepts(each))).toEqual([
      true,
      true,
      false,
    ]);
  });
});
