import { prepare } from '../pricing/price';
import type { Problem } from '../solvers/problem';

/** The Gaussian law of a scenario's state between any two times, up to its last maturity. */
export const transitionsOf = (input: unknown): Problem['transitions'] => prepare(input).problem.transitions;
