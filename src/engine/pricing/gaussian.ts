import { ScenarioError } from '../scenario/error';
import { type GaussianProblem, type Problem, isGaussian } from '../solvers/problem';

/** The one door to the integral equations, and to the plots that are drawn from them. */
export function withGaussianLaw(problem: Problem): GaussianProblem {
  if (isGaussian(problem)) return problem;
  throw new ScenarioError('model', 'has no Gaussian law, which the integral equations need');
}
