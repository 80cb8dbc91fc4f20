import { type Contract, contractOf, hasBarrier, isWatchedOnDates } from '../contracts/contract';
import { PAYOFFS, hasStrike, isVanilla } from '../contracts/payoff';
import { dividendsOf } from '../models/dividend';
import { hasFloor, isLognormal } from '../scenario/dynamics';
import { ScenarioError } from '../scenario/error';
import { METHOD_NAMES } from '../scenario/schema';
import type { CurveSpec, MethodName, ModelSpec, Scenario } from '../scenario/types';

type Terms = Pick<Scenario, 'model' | 'option'>;

/** A term that some method cannot price, by the name that a refusal gives it. */
type Term = keyof typeof TERMS;

const steps = (level: CurveSpec): boolean =>
  typeof level === 'object' &&
  level.kind === 'points' &&
  level.interpolation === 'step' &&
  new Set(level.values).size > 1;

const paysDividends = (model: ModelSpec): boolean => 'dividends' in model && dividendsOf(model.dividends).length > 0;

const TERMS = {
  'lognormal dynamics': (_, model) => isLognormal(model),
  dividends: (_, model) => paysDividends(model),
  'dividends on a European option': (contract, model) =>
    paysDividends(model) && !hasBarrier(contract) && !contract.exercisesEarly,
  'watch dates': isWatchedOnDates,
  windows: ({ monitoring }) => monitoring !== undefined && 'windows' in monitoring,
  'a barrier that steps': ({ barriers }) => barriers.some(({ level }) => steps(level)),
  'Bermudan exercise': ({ exerciseDates }) => exerciseDates !== undefined,
  'a digital payoff': ({ payoff }) => hasStrike(payoff) && !isVanilla(payoff),
  'a touch': ({ payoff }) => !hasStrike(payoff),
} satisfies Record<string, (contract: Contract, model: ModelSpec) => boolean>;

const isPapersCall = ({ payoff }: Contract, model: ModelSpec): boolean =>
  hasFloor(model) && payoff === PAYOFFS.vanilla.call;

const isPapersBarrier = (contract: Contract, model: ModelSpec): boolean =>
  isPapersCall(contract, model) &&
  !contract.rebate &&
  contract.barriers[0]?.side === 1 &&
  contract.barriers.length === 1;

interface Coverage {
  lacks: Term[];
  /** What it covers of the rest, if not all. */
  only?: { scope: string; covers(contract: Contract, model: ModelSpec): boolean };
}

const EVERY_TERM = Object.keys(TERMS) as Term[];

const COVERAGE: Record<MethodName, Coverage> = {
  auto: { lacks: [] },
  volterra: { lacks: ['watch dates', 'Bermudan exercise', 'dividends on a European option'] },
  fredholm: {
    lacks: EVERY_TERM,
    only: {
      scope: 'up-and-out and up-and-in calls without rebate, and American calls, with the absorbing floor',
      covers: (contract, model) => (contract.exercisesEarly ? isPapersCall : isPapersBarrier)(contract, model),
    },
  },
  'no-flux': {
    lacks: EVERY_TERM,
    only: { scope: 'up-and-out and up-and-in calls without rebate, with the absorbing floor', covers: isPapersBarrier },
  },
  fd: { lacks: [] },
  'fd-forward': {
    lacks: ['dividends', 'watch dates', 'windows', 'a barrier that steps', 'Bermudan exercise'],
    only: { scope: 'European, barrier and touch options', covers: ({ exercisesEarly }) => !exercisesEarly },
  },
};

/** Why a method cannot price a contract, or undefined if it can. */
function refusalOf(method: MethodName, contract: Contract, model: ModelSpec): string | undefined {
  const { lacks, only } = COVERAGE[method];
  const term = lacks.find((each) => TERMS[each](contract, model));
  if (term) return `does not cover ${term}`;
  return only && !only.covers(contract, model) ? `covers only ${only.scope}` : undefined;
}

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
  return METHOD_NAMES.filter((method) => !refusalOf(method, contract, model));
}

export function checkCoverage(scenario: Scenario): void {
  const { method, option, model } = scenario;
  const refusal = refusalOf(method, contractOf(option), model);
  if (!refusal) return;
  throw new ScenarioError(
    'method',
    `${method} ${refusal}; for this contract use one of ${methodsCovering(scenario).join(', ')}`,
  );
}
