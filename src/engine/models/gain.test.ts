import { expect, it } from 'vitest';
import { paperWith } from '../../testing/reference';
import { cdf, pdf, simpson } from '../../testing/tables';
import { prepare } from '../pricing/price';
import { TruncatedSum } from './gain';

const TIME = 0.7;
const PUT = { kind: 'american', right: 'put' };
const BOND = { kind: 'hull-white', rate: 0.03, speed: 0.1, volatility: 0.01, bondMaturity: 7 };
const CASES = [
  ['equity', paperWith({ option: PUT }), { mean: 30, deviation: 25, level: 45, strike: 60, absorbed: false }],
  [
    'equity with the floor',
    paperWith({ option: PUT }),
    { mean: 30, deviation: 25, level: 45, strike: 60, absorbed: true },
  ],
  [
    'a bond',
    { ...paperWith({ option: PUT }), model: BOND },
    { mean: 0.004, deviation: 0.01, level: -0.003, strike: 80 },
  ],
];

it.each(CASES)("the gain's truncated expectation is its integral over the density: %s", (_, scenario, point) => {
  const { model } = prepare(scenario).problem;
  const { deviation, level, strike, absorbed } = point;
  const gain = (state) => model.gain.at(TIME)(state, strike) * model.deflator(state, TIME);
  for (const side of [1, -1]) {
    const integral = (mean) => {
      const density = (z) => (pdf((z - mean) / deviation) - (absorbed ? pdf((z + mean) / deviation) : 0)) / deviation;
      const ends = side > 0 ? [level, mean + 10 * deviation] : [absorbed ? 0 : mean - 10 * deviation, level];
      const atFloor = absorbed && side < 0 ? 2 * cdf(-mean / deviation) * gain(0) : 0;
      return simpson((z) => gain(z) * density(z), ...ends) + atFloor;
    };
    const sum = new TruncatedSum();
    sum.reserve(1);
    sum.count = 1;
    const values = { ...point, inverse: 1 / deviation, growth: 1, distance: (level - point.mean) / deviation };
    for (const name of ['mean', 'deviation', 'inverse', 'growth', 'level', 'distance']) sum[name][0] = values[name];
    model.gain.termsInto(TIME, 1, sum.terms, 0);
    model.gain.sumTruncated(sum, strike, side, absorbed);

    const h = deviation / 1000;
    const [down, here, up] = [-h, 0, h].map((by) => integral(point.mean + by));
    expect(sum.total[0]).toBeCloseTo(here, 8);
    expect(sum.total[1] * deviation).toBeCloseTo((up - down) / 0.002, 5);
    expect(sum.total[2] * deviation ** 2).toBeCloseTo((up - 2 * here + down) / 1e-6, 5);
  }
});
