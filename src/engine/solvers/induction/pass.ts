// One pass forward through the timeline. It keeps the survivors, and an account of those that have hit.
import type { Event } from '../../contracts/timeline';
import { justBefore } from '../../curves/curve';
import { stateUnit } from '../../models/model';
import { TAIL_CUTOFF, normalDensity } from '../../numerics/normal';
import { addScaled, clamp, mapNumbers, maxAbs, transposed, zeroRows, zeros } from '../../numerics/vector';
import { SAME_DATE } from '../../scenario/schedules';
import { DENSITY_MARGIN, DensityUpTo, type HitDensity, solveDensity } from '../first-passage';
import { type GaussianProblem, type Row, type Wall, corridor, wallsAfter } from '../problem';
import { inShortPeriods } from './periods';
import { type Loss, type Precision, type Survivors, atSpot, diffused, afterDividend } from './survivors';

/** About how many pieces of a density come near their tolerance. */
const PIECES = 4;
/** The tolerance is shared among the fits of a density, and a watched period counts as this many. Both are by experiment. */
const FITS_PER_WATCH = 8;

export interface PassAtMaturity {
  /** The survivors at the maturity, as if no wall had been watched since the last event. */
  free: Survivors;
  /** The hits since that event, if walls have been watched. */
  recent?: { walls: Wall[]; upTo: DensityUpTo; error: number[] };
  /** The hits before: their mass as [wall][order], and today's value of one unit paid at each, by order. */
  hits: number[][];
  paid: number[];
}

export class Pass {
  private readonly problem: GaussianProblem;
  private readonly precision: Precision;
  private readonly hits: number[][];
  private readonly paid: number[];
  private survivors: Survivors;
  private index = 0;
  private hasBegun = false;
  private watch?: { walls: Wall[]; density: HitDensity; worth: number };

  /** `tolerance` is for a whole price, by order. */
  constructor(problem: GaussianProblem, start: number, worth: Precision['worth'], tolerance: readonly number[]) {
    const { model, walls, orders } = problem;
    const timeline = inShortPeriods(problem);
    const fits = timeline.reduce(
      (sum, { isWatched, dividend }) => sum + (isWatched ? FITS_PER_WATCH : 1) + (dividend ? 1 : 0),
      2,
    );
    this.problem = { ...problem, timeline };
    this.precision = { model, worth, tolerance: mapNumbers(tolerance, (total) => total / fits / PIECES) };
    this.survivors = atSpot(start, orders);
    this.hits = zeroRows(walls.length, orders);
    this.paid = zeros(orders);
  }

  /** For increasing maturities. The result holds only until the next call. */
  at(maturity: number): PassAtMaturity {
    const { timeline, maturities } = this.problem;
    for (let next = timeline[this.index + 1]; next?.time <= maturity + SAME_DATE; next = timeline[this.index + 1]) {
      this.problem.progress?.(Math.min(this.index / timeline.length, next.time / maturities[maturities.length - 1]));
      this.endPeriod(next);
      this.index++;
      this.hasBegun = false;
    }
    const { hits, paid } = this;
    if (this.index > 0 && maturity <= this.survivors.time + SAME_DATE) return { free: this.survivors, hits, paid };
    this.beginPeriod();
    const free = this.movedTo(maturity);
    if (!this.watch) return { free, hits, paid };
    const { walls, density, worth } = this.watch;
    const upTo = new DensityUpTo(density, maturity, { transitions: this.problem.transitions, walls });
    return {
      free,
      recent: { walls, upTo, error: mapNumbers(upTo.error, (own) => DENSITY_MARGIN * worth * own) },
      hits,
      paid,
    };
  }

  private movedTo(time: number, terms?: { loss?: Loss; cuts?: readonly number[] }): Survivors {
    const { survivors } = this;
    const transition = this.problem.transitions.between(survivors.time, time - survivors.time);
    return diffused(survivors, time, transition, this.precision, terms);
  }

  /** Removes the survivors at or beyond each wall's level. */
  private cut(levels: readonly number[]): void {
    const { model, walls } = this.problem;
    const { time, origin } = this.survivors;
    walls.forEach(({ side }, wall) => {
      const { density, features, atZero } = this.survivors;
      if (!density) return;
      const at = levels[wall] - origin;
      const [below, above] = [density.between(-Infinity, at), density.between(at, Infinity)];
      const [kept, gone] = side > 0 ? [below, above] : [above, below];
      const absorbed = side < 0 ? atZero : zeros(atZero.length);
      addScaled(addScaled(this.hits[wall], gone.integral(), 1), absorbed, 1);
      const discounted = gone.integral((offset) => model.deflator(origin + offset, time));
      addScaled(addScaled(this.paid, discounted, 1), absorbed, model.deflator(origin, time));
      this.survivors = {
        ...this.survivors,
        density: kept,
        features: gone.pieces.length > 0 ? [...features, { at, scale: 0 }] : features,
        atZero: addScaled(atZero.slice(), absorbed, -1),
      };
    });
  }

