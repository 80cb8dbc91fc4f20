import { withGaussianLaw } from '../pricing/gaussian';
import { prepare } from '../pricing/price';
import type { GaussianProblem } from '../solvers/problem';

/** The Gaussian law of a scenario's state between any two times, up to its last maturity. */
export const transitionsOf = (input: unknown): GaussianProblem['transitions'] =>
  withGaussianLaw(prepare(input).problem).transitions;
