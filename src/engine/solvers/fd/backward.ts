// The backward PDE for one layer and one maturity. All strikes share the grid and its factorisation.
import { type Value, applyAll, cash, hit, smooth } from '../../contracts/operators';
import { type Layer, operatorsAfterQuote, operatorsBeforeQuote, valueAtExpiry, watchedAt } from '../layer';
import type { Point, Progress } from '../problem';
import { backwardStepOn } from './backward-step';
import { pricesOn } from './mesh';
import { project, projectSteep } from './projection';
import { STENCIL, type Slice, copyOf, timeOf, valuesOf } from './slice';
import { cutBy, mayBeSteep } from './steep';
import type { Grid } from './stepper';

/** The same value whenever it is asked for. */
const always = (values: Value[]): Pick<BackwardSolution, 'valueAt' | 'heldAt'> => ({
  valueAt: () => values,
  heldAt: () => values,
});

/**
 * A layer's value at any time and price, for each strike. It steps back only as far as it is asked and keeps no history,
 * so times must be asked for from the latest to the earliest, and a value must be read before the next is asked for.
 */
export class BackwardSolution {
  private readonly layer: Layer;
  private readonly grids: readonly Grid[];
  private readonly progress?: Progress;
  private readonly expiry: number;
  private readonly afterHit: Pick<BackwardSolution, 'valueAt' | 'heldAt'>;
  private readonly slices = this.stepBack();
  /** The earliest slice so far; none at expiry. If a time just after it was asked for, `later` is the slice beyond that. */
  private slice?: Slice;
  private later?: Slice;
  /** The columns from after the last date, to be written over at the next. New ones would cost as much as the steps. */
  private spare: Float64Array[] = [];

  constructor(layer: Layer, gridsOf: (layer: Layer) => readonly Grid[], progress?: Progress) {
    const { afterHit, strikes } = layer;
    this.layer = layer;
    this.progress = progress;
    this.grids = gridsOf(layer);
    this.expiry = this.grids.at(-1)!.times.at(-1)!;
    this.afterHit =
      typeof afterHit === 'number'
        ? always(strikes.map(() => cash(afterHit)))
        : new BackwardSolution(afterHit, gridsOf);
  }

  /** The value at a time. On a date any dividend has gone, and the rest is still to happen. */
  valueAt(time: number, stencil = STENCIL.result): Value[] {
    return this.quoted(time, this.heldAt(time, stencil), stencil);
  }

  /** The value at one time and price with its derivatives in the state, as [order][strike]. */
  rowAt({ time, price }: Point): number[][] {
    const values = this.valueAt(time);
    const [slope, curvature] = this.layer.model.underlyingSlopes(price, time);
    const inState = [
      ({ at }: Value) => at(price, 0),
      ({ at }: Value) => at(price, 1) * slope,
      ({ at }: Value) => at(price, 2) * slope ** 2 + at(price, 1) * curvature,
    ];
    return inState.slice(0, this.layer.orders).map((read) => values.map(read));
  }

  /** The value to one who still holds the option after all that happens at a time. */
  heldAt(time: number, stencil = STENCIL.result): Value[] {
    const unhit = this.unhitAt(time, stencil);
    const levels = watchedAt(this.layer, time, this.expiry);
    return levels ? this.afterHit.heldAt(time, stencil).map((afterHit, k) => hit(levels, afterHit)(unhit[k])) : unhit;
  }

  /** The latest slice at or before a time. On a date, it is from just after all that happens then. */
  sliceAt(time: number): Slice | undefined {
    while ((this.slice ? timeOf(this.slice) : this.expiry) > time) {
      if (this.slice && this.slice.grid.times[this.slice.n - 1] < time) this.later = copyOf(this.slice);
      this.slice = this.slices.next().value;
    }
    return this.slice;
  }

  /** Between two slices the value is taken to be straight in time, which is of second order like the steps. */
  private unhitAt(time: number, stencil: number): Value[] {
    const { layer } = this;
    const slice = this.sliceAt(time);
    if (!slice) return layer.strikes.map((strike) => valueAtExpiry(layer, strike));
    const earlier = valuesOf(layer, slice, stencil);
    if (timeOf(slice) === time) return earlier;
    const share = (time - timeOf(slice)) / (timeOf(this.later!) - timeOf(slice));
    return valuesOf(layer, this.later!, stencil).map((later, k) =>
      smooth((price, order) => (1 - share) * earlier[k].at(price, order) + share * later.at(price, order)),
    );
  }

  private quoted(time: number, held: Value[], stencil: number): Value[] {
    const { layer } = this;
    const event = this.grids[0].events.get(time);
    if (!event) return held;
    const afterHit = this.afterHit.valueAt(time, stencil);
    return held.map((value, k) => applyAll(operatorsAfterQuote(layer, event, layer.strikes[k], afterHit[k]), value));
  }

  /** Every slice from expiry back to today. A date has two: one just after it, and one just before. */
  private *stepBack(): Generator<Slice, undefined> {
    const steps = this.grids.reduce((sum, { implicit }) => sum + implicit.length, 0);
    let done = 0;
    for (const grid of this.grids.toReversed()) {
      const { times, events } = grid;
      const step = backwardStepOn(this.layer, grid);
      for (let n = times.length - 1; n > 0; n--) {
        this.progress?.(++done / steps);
        if (n === times.length - 1 || events.has(times[n])) yield this.justBefore(grid, n);
        yield step(this.slice!, this.afterHit.heldAt(times[n - 1], STENCIL.within));
      }
    }
  }

  /** Applies a date's operators to the value after it, and puts the result on a grid. */
  private justBefore(grid: Grid, n: number): Slice {
    const { layer, slice: after } = this;
    const time = grid.times[n];
    const event = grid.events.get(time);
    const isSteep = event !== undefined && after?.grid !== grid && mayBeSteep(layer, event, grid, after?.grid);
    let held = this.heldAt(time, STENCIL.within);
    if (isSteep && after) held = held.map(cutBy(layer, after.grid));
    const values = this.quoted(time, held, STENCIL.within).map((value, k) =>
      event ? applyAll(operatorsBeforeQuote(layer, event, layer.strikes[k]), value) : value,
    );
    const same = after?.grid === grid ? after : undefined;
    const nodes = same?.prices ?? pricesOn(layer.model, grid, n);
    const spare = same ? this.spare : [];
    this.spare = same?.columns ?? [];
    const columns = values.map((value, k) => (isSteep ? projectSteep(value, nodes) : project(value, nodes, spare[k])));
    return { grid, n, columns, atZero: values.map((value) => value.at(0, 0)) };
  }
}
