// What is traded, as terms that hold in any model. This is the one place that reads an option's `kind`.
import type { CurveSpec, Dates, Monitoring, Option } from '../scenario/types';
import { CASH, NOTHING, PAYOFFS, type Payoff } from './payoff';

export interface Barrier {
  /** Its field in the scenario's option. */
  name: 'upper' | 'lower';
  /** +1 above the spot, −1 below it. */
  side: 1 | -1;
  level: CurveSpec;
}

export interface Contract {
  payoff: Payoff;
  /** Whether the holder may take the payoff at any time before expiry. */
  exercisesEarly: boolean;
  /** Or else the dates on which they may, besides expiry. */
  exerciseDates?: Dates;
  /** The upper one comes first. */
  barriers: Barrier[];
  /** When they are watched, if not at all times. */
  monitoring?: Monitoring;
  /** Whether a hit brings the option to life. Otherwise it ends it. */
  knockIn: boolean;
  /** Paid at the hit of a knock-out, and at the expiry of a knock-in that was never hit. */
  rebate: number;
}

export const europeanOf = (payoff: Payoff): Contract => ({
  payoff,
  exercisesEarly: false,
  barriers: [],
  knockIn: false,
  rebate: 0,
});

function watching({
  upper,
  lower,
  monitoring,
}: Exclude<Option, { kind: 'european' }>): Pick<Contract, 'barriers' | 'monitoring'> {
  const barriers: Barrier[] = [];
  if (upper !== undefined) barriers.push({ name: 'upper', side: 1, level: upper });
  if (lower !== undefined) barriers.push({ name: 'lower', side: -1, level: lower });
  return { barriers, monitoring };
}

/** A touch is a barrier option with no strike, whose payment is either its payoff or its rebate. */
const TOUCHES = {
  'at-hit': { ...europeanOf(NOTHING), rebate: 1 },
  'at-expiry': { ...europeanOf(CASH), knockIn: true },
  'if-untouched': { ...europeanOf(NOTHING), knockIn: true, rebate: 1 },
};

export function contractOf(option: Option): Contract {
  if (option.kind === 'touch') return { ...TOUCHES[option.pays], ...watching(option) };
  const european = europeanOf(PAYOFFS[('payoff' in option && option.payoff) || 'vanilla'][option.right]);
  if (option.kind === 'european') return european;
  return {
    ...european,
    ...watching(option),
    knockIn: option.knock === 'in',
    rebate: option.rebate ?? 0,
    exercisesEarly: option.kind === 'american',
    exerciseDates: option.kind === 'bermudan' ? option.exercise : undefined,
  };
}

/** Whether the holder has any choice before expiry: American or Bermudan. */
export const isExercisable = ({ exercisesEarly, exerciseDates }: Contract): boolean =>
  exercisesEarly || exerciseDates !== undefined;

export const hasBarrier = ({ barriers }: Contract): boolean => barriers.length > 0;

export const isWatchedOnDates = ({ monitoring }: Contract): boolean =>
  monitoring !== undefined && !('windows' in monitoring);
