// What the layout promises: solvers that serve any payoff, and a check that is independent.
import { describe, expect, it } from 'vitest';
import { paperWith, reference, sizeOf } from '../testing/reference';
import { expectTable } from '../testing/tables';
import { TransitionLaw } from './models/transition';
import { prepare } from './pricing/price';
import { solve } from './pricing/solve';

const pricesOf = (problem, method) => solve(problem, method).rows.map(({ value }) => value[0]);

describe('the engine', () => {
  const barriers = [...reference('barrier'), ...reference('markets')].filter(({ scenario }) => scenario.option.knock);

  it.each(barriers)('prices a payoff that it does not ship: a gap option, on $name', ({ scenario }) => {
    const size = sizeOf(scenario);
    const fd = { nodes: 401, timeStep: Math.max(...scenario.maturities) / 200 };
    const { problem } = prepare({ ...scenario, option: { ...scenario.option, rebate: 0 }, method: 'auto', fd });
    const { payoff } = problem.contract;
    // In the money it pays half the vanilla, and a tenth of the spot. That second part is the vanilla's slope in the strike.
    const gap = { ...payoff, slope: payoff.sign / 2, perStrike: -payoff.sign / 2, cash: size / 10 };
    const step = 1e-5 * size;
    const [low, vanilla, high] = [-step, 0, step].map((shift) =>
      pricesOf({ ...problem, strikes: problem.strikes.map((strike) => strike + shift) }, 'auto'),
    );
    const expected = vanilla.map((row, i) =>
      row.map((value, k) => value / 2 + (gap.cash * payoff.sign * (low[i][k] - high[i][k])) / (2 * step)),
    );
    const own = { ...problem, contract: { ...problem.contract, payoff: gap } };
    expectTable(pricesOf(own, 'auto'), expected, 1e-4 * gap.cash);
    expectTable(pricesOf(own, 'fd'), expected, 2e-3 * gap.cash);
  });

  it.each(['fd', 'fd-forward'])('lets %s catch a fault in the diffusion that the other solvers use', (method) => {
    const { problem } = prepare(paperWith({ fd: { nodes: 101, timeStep: 0.01 } }));
    const { pricing } = problem.model;
    const wrong = { ...pricing, variance: (t) => 2 * pricing.variance(t) };
    const faulty = {
      ...problem,
      model: { ...problem.model, pricing: wrong, riskNeutral: wrong },
      transitions: new TransitionLaw(wrong, [], 1),
    };
    expect(pricesOf(faulty, method)).toEqual(pricesOf(problem, method));
    expect(Math.abs(pricesOf(faulty, 'auto')[3][0] - pricesOf(problem, method)[3][0])).toBeGreaterThan(1);
  });
});
