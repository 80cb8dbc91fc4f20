import { type Contract, contractOf } from '../contracts/contract';
import { VANILLA } from '../contracts/payoff';
import { hasFloor } from '../scenario/dynamics';
import { ScenarioError } from '../scenario/error';
import { METHOD_NAMES } from '../scenario/schema';
import type { MethodName, ModelSpec, Scenario } from '../scenario/types';

type Terms = Pick<Scenario, 'model' | 'option'>;

const isPapersCall = ({ payoff }: Contract, model: ModelSpec): boolean => hasFloor(model) && payoff === VANILLA.call;

const isPapersBarrier = (contract: Contract, model: ModelSpec): boolean =>
  isPapersCall(contract, model) &&
  !contract.rebate &&
  contract.barriers[0]?.side === 1 &&
  contract.barriers.length === 1;

const COVERAGE: Record<MethodName, { covers(contract: Contract, model: ModelSpec): boolean; scope: string }> = {
  auto: { covers: () => true, scope: 'everything' },
  volterra: { covers: () => true, scope: 'everything' },
  fredholm: {
    covers: (contract, model) => (contract.exercisesEarly ? isPapersCall : isPapersBarrier)(contract, model),
    scope:
      'up-and-out and up-and-in calls without rebate, and American calls, under normal dynamics (not lognormal) with the absorbing floor',
  },
  'no-flux': {
    covers: isPapersBarrier,
    scope:
      'up-and-out and up-and-in calls without rebate, under normal dynamics (not lognormal) with the absorbing floor',
  },
  fd: { covers: () => true, scope: 'everything' },
  'fd-forward': { covers: ({ exercisesEarly }) => !exercisesEarly, scope: 'European and barrier options' },
};

/**
 * The methods that cover a contract. An American option's curves can still rule out `fredholm`. It never throws.
 *
 * @param terms The `model` and `option` of a valid scenario.
 * @returns Names for `scenario.method`, with `auto` first.
 * @example
 * methodsCovering(scenario).includes('fredholm');
 */
export function methodsCovering({ model, option }: Terms): MethodName[] {
  const contract = contractOf(option);
  return METHOD_NAMES.filter((method) => COVERAGE[method].covers(contract, model));
}

export function checkCoverage(scenario: Scenario): void {
  const methods = methodsCovering(scenario);
  if (methods.includes(scenario.method)) return;
  const [{ scope }, others] = [COVERAGE[scenario.method], methods.join(', ')];
  throw new ScenarioError('method', `${scenario.method} covers only ${scope}; for this contract use one of ${others}`);
}
