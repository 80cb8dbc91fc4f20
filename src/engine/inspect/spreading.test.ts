import { expect, it } from 'vitest';
import { normalTail } from '../numerics';
import { spreadingOf } from './index';

it('u is the heat kernel applied to the discounted payoff', () => {
  // With a flat rate r and no yield, x = S e^(−rt), and a digital's payoff is a step of e^(−rT) at K e^(−rT).
  const model = { kind: 'equity', spot: 60, rate: 0.1, yield: 0, volatility: 20, absorbAtZero: false };
  const option = { kind: 'european', right: 'call', payoff: 'digital' };
  const { curves, x: spot } = spreadingOf(
    { version: 1, model, option, strikes: [65], maturities: [1] },
    { strike: 65, maturity: 1 },
  );
  const discount = Math.exp(-0.1);
  expect([curves[0].tau, curves.at(-1).time, spot]).toEqual([0, 0, 60]);
  for (const { tau, x, u, error } of curves.slice(1))
    x.forEach((each, i) =>
      expect(Math.abs(u[i] - discount * normalTail((65 * discount - each) / Math.sqrt(2 * tau)))).toBeLessThan(
        error[i] + 1e-7,
      ),
    );
});
