// The backward pass, for early exercise: one maturity's values, carried from expiry to today. The strikes share a mesh.
// So do a knock-in's two layers, and the one that waits for a hit takes the other's values on the barrier.
import { type Value, applyAll, cash, exerciseValue, hit } from '../../contracts/operators';
import type { Interval } from '../../numerics/interval';
import { type Layer, layerOf, operatorsAfterQuote, operatorsBeforeQuote, valueAtExpiry } from '../layer';
import type { Progress } from '../problem';
import { BackwardStep, type Column } from './backward-step';
import type { Mesh } from './mesh';
import { nodalValues, valueThrough } from './nodal';
import { type Period, travelIn } from './periods';
import type { Schedule } from './schedule';

/** At level 0: the cells in an element, and the steps from one cut back to today if nothing else happens. */
const [CELLS, STEPS] = [4, 8];
/** Moving the paths by this many widths takes as many steps again. */
const TRAVEL = 3;

/** The values at one time. The pass writes over these arrays as it goes on. */
export interface Slice {
  time: number;
  mesh: Mesh;
  prices: Float64Array;
  columns: Column[];
  /** For an American option with one strike, the nodes at which it is exercised. */
  exercised?: Uint8Array;
}

/** Told of each step, and of each date with the value of holding on through it, for each strike. */
export interface Watcher {
  atStep(slice: Slice): void;
  atDate(time: number, mesh: Mesh, prices: Float64Array, held: Value[]): void;
}

/**
 * The times from one stop back to the one before. The exercise boundary sets off like the root of the time since the last
 * cut, so the steps are even in that root.
 */
function timesBetween(schedule: Schedule, period: Period, from: number, to: number, level: number): number[] {
  const cut = schedule.cutAfter(from);
  const [noiseFrom, noiseTo] = [from, to].map((t) => Math.sqrt(schedule.noiseBetween(t, cut)));
  const [rootFrom, rootTo] = [Math.sqrt(cut - from), Math.sqrt(cut - to)];
  const change = Math.max(
    (noiseFrom - noiseTo) / Math.sqrt(schedule.noiseBetween(0, cut)),
    (rootFrom - rootTo) / Math.sqrt(schedule.end) / 2,
  );
  const steps = Math.ceil(STEPS * (change + travelIn(schedule, period, from, to) / TRAVEL) - 0.05) || 1;
  const count = steps << level;
  return Array.from({ length: count }, (_, n) =>
    n + 1 < count ? cut - (rootTo + ((rootFrom - rootTo) * (n + 1)) / count) ** 2 : from,
  );
}

/** The barriers that are watched as a period begins. */
function watchedFrom({ from, boundaries }: Period): Interval {
  const levelOn = (side: number): number => boundaries.find((each) => each.side === side)?.at(from) ?? side * Infinity;
  return [levelOn(-1), levelOn(1)];
}

export function passBack(
  schedule: Schedule,
  meshes: readonly Mesh[],
  strikes: readonly number[],
  level: number,
  { progress, watcher }: { progress?: Progress; watcher?: Watcher },
): Slice {
  const { problem, eventAt, end } = schedule;
  const top = layerOf(problem);
  const live = typeof top.afterHit === 'number' ? top : top.afterHit;
  const { payoff, exercisesEarly } = live.contract;
  const rebate = cash(Number(live.afterHit));

  /** A strike's values to one who holds on after all that happens at a time: the live layer's, and the waiting one's. */
  function heldAt(strike: number, later?: { mesh: Mesh; column: Column; isDate: boolean }): Value[] {
    if (!later) return (top === live ? [live] : [live, top]).map((layer) => valueAtExpiry(layer, strike));
    const { mesh, column, isDate } = later;
    const edges = mesh.edges.slice();
    const held = valueThrough(edges, column.live, exercisesEarly ? exerciseValue(payoff, strike) : undefined);
    if (column.waiting) return [held, valueThrough(edges, column.waiting)];
    // A barrier that steps on a date ends the option beyond its new level too.
    return [isDate && mesh.period.from === slice!.time ? hit(watchedFrom(mesh.period), rebate)(held) : held];
  }

  /** The columns on some nodes just before a time, from the slice just after it. */
  function justBefore(time: number, mesh: Mesh, prices: Float64Array): Column[] {
    const event = eventAt.get(time);
    const held = strikes.map((strike, k) =>
      heldAt(strike, slice && { mesh: slice.mesh, column: slice.columns[k], isDate: event !== undefined }),
    );
    if (event) watcher?.atDate(time, mesh, prices, held.map(([value]) => value));
    return strikes.map((strike, k) => {
      const quoted = (layer: Layer, value: Value, afterHit: Value): Value =>
        event ? applyAll(operatorsAfterQuote(layer, layer.walls.length ? event : { ...event, levels: undefined }, strike, afterHit), value) : value;
      const onNodes = (layer: Layer, value: Value): Float64Array =>
        nodalValues(event ? applyAll(operatorsBeforeQuote(layer, event, strike), value) : value, prices);
      const ofLive = quoted(live, held[k][0], rebate);
      return { strike, live: onNodes(live, ofLive), waiting: held[k][1] && onNodes(top, quoted(top, held[k][1], ofLive)) };
    });
  }

  let slice: Slice | undefined;
  for (const mesh of meshes.toReversed()) {
    const { period } = mesh;
    const stepper = new BackwardStep(live, mesh, CELLS << level);
    const { prices, exercised } = stepper;
    const stops = schedule.stopsBetween(period.from, period.to);
    for (let n = stops.length - 1; n > 0; n--) {
      if (n === stops.length - 1 || eventAt.has(stops[n]))
        slice = { time: stops[n], mesh, prices, columns: justBefore(stops[n], mesh, prices), exercised };
      for (const time of timesBetween(schedule, period, stops[n - 1], stops[n], level)) {
        progress?.(1 - time / end);
        stepper.step(slice!.time, time, slice!.columns);
        slice!.time = time;
        watcher?.atStep(slice!);
      }
    }
  }
  return slice!;
}
