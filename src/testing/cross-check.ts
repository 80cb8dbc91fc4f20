// What must hold of any valid scenario's prices. The long sweep and the quick tests both ask this.
import { type Option, type Scenario, type Surface, price } from '../engine';
import { canBeNegative } from '../engine/contracts/payoff';
import { NOTES } from '../engine/pricing/notes';
import { prepare } from '../engine/pricing/price';
import { wallAlreadyHit } from '../engine/pricing/solve';
import { intrinsicRow } from '../engine/solvers/rows';

export interface Fault {
  text: string;
  /** How many times the reported errors the price is off by. Infinite if it is no number at all. */
  factor: number;
}

/** What a cell is held to: how far it is past a bound, and the errors that may excuse that. */
type Excess = [what: string, gap: number, allowed: number];

function worstFault({ strikes, maturities }: Surface, excessAt: (i: number, k: number) => Excess): Fault[] {
  const faults = maturities.flatMap((maturity, i) =>
    strikes.flatMap((strike, k) => {
      const [what, gap, allowed] = excessAt(i, k);
      if (gap <= allowed && allowed < Infinity) return [];
      const factor = Number.isFinite(gap + allowed) ? gap / allowed : Infinity;
      const size = `${gap.toExponential(2)} ${what}, ${factor.toFixed(2)} times the errors`;
      return { text: `${size}, at K = ${strike}, T = ${maturity}`, factor };
    }),
  );
  return faults.sort((a, b) => b.factor - a.factor).slice(0, 1);
}

const disagreement = (name: string, own: Surface, other: Surface): Fault[] =>
  worstFault(own, (i, k) => [
    `from ${name}`,
    Math.abs(own.price[i][k] - other.price[i][k]),
    own.error[i][k] + other.error[i][k],
  ]);

function arbitrage(scenario: Scenario, own: Surface): Fault[] {
  const { option } = scenario;
  const payoff = 'payoff' in option && { payoff: option.payoff };
  const { problem } = prepare(scenario);
  const { knock, upper, lower, rebate, monitoring } = option as Extract<Option, { kind: 'barrier' }>;
  // Without its early exercise, or else without its barrier.
  const simpler =
    knock && option.kind !== 'barrier'
      ? { kind: 'barrier', knock, upper, lower, rebate, monitoring }
      : { kind: 'european', ...payoff };
  const european = option.right ? price({ ...scenario, option: { ...simpler, right: option.right } }) : own;
  const mayExercise = !problem.contract.knockIn && !wallAlreadyHit(problem);
  const intrinsic = intrinsicRow({ ...problem, strikes: own.strikes }).value[0];
  if (canBeNegative(problem.contract.payoff, problem.model)) return [];
  return worstFault(own, (i, k) => {
    const [value, plain] = [own.price[i][k], european.price[i][k]];
    const slack = own.error[i][k] + european.error[i][k];
    if (value < 0) return ['below zero', -value, 0];
    if (option.kind === 'american')
      return ['below a lower bound', Math.max(plain, mayExercise ? intrinsic[k] : 0) - value, slack];
    if (option.kind === 'bermudan') return ['below the European', plain - value, slack];
    return ['above the European', option.kind === 'barrier' && !option.rebate ? value - plain : 0, slack];
  });
}

/** The faults of `auto`'s prices: against no-arbitrage bounds, finite differences, and its own finer setting. */
export function faultsOf(scenario: Scenario, own: Surface): Fault[] {
  const fd = { nodes: 301, timeStep: Math.max(...own.maturities) / 300 };
  const finer = price({ ...scenario, numerics: { accuracy: 'fine' } });
  return [
    ...arbitrage(scenario, own),
    ...disagreement('fd', own, price({ ...scenario, method: 'fd', fd })),
    ...disagreement('the fine setting', own, finer),
  ];
}

/** Those faults in words, and a missed target too, unless the option is American. */
export function crossCheck(scenario: Scenario): string[] {
  const own = price(scenario);
  const missed = own.notes.filter((note) => note === NOTES.missedTolerance && scenario.option.kind !== 'american');
  return [...missed, ...faultsOf(scenario, own).map(({ text }) => text)];
}
