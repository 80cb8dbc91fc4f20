// A batch of paths. A path is known only at the ends of its steps, and may have hit a barrier between them. So it is not
// stopped: it carries the chance that it has not, by the Brownian bridge. That is smooth in the inputs, and varies less
// than a draw would.
//
// Source: P. Glasserman, "Monte Carlo Methods in Financial Engineering" (Springer, 2004), section 6.4.
import type { Event } from '../../contracts/timeline';
import { exDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import { coefficientsAt } from '../../models/pde';
import { type Problem, type Wall, corridor } from '../problem';
import { Scheme } from './scheme';

/** A chance of e^(−x) is lost in rounding beyond this x. */
const NEVER = 37;

/** The chance that a bridge stays clear of a level, from its distances at both ends and its variance. */
function staysClear(first: number, last: number, variance: number): number {
  if (last <= 0 || first <= 0) return 0;
  const twice = 2 * first * last;
  return twice > NEVER * variance ? 1 : 1 - Math.exp(-twice / variance);
}

export class Paths {
  states: Float64Array;
  /** The chance that the price is not stuck at zero; that it has hit no barrier either; and that it is stuck, with no hit. */
  readonly free: Float64Array;
  readonly unhit: Float64Array;
  readonly unhitAtZero: Float64Array;
  /** The discount by the part of the short rate that depends on the state. */
  readonly discounts: Float64Array;
  /** The value today of one unit that is paid at the hit, summed over the paths. */
  paidAtHits = 0;
  private readonly problem: Problem;
  private readonly model: Model;
  private readonly scheme: Scheme;
  private next: Float64Array;
  private readonly clear: Float64Array;

  constructor(problem: Problem, count: number) {
    const vector = (): Float64Array => new Float64Array(count);
    this.problem = problem;
    this.model = problem.model;
    this.scheme = new Scheme(problem.model, count);
    [this.states, this.next, this.clear] = [vector(), vector(), vector()];
    [this.free, this.unhit, this.unhitAtZero, this.discounts] = [vector(), vector(), vector(), vector()];
  }

  setOff(start: number): void {
    this.states.fill(start);
    for (const chances of [this.free, this.unhit, this.discounts]) chances.fill(1);
    this.unhitAtZero.fill(0);
    this.paidAtHits = 0;
  }

  /** The common part of the discount factor. */
  discountTo(time: number): number {
    return Math.exp(-this.model.pde.rate.integral(time));
  }

  /** The underlying's prices at the time that the paths have reached. The next step writes over them. */
  pricesAt(time: number): Float64Array {
    const { model, states, next } = this;
    if (model.coordinate === 'price') return states;
    const [atStart, slope] = [model.underlying(model.start, time), model.underlyingSlopes(1, time)[0]];
    for (let j = 0; j < states.length; j++) next[j] = atStart * Math.exp(slope * (states[j] - model.start));
    return next;
  }

  /** `walls` are those that are watched throughout the step. */
  step(from: number, to: number, draws: Float64Array, walls: readonly Wall[]): void {
    const { model, scheme, states, next } = this;
    scheme.stepInto(from, to, states, draws, next);
    // A hit is paid halfway through the step.
    this.discountFor((to - from) / 2, scheme.atStart.extraRate);
    for (const wall of walls) {
      this.bridge(wall, from, to);
      this.hit(this.discountTo((from + to) / 2), wall.side < 0);
    }
    this.discountFor((to - from) / 2, scheme.atEnd.extraRate);
    if (model.floor)
      this.absorb(
        to - from,
        walls.some(({ side }) => side < 0),
      );
    [this.states, this.next] = [next, states];
  }

  /** The dividend drops the price, and then the barriers are looked at. */
  meet({ time, dividend, levels }: Event): void {
    const { model, problem, states, clear } = this;
    if (dividend) {
      const prices = this.pricesAt(time);
      for (let j = 0; j < states.length; j++) {
        const price = exDividend(model, dividend, prices[j]);
        if (price === 0 && model.positiveBecause) this.stick(j, states);
        else states[j] = model.state(price, time);
      }
    }
    if (!levels) return;
    const [lower, upper] = corridor(
      problem.walls,
      levels.map((level) => model.state(level, time)),
    );
    for (let j = 0; j < states.length; j++) clear[j] = Number(states[j] > lower && states[j] < upper);
    this.hit(this.discountTo(time), lower > -Infinity);
  }

  private discountFor(years: number, rates: Float64Array): void {
    const { discounts, model } = this;
    if (model.coordinate === 'rate') for (let j = 0; j < rates.length; j++) discounts[j] *= Math.exp(-years * rates[j]);
  }

  private bridge({ side, level }: Wall, from: number, to: number): void {
    const { model, scheme, states, next, clear } = this;
    const [first, last, step] = [level(from), level(to), to - from];
    const { variance } = scheme.atStart;
    const onWall = Math.sqrt(coefficientsAt(model.pde, (from + to) / 2, (first + last) / 2).variance);
    for (let j = 0; j < states.length; j++) {
      let own = variance[j];
      if (scheme.varianceVaries) {
        // Each distance is measured in the mean volatility on the way to the wall.
        const atEnd = Math.min(scheme.atEnd.variance[j], 4 * own);
        own = ((Math.sqrt(own) + onWall) * (Math.sqrt(atEnd) + onWall)) / 4;
      }
      clear[j] = staysClear(side * (first - states[j]), side * (last - next[j]), own * step);
    }
  }

  /** Keeps the share of each path that is `clear`. A lower barrier lies above zero, and so takes the stuck paths too. */
  private hit(discount: number, isLower: boolean): void {
    const { clear, unhit, unhitAtZero, discounts } = this;
    let paid = 0;
    for (let j = 0; j < clear.length; j++) {
      paid += discounts[j] * (unhit[j] * (1 - clear[j]) + (isLower ? unhitAtZero[j] : 0));
      unhit[j] *= clear[j];
    }
    if (isLower) unhitAtZero.fill(0);
    this.paidAtHits += discount * paid;
  }

  /** A path that has stayed clear of a lower barrier has stayed clear of zero too. */
  private absorb(step: number, isShielded: boolean): void {
    const { states, next, free, unhit, unhitAtZero } = this;
    const { variance } = this.scheme.atStart;
    for (let j = 0; j < states.length; j++) {
      const clear = staysClear(states[j], next[j], variance[j] * step);
      if (clear === 1) continue;
      if (clear === 0) this.stick(j, next);
      free[j] *= clear;
      if (isShielded) continue;
      unhitAtZero[j] += unhit[j] * (1 - clear);
      unhit[j] *= clear;
    }
  }

  /** The path has no weight left away from zero, so it goes on from any state at which the model is well behaved. */
  private stick(j: number, states: Float64Array): void {
    this.unhitAtZero[j] += this.unhit[j];
    this.free[j] = this.unhit[j] = 0;
    states[j] = this.model.start;
  }
}
