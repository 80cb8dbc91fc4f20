import { NumericalFailure } from '../numerics/failure';
import { ScenarioError } from '../scenario/error';
import type { MethodName } from '../scenario/types';

/** Runs a method, and reports its failure against the field that the user can change. */
export function reportingFailure<Result>(method: MethodName, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof NumericalFailure)) throw error;
    const other = method === 'auto' || method === 'volterra' ? 'fd' : 'auto';
    throw new ScenarioError('method', `${method} fails on these inputs, as ${error.message}; use ${other}`);
  }
}
