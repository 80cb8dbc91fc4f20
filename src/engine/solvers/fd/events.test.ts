import { describe, expect, it } from 'vitest';
import { expectTable } from '../../../testing/tables';
import { price } from '../../index';

const SECOND = 1 / (365 * 86_400);
const scenario = (model, option, strike, maturity) => ({
  version: 1,
  model: { kind: 'equity', dynamics: 'lognormal', spot: 100, rate: 0.02, yield: 0, volatility: 0.3, ...model },
  option,
  strikes: [strike],
  maturities: [maturity],
});
const watchedOn = (times) => ({ kind: 'barrier', right: 'call', knock: 'out', upper: 120, monitoring: { times } });

describe('converges evenly, at second order', () => {
  const dividend = (time, amount, volatility = 0.3) => ({ volatility, dividends: [{ time, amount }] });
  const put = { kind: 'european', right: 'put' };
  const twoLarge = { dividends: [0.04, 0.05].map((time, i) => ({ time, amount: i ? 7 : 96 })) };

  it.each([
    ['where a dividend can take the price to zero', scenario(dividend(3, 100, 0.5), put, 20, 4)],
    ['where one dividend leaves little for the next', scenario(twoLarge, put, 90, 0.1)],
    ['where it does so at expiry, next to the strike', scenario(dividend(1, 90), put, 0.01, 1)],
    ['with watch dates a second apart', scenario({}, watchedOn([0.5, 0.5 + SECOND]), 100, 1)],
    ['with three watch dates an hour apart', scenario({}, watchedOn([0.5, 0.5001, 0.5002]), 100, 1)],
    ['with a watch date a second after a dividend', scenario(dividend(0.5, 3), watchedOn([0.5 + SECOND]), 100, 1)],
    [
      'with a digital that expires a second after one',
      scenario(dividend(1 - SECOND, 3), { ...put, payoff: 'digital' }, 90, 1),
    ],
  ])('%s', (_, terms) => {
    const exact = price(terms).price[0][0];
    const constants = [200, 230, 260, 300, 350].map((intervals) => {
      const fd = { nodes: intervals + 1, timeStep: terms.maturities[0] / 1000 };
      return (price({ ...terms, method: 'fd', fd }).price[0][0] - exact) * intervals ** 2;
    });
    for (const constant of constants) expect(Math.abs(constant / constants[0] - 1)).toBeLessThan(0.25);
  });
});

// Coarse grids that blur the first jump can agree with the finest by chance, so the estimate would fall short.
it.each([0.5, 1, 2])(
  'has an error well within its estimate, wherever the barrier is watched twice in %s days',
  (days) => {
    for (let upper = 101; upper <= 120; upper++) {
      const option = { ...watchedOn([0.7, 0.7 + days / 365]), upper, payoff: 'digital' };
      const terms = { ...scenario({}, option, 110, 1), fd: { nodes: 301, timeStep: 0.005 } };
      const fd = price({ ...terms, method: 'fd' });
      expect(Math.abs(fd.price[0][0] - price(terms).price[0][0]), `at ${upper}`).toBeLessThan(fd.error[0][0] / 2);
    }
  },
);

it('is as accurate on a calendar of weekdays as on one of all days', () => {
  const days = Array.from({ length: 1100 }, (_, day) => (day + 1) / 365);
  const [weekdays, all] = [days.filter((_, day) => day % 7 < 5), days].map((times) => {
    const terms = { ...scenario({}, watchedOn(times), 100, 3), fd: { nodes: 101, timeStep: 0.01 } };
    return price({ ...terms, method: 'fd' }).price[0][0] / price(terms).price[0][0] - 1;
  });
  expect(Math.abs(weekdays)).toBeLessThan(1.5 * Math.abs(all));
});

// A path that the floor holds at zero is below the barrier on the next watch date, and so is never paid the strike.
it.each([0, 3])('knocks out a path that was absorbed at zero, for a rebate of %s', (rebate) => {
  const option = { kind: 'barrier', right: 'put', knock: 'out', lower: 5, rebate, monitoring: { every: 0.5 } };
  const terms = scenario({ dynamics: 'normal', spot: 20, volatility: 20, rate: 0.05 }, option, 20, 1);
  const [exact, fd] = [price(terms), price({ ...terms, method: 'fd' })];
  if (rebate === 0) expect(exact.price[0][0]).toBeCloseTo(1.088, 3);
  expect(Math.abs(fd.price[0][0] - exact.price[0][0])).toBeLessThan(Math.min(fd.error[0][0], 1e-3));
});

const expectAgreement = (terms) => {
  const [exact, fd] = [price(terms), price({ ...terms, method: 'fd' })];
  expectTable(fd.price, exact.price, (i, k) => Math.min(fd.error[i][k], 3e-3));
};

it.each(['normal', 'lognormal'])('pays the rebate if a dividend takes a watched price to zero (%s)', (dynamics) => {
  const model = { dynamics, volatility: dynamics === 'normal' ? 30 : 0.3, dividends: [{ time: 0.5, amount: 90 }] };
  expectAgreement(scenario(model, { kind: 'barrier', right: 'put', knock: 'out', lower: 5, rebate: 3 }, 20, 1));
});

it('applies the events to a long row of strikes too', () => {
  const terms = scenario({ dividends: [{ time: 0.5, amount: 3 }] }, { kind: 'european', right: 'put' }, 100, 1);
  expectAgreement({ ...terms, strikes: { from: 80, to: 120, count: 21 } });
});
