import { describe, expect, it } from 'vitest';
import { simpson } from '../../testing/tables';
import { buildCurve } from './build';

const formula = (text, horizon = 3) => buildCurve({ kind: 'formula', text }, horizon);

describe('curves', () => {
  it('holds a step on (previous time, time], and stays flat outside', () => {
    const curve = buildCurve({ kind: 'points', interpolation: 'step', times: [1, 2], values: [10, 20] }, 3);
    expect([0, 1, 1.001, 2, 9].map(curve.value)).toEqual([10, 10, 20, 20, 20]);
    expect(curve.integral(3)).toBe(50);
    expect(curve.knots()).toEqual([1]);
  });

  it('interpolates linearly', () => {
    const curve = buildCurve({ kind: 'points', interpolation: 'linear', times: [1, 2], values: [10, 20] }, 3);
    expect([0, 1.5, 3].map(curve.value)).toEqual([10, 15, 20]);
    expect([0.5, 1.5, 2.5].map(curve.slope)).toEqual([0, 10, 0]);
    expect(curve.integral(3)).toBe(45);
  });

  it.each([0, 1e-12, 0.7, -0.4])('integrates an exponential with decay %s', (decay) => {
    const curve = buildCurve({ kind: 'exponential', initial: 5, decay, final: 2 }, 3);
    expect(curve.integral(2)).toBeCloseTo(
      simpson((t) => 2 + 3 * Math.exp(-decay * t), 0, 2),
      11,
    );
  });

  it.each([
    ['-t^2', -4],
    ['(-t)^2', 4],
    ['2^3^t', 512],
    ['t^-1', 0.5],
    ['1 - t - 3', -4],
    ['12 / t / 3', 2],
    ['1 + 2*t^2', 9],
    ['max(1, t, -3) + min(t, 1e-1)', 2.1],
    ['abs(-t) + sqrt(8*t) + exp(log(t)) + cos(pi) + sin(0) + tanh(0)', 7],
  ])('reads %s', (text, value) => expect(formula(text).value(2)).toBeCloseTo(value, 13));

  it('differentiates and integrates a formula', () => {
    const curve = formula('t*sin(5*t) + sqrt(t)');
    expect(curve.slope(2)).toBeCloseTo(Math.sin(10) + 10 * Math.cos(10) + 0.5 / Math.SQRT2, 12);
    expect(curve.integral(2)).toBeCloseTo(Math.sin(10) / 25 - (2 * Math.cos(10)) / 5 + (2 / 3) * 2 ** 1.5, 12);
  });

  it("finds a formula's kinks and narrow bumps", () => {
    const knots = formula('max(1, t) + abs(t - 0.3)').knots();
    expect(knots.map((t) => Number(t.toFixed(12)))).toEqual([0.3, 1]);
    expect(formula('1 + exp(-((t - 1.234)/0.002)^2)').integral(3)).toBeCloseTo(3 + 0.002 * Math.sqrt(Math.PI), 11);
  });

  it.each([
    ['2 t', /operator is missing at character 3/],
    ['2t', /operator is missing/],
    ['1 + x', /unknown name "x" at character 5/],
    ['foo(t)', /unknown function "foo"/],
    ['constructor(t)', /unknown function/],
    ['t.constructor', /not an arithmetic expression/],
    ['sin(t, 1)', /one argument/],
    ['sin t', /missing|brackets/],
    ['(1 + t', /unclosed/],
    ['t ** 2', /unknown operator|expected expression/],
    ['t; alert(1)', /unexpected ";" at character 2/],
    ['', /missing/],
  ])('refuses %j', (text, message) => expect(() => formula(text)).toThrow(message));
});
