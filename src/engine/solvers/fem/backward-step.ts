// One time step of the backward equation, on straight cells with a diagonal mass matrix. Early exercise leaves a jump in
// gamma that moves, which would spoil any higher order. The method is Alexander's L-stable SDIRK of order two, with the
// coefficients of the middle of the step. An American option's two stages each solve for the best exercise.
//
// Source: R. Alexander, "Diagonally implicit Runge-Kutta methods for stiff O.D.E.'s", SIAM Journal on Numerical Analysis
// 14 (1977).
import { amountOf } from '../../contracts/payoff';
import { Thomas, type Tridiagonal } from '../../numerics/tridiagonal';
import { linspace } from '../../numerics/vector';
import type { Layer } from '../layer';
import { Equation } from './equation';
import { type Mesh, atNodesInto } from './mesh';
import { Obstacle } from './obstacle';

const DIAGONAL = 1 - Math.SQRT1_2;
/** The second stage starts this many times as far along as the first has come. */
const ONWARD = (1 - DIAGONAL) / DIAGONAL;

/** Moves each of `stage` to `factor` times its distance from `start`. */
function carryOn(start: Float64Array, stage: Float64Array, factor: number): void {
  for (let j = start.length - 1; j >= 0; j--) stage[j] = start[j] + factor * (stage[j] - start[j]);
}

/** One strike's values at the nodes: the option that may be exercised, and for a knock-in the one that waits for a hit. */
export interface Column {
  strike: number;
  live: Float64Array;
  waiting?: Float64Array;
}

export class BackwardStep {
  /** The nodes' prices, at the time that was last stepped to or set. */
  readonly prices: Float64Array;
  private readonly layer: Layer;
  private readonly mesh: Mesh;
  private readonly places: number[];
  private readonly equation: Equation;
  private readonly matrix: Tridiagonal;
  private readonly forLive: Obstacle | Thomas;
  private readonly forWaiting: Thomas;
  /** The nodes on or beyond a barrier. */
  private readonly isHit: Uint8Array;
  private readonly speeds: Float64Array;
  /** The weights of the nodes below and above in the first derivative, and in half the second. */
  private readonly weights: Float64Array[];
  private readonly midway: Float64Array;
  private readonly work: Float64Array[];

  /** `layer` is the one that may be exercised. */
  constructor(layer: Layer, mesh: Mesh, cells: number) {
    const count = (mesh.edges.length - 1) * cells + 1;
    const vector = (): Float64Array => new Float64Array(count);
    const { exercisesEarly, payoff } = layer.contract;
    const [lower, upper] = mesh.onBarriers;
    this.layer = layer;
    this.mesh = mesh;
    this.places = linspace(0, 1, cells + 1);
    this.equation = new Equation(layer.model, count);
    this.matrix = { below: vector(), centre: vector(), above: vector() };
    this.forLive = exercisesEarly ? new Obstacle(this.matrix, this.equation, payoff) : new Thomas(count);
    this.forWaiting = new Thomas(count);
    this.isHit = new Uint8Array(count).fill(1, 0, lower < 0 ? 0 : lower * cells + 1);
    if (upper >= 0) this.isHit.fill(1, upper * cells);
    [this.prices, this.speeds, this.midway] = [vector(), vector(), vector()];
    this.weights = [vector(), vector(), vector(), vector()];
    this.work = [vector(), vector(), vector()];
    this.setTime(mesh.period.to);
    this.midway.set(this.prices);
    this.placeNodes();
  }

  setTime(t: number, prices = this.prices): void {
    this.mesh.setTime(t);
    atNodesInto(this.mesh.edges, this.places, prices);
  }

