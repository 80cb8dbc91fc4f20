// The order of events on one date, and the edges of a schedule. Each case has a closed form.
import { describe, expect, it } from 'vitest';
import { blackScholes, reinerRubinstein } from '../../testing/lognormal-formulas';
import { cdf } from '../../testing/tables';
import { price, wallsAndFlux } from '../index';

const STOCK = { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.05, yield: 0, volatility: 0.25 };
const SECOND = 1 / (365 * 86_400);
const [CALL, PUT] = ['call', 'put'].map((right) => ({ kind: 'european', right }));
const UP_OUT = { kind: 'barrier', right: 'call', knock: 'out', upper: 130 };
const scenarioOf = (option, dividends?, rest = {}) => ({
  version: 1,
  model: { ...STOCK, dividends },
  option,
  strikes: [100],
  maturities: [1],
  ...rest,
});
const call = (strike, upper?, spot = 100) => blackScholes({ ...STOCK, spot }, 'call', strike, 1, 0, upper);

describe.each([
  ['auto', 1e-6],
  ['fd', 5e-3],
])('by %s', (method, tolerance) => {
  it.each([
    ['a dividend at expiry comes before the payoff', CALL, [{ time: 1, amount: 5 }], call(105)],
    ['one a second later does not count', CALL, [{ time: 1 + SECOND, amount: 5 }], call(100)],
    ['an American holder exercises before it', { ...CALL, kind: 'american' }, [{ time: 1, amount: 5 }], call(100)],
    [
      'a Bermudan holder only after it',
      { ...CALL, kind: 'bermudan', exercise: { times: [1] } },
      [{ time: 1, amount: 5 }],
      call(105),
    ],
    [
      'the barrier is looked at after it',
      { ...UP_OUT, monitoring: { times: [1] } },
      [{ time: 1, amount: 5 }],
      call(105, 135),
    ],
    [
      'two a second apart are both paid',
      CALL,
      [0.5, 0.5 + SECOND].map((time) => ({ time, share: 0.1 })),
      call(100, Infinity, 81),
    ],
    ['one larger than the price leaves zero', PUT, [{ time: 0.5, amount: 1e4 }], 100 * Math.exp(-0.05)],
    [
      'a drop through a watched barrier is a hit',
      { kind: 'touch', pays: 'at-hit', lower: 10 },
      [{ time: 0.5, share: 0.99 }],
      Math.exp(-0.025),
    ],
    [
      'a spot past a barrier that is not yet watched has not hit',
      { ...UP_OUT, right: 'put', upper: 95, monitoring: { times: [1] } },
      undefined,
      blackScholes(STOCK, 'put', 100, 1, 0, 95),
    ],
    [
      'a schedule that holds today looks at the spot',
      { ...UP_OUT, upper: 95, rebate: 2, monitoring: { times: [0] } },
      undefined,
      2,
    ],
    [
      'a barrier that steps past the price is hit',
      {
        kind: 'touch',
        pays: 'at-hit',
        upper: { kind: 'points', interpolation: 'step', times: [0.5, 1], values: [1000, 10] },
      },
      undefined,
      Math.exp(-0.025),
    ],
    [
      'a window past expiry is cut there',
      { ...UP_OUT, monitoring: { windows: [[0, 3]] } },
      undefined,
      reinerRubinstein(STOCK, UP_OUT, 100, 1),
    ],
    ['a digital pays 1', { ...CALL, payoff: 'digital' }, undefined, Math.exp(-0.05) * cdf(0.05 / 0.25 - 0.125)],
  ])('%s', (_, option, dividends, expected) => {
    const {
      price: [[value]],
      error: [[error]],
    } = price(scenarioOf(option, dividends, { method }));
    expect(Math.abs(value - expected)).toBeLessThanOrEqual(Math.min(tolerance, error + 1e-12));
  });
});

it("a no-touch's flux is its delta at the wall", () => {
  const scenario = scenarioOf({ kind: 'touch', pays: 'if-untouched', upper: 130 });
  const [{ slope }] = wallsAndFlux(scenario, { strike: 100, maturity: 1 }).walls;
  const [drift, deviation] = [0.05 - 0.25 ** 2 / 2, 0.25];
  const survival = (gap) =>
    cdf((gap - drift) / deviation) - Math.exp((2 * drift * gap) / deviation ** 2) * cdf((-gap - drift) / deviation);
  expect(slope[0] / ((-Math.exp(-0.05) * survival(1e-6)) / 130e-6)).toBeCloseTo(1, 3);
});

const watched = (monitoring) => scenarioOf({ ...UP_OUT, monitoring });
const counting = (count, entry) => Array.from({ length: count }, (_, i) => entry((i + 1) / count));

it.each([
  ['option.monitoring.times[1]', /out of order/, watched({ times: [0.5, 0.25] })],
  [
    'option.monitoring.windows[1]',
    /overlap/,
    watched({
      windows: [
        [0, 0.5],
        [0.4, 1],
      ],
    }),
  ],
  ['option.monitoring.windows[0]', /before it starts/, watched({ windows: [[0.5, 0.4]] })],
  ['option.monitoring.every', /limit is 10000/, watched({ every: 1e-5 })],
  ['option.monitoring.windows', /limit is 500/, watched({ windows: counting(501, (time) => [time, time]) })],
  ['option.exercise.times[1]', /out of order/, scenarioOf({ ...PUT, kind: 'bermudan', exercise: { times: [1, 0.5] } })],
  ['model.dividends[0].amount', /zero or more/, scenarioOf(CALL, [{ time: 0.5, amount: -1 }])],
  [
    'model.dividends',
    /limit is 500/,
    scenarioOf(
      CALL,
      counting(501, (time) => ({ time, amount: 0.01 })),
    ),
  ],
  ['method', /fd-forward/, { ...watched({ every: 0.1 }), method: 'fd-forward' }],
])('%s is refused by name: %s', (field, message, scenario) => {
  expect(() => price(scenario)).toThrow(message);
  expect(() => price(scenario)).toThrow(expect.objectContaining({ field }));
});
