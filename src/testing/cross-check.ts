// What must hold of any valid scenario's prices. The long sweep and the quick tests both ask this.
import { type Scenario, type Surface, price } from '../engine';
import { canBeNegative } from '../engine/contracts/payoff';
import { NOTES } from '../engine/pricing/notes';
import { prepare } from '../engine/pricing/price';
import { intrinsicRow } from '../engine/solvers/rows';

type CellTest = (i: number, k: number) => string | false;

function firstFault({ strikes, maturities }: Surface, test: CellTest): string[] {
  for (let i = 0; i < maturities.length; i++) {
    for (let k = 0; k < strikes.length; k++) {
      const fault = test(i, k);
      if (fault) return [`${fault} at K = ${strikes[k]}, T = ${maturities[i]}`];
    }
  }
  return [];
}

function disagreement(name: string, own: Surface, other: Surface): string[] {
  return firstFault(own, (i, k) => {
    const gap = Math.abs(own.price[i][k] - other.price[i][k]);
    const allowed = own.error[i][k] + other.error[i][k];
    return !(gap <= allowed) && `${gap.toExponential(2)} from ${name}, ${(gap / allowed).toFixed(2)} times the errors`;
  });
}

function arbitrage(scenario: Scenario, own: Surface): string[] {
  const { option } = scenario;
  const payoff = 'payoff' in option && { payoff: option.payoff };
  const european = option.right
    ? price({ ...scenario, option: { kind: 'european', right: option.right, ...payoff } })
    : own;
  const { problem } = prepare(scenario);
  const intrinsic = intrinsicRow({ ...problem, strikes: own.strikes }).value[0];
  const isSigned = canBeNegative(problem.contract.payoff, problem.model);
  return firstFault(own, (i, k) => {
    const [value, plain] = [own.price[i][k], european.price[i][k]];
    const slack = own.error[i][k] + european.error[i][k];
    if (!(Math.abs(value) < Infinity && slack >= 0 && slack < Infinity)) return `${value} ± ${own.error[i][k]}`;
    if (isSigned) return false;
    if (value < 0) return 'below zero';
    if (option.kind === 'american') return value < Math.max(plain, intrinsic[k]) - slack && 'below a lower bound';
    if (option.kind === 'bermudan') return value < plain - slack && 'below the European';
    return option.kind === 'barrier' && !option.rebate && value > plain + slack && 'above the European';
  });
}

/** The faults of `auto` on a scenario: against its target, no-arbitrage bounds, finite differences, and its own finer setting. */
export function crossCheck(scenario: Scenario): string[] {
  const own = price(scenario);
  const fd = { nodes: 301, timeStep: Math.max(...own.maturities) / 300 };
  const finer = own.method === 'fd' ? undefined : price({ ...scenario, numerics: { accuracy: 'fine' } });
  const missed = own.notes.filter((note) => note === NOTES.missedTolerance && scenario.option.kind !== 'american');
  return [
    ...missed,
    ...arbitrage(scenario, own),
    ...disagreement('fd', own, price({ ...scenario, method: 'fd', fd })),
    ...(finer ? disagreement('the fine setting', own, finer) : []),
  ];
}
