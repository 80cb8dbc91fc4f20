// What the layout promises: no cycles, solvers that serve any payoff, and a check that is independent.
import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { paperWith, reference, sizeOf } from '../testing/reference';
import { expectTable } from '../testing/tables';
import { TransitionLaw } from './models/transition';
import { prepare } from './pricing/price';
import { solve } from './pricing/solve';

const pricesOf = (problem, method) => solve(problem, method).rows.map(({ value }) => value[0]);

describe('the engine', () => {
  it('has no cycle of imports that load code', () => {
    const files = readdirSync('src/engine', { recursive: true })
      .map((name) => join('src/engine', name))
      .filter((name) => /(?<!\.test)\.ts$/.test(name));
    const importsOf = (file) =>
      [...readFileSync(file, 'utf8').matchAll(/^(?:import|export) (?!type )[^;']*from '(\.[^']*)'/gm)]
        .map(([, path]) => join(dirname(file), path))
        .map((path) => (files.includes(`${path}.ts`) ? `${path}.ts` : join(path, 'index.ts')));
    const done = new Set();
    const visit = (file, path) => {
      expect(path).not.toContain(file);
      if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...path, file]);
      done.add(file);
    };
    for (const file of files) visit(file, []);
  });

  const barriers = [...reference('barrier'), ...reference('markets')].filter(({ scenario }) => scenario.option.knock);

  it.each(barriers)('prices a payoff that no solver knows: a digital, on $name', ({ scenario }) => {
    const size = sizeOf(scenario);
    const fd = { nodes: 401, timeStep: Math.max(...scenario.maturities) / 200 };
    const { problem } = prepare({ ...scenario, option: { ...scenario.option, rebate: 0 }, method: 'auto', fd });
    const { sign } = problem.contract.payoff;
    const digital = {
      ...problem,
      contract: { ...problem.contract, payoff: { sign, amount: () => 1, slope: 0, claim: 'digital' } },
    };
    // A digital is the slope of the vanilla in the strike.
    const step = 1e-5 * size;
    const [low, high] = [-step, step].map((shift) =>
      pricesOf({ ...problem, strikes: problem.strikes.map((strike) => strike + shift) }, 'auto'),
    );
    const slopes = low.map((row, i) => row.map((value, k) => (sign * (value - high[i][k])) / (2 * step)));
    expectTable(pricesOf(digital, 'auto'), slopes, 1e-4);
    expectTable(pricesOf(digital, 'fd'), slopes, 2e-3);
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
