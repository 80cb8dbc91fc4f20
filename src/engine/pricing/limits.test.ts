import { describe, expect, it } from 'vitest';
import { paperWith } from '../../testing/reference';
import { eachCell, expectTable } from '../../testing/tables';
import { price } from '../index';

const EUROPEAN = { kind: 'european', right: 'call' };
const flat = (model, option, rest) =>
  paperWith({ model: { rate: 0.05, yield: 0, ...model }, option, strikes: [50], maturities: [1], ...rest });

describe.each(['auto', 'fd', 'fd-forward'])('limits under %s', (method) => {
  const check = (scenario, expected, note) => {
    const surface = price({ ...scenario, method }, { greeks: true });
    expectTable(surface.price, [[expected]], surface.error[0][0] + 1e-12);
    expect(surface.error[0][0]).toBeLessThan(method === 'auto' ? 1e-6 : 0.05);
    expect(surface.notes.join()).toMatch(note);
  };

  it('a spot on the barrier has hit it', () => check(flat({ spot: 90 }, { rebate: 2 }), 2, /knocked out/));
  it('a strike past the barrier leaves nothing', () => check(flat({}, {}, { strikes: [95] }), 0, /past the barrier/));
  it('maturity zero pays the intrinsic value', () => check(flat({}, {}, { maturities: [0] }), 10, /maturity zero/));
  it('a knock-in that expires unhit pays its rebate', () =>
    check(flat({}, { knock: 'in', rebate: 2 }, { maturities: [0] }), 2, /maturity zero/));
  it('a call on zero is worthless', () => check(flat({ spot: 0 }, { rebate: 2 }), 0, /spot is zero/));
  it('a put on zero pays its strike at expiry', () =>
    check(flat({ spot: 0 }, { right: 'put' }), 50 * Math.exp(-0.05), /spot is zero/));
  it('without volatility the forward decides', () =>
    check(flat({ volatility: 1e-200 }, {}), 60 - 50 * Math.exp(-0.05), /almost no volatility/));
});

describe('limits', () => {
  it.each([1e-3, 1e-6, 1e-200])(
    'a forward that meets the barrier pays the rebate then, at volatility %s',
    (volatility) => {
      // The discount to the hit is spot/barrier whatever the volatility, since the discounted price is a martingale.
      const surface = price(flat({ volatility }, { upper: 62, rebate: 3 }));
      expect(surface.price[0][0]).toBeCloseTo((3 * 60) / 62, 7);
    },
  );

  it('an American put on zero is exercised at once, or at expiry if rates are negative', () => {
    const put = { kind: 'american', right: 'put' };
    expect(price(flat({ spot: 0 }, put)).price[0][0]).toBeCloseTo(50, 9);
    expect(price(flat({ spot: 0, rate: -0.02 }, put)).price[0][0]).toBeCloseTo(50 * Math.exp(0.02), 9);
  });

  it.each(['auto', 'fredholm', 'no-flux'])('a knock-in past its barrier is the European under %s', (method) => {
    const surface = price(flat({ spot: 95 }, { knock: 'in' }, { method }));
    expect(surface.price).toEqual(price(flat({ spot: 95 }, EUROPEAN)).price);
    expect(surface.notes.join()).toMatch(/knocked in/);
  });

  it('keeps the order and repeats of the axes', () => {
    const sorted = price(paperWith({ strikes: [50, 70], maturities: [0, 0.5, 1] })).price;
    const mixed = price(paperWith({ strikes: [70, 50, 70], maturities: [1, 0, 0.5] })).price;
    expect(mixed).toEqual([2, 0, 1].map((i) => [sorted[i][1], sorted[i][0], sorted[i][1]]));
  });

  it.each([1e-4, 1e-8, 1e-12])('price and Greeks run smoothly into the barrier, from %s away', (gap) => {
    const at = (spot) =>
      price(paperWith({ model: { spot }, option: { rebate: 1 }, maturities: [0.25, 1] }), {
        greeks: ['delta', 'gamma'],
      });
    const [close, near, far] = [at(90 - gap), at(89.8), at(89.6)];
    const onward = (greek) => near[greek].map((row, i) => row.map((value, k) => 2 * value - far[greek][i][k]));
    expectTable(close.delta, onward('delta'), 1e-4);
    expectTable(close.gamma, onward('gamma'), 1e-5);
    eachCell(close.price, (value, i, k) => expect(value).toBeCloseTo(1 - gap * close.delta[i][k], 7));
  });
});
