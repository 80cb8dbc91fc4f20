// Whether a position's value has a bound as the price runs off to one side. That follows from its payoffs: the values at
// any finite spots can still slope where they will level off, or be level where a far strike is yet to come.
import { contractOf, isExercisable } from '../../contracts/contract';
import type { Book } from '../../position/book';
import { isOptionLeg } from '../../scenario/position';
import { SAME_DATE, datesUpTo } from '../../scenario/schedules';
import type { Leg, OptionLeg } from '../../scenario/types';

/** `unknown` if legs of different dates pull both ways, or if it depends on a holder's choice. */
export type Tail = 'rises' | 'falls' | 'bounded' | 'unknown';

/** One unit's slope far out, up to a positive factor that is the same for all legs of one `group`. NaN if it is in doubt. */
interface Growth {
  group: string;
  slopeAt(time: number): number;
}

function lastLook({ option, maturity }: OptionLeg): number {
  const { monitoring } = contractOf(option);
  if (!monitoring) return maturity;
  if (!('windows' in monitoring)) return datesUpTo(monitoring, maturity, '').at(-1) ?? -Infinity;
  return monitoring.windows.findLast(([from]) => from <= maturity)?.[1] ?? -Infinity;
}

function growthOf(leg: Leg, side: 1 | -1): Growth {
  if (!isOptionLeg(leg)) return { group: leg.asset, slopeAt: () => Number(leg.asset === 'underlying') };
  const contract = contractOf(leg.option);
  const { payoff, barriers, knockIn, monitoring } = contract;
  const watchedUntil = barriers.some((barrier) => barrier.side === side) ? lastLook(leg) : -Infinity;
  return {
    group: JSON.stringify([leg.maturity, contract.exercisesEarly, contract.exerciseDates]),
    slopeAt(time) {
      if (time > leg.maturity + SAME_DATE || payoff.sign !== side) return 0;
      const willHit = time <= watchedUntil + SAME_DATE;
      if (willHit && monitoring && isExercisable(contract)) return NaN;
      return willHit === knockIn ? payoff.slope : 0;
    },
  };
}

/** For each time, as the price runs up (`side` 1) or down (−1). */
export function tailsOf({ legs }: Book, times: readonly number[], side: 1 | -1): Tail[] {
  const growths = legs.map((leg) => growthOf(leg, side));
  const rounding = 1e-12 * Math.max(...legs.map(({ quantity }) => Math.abs(quantity)));
  return times.map((time) => {
    const sums = new Map<string, number>();
    growths.forEach(({ group, slopeAt }, i) =>
      sums.set(group, (sums.get(group) ?? 0) + side * legs[i].quantity * slopeAt(time)),
    );
    const slopes = [...sums.values()].filter((slope) => !(Math.abs(slope) <= rounding));
    if (slopes.length === 0) return 'bounded';
    return slopes.every((slope) => slope > 0) ? 'rises' : slopes.every((slope) => slope < 0) ? 'falls' : 'unknown';
  });
}
