// A problem as a list of named terms. A solver lists the sets of terms that it can price together (its accepts.ts), and
// refuses all else. So a new term, or a new mix of old ones, is refused by name until some solver is taught it.
import type { CurveSpec } from '../scenario/types';
import { type Contract, hasBarrier, isExercisable } from './contract';
import { isVanilla } from './payoff';

/** What solvers need to know of a model, to say whether they can price under it. */
export interface Market {
  /** A model with a smile has no Gaussian law. */
  isGaussian: boolean;
  isLognormal: boolean;
  hasFloor: boolean;
  paysDividends: boolean;
}

/** The markets that have a Gaussian law, beyond the paper's own: a normal price with a floor at zero. */
export const GAUSSIAN_MARKETS = ['lognormal dynamics', 'a model with no floor at zero'] as const;
export const ANY_MARKET = ['a smile', ...GAUSSIAN_MARKETS] as const;
export const CALL_OR_PUT = ['a call', 'a put'] as const;
/** A digital payoff is any with a strike but the vanilla: it may pay cash, the asset, or both. */
export const ANY_PAYOFF = [...CALL_OR_PUT, 'a digital payoff', 'a touch'] as const;
export const ANY_BARRIER = ['an upper barrier', 'a lower barrier', 'a knock-in', 'a rebate'] as const;
export const ANY_WATCHING = ['watch dates', 'windows', 'a barrier that steps'] as const;
/** A European option has neither early exercise nor a barrier. */
type Style = 'a European option' | 'American exercise' | 'Bermudan exercise';

type Group = typeof ANY_MARKET | typeof ANY_PAYOFF | typeof ANY_BARRIER | typeof ANY_WATCHING;

/** By the name that a refusal gives it. */
export type Term = Group[number] | Style | 'dividends';

/** A solver accepts a problem whose terms are all in one of its sets. */
export type Accepts = readonly (readonly Term[])[];

type MaybeTerms = (Term | false | undefined)[];

const steps = (level: CurveSpec): boolean =>
  typeof level === 'object' &&
  level.kind === 'points' &&
  level.interpolation === 'step' &&
  new Set(level.values).size > 1;

export function termsOf(contract: Contract, market: Market): Term[] {
  const { payoff, exercisesEarly, exerciseDates, barriers, monitoring, knockIn, rebate } = contract;
  // A field that is added to Contract does not compile until it names its terms here.
  const byField: Record<keyof Contract, MaybeTerms> = {
    exercisesEarly: [exercisesEarly && 'American exercise'],
    exerciseDates: [exerciseDates && 'Bermudan exercise'],
    monitoring: [monitoring && ('windows' in monitoring ? 'windows' : 'watch dates')],
    barriers: [
      barriers.some(({ level }) => steps(level)) && 'a barrier that steps',
      ...barriers.map(({ side }) => (side > 0 ? 'an upper barrier' : 'a lower barrier')),
    ],
    payoff: [
      !payoff.hasStrike ? 'a touch' : !isVanilla(payoff) ? 'a digital payoff' : payoff.sign > 0 ? 'a call' : 'a put',
    ],
    knockIn: [knockIn && 'a knock-in'],
    rebate: [rebate !== 0 && 'a rebate'],
  };
  const ofMarket: MaybeTerms = [
    !market.isGaussian && 'a smile',
    market.isLognormal && 'lognormal dynamics',
    !market.hasFloor && 'a model with no floor at zero',
    !isExercisable(contract) && !hasBarrier(contract) && 'a European option',
    market.paysDividends && 'dividends',
  ];
  return ofMarket.concat(...Object.values(byField)).filter((term) => typeof term === 'string');
}
