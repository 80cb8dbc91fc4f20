// How the error estimates compare with the true errors, over random scenarios.
import { type MethodName, type Option, type Scenario, price } from '../engine';
import { randomScenario } from './random-scenario';

export interface Subject {
  name: string;
  method: MethodName;
  option: Option['kind'];
}

export const SUBJECTS: Subject[] = [
  { name: 'volterra, barrier', method: 'volterra', option: 'barrier' },
  { name: 'volterra, American', method: 'volterra', option: 'american' },
  { name: 'fredholm, barrier', method: 'fredholm', option: 'barrier' },
  { name: 'fredholm, American', method: 'fredholm', option: 'american' },
  { name: 'fem, barrier', method: 'fem', option: 'barrier' },
  { name: 'fem, American', method: 'fem', option: 'american' },
  { name: 'fd, barrier', method: 'fd', option: 'barrier' },
  { name: 'fd, American', method: 'fd', option: 'american' },
  { name: 'fd-forward, barrier', method: 'fd-forward', option: 'barrier' },
];

/** A cell counts only if the truth's own estimate is this many times smaller than the one being judged. */
const YARDSTICK = 10;

/** The paper's method takes few random contracts, so its scenarios are bent towards those. */
function scenarioFor({ method, option }: Subject, seed: number): Scenario {
  const papers = method === 'fredholm';
  const scenario = randomScenario(seed, { option, ...(papers && { market: 'equity', smooth: true }) });
  const fd = { nodes: 101, timeStep: Math.max(...(scenario.maturities as number[])) / 100 };
  if (!papers || scenario.model.kind !== 'equity') return { ...scenario, method, fd };
  const model = { ...scenario.model, absorbAtZero: true };
  if (option === 'american')
    return {
      ...scenario,
      method,
      model: { ...model, rate: 0.03, yield: 0.06 },
      option: { kind: option, right: 'call' },
    };
  const upper = ('upper' in scenario.option && scenario.option.upper) || 1.3 * model.spot;
  return { ...scenario, method, model, option: { kind: 'barrier', right: 'call', knock: 'out', upper } };
}

/** Estimate over true error, in increasing order, with `auto` at `fine` accuracy as the truth. */
export function ratiosOf(subject: Subject, seeds: readonly number[]): number[] {
  const ratios = seeds.flatMap((seed) => {
    const scenario = scenarioFor(subject, seed);
    const own = price(scenario);
    const truth = price({ ...scenario, method: 'auto', numerics: { accuracy: 'fine' } });
    return own.price.flatMap((row, i) =>
      row.flatMap((value, k) => {
        const error = Math.abs(value - truth.price[i][k]);
        return error > 0 && own.error[i][k] > YARDSTICK * truth.error[i][k] ? [own.error[i][k] / error] : [];
      }),
    );
  });
  return ratios.sort((a, b) => a - b);
}

export const quantile = (sorted: readonly number[], share: number): number =>
  sorted[Math.floor(share * (sorted.length - 1))];
