import { expect, it } from 'vitest';
import { paperWith } from '../../testing/reference';
import { parseUnfinished } from '../scenario/parse';
import { faultsOf } from './faults';

const marked = (scenario) => faultsOf(scenario).map(({ field, entry }) => entry ?? field);
const exponential = (initial, decay, final) => ({ kind: 'exponential', initial, decay, final });
const points = (...values) => ({ kind: 'points', times: [0, 0.3, 0.6, 0.9], values, interpolation: 'linear' });
const withModel = (model, rest = {}) => paperWith({ method: 'auto', model, ...rest });

it.each([
  [[], withModel({})],
  [['model.volatility.initial'], withModel({ volatility: exponential(-5, 0.2) })],
  [['model.volatility.decay'], withModel({ volatility: exponential(45, -50) })],
  [['model.volatility.decay'], withModel({ volatility: exponential(45, -2, 90) })],
  [['model.volatility.final'], withModel({ volatility: exponential(45, 5, -10) })],
  [['model.volatility.values[1]', 'model.volatility.values[3]'], withModel({ volatility: points(20, -1, 20, -2) })],
  [['option.lower.values[2]'], withModel({}, { option: { lower: points(40, 50, 95, 50) } })],
  [['maturities[0]', 'maturities[2]'], withModel({}, { maturities: [-1, 1, 101] })],
  [
    ['maturities[1]', 'model.volatility.decay'],
    withModel({ volatility: exponential(45, -50) }, { maturities: [1, 101] }),
  ],
  [['maturities.to'], withModel({}, { maturities: { from: 1, to: 150, count: 3 } })],
  [['strikes.from'], withModel({}, { strikes: { from: -5, to: 80, count: 3 } })],
  [['maturities[1]'], withModel({}, { today: '2027-01-04', maturities: ['2027-06-01', '2026-06-01'] })],
  [
    ['model.dividends[1].amount', 'model.dividends[2].share'],
    withModel({
      dividends: [{ amount: 1 }, { amount: -1 }, { share: 2 }].map((size, i) => ({ time: i + 1, ...size })),
    }),
  ],
  [['option.monitoring.times[1]'], withModel({}, { option: { monitoring: { times: [0.5, 0.2] } } })],
  [
    ['option.monitoring.windows[1]'],
    withModel(
      {},
      {
        option: {
          monitoring: {
            windows: [
              [0, 0.1],
              [0.5, 0.2],
            ],
          },
        },
      },
    ),
  ],
])('names the entries %j', (entries, scenario) => expect(marked(scenario)).toEqual(entries));

it('finds every wrong term at once, and no other', () => {
  const scenario = withModel(
    { spot: -1, rate: 500, volatility: -5 },
    { option: { rebate: -1, lower: 100 }, strikes: [60, 0], fd: { timeStep: 0 } },
  );
  expect(marked(scenario).sort()).toEqual([
    'fd.timeStep',
    'model.rate',
    'model.spot',
    'model.volatility',
    'option.lower',
    'option.rebate',
    'strikes[1]',
  ]);
});

it('work in progress may be out of range or out of order, and is kept as it is', () => {
  const scenario = withModel(
    { dividends: [{ time: 2, share: 3 }, { time: 1 }] },
    { today: '2027-01-04', option: { rebate: -1 }, maturities: ['2026-01-01', 150] },
  );
  expect(parseUnfinished(scenario)).toMatchObject(scenario);
});

it.each([
  ['model.spot', withModel({ spot: 'sixty' })],
  ['strikes.count', withModel({}, { strikes: { from: 1, to: 2, count: 1e9 } })],
  ['maturities[1]', withModel({}, { maturities: [150, '2027-02-03'] })],
  ['maturities[0]', withModel({}, { today: '2027-01-04', maturities: ['2027-02-30'] })],
  ['model.rate.values', withModel({ rate: points(0.01) })],
])('but its %s must be of the right form', (field, scenario) =>
  expect(() => parseUnfinished(scenario)).toThrow(expect.objectContaining({ field })),
);
