// The backward pass, for early exercise and for profiles: one maturity's values, carried from expiry to today. The strikes share a mesh.
// So do a knock-in's two layers, and the one that waits for a hit takes the other's values on the barrier.
import { type Value, applyAll, cash, drop, exerciseValue, hit } from '../../contracts/operators';
import type { Event } from '../../contracts/timeline';
import type { Interval } from '../../numerics/interval';
import { tabulate } from '../../numerics/vector';
import { type Layer, layerOf, operatorsAfterQuote, operatorsBeforeQuote, valueAtExpiry } from '../layer';
import type { Progress } from '../problem';
import { BackwardStep, type Column, type StageWatcher } from './backward-step';
import type { Mesh } from './mesh';
import { nodalValues, valueThrough } from './nodal';
import { type Period, travelIn } from './periods';
import type { Schedule } from './schedule';

/** At level 0: the cells in an element, and the steps from one cut back to today if nothing else happens. */
const [CELLS, STEPS] = [4, 5];
export const cellsAt = (level: number): number => CELLS << level;
/** Moving the paths by this many widths takes as many steps again. */
const TRAVEL = 3;
/** Steps that would differ by less than this factor are made even. */
const NEARLY_EVEN = 1.5;

/** The values at one time. The pass writes over these arrays as it goes on. */
export interface Slice {
  time: number;
  mesh: Mesh;
  prices: Float64Array;
  columns: Column[];
}

export interface Watcher {
  progress?: Progress;
  atStage?: StageWatcher;
  atStep?(slice: Slice): void;
  /** Told for each strike of the layers' values that a slice is about to be made from, and of the slice that led to them. */
  atSlice?(values: Value[], prices: Float64Array, event?: Event, later?: Slice): void;
  /** Told for each strike of the value of holding on after a date, with the nodes' prices just before it. */
  atDate?(event: Event, held: Value, mesh: Mesh, prices: Float64Array): void;
}

/**
 * The times from one stop back to the one before. The exercise boundary sets off like the root of the time since the last
 * cut, so the steps are even in that root.
 */
function timesBetween(
  schedule: Schedule,
  period: Period,
  [from, to]: Interval,
  level: number,
): [number[], isEven: boolean] {
  const cut = schedule.cutAfter(from);
  const [noiseFrom, noiseTo] = [from, to].map((t) => Math.sqrt(schedule.noiseBetween(t, cut)));
  const [rootFrom, rootTo] = [Math.sqrt(cut - from), Math.sqrt(cut - to)];
  const change = Math.max(
    (noiseFrom - noiseTo) / Math.sqrt(schedule.noiseBetween(schedule.readBefore(to), cut)),
    (rootFrom - rootTo) / Math.sqrt(schedule.end) / 2,
  );
  const count =
    Math.max(1, Math.ceil(STEPS * (change + travelIn(schedule, period, from, to) / TRAVEL) - 0.05)) << level;
  const isEven = rootFrom < NEARLY_EVEN * rootTo;
  const timeAt = (share: number): number =>
    isEven ? to - share * (to - from) : cut - (rootTo + share * (rootFrom - rootTo)) ** 2;
  return [tabulate(count, (n) => (n + 1 < count ? timeAt((n + 1) / count) : from)), isEven];
}

/** The barriers that are watched as a period begins. */
function watchedFrom({ from, boundaries }: Period): Interval {
  const levelOn = (side: number): number => boundaries.find((each) => each.side === side)?.at(from) ?? side * Infinity;
  return [levelOn(-1), levelOn(1)];
}

/** The values of a column's layers to one who holds on after all that happens at the slice's time. */
function heldAt({ contract, afterHit }: Layer, { time, mesh }: Slice, column: Column, isDate: boolean): Value[] {
  const offer = contract.exercisesEarly ? exerciseValue(contract.payoff, column.strike) : undefined;
  // A mesh that moves may have moved on by the time that these are read.
  const edges = mesh.edges.slice();
  const held = valueThrough(edges, column.live, offer);
  if (column.waiting) return [held, valueThrough(edges, column.waiting)];
  // A barrier that steps on a date ends the option beyond its new level too.
  return [isDate && mesh.period.from === time ? hit(watchedFrom(mesh.period), cash(Number(afterHit)))(held) : held];
}

/** The layers' values just before a date, given those just after it. What a hit gives each is the layer before. */
function beforeDate(
  schedule: Schedule,
  layers: readonly Layer[],
  event: Event,
  strike: number,
  held: Value[],
): Value[] {
  // If nobody exercises because of the date, it is quicker to leave that choice to the next step.
  if (schedule.rough[schedule.roughUpTo(event.time)] !== event) return held.map(drop(layers[0].model, event.dividend!));
  let afterHit = cash(Number(layers[0].afterHit));
  return layers.map((layer, n) => {
    const own = layer.walls.length > 0 ? event : { ...event, levels: undefined };
    afterHit = applyAll(operatorsAfterQuote(layer, own, strike, afterHit), held[n]);
    return applyAll(operatorsBeforeQuote(layer, own, strike), afterHit);
  });
}

/** Today's values of holding on. Each level has twice the cells and steps of the one before. */
export function passBack(
  schedule: Schedule,
  meshes: readonly Mesh[],
  strikes: readonly number[],
  level: number,
  { progress, atStage, atStep, atSlice, atDate }: Watcher,
): Slice {
  const top = layerOf(schedule.problem);
  const layers = typeof top.afterHit === 'number' ? [top] : [top.afterHit, top];

  function sliceBefore(time: number, mesh: Mesh, prices: Float64Array, later?: Slice): Slice {
    const event = schedule.eventAt.get(time);
    const columns = strikes.map((strike, k) => {
      const held = later
        ? heldAt(layers[0], later, later.columns[k], event !== undefined)
        : layers.map((layer) => valueAtExpiry(layer, strike));
      if (event) atDate?.(event, held[0], mesh, prices);
      const values = event ? beforeDate(schedule, layers, event, strike, held) : held;
      atSlice?.(values, prices, event, later);
      const [live, waiting] = values.map((value) => nodalValues(value, prices));
      return { strike, live, waiting };
    });
    return { time, mesh, prices, columns };
  }

  let slice: Slice | undefined;
  for (const mesh of meshes.toReversed()) {
    const stepper = new BackwardStep(layers[0], mesh, cellsAt(level), atStage);
    const stops = schedule.stopsBetween(mesh.period.from, mesh.period.to);
    for (let n = stops.length - 1; n > 0; n--) {
      const [from, to] = [stops[n - 1], stops[n]];
      if (!slice || n === stops.length - 1 || schedule.eventAt.has(to))
        slice = sliceBefore(to, mesh, stepper.prices, slice);
      const [times, isEven] = timesBetween(schedule, mesh.period, [from, to], level);
      const isSteady = isEven && schedule.isSteady(from, to);
      for (let step = 0; step < times.length; step++) {
        progress?.(1 - times[step] / schedule.end);
        stepper.step(slice.time, times[step], slice.columns, isSteady && step > 0);
        slice.time = times[step];
        atStep?.(slice);
      }
    }
  }
  return slice!;
}
