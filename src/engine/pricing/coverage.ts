// Which method prices what, from the solvers' own lists. It loads no solver, so the page can ask before they arrive.
import { contractOf } from '../contracts/contract';
import { type Accepts, type Market, type Term, termsOf } from '../contracts/terms';
import { dividendsOf } from '../models/dividend';
import { hasFloor, isLognormal, smileOf } from '../scenario/dynamics';
import { ScenarioError } from '../scenario/error';
import { METHOD_NAMES } from '../scenario/schema';
import type { MethodName, ModelSpec, Option } from '../scenario/types';
import type { ScenarioInput } from '../scenario/written';
import { PAPERS_AMERICAN, PAPERS_BARRIER } from '../solvers/carr-itkin/accepts';
import { EXERCISE } from '../solvers/exercise/accepts';
import { BACKWARD, FORWARD } from '../solvers/fd/accepts';
import { ELEMENTS } from '../solvers/fem/accepts';
import { FIRST_PASSAGE } from '../solvers/first-passage/accepts';
import { ON_DATES_ALONE, WATCHED_BETWEEN_DATES } from '../solvers/induction/accepts';
import { SIMULATION } from '../solvers/monte-carlo/accepts';
import { type Problem, isGaussian } from '../solvers/problem';

const VOLTERRA = [...FIRST_PASSAGE, ...WATCHED_BETWEEN_DATES, ...EXERCISE];
const INTEGRAL_EQUATIONS = [...VOLTERRA, ...ON_DATES_ALONE];

const ACCEPTS: Record<MethodName, Accepts> = {
  auto: [...INTEGRAL_EQUATIONS, ...ELEMENTS],
  volterra: VOLTERRA,
  fredholm: [...PAPERS_BARRIER, ...PAPERS_AMERICAN],
  'no-flux': PAPERS_BARRIER,
  fd: BACKWARD,
  'fd-forward': FORWARD,
  fem: ELEMENTS,
  'monte-carlo': SIMULATION,
};

/** A narrow method's refusal also says what it is for. */
const SCOPES: Partial<Record<MethodName, string>> = {
  fredholm: 'up-and-out and up-and-in calls without rebate, and American calls, with the absorbing floor',
  'no-flux': 'up-and-out and up-and-in calls without rebate, with the absorbing floor',
};

const areAccepted = (sets: Accepts, terms: readonly Term[]): boolean =>
  sets.some((set) => terms.every((term) => set.includes(term)));

const accepts = (method: MethodName, terms: readonly Term[]): boolean => areAccepted(ACCEPTS[method], terms);

const methodsFor = (terms: readonly Term[]): MethodName[] => METHOD_NAMES.filter((method) => accepts(method, terms));

/** Some of a refused problem's terms that are refused by themselves, with none to spare. */
function refusedTerms(method: MethodName, terms: readonly Term[]): readonly Term[] {
  return terms.reduceRight((kept, term) => {
    const fewer = kept.filter((other) => other !== term);
    return accepts(method, fewer) ? kept : fewer;
  }, terms);
}

const marketOf = (model: ModelSpec): Market => ({
  isGaussian: !smileOf(model),
  isLognormal: isLognormal(model),
  hasFloor: hasFloor(model),
  paysDividends: 'dividends' in model && dividendsOf(model.dividends).length > 0,
});

/**
 * The methods that cover a contract. An American option's curves can still rule out `fredholm`. It never throws.
 *
 * @param terms The `model` and `option` of a valid scenario.
 * @returns Names for `scenario.method`, with `auto` first.
 * @example
 * methodsCovering(scenario).includes('fredholm');
 */
export function methodsCovering({ model, option }: Required<Pick<ScenarioInput, 'model' | 'option'>>): MethodName[] {
  // No time plays a part here, so dates need not be counted.
  return methodsFor(termsOf(contractOf(option as Option), marketOf(model as ModelSpec)));
}

function termsOfProblem(problem: Problem): Term[] {
  const { coordinate, floor, dividends } = problem.model;
  return termsOf(problem.contract, {
    isGaussian: isGaussian(problem),
    isLognormal: coordinate === 'log-price',
    hasFloor: floor,
    paysDividends: dividends.length > 0,
  });
}

export const hasIntegralEquation = (problem: Problem): boolean =>
  areAccepted(INTEGRAL_EQUATIONS, termsOfProblem(problem));

/** It reads the problem that the solver would be handed, so one that no scenario describes is checked too. */
export function checkCoverage(problem: Problem, method: MethodName): void {
  const terms = termsOfProblem(problem);
  if (accepts(method, terms)) return;
  const scope = SCOPES[method] ? `: it covers only ${SCOPES[method]}` : '';
  const others = methodsFor(terms);
  const advice = others.length > 0 ? `for this contract use one of ${others.join(', ')}` : 'nor does any other method';
  throw new ScenarioError(
    'method',
    `${method} does not cover ${refusedTerms(method, terms).join(' with ')}${scope}; ${advice}`,
  );
}
