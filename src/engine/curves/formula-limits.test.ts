import { describe, expect, it } from 'vitest';
import { price, validate } from '..';
import { simpson } from '../../testing/tables';
import { buildCurve } from './build';

const formula = (text) => ({ kind: 'formula', text });
const scenarioWith = (model, option = { kind: 'european', right: 'call' }) => ({
  version: 1,
  model: { kind: 'equity', spot: 100, rate: 0, yield: 0, volatility: 20, absorbAtZero: false, ...model },
  option,
  strikes: [100],
  maturities: [2],
});

const decay = (x) => -Math.expm1(-x) / x;
const sinc = (x) => Math.sin(x) / x;
/** Σ (−x)ᵏ / (k + 2)!, which is (e^(−x) − 1 + x) / x². */
const secondRemainder = (x) =>
  Array.from({ length: 30 }, (_, i) => 32 - i).reduce((sum, k) => 1 - (x * sum) / k, 1) / 2;
const DISTANCES = [1e-15, 3e-12, 1e-9, 7e-7, 1e-4, 0.003, 0.02, 0.07, 0.13, 0.26, 0.51, 0.9];

describe('a formula takes its limit', () => {
  // Each is written again as a function of the distance h, in a form where nothing cancels.
  it.each([
    ['(1-exp(-t/2))/(t/2)', 0, 1, (h) => decay(h / 2)],
    ['(1-exp(-t/0.03))/(t/0.03)', 0, 1, (h) => decay(h / 0.03)],
    [
      '(1-exp(-t/0.7))/(t/0.7) - exp(-t/0.7)',
      0,
      0,
      (h) => -Math.expm1(-h / 0.7) - (h / 0.7) * secondRemainder(h / 0.7),
    ],
    ['(exp(-t) - 1 + t)/t^2', 0, 0.5, secondRemainder],
    ['(1-cos(t))*t^-2', 0, 0.5, (h) => sinc(h / 2) ** 2 / 2],
    ['1/t - 1/(exp(t)-1)', 0, 0.5, (h) => secondRemainder(-h) / decay(-h)],
    ['log(1+t)/t', 0, 1, (h) => Math.log1p(h) / h],
    ['(1+t)^(1/t)', 0, Math.E, (h) => Math.exp(Math.log1p(h) / h)],
    ['tanh(t)/t', 0, 1, (h) => Math.tanh(h) / h],
    ['sqrt((1-exp(-2*t))/(2*t))', 0, 1, (h) => Math.sqrt(decay(2 * h))],
    ['(1-exp(-t^0.7))/t^0.7', 0, 1, (h) => decay(h ** 0.7)],
    ['max((1-exp(-t))/t, 0.99)', 0, 1, (h) => Math.max(decay(h), 0.99)],
    ['9+10*exp(-1/t)', 0, 9, (h) => 9 + 10 * Math.exp(-1 / h)],
    ['exp(-1/t)/t^2', 0, 0, (h) => Math.exp(-1 / h) / h ** 2],
    ['t*log(t)', 0, 0, (h) => h * Math.log(h)],
    ['log(1-exp(-t)) - log(t) + 1', 0, 1, (h) => 1 + Math.log(decay(h))],
    ['min(1/t, 50)', 0, 50, (h) => Math.min(1 / h, 50)],
    ['1/(1+1/t)', 0, 0, (h) => h / (1 + h)],
    ['sin(t-0.3)/(t-0.3)', 0.3, 1, sinc],
    ['(t-1.1)^2/(1-cos(t-1.1))', 1.1, 2, (h) => 2 / sinc(h / 2) ** 2],
    [
      'sin(pi*t)/(t*(1-t))',
      1,
      Math.PI,
      (h) => (h < -0.5 ? sinc(Math.PI * (1 + h)) / -h : sinc(Math.PI * h) / (1 + h)) * Math.PI,
    ],
    ['exp(-1/(t-1)^2)', 1, 0, (h) => Math.exp(-1 / h ** 2)],
    ['(2-t)*log(2-t)', 2, 0, (h) => -h * Math.log(-h)],
  ])('%s at %s', (text, centre, limit, exact) => {
    expect(() => validate(scenarioWith({ rate: formula(text) }))).not.toThrow();
    const curve = buildCurve(formula(text), 2);
    expect(curve.value(centre)).toBeCloseTo(limit, 12);
    for (const t of DISTANCES.flatMap((h) => [centre - h, centre + h]).filter((t) => t > 0 && t < 2)) {
      const expected = exact(t - centre);
      expect(Math.abs(curve.value(t) - expected), `at ${t}`).toBeLessThanOrEqual(1e-13 * Math.abs(expected));
      const [low, high] = curve.bounds(Math.max(0, t - 0.05), Math.min(2, t + 0.05));
      expect([low <= curve.value(t), curve.value(t) <= high]).toEqual([true, true]);
    }
  });

  it('in its slope too', () => {
    const { slope } = buildCurve(formula('(1-exp(-t/2))/(t/2)'), 2);
    for (const t of [0, 1e-12, 1e-7]) expect(slope(t)).toBeCloseTo(-1 / 4 + t / 12, 14);
    expect(buildCurve(formula('90+10*exp(-1/t)'), 2).slope(0)).toBe(0);
    expect(buildCurve(formula('(exp(t-1)-1)/(t-1)'), 2).slope(1 - 1e-9)).toBeCloseTo(1 / 2 - 1e-9 / 3, 14);
  });

  it('and has no kink there', () => {
    expect(buildCurve(formula('max((1-cos(t))/t^2, 0.1)'), 2).knots()).toEqual([]);
  });

  it('so that a Nelson-Siegel rate discounts as its integral says', () => {
    const rate = formula('0.04 - 0.02*(1-exp(-t/2))/(t/2) + 0.01*((1-exp(-t/2))/(t/2) - exp(-t/2))');
    const integral = simpson((t) => 0.04 - 0.01 * (t ? decay(t / 2) : 1) - 0.01 * Math.exp(-t / 2), 0, 2);
    const [call, put] = ['call', 'put'].map(
      (right) => price(scenarioWith({ rate }, { kind: 'european', right })).price,
    );
    expect(call[0][0] - put[0][0]).toBeCloseTo(100 - 100 * Math.exp(-integral), 11);
  });

  it('so that a barrier prices as one that is defined at 0', () => {
    const [limited, defined] = ['90+10*exp(-1/t)', '90+10*exp(-1/(t+1e-13))'].map(
      (text) => price(scenarioWith({}, { kind: 'barrier', right: 'call', knock: 'out', lower: formula(text) })).price,
    );
    expect(limited[0][0]).toBeCloseTo(defined[0][0], 8);
  });
});

