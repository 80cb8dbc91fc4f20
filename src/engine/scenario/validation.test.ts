import { describe, expect, it } from 'vitest';
import { paperWith } from '../../testing/reference';
import { ScenarioError, price } from '../index';

const formula = (text) => ({ kind: 'formula', text });
const points = (times, values, interpolation = 'linear') => ({ kind: 'points', times, values, interpolation });
const many = (count) => Array.from({ length: count }, (_, i) => i + 1);
const bond = (model, rest) => ({
  ...paperWith(rest),
  model: { kind: 'hull-white', rate: 0.04, speed: 0.1, volatility: 0.01, bondMaturity: 5, ...model },
});

describe('a bad scenario is refused by field', () => {
  it.each([
    ['scenario', /must be an object/, null],
    ['version', /newer/, paperWith({ version: 2 })],
    ['strkes', /not a known field.*strikes/, paperWith({ strkes: [1] })],
    [
      'model.volatilty',
      /not a known field/,
      { ...paperWith(), model: { kind: 'equity', spot: 1, rate: 0, yield: 0, volatilty: 1 } },
    ],
    ['model.kind', /equity, fx, mean-reverting, hull-white/, paperWith({ model: { kind: 'stock' } })],
    ['model.spot', /must be a number/, paperWith({ model: { spot: NaN } })],
    ['model.spot', /absorbAtZero/, paperWith({ model: { spot: -1 } })],
    ['model.rate', /must be a number, or/, paperWith({ model: { rate: '2%' } })],
    ['model.rate', /decimal per year/, paperWith({ model: { rate: 500 } })],
    ['model.rate.times', /must increase/, paperWith({ model: { rate: points([1, 1], [0, 0]) } })],
    ['model.rate.values', /1 entries for 2 times/, paperWith({ model: { rate: points([1, 2], [0]) } })],
    ['model.rate.times', /limit is 500/, paperWith({ model: { rate: points(many(501), many(501)) } })],
    ['model.rate.text', /limit is 500/, paperWith({ model: { rate: formula('('.repeat(1e5)) } })],
    ['model.rate.text', /unknown name "x"/, paperWith({ model: { rate: formula('x') } })],
    ['model.rate', /finite.*t = 0.3123/, paperWith({ model: { rate: formula('1e-9/(t - 0.31234)') } })],
    ['model.rate', /finite/, paperWith({ model: { rate: formula('sqrt(0.7 - t)') } })],
    ['model.rate', /too fast/, paperWith({ model: { rate: formula('sin(1e7*t)') } })],
    ['model.volatility', /above zero/, paperWith({ model: { volatility: 0 } })],
    ['model.volatility', /above zero/, paperWith({ model: { volatility: formula('20 - 21*t') } })],
    ['model.volatility', /above zero.*t = 0.3123/, paperWith({ model: { volatility: formula('abs(t - 0.31234)') } })],
    [
      'model.volatility',
      /above zero/,
      paperWith({ model: { volatility: points([0.5, 0.5001, 0.5002], [20, -1, 20]) } }),
    ],
    ['option', /needs upper, lower or both/, paperWith({ option: { kind: 'barrier', right: 'call', knock: 'out' } })],
    ['option.lower', /must not cross/, paperWith({ option: { lower: formula('50 + 45*t') } })],
    ['option.lower', /above zero/, paperWith({ option: { lower: formula('50 - 60*t') } })],
    ['option.rebate', /zero or more/, paperWith({ option: { rebate: -1 } })],
    ['strikes', /above zero/, paperWith({ strikes: [0, 50] })],
    ['strikes', /limit is 201/, paperWith({ strikes: many(202) })],
    ['strikes.count', /limit of 201/, paperWith({ strikes: { from: 1, to: 2, count: 1e9 } })],
    ['maturities', /at least one/, paperWith({ maturities: [] })],
    ['maturities[1]', /0 to 100 years/, paperWith({ maturities: [1, 101] })],
    ['fd.nodes', /limit of 20001/, paperWith({ method: 'fd', fd: { nodes: 20_002 } })],
    ['fd.timeStep', /limit is 1000000/, paperWith({ method: 'fd', fd: { timeStep: 1e-7 } })],
    ['view', /1 MB/, paperWith({ view: 'x'.repeat(2 ** 20) })],
    [
      'method',
      /use one of auto, volterra, fd, fd-forward/,
      paperWith({ method: 'fredholm', option: { right: 'put' } }),
    ],
    [
      'method',
      /use one of auto, volterra, fredholm, fd, fem$/,
      paperWith({ method: 'fd-forward', option: { kind: 'american', right: 'call' } }),
    ],
    ['maturities', /before model.bondMaturity/, bond({ bondMaturity: 1 })],
    ['model.volatility', /100 bp/, bond({ volatility: 45 })],
  ])('%s %s', (field, message, scenario) => {
    expect(() => price(scenario)).toThrow(ScenarioError);
    expect(() => price(scenario)).toThrow(message);
    expect(() => price(scenario)).toThrow(expect.objectContaining({ field }));
  });

  it('minds only what happens up to the last maturity, and passes over the view', () => {
    const scenario = paperWith({ model: { volatility: formula('20 - 15*t') }, view: { anything: [1] } });
    expect(price(scenario).price[3][0]).toBeGreaterThan(0);
  });
});
