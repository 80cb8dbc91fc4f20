// The sweep's two populations of scenarios, and what each may and may not do.
import { type Scenario, ScenarioError, type Surface, price } from '../engine';
import { NOTES, fallbackNote } from '../engine/pricing/notes';
import { type Fault, faultsOf } from './cross-check';
import { ordinaryTrade } from './ordinary-trades';
import { withGeneralTerms } from './random-smiles';
import { extremeScenario } from './random-terms';

export const POPULATIONS = {
  ordinary: withGeneralTerms(ordinaryTrade, false),
  extreme: withGeneralTerms(extremeScenario, true),
};
export type Population = keyof typeof POPULATIONS;

/** A gap of up to so many times the reported errors is an estimate that falls short. A wider one is a wrong price. */
const SMALL_FACTOR = 10;
/** A price that takes longer has hung, and is stopped. */
const HUNG_SECONDS = 60;

/** Only an extreme scenario can be `short` of its true error, `noted` as above its target, or `refused` by the method. */
export type Verdict = 'clean' | 'short' | 'noted' | 'refused' | 'fault';

export interface Trial {
  verdict: Verdict;
  findings: string[];
  /** For the price by `auto`, without the checks. */
  seconds: number;
  surface?: Surface;
}

export const isFallbackNote = (note: string): boolean => note.startsWith(fallbackNote('|').split('|')[0]);

export function verdictOn(population: Population, faults: readonly Fault[], missesTarget: boolean): Verdict {
  if (faults.length === 0 && !missesTarget) return 'clean';
  if (population === 'ordinary' || faults.some(({ factor }) => factor === Infinity)) return 'fault';
  if (missesTarget) return 'noted';
  return faults.every(({ factor }) => factor <= SMALL_FACTOR) ? 'short' : 'fault';
}

export function trialOf(population: Population, scenario: Scenario): Trial {
  const start = performance.now();
  const elapsed = (): number => (performance.now() - start) / 1000;
  const onProgress = (): void => {
    if (elapsed() > HUNG_SECONDS) throw new Error(`still running after ${HUNG_SECONDS} s`);
  };
  try {
    const surface = price(scenario, { onProgress });
    const seconds = elapsed();
    const faults = faultsOf(scenario, surface);
    const missed = surface.notes.filter((note) => note === NOTES.missedTolerance);
    const findings = [...missed, ...faults.map(({ text }) => text)];
    return { verdict: verdictOn(population, faults, missed.length > 0), findings, seconds, surface };
  } catch (error) {
    const isRefusal = population === 'extreme' && error instanceof ScenarioError && error.field === 'method';
    return { verdict: isRefusal ? 'refused' : 'fault', findings: [String(error)], seconds: elapsed() };
  }
}
