// What is traded, as terms that hold in any model. This is the one place that reads an option's `kind`.
import type { CurveSpec, Option } from '../scenario/types';
import { type Payoff, VANILLA } from './payoff';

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
  /** The upper one comes first. They are watched at all times. */
  barriers: Barrier[];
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

export function contractOf(option: Option): Contract {
  const european = europeanOf(VANILLA[option.right]);
  switch (option.kind) {
    case 'european':
      return european;
    case 'american':
      return { ...european, exercisesEarly: true };
    case 'barrier': {
      const barriers: Barrier[] = [];
      if (option.upper !== undefined) barriers.push({ name: 'upper', side: 1, level: option.upper });
      if (option.lower !== undefined) barriers.push({ name: 'lower', side: -1, level: option.lower });
      return { ...european, barriers, knockIn: option.knock === 'in', rebate: option.rebate ?? 0 };
    }
  }
}

export const hasBarrier = ({ barriers }: Contract): boolean => barriers.length > 0;
