import { ScenarioError } from '../scenario/error';
import { METHOD_NAMES } from '../scenario/schema';
import type { MethodName, Scenario } from '../scenario/types';

type Contract = Pick<Scenario, 'model' | 'option'>;

const isPapersCall = ({ model, option }: Contract): boolean =>
  'absorbAtZero' in model && model.absorbAtZero && option.right === 'call';

const isPapersBarrier = ({ model, option }: Contract): boolean =>
  isPapersCall({ model, option }) && option.kind === 'barrier' && option.lower === undefined && !option.rebate;

const COVERAGE: Record<MethodName, { covers(contract: Contract): boolean; scope: string }> = {
  auto: { covers: () => true, scope: 'everything' },
  volterra: { covers: () => true, scope: 'everything' },
  fredholm: {
    covers: (contract) => isPapersBarrier(contract) || (isPapersCall(contract) && contract.option.kind === 'american'),
    scope: 'up-and-out and up-and-in calls without rebate, and American calls, with the absorbing floor',
  },
  'no-flux': {
    covers: isPapersBarrier,
    scope: 'up-and-out and up-and-in calls without rebate, with the absorbing floor',
  },
  fd: { covers: () => true, scope: 'everything' },
  'fd-forward': { covers: ({ option }) => option.kind !== 'american', scope: 'European and barrier options' },
};

/** The methods that cover a contract. An American option's curves can still rule out `fredholm`. */
export function methodsCovering(contract: Contract): MethodName[] {
  return METHOD_NAMES.filter((method) => COVERAGE[method].covers(contract));
}

export function checkCoverage(scenario: Scenario): void {
  const { covers, scope } = COVERAGE[scenario.method];
  if (covers(scenario)) return;
  const others = methodsCovering(scenario).join(', ');
  throw new ScenarioError('method', `${scenario.method} covers only ${scope}; for this contract use one of ${others}`);
}
