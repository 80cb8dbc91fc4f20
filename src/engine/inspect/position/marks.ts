// What is drawn over a position's map: its barriers, where it is exercised, and a few paths.
import { isWatchedAt } from '../../contracts/timeline';
import type { Interval } from '../../numerics/interval';
import { clamp, linspace, sortedUnique } from '../../numerics/vector';
import { corridorAt, isOutside } from '../../solvers/fem';
import { drawPaths } from '../../solvers/monte-carlo';
import type { Model } from '../../models/model';
import type { Problem } from '../../solvers/problem';
import type { Span, SpansAt } from '../../solvers/spans';

export interface Line {
  times: number[];
  prices: number[];
}

export interface BarrierMarks {
  side: 1 | -1;
  isKnockIn: boolean;
  /** Where it is watched without a break, and where it is looked at on a date. */
  stretches: Line[];
  dates: Line;
}

export interface LegMarks {
  /** Its place in the position. */
  leg: number;
  barriers: BarrierMarks[];
  region: SpansAt[];
}

export interface Path extends Line {
  /** What stopped it before the horizon, if anything did, and in which leg. */
  end?: { by: 'hit' | 'exercise'; leg: number };
}

const PATH_STEPS = 240;

function barriersOf(
  { walls, timeline, contract, maturities: [maturity] }: Problem,
  times: readonly number[],
): BarrierMarks[] {
  const looks = timeline.filter((event, n) => event.levels && !event.isWatched && !timeline[n - 1]?.isWatched);
  return walls.map(({ side, barrier }, w) => {
    const stretches = timeline.flatMap(({ time: from, isWatched, stepFree }, n): Line[] => {
      const to = timeline[n + 1]?.time ?? maturity;
      if (!isWatched) return [];
      const inside = [...times, ...barrier.knots()].filter((time) => time > from && time < to);
      const own = sortedUnique([from, ...inside, to]);
      return [{ times: own, prices: own.map((time) => barrier.value(clamp(time, ...stepFree))) }];
    });
    const dates = { times: looks.map(({ time }) => time), prices: looks.map(({ levels }) => levels![w]) };
    return { side, isKnockIn: contract.knockIn, stretches, dates };
  });
}

/** A knock-in can be exercised only once it has been hit, which the map shows only at and beyond its barriers. */
function beyondBarriers(spans: readonly Span[], [lower, upper]: Interval): Span[] {
  const parts = spans.flatMap(([low, high]): Span[] => [
    [low, Math.min(high, lower)],
    [Math.max(low, upper), high],
  ]);
  return parts.filter(([low, high]) => low < high);
}

export function marksOf(leg: number, problem: Problem, region: readonly SpansAt[], times: readonly number[]): LegMarks {
  const shown = (at: SpansAt): SpansAt =>
    problem.contract.knockIn ? { ...at, spans: beyondBarriers(at.spans, corridorAt(problem, at.time)) } : at;
  return { leg, barriers: barriersOf(problem, times), region: region.map(shown) };
}

const holds = (spans: readonly Span[] | undefined, price: number): boolean =>
  Boolean(spans?.some(([low, high]) => price >= low && price <= high));

/** For one leg and one time, what would end a path at a price. `isCum` is the instant before a dividend. */
function endingAt(
  problem: Problem,
  { region }: LegMarks,
  time: number,
  isCum: boolean,
): (price: number) => 'hit' | 'exercise' | undefined {
  const { contract, maturities } = problem;
  if (time > maturities[0]) return () => undefined;
  const barriers: Interval = isCum ? [-Infinity, Infinity] : corridorAt(problem, time);
  // An American holder's choice on a date comes before its dividend, and a Bermudan's after it.
  const onDate = isCum === contract.exercisesEarly ? region.find((at) => at.isOnDate && at.time === time) : undefined;
  const running =
    isCum || time === maturities[0] ? undefined : region.findLast((at) => !at.isOnDate && at.time <= time);
  return (price) => {
    if (isOutside(barriers, price)) return 'hit';
    return holds(onDate?.spans, price) || holds(running?.spans, price) ? 'exercise' : undefined;
  };
}

/** Risk-neutral paths. Each ends where it first hits a barrier of any of these legs, or is in one's exercise region. */
export function pathsOf(
  model: Model,
  legs: readonly { problem: Problem; marks: LegMarks }[],
  horizon: number,
  { count, seed }: { count: number; seed: number },
): Path[] {
  const dividends = model.dividends.map(({ time }) => time).filter((time) => time <= horizon);
  const events = legs.flatMap(({ problem }) => [...problem.timeline.map(({ time }) => time), ...problem.maturities]);
  const once = sortedUnique([
    ...linspace(0, horizon, PATH_STEPS + 1),
    ...events.filter((time) => time <= horizon),
    ...dividends,
  ]);
  const times = [...once, ...new Set(dividends)].sort((a, b) => a - b);
  const endings = times.map((time, n) =>
    legs.map(({ problem, marks }) => endingAt(problem, marks, time, time === times[n + 1])),
  );
  return drawPaths(model, times, count, seed).map((prices) => {
    for (let n = 0; n < times.length; n++) {
      const l = endings[n].findIndex((ending) => ending(prices[n]));
      if (l < 0) continue;
      const [{ problem, marks }, by] = [legs[l], endings[n][l](prices[n])!];
      // A path that diffuses into a watched barrier ends on it.
      const isOnBarrier =
        by === 'hit' &&
        n > 0 &&
        times[n - 1] < times[n] &&
        isWatchedAt(problem.timeline, (times[n - 1] + times[n]) / 2);
      const last = isOnBarrier ? clamp(prices[n], ...corridorAt(problem, times[n])) : prices[n];
      return { times: times.slice(0, n + 1), prices: [...prices.slice(0, n), last], end: { by, leg: marks.leg } };
    }
    return { times, prices };
  });
}
