import { type Outcome, hasFormula } from '../american';
import { ScenarioError, brief } from '../scenario/error';
import type { MethodName } from '../scenario/types';

export const OUTCOME_TEXT: Record<Exclude<Outcome, 'single'>, string> = {
  never: 'early exercise never pays on these curves',
  remote: 'early exercise pays only at prices that the spot cannot reach',
  band: 'two exercise boundaries',
  changing: 'an exercise region that appears or vanishes as the curves change sign',
  jumping: 'an exercise boundary that jumps at a step in the curves',
  floor: 'an exercise boundary that reaches the floor at zero',
  nonlinear: 'an American bond option',
  rough: 'an exercise boundary too rough for the integral equation to reach the tolerance',
};

/** For a method that was named, and cannot fall back. */
export function refuseOutcome(method: MethodName, outcome: Outcome, cell: { strike: number; maturity: number }): void {
  if (outcome === 'single') return;
  throw new ScenarioError(
    'method',
    `${method} needs one smooth exercise boundary, but at K = ${brief(cell.strike)}, T = ${brief(cell.maturity)} ` +
      `these curves give ${OUTCOME_TEXT[outcome]}; use auto or fd`,
  );
}

export function outcomeNotes(outcomes: readonly Outcome[]): string[] {
  return [...new Set(outcomes)].flatMap((outcome) => {
    if (outcome === 'single') return [];
    // These two depend on the strike and maturity more than on the curves.
    const where = outcome === 'remote' || outcome === 'rough' ? 'in some cells, ' : '';
    return `${where}${OUTCOME_TEXT[outcome]}: ${hasFormula(outcome) ? 'priced as a European option' : 'priced by finite differences'}`;
  });
}

export const NOTES = {
  knockedOut: 'already knocked out: the spot is at or past the barrier, so only the rebate is left',
  knockedIn: 'already knocked in: the spot is at or past the barrier, so this is the European option',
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
