// One time step of the backward equation, on straight cells with a diagonal mass matrix. Early exercise leaves a jump in
// gamma that moves, which would spoil any higher order. The method is Alexander's L-stable SDIRK of order two, with the
// coefficients of the middle of the step. An American option's two stages each solve for the best exercise.
//
// Source: R. Alexander, "Diagonally implicit Runge-Kutta methods for stiff O.D.E.'s", SIAM Journal on Numerical Analysis
// 14 (1977).
import { amountOf } from '../../contracts/payoff';
import { Thomas } from '../../numerics/tridiagonal';
import type { Layer } from '../layer';
import { type Mesh, atNodesInto } from './mesh';
import { Obstacle } from './obstacle';
import { Stencil } from './stencil';

export const DIAGONAL = 1 - Math.SQRT1_2;
/** The second stage starts this many times as far along as the first has come. */
export const ONWARD = (1 - DIAGONAL) / DIAGONAL;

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

/** Told of the values that each of a step's two stages has solved for. The step writes over these arrays as it goes on. */
export type StageWatcher = (prices: Float64Array, live: Float64Array, waiting?: Float64Array) => void;

export class BackwardStep {
  /** The nodes' prices, at the time that was last stepped to or set. */
  readonly prices: Float64Array;
  private readonly layer: Layer;
  private readonly mesh: Mesh;
  private readonly stencil: Stencil;
  private readonly forLive: Obstacle | Thomas;
  private readonly forWaiting: Thomas;
  private readonly midway: Float64Array;
  private readonly work: Float64Array[];
  private readonly atStage?: StageWatcher;

  /** `layer` is the one that may be exercised. */
  constructor(layer: Layer, mesh: Mesh, cells: number, atStage?: StageWatcher) {
    this.stencil = new Stencil(layer.model, mesh, cells);
    const { matrix, equation } = this.stencil;
    const count = matrix.centre.length;
    const vector = (): Float64Array => new Float64Array(count);
    const { exercisesEarly, payoff } = layer.contract;
    this.layer = layer;
    this.mesh = mesh;
    this.atStage = atStage;
    this.forLive = exercisesEarly ? new Obstacle(matrix, equation, payoff) : new Thomas(count);
    this.forWaiting = new Thomas(count);
    [this.prices, this.midway] = [vector(), vector()];
    this.work = [vector(), vector(), vector()];
    this.setTime(mesh.period.to);
    this.midway.set(this.prices);
    this.stencil.placeNodes();
  }

  setTime(t: number, prices = this.prices): void {
    this.mesh.setTime(t);
    atNodesInto(this.mesh.edges, this.stencil.places, prices);
  }

  /** Carries each column back to an earlier time, in place. A step that `repeats` the last has the same length and equation. */
  step(later: number, earlier: number, columns: readonly Column[], repeats: boolean): void {
    const { mesh, stencil, prices, midway, forLive, atStage } = this;
    const [liveStage, waitingStage] = this.work;
    const middle = (later + earlier) / 2;
    if (mesh.moves) {
      mesh.setTime(middle);
      stencil.placeNodes();
      this.setTime(later - DIAGONAL * (later - earlier), midway);
      this.setTime(earlier);
    }
    if (mesh.moves || !repeats) {
      stencil.assemble(middle, DIAGONAL * (later - earlier));
      forLive.factor(stencil.matrix);
      if (columns[0].waiting) this.forWaiting.factor(stencil.matrix, stencil.isHit);
    }
    for (const { strike, live, waiting } of columns) {
      this.solveLive(strike, midway, live, liveStage);
      if (waiting) this.solveWaiting(waiting, liveStage, waitingStage);
      atStage?.(midway, liveStage, waiting && waitingStage);
      if (waiting) carryOn(waiting, waitingStage, ONWARD);
      carryOn(live, liveStage, ONWARD);
      this.solveLive(strike, prices, liveStage, live);
      if (waiting) this.solveWaiting(waitingStage, live, waiting);
      atStage?.(prices, live, waiting);
    }
  }

  private solveLive(strike: number, prices: Float64Array, known: Float64Array, out: Float64Array): void {
    const { layer, forLive, mesh } = this;
    const { isHit, matrix } = this.stencil;
    const isAmerican = forLive instanceof Obstacle;
    const first = known[0];
    const last = known[known.length - 1];
    for (let j = 0; j < known.length; j += known.length - 1) {
      // An American holder may exercise in the instant before the hit.
      if (isHit[j] && mesh.period.endsAtBoundaries) known[j] = Number(layer.afterHit);
      if (isAmerican)
        known[j] = Math.max(known[j], amountOf(layer.contract.payoff, prices[j], strike) * matrix.centre[j]);
    }
    if (isAmerican) forLive.solveInto(known, strike, prices, out);
    else forLive.solveInto(known, out);
    known[0] = first;
    known[known.length - 1] = last;
  }

  private solveWaiting(known: Float64Array, live: Float64Array, out: Float64Array): void {
    const given = this.work[2];
    const { isHit } = this.stencil;
    for (let j = 0; j < known.length; j++) given[j] = isHit[j] ? live[j] : known[j];
    this.forWaiting.solveInto(given, out);
  }
}