  /** Cuts at the walls, which may have stepped, and solves for the hits up to the next event. A second call does nothing. */
  private beginPeriod(): void {
    if (this.hasBegun) return;
    const { problem, precision, index } = this;
    const { model, timeline, maturities } = problem;
    const from = timeline[index].time;
    const horizon = Math.min(timeline[index + 1]?.time ?? Infinity, maturities[maturities.length - 1]);
    const walls = wallsAfter(problem, timeline[index]);
    this.hasBegun = true;
    this.watch = undefined;
    if (walls.length === 0 || !(horizon > from)) return;
    this.cut(mapNumbers(walls, (wall) => wall.level(from)));
    const { origin, density: spread } = this.survivors;
    if (spread?.pieces.length === 0) return;
    // The value at a distant wall may be huge, and would make the tolerance needlessly fine. So it is taken where paths go.
    const { growth, shift, variance } = problem.transitions.between(from, horizon - from);
    const ends = [spread?.from ?? 0, spread?.to ?? 0].flatMap((offset) => [
      origin + offset,
      growth * (origin + offset) + shift,
    ]);
    const reach = TAIL_CUTOFF * Math.sqrt(variance);
    const reached = (state: number): number => clamp(state, Math.min(...ends) - reach, Math.max(...ends) + reach);
    const worth = Math.max(
      ...walls.flatMap((wall) => [from, horizon].map((t) => precision.worth(reached(wall.level(t)), t))),
    );
    const density = solveDensity({
      diffusion: model.pricing,
      walls,
      floor: model.floor,
      unit: stateUnit(model),
      from,
      start: origin,
      spread,
      breaks: problem.breaks.filter((t) => t > from + SAME_DATE && t < horizon - SAME_DATE),
      horizon,
      tolerance: mapNumbers(precision.tolerance, (piece) => (2 * PIECES * piece) / worth),
      progress: problem.progress && (() => problem.progress?.(0)),
    });
    this.watch = { walls, density, worth };
  }

  private endPeriod({ time, dividend, levels }: Event): void {
    this.beginPeriod();
    const cuts = levels && mapNumbers(levels, (price) => this.problem.model.state(price, time));
    if (!this.watch) this.survivors = this.movedTo(time, { cuts });
    else {
      const { walls, density, worth } = this.watch;
      const upTo = new DensityUpTo(density, time, { transitions: this.problem.transitions, walls });
      const tolerance = mapNumbers(this.precision.tolerance, (own) => own / worth);
      const { value, error } = hitsByWall(this.problem, walls, upTo, tolerance);
      const total = zeros(value.length);
      const columns = transposed(value);
      addScaled(this.paid, columns.pop()!, 1);
      columns.forEach((mass, wall) => {
        addScaled(this.hits[wall], mass, 1);
        addScaled(total, mass, 1);
      });
      this.survivors = this.movedTo(time, { loss: this.lossOf(upTo, time, total, tolerance) });
      const errors = mapNumbers(error, (own, order) => maxAbs(own) + DENSITY_MARGIN * upTo.error[order]);
      addScaled(this.survivors.error, errors, worth);
    }
    if (dividend) this.survivors = afterDividend(this.survivors, dividend, this.precision);
    if (cuts) this.cut(cuts);
  }

  /** The density that the paths that have hit would have at the period's end, had they gone on. It is subtracted. */
  private lossOf(upTo: DensityUpTo, time: number, total: number[], tolerance: number[]): Loss {
    const { model, transitions, breaks } = this.problem;
    const { walls } = this.watch!;
    const levels = mapNumbers(walls, (wall) => wall.level(time));
    const smoothSince = Math.max(this.survivors.time, breaks.findLast((t) => t < time - SAME_DATE) ?? 0);
    const deviation = Math.sqrt(transitions.between(smoothSince, time - smoothSince).variance);
    const { driftAtZero, driftSlope, variance } = model.pricing;
    const now = justBefore(time);
    const boundaryLayer = (wall: Wall, level: number): number =>
      variance(now) / Math.abs(wall.slope(now) - driftAtZero(now) - driftSlope(now) * level);
    return {
      range: corridor(walls, levels),
      features: walls.map((wall, i) => ({ at: levels[i], scale: Math.min(deviation, boundaryLayer(wall, levels[i])) })),
      total,
      subtract: (states, values) => {
        const width = states[states.length - 1] - states[0];
        const { value, error } = upTo.integrate(
          {
            columns: states.length,
            kinkDistance: mapNumbers(levels, (level) =>
              Math.min(Math.abs(states[0] - level), Math.abs(states[states.length - 1] - level)),
            ),
            acrossKink: (narrow) => 1 / narrow,
            valuesInto({ mean, deviation: own }, out) {
              const inverse = 1 / own;
              for (let k = 0; k < states.length; k++) out[k] = inverse * normalDensity((states[k] - mean) * inverse);
              for (let k = 0; model.floor && k < states.length; k++)
                out[k] -= inverse * normalDensity((states[k] + mean) * inverse);
            },
          },
          mapNumbers(tolerance, (own) => own / width),
        );
        values.forEach((channel, order) => addScaled(channel, value[order], -1));
        return mapNumbers(error, (own) => own.reduce((sum, each) => sum + each, 0) / own.length);
      },
    };
  }
}

/** Columns for the mass that has hit each wall, and last for today's value of one unit paid at any hit. */
export function hitsByWall(
  { model }: GaussianProblem,
  walls: readonly Wall[],
  upTo: DensityUpTo,
  tolerance: readonly number[],
): Row {
  return upTo.integrate(
    {
      columns: walls.length + 1,
      kinkDistance: [Infinity, Infinity],
      acrossKink: () => 0,
      valuesInto(hit, out) {
        const time = hit.time();
        for (let wall = 0; wall < walls.length; wall++) out[wall] = Number(wall === hit.wall);
        out[walls.length] = model.deflator(walls[hit.wall].level(time), time);
      },
    },
    tolerance,
  );
}
