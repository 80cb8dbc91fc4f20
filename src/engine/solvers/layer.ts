// A contract as layers of value, and its timeline as operators on them. A layer is one value function: the option in one
// of its states. Most contracts have one. A knock-in has two: the option before the hit, and the plain one that it becomes.
import { europeanOf } from '../contracts/contract';
import {
  type Operator,
  type Value,
  applyAll,
  cash,
  drop,
  exercise,
  exerciseValue,
  hit,
  pay,
  payoffValue,
} from '../contracts/operators';
import { NOTHING } from '../contracts/payoff';
import { type Event, withoutBarriers } from '../contracts/timeline';
import type { Interval } from '../numerics/interval';
import { clamp } from '../numerics/vector';
import { SAME_DATE } from '../scenario/schedules';
import { type Problem, corridor } from './problem';

/** Its contract gives its payoff, its exercise and its barriers. What a hit does is said here instead. */
export interface Layer extends Problem {
  /** Cash that is paid at expiry, besides the payoff. */
  cashAtExpiry: number;
  /** What a hit gives: cash at once, or another layer. */
  afterHit: number | Layer;
}

/** The option that a knock-in becomes. */
export const plainOf = <Kind extends Problem>(problem: Kind): Kind => ({
  ...problem,
  contract: { ...problem.contract, barriers: [], monitoring: undefined, knockIn: false, rebate: 0 },
  walls: [],
  timeline: withoutBarriers(problem.timeline),
});

/** The layer that the holder has today. */
export function layerOf(problem: Problem): Layer {
  const { knockIn, rebate, barriers, monitoring } = problem.contract;
  if (!knockIn) return { ...problem, cashAtExpiry: 0, afterHit: rebate };
  return {
    ...problem,
    contract: { ...europeanOf(NOTHING), barriers, monitoring },
    cashAtExpiry: rebate,
    afterHit: layerOf(plainOf(problem)),
  };
}

export const valueAtExpiry = ({ contract, cashAtExpiry }: Layer, strike: number): Value =>
  applyAll(cashAtExpiry ? [pay(cash(cashAtExpiry))] : [], payoffValue(contract.payoff, strike));

/** The barriers' prices, if they are watched without a break from this time on, or up to it if it is the expiry. */
export function watchedAt(layer: Layer, time: number, expiry: number): Interval | undefined {
  const event = layer.timeline.findLast(
    (each) => each.time <= time && (each.time === 0 || each.time < expiry - SAME_DATE),
  )!;
  if (!event.isWatched) return undefined;
  return corridor(
    layer.walls,
    layer.walls.map(({ barrier }) => barrier.value(clamp(time, ...event.stepFree))),
  );
}

// A date's operators are two lists, which a solver applies in turn as it goes back in time. Between them lies the value
// that is quoted for the date: the dividend has gone, but the barriers are still to be looked at. So today's price holds
// what the first list does today, and nothing of the second.

export function operatorsAfterQuote(layer: Layer, event: Event, strike: number, afterHit: Value): Operator[] {
  const { contract } = layer;
  const { isExerciseDate, levels } = event;
  return [
    ...(contract.exerciseDates && isExerciseDate ? [exercise(exerciseValue(contract.payoff, strike))] : []),
    ...(levels ? [hit(corridor(layer.walls, levels), afterHit)] : []),
  ];
}

export function operatorsBeforeQuote({ model, contract }: Layer, { dividend }: Event, strike: number): Operator[] {
  return [
    ...(dividend ? [drop(model, dividend)] : []),
    ...(contract.exercisesEarly ? [exercise(exerciseValue(contract.payoff, strike))] : []),
  ];
}