it.each([
  ['1/t', 0],
  ['0.03 + 1e-20/t', 0],
  ['(1-exp(-t))/t^2', 0],
  ['(1.000001-exp(-t))/t', 0],
  ['1/sqrt(t)', 0],
  ['log(t)', 0],
  ['exp(1/t)', 0],
  ['sin(1/t)', 0],
  ['sqrt(-t)/t', 0],
  ['(t-t)/(t-t)', 0],
  ['(t^t-1)/(t*log(t))', 0],
  ['sin(t)/t + 1/(t-0.7)', 0.7],
  ['sin(t)/(t*(t*t-2))', 1.414],
  ['abs(t-1)/(t-1)', 1],
  ['tanh(1/(t-1))', 1],
  ['exp(-1/(t-1))', 1],
])('%s is refused at %s', (text, time) => {
  const refusal = (() => {
    try {
      validate(scenarioWith({ rate: formula(text) }));
    } catch (error) {
      return error.message;
    }
  })();
  expect(Number(/must be finite.* at t = (.*)/.exec(refusal)[1])).toBeCloseTo(time, 1);
});

it('a volatility whose limit is zero is refused', () => {
  expect(() => validate(scenarioWith({ volatility: formula('(1-cos(t))/t') }))).toThrow(/above zero.* is 0 at t = 0/);
});
