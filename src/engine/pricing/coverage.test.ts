// Every mix of model, payoff, exercise, barrier and schedule. Each method refuses it by name, or agrees with a lattice.
import { describe, expect, it } from 'vitest';
import { handBuilt } from '../../testing/hand-built';
import { latticePrice } from '../../testing/lattice';
import { paperWith } from '../../testing/reference';
import { ScenarioError, methodsCovering, price, validate } from '../index';
import { METHOD_NAMES } from '../scenario/schema';
import { solve } from './solve';

const [SPOT, STRIKE, MATURITY] = [80, 80.5, 0.5];
const stock = { kind: 'equity', spot: SPOT, rate: 0.08, yield: 0.1, volatility: 16 };
const lognormal = { dynamics: 'lognormal', volatility: 0.2 };
const dividends = [0.125, 0.3].map((time) => ({ time, amount: 2 }));
const reverting = { kind: 'mean-reverting', spot: SPOT, rate: 0.08, speed: 1, level: 84, volatility: 18 };

const MODELS = {
  "the paper's model": stock,
  'FX with no floor': { ...stock, kind: 'fx', yield: 0, absorbAtZero: false },
  'a normal stock with dividends': { ...stock, yield: 0, dividends },
  'a lognormal stock': { ...stock, ...lognormal },
  'a lognormal stock with dividends': { ...stock, ...lognormal, yield: 0, dividends },
  'mean reversion': reverting,
  'lognormal mean reversion': { ...reverting, ...lognormal },
  'a bond': { kind: 'hull-white', rate: Math.log(100 / SPOT) / 10, speed: 0.03, volatility: 0.02, bondMaturity: 10 },
  'CEV with dividends': { ...stock, ...lognormal, smile: { kind: 'cev', beta: 0.5 }, dividends },
};
const EXERCISES = [
  { kind: 'european' },
  { kind: 'american' },
  { kind: 'bermudan', exercise: { times: [0.125, 0.25, 0.4] } },
];
const PAYOFFS = [undefined, 'digital', 'asset'].flatMap((payoff) =>
  ['call', 'put'].map((right) => ({ right, payoff })),
);
const BARRIERS = [
  { knock: 'out', upper: 94 },
  { knock: 'in', upper: 88 },
  { knock: 'in', lower: 72, rebate: 1 },
  { knock: 'out', lower: 68, upper: 94, rebate: 1 },
];
const stepping = (level) =>
  level && { kind: 'points', interpolation: 'step', times: [0.25, 1], values: [level, (level + SPOT) / 2] };
const SCHEDULES = [
  (terms) => terms,
  (terms) => ({ ...terms, monitoring: { times: [0.125, 0.25, 0.5] } }),
  (terms) => ({ ...terms, monitoring: { windows: [[0.1, 0.3]] } }),
  (terms) => ({ ...terms, upper: stepping(terms.upper), lower: stepping(terms.lower) }),
];
const WATCHED = BARRIERS.flatMap((terms) => SCHEDULES.map((schedule) => schedule(terms)));
const TOUCHES = ['at-hit', 'at-expiry', 'if-untouched'].flatMap((pays) =>
  WATCHED.slice(4).map(({ upper, lower, monitoring }) => ({ kind: 'touch', pays, upper, lower, monitoring })),
);
const OPTIONS = [
  ...EXERCISES.flatMap((exercise) =>
    PAYOFFS.flatMap((payoff) => [{}, ...WATCHED].map((barrier) => ({ ...exercise, ...payoff, ...barrier }))),
  ),
  ...TOUCHES,
];

const scenarioOf = (model, option) => ({
  version: 1,
  model,
  option,
  strikes: [STRIKE],
  maturities: [MATURITY],
  fd: { nodes: 101, timeStep: 0.01 },
  monteCarlo: { paths: 600 },
  numerics: { accuracy: 'draft' },
});

/** The price and its error, or the refusal. */
function outcomeOf(problem, method) {
  try {
    const [{ value, error }] = solve(problem, method).rows;
    return { value: value[0][0], error: error[0][0] };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return { refusal: error.message };
  }
}

describe.each(Object.entries(MODELS))('under %s', (_, model) => {
  it('each method refuses a contract by name, or agrees with the lattice', () => {
    for (const option of OPTIONS) {
      const problem = handBuilt(scenarioOf(model, option));
      const isExercisable = option.kind === 'american' || option.kind === 'bermudan';
      let expected;
      for (const method of METHOD_NAMES) {
        const { value, error, refusal } = outcomeOf(problem, method);
        const label = `${method} on ${JSON.stringify(option)}`;
        // The general solvers price all but the early exercise of a payoff that jumps.
        if (method === 'fd' || method === 'fem')
          expect(refusal !== undefined, label).toBe(isExercisable && option.payoff !== undefined);
        if (refusal) {
          expect(refusal, label).toMatch(new RegExp(`^method: ${method} does not cover \\w`));
          continue;
        }
        expected ??= latticePrice(model, option, SPOT, STRIKE, MATURITY);
        const size = option.payoff === 'asset' ? SPOT : option.payoff === 'digital' || option.kind === 'touch' ? 1 : 5;
        // Leaving out the flux is an approximation, and so is a sample. Their errors say what that costs.
        const isRough = method === 'no-flux' || method === 'monte-carlo';
        expect(Math.abs(value - expected), label).toBeLessThan(0.004 * size + (isRough ? error : 0));
      }
    }
  }, 120_000);

  it('methodsCovering lists just the methods that accept a scenario', () => {
    const described = OPTIONS.filter(({ kind, payoff }) => kind === 'european' || !payoff);
    for (const { payoff, ...terms } of described) {
      const option = {
        ...terms,
        ...(payoff && { payoff }),
        ...(terms.knock && terms.kind === 'european' && { kind: 'barrier' }),
      };
      const scenario = validate(scenarioOf(model, option));
      const accepted = METHOD_NAMES.filter((method) => {
        try {
          return validate({ ...scenario, method });
        } catch {
          return false;
        }
      });
      expect(methodsCovering(scenario)).toEqual(accepted);
    }
  });
});

it.each([
  [
    'volterra',
    stock,
    { kind: 'american', right: 'put', knock: 'out', upper: 94 },
    'American exercise with an upper barrier; for this contract use one of auto, fd, fem',
  ],
  [
    'fd',
    stock,
    { ...EXERCISES[2], right: 'put', payoff: 'digital' },
    'Bermudan exercise with a digital payoff; nor does any other method',
  ],
  [
    'volterra',
    MODELS['CEV with dividends'],
    { kind: 'european', right: 'put' },
    'a smile; for this contract use one of auto, fd, fem, monte-carlo',
  ],
  [
    'volterra',
    { ...stock, dividends },
    { kind: 'european', right: 'put' },
    'a European option with dividends; for this contract use one of auto, fd, fem, monte-carlo',
  ],
  [
    'fd-forward',
    stock,
    { kind: 'american', right: 'put' },
    'American exercise; for this contract use one of auto, volterra, fd, fem',
  ],
])('%s names the terms that it refuses (%#)', (method, model, option, text) => {
  expect(outcomeOf(handBuilt(scenarioOf(model, option)), method).refusal).toBe(
    `method: ${method} does not cover ${text}`,
  );
});

it('a narrow method also says what it does cover', () => {
  expect(() => price(paperWith({ option: { right: 'put' }, method: 'fredholm' }))).toThrow(
    /^method: fredholm does not cover a put: it covers only up-and-out .*; for this contract use one of auto, volterra, fd/,
  );
});
