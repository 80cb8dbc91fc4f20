import { expect, it } from 'vitest';
import { named } from '../../../testing/reference';
import { prepareCell } from '../../inspect/cell';
import { pictureOf } from '../exercise';
import { thetaIntegrals } from './6-american-price';

it.each(['call, yield above rate', 'call near the absorbing floor', 'call, rate above yield'])(
  "the paper's θ₃ formula gives the price from the boundary: %s",
  (name) => {
    const { scenario, expected, tolerance } = named('american', name);
    const cell = { strike: scenario.strikes[1], maturity: 1 };
    const { problem } = prepareCell({ ...scenario, numerics: { accuracy: 'fine' } }, cell);
    const { at } = pictureOf(problem);
    const shares = thetaIntegrals(problem, (t) => at(t)[0]);
    const reference = expected.price[scenario.maturities.indexOf(1)][1];
    expect(Math.abs(shares.payoff + shares.boundary - reference)).toBeLessThan(tolerance);
  },
);
