import { ScenarioError, brief } from '../scenario/error';
import type { MethodName } from '../scenario/types';
import type { Regime } from '../solvers/exercise';

export const REGIME_TEXT: Record<Exclude<Regime, 'single'>, string> = {
  never: 'early exercise never pays on these curves',
  remote: 'early exercise pays only at prices that the spot cannot reach',
  band: 'two exercise boundaries',
  changing: 'an exercise region that appears or vanishes as the curves change sign',
  jumping: 'an exercise boundary that jumps at a step in the curves',
  floor: 'an exercise boundary that reaches the floor at zero',
  nonlinear: 'an American bond option',
  dividends: 'an exercise region that changes at each dividend',
  dates: 'exercise on set dates alone',
  rough: 'an exercise boundary too rough for the integral equation to reach the tolerance',
};

/** The paper's equation has one smooth boundary. A named method cannot fall back, so it refuses any other regime. */
export function checkRegime(method: MethodName, regime: Regime, cell: { strike: number; maturity: number }): void {
  if (regime === 'single' || regime === 'never' || regime === 'remote') return;
  if (method === 'auto' || method === 'fd' || (method === 'volterra') !== (regime === 'rough')) return;
  const problem = method === 'volterra' ? 'cannot follow the exercise region' : 'needs one smooth exercise boundary';
  throw new ScenarioError(
    'method',
    `${method} ${problem}, ${method === 'volterra' ? 'since' : 'but'} at K = ${brief(cell.strike)}, ` +
      `T = ${brief(cell.maturity)} these curves give ${REGIME_TEXT[regime]}; use auto or fd`,
  );
}

/** The note for a cell that is never exercised early, if its regime explains why. */
export function europeanNotes(regime: Regime): string[] {
  if (regime !== 'never' && regime !== 'remote') return [];
  return [`${regime === 'remote' ? 'in some cells, ' : ''}${REGIME_TEXT[regime]}: priced as a European option`];
}

export const NOTES = {
  knockedOut: 'already knocked out: the spot is at or past the barrier, so only the rebate is left',
  knockedIn: 'already knocked in: the spot is at or past the barrier, so this is the European option',
  touched: 'already touched: the spot is at or past the barrier, so what the option pays is settled',
  expired: 'maturity zero: the value is what the option pays at once',
  absorbed: 'the spot is zero, where the floor holds it',
  strikePastBarrier: 'strike at or past the barrier: the option cannot end in the money without hitting it',
  deterministic: 'almost no volatility: the underlying follows its forward',
  noFlux: 'no-flux leaves out the Ψ integral, and the error shows what that costs',
  fredholmStruggles:
    'fredholm is off by more than 1e-5 of the spot here: its equation is ill-posed, and struggles with low volatility, ' +
    'strong drift, kinked curves, few unknowns or heavy regularisation. volterra does not',
  fredholmStalls: "fredholm's iteration stalled before it converged in some cells, and the error shows what that costs",
  byGrid: `in some cells, ${REGIME_TEXT.rough}: priced by finite differences`,
  missedTolerance: 'the error estimate is above the accuracy asked for in some cells',
} as const;
