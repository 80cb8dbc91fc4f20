import { ScenarioError, shortNumber } from '../scenario/error';
import type { MethodName } from '../scenario/types';
import type { Regime } from './regime';

type Cell = { strike: number; maturity: number };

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
  barrier: 'an option that a barrier ends, and that may also be exercised in the instant before the hit',
  rough: 'an exercise boundary too rough for the integral equation to reach the tolerance',
};

const cellText = ({ strike, maturity }: Cell): string => `K = ${shortNumber(strike)}, T = ${shortNumber(maturity)}`;

/** The paper's equation has one smooth boundary. A named method cannot fall back, so it refuses any other regime. */
export function checkRegime(method: MethodName, regime: Regime, cell: Cell): void {
  if (regime === 'single' || regime === 'never' || regime === 'remote' || regime === 'rough') return;
  if (method === 'auto' || method === 'fd' || method === 'fem' || method === 'volterra') return;
  throw new ScenarioError(
    'method',
    `${method} needs one smooth exercise boundary, but at ${cellText(cell)} these curves give ` +
      `${REGIME_TEXT[regime]}; use auto or fd`,
  );
}

/** `reason` is the clause with which the solver gave up, here and below. */
export const volterraRefusal = (reason: string, cell: Cell): ScenarioError =>
  new ScenarioError(
    'method',
    `volterra cannot follow the exercise region, since at ${cellText(cell)} ${reason}; use auto or fd`,
  );

export const cannotFollow = (reason: string): string =>
  `the integral equation cannot follow the exercise region, since ${reason}`;

export const fallbackNote = (reason: string): string =>
  `in some cells, ${cannotFollow(reason)}: priced by finite elements`;

export const unconvergedNote = (reason: string): string =>
  `in some cells, fredholm's iteration has not converged, since ${reason}; the error shows what that costs`;

/** The note for a cell that is never exercised early, if its regime explains why. */
export function europeanNotes(regime: Regime): string[] {
  if (regime !== 'never' && regime !== 'remote') return [];
  return [`${regime === 'remote' ? 'in some cells, ' : ''}${REGIME_TEXT[regime]}: priced as a European option`];
}

export const NOTES = {
  knockedOut: 'already knocked out: the spot is at or past the barrier, so only the rebate is left',
  knockedIn: 'already knocked in: the spot is at or past the barrier, so this is the European option',
  knockedInWithExercise: 'already knocked in: the spot is at or past the barrier, so this is the option without one',
  touched: 'already touched: the spot is at or past the barrier, so what the option pays is settled',
  expired: 'maturity zero: the value is what the option pays at once',
  absorbed: 'the spot is zero, where the floor holds it',
  strikePastBarrier: 'strike at or past the barrier: the option cannot end in the money without hitting it',
  deterministic: 'almost no volatility: the underlying follows its forward',
  noFlux: 'no-flux leaves out the Ψ integral, and the error shows what that costs',
  fredholmStruggles:
    'fredholm is off by more than 1e-5 of the spot here: its equation is ill-posed, and struggles with low volatility, ' +
    'strong drift, kinked curves, few unknowns or heavy regularisation. volterra does not',
  missedTolerance: 'the error estimate is above the accuracy asked for in some cells',
} as const;