  /** Carries each column back to an earlier time, in place. A step that `repeats` the last has the same length and equation. */
  step(later: number, earlier: number, columns: readonly Column[], repeats: boolean): void {
    const { mesh, prices, midway, forLive } = this;
    const [liveStage, waitingStage] = this.work;
    const middle = (later + earlier) / 2;
    if (mesh.moves) {
      mesh.setTime(middle);
      this.placeNodes();
      this.setTime(later - DIAGONAL * (later - earlier), midway);
      this.setTime(earlier);
    }
    if (mesh.moves || !repeats) {
      this.assemble(middle, DIAGONAL * (later - earlier));
      forLive.factor(this.matrix);
      if (columns[0].waiting) this.forWaiting.factor(this.matrix, this.isHit);
    }
    for (const { strike, live, waiting } of columns) {
      this.solveLive(strike, midway, live, liveStage);
      if (waiting) {
        this.solveWaiting(waiting, liveStage, waitingStage);
        carryOn(waiting, waitingStage, ONWARD);
      }
      carryOn(live, liveStage, ONWARD);
      this.solveLive(strike, prices, liveStage, live);
      if (waiting) this.solveWaiting(waitingStage, live, waiting);
    }
  }

  private solveLive(strike: number, prices: Float64Array, known: Float64Array, out: Float64Array): void {
    const { layer, forLive, isHit, mesh } = this;
    const isAmerican = forLive instanceof Obstacle;
    const first = known[0];
    const last = known[known.length - 1];
    for (let j = 0; j < known.length; j += known.length - 1) {
      // An American holder may exercise in the instant before the hit.
      if (isHit[j] && mesh.period.endsAtBoundaries) known[j] = Number(layer.afterHit);
      if (isAmerican)
        known[j] = Math.max(known[j], amountOf(layer.contract.payoff, prices[j], strike) * this.matrix.centre[j]);
    }
    if (isAmerican) forLive.solveInto(known, strike, prices, out);
    else forLive.solveInto(known, out);
    known[0] = first;
    known[known.length - 1] = last;
  }

  private solveWaiting(known: Float64Array, live: Float64Array, out: Float64Array): void {
    const given = this.work[2];
    for (let j = 0; j < known.length; j++) given[j] = this.isHit[j] ? live[j] : known[j];
    this.forWaiting.solveInto(given, out);
  }

  private placeNodes(): void {
    const { mesh, places, equation } = this;
    const prices = atNodesInto(mesh.edges, places, equation.prices);
    const [slopeBelow, slopeAbove, bendBelow, bendAbove] = this.weights;
    atNodesInto(mesh.speeds, places, this.speeds);
    equation.pricesChanged(!mesh.moves);
    for (let j = 1; j < prices.length - 1; j++) {
      const below = prices[j] - prices[j - 1];
      const above = prices[j + 1] - prices[j];
      bendBelow[j] = 1 / (below * (below + above));
      bendAbove[j] = 1 / (above * (below + above));
      slopeBelow[j] = above * bendBelow[j];
      slopeAbove[j] = below * bendAbove[j];
    }
  }

  /** The identity less `weight` times the equation's operator. An end that is no barrier is only discounted. */
  private assemble(t: number, weight: number): void {
    const { equation, speeds, isHit, mesh } = this;
    const { below, centre, above } = this.matrix;
    const [slopeBelow, slopeAbove, bendBelow, bendAbove] = this.weights;
    const { drift, variance, rate } = equation;
    equation.setTime(t);
    for (let j = 0; j < centre.length; j++) {
      const speed = drift[j] - speeds[j];
      let down = variance[j] * bendBelow[j] - speed * slopeBelow[j];
      let up = variance[j] * bendAbove[j] + speed * slopeAbove[j];
      // The best exercise can be found only while no weight is negative. Where one would be, diffusion is added.
      if (down < 0 || up < 0) {
        const added = Math.max(-down / bendBelow[j], -up / bendAbove[j]);
        down += added * bendBelow[j];
        up += added * bendAbove[j];
      }
      below[j] = weight * down;
      above[j] = weight * up;
      centre[j] = 1 + weight * (down + up + rate[j]);
    }
    for (let j = 0; j < centre.length; j += centre.length - 1)
      if (isHit[j] && mesh.period.endsAtBoundaries) centre[j] = 1;
  }
}
