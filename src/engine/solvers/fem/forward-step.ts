// One time step of the forward equation. The unknowns are masses at the nodes: a price is their sum against its values
// there. With the diagonal mass matrix M, the stiffness K and the advection A of the elements, they follow
//
//     w′ = A (drift · w/M) − K (½ variance · w/M) − rate · w
//
// where the drift is taken against the moving nodes. A node on a barrier keeps what reaches it, undiscounted from then on.
// The method is the L-stable SDIRK of order four in E. Hairer and G. Wanner, "Solving Ordinary Differential Equations II",
// 2nd edition (Springer, 1996), table IV.6.5.
import { justBefore } from '../../curves/curve';
import type { Model } from '../../models/model';
import type { Progress } from '../problem';
import { BlockMatrix } from './block-matrix';
import { lumpedInto } from './density';
import type { Element } from './element';
import { Equation } from './equation';
import { type Mesh, atNodesInto } from './mesh';

const DIAGONAL = 1 / 4;
const STAGE_TIMES = [1 / 4, 3 / 4, 11 / 20, 1 / 2, 1];
/** The tableau below its diagonal, in units of the diagonal. The last stage is the result. */
const TABLEAU = [
  [],
  [1 / 2],
  [17 / 50, -1 / 25],
  [371 / 1360, -137 / 2720, 15 / 544],
  [25 / 24, -49 / 48, 125 / 16, -85 / 12],
].map((row) => Float64Array.from(row, (weight) => weight / DIAGONAL));

export class ForwardStep {
  private readonly mesh: Mesh;
  private readonly element: Element;
  private readonly discounts: boolean;
  private readonly equation: Equation;
  private readonly matrix: BlockMatrix;
  private readonly lumped: Float64Array;
  private readonly speeds: Float64Array;
  /** For each set of masses, what each stage has added; and room for a stage's right-hand side. */
  private readonly changes: Float64Array[][];
  private readonly known: Float64Array;

  /** Without `discounts`, the masses are probabilities. */
  constructor(model: Model, mesh: Mesh, element: Element, sets: number, discounts: boolean) {
    const count = (mesh.edges.length - 1) * element.degree + 1;
    const vector = (): Float64Array => new Float64Array(count);
    this.mesh = mesh;
    this.element = element;
    this.discounts = discounts;
    this.equation = new Equation(model, count);
    this.matrix = new BlockMatrix(element, mesh.edges.length - 1);
    this.changes = Array.from({ length: sets }, () => TABLEAU.slice(1).map(vector));
    [this.lumped, this.speeds, this.known] = [vector(), vector(), vector()];
    this.placeNodes();
  }

  /** Carries each set of masses from one time to a later one in even steps, in place. */
  advance(
    from: number,
    to: number,
    steps: number,
    isSteady: boolean,
    sets: readonly Float64Array[],
    progress?: Progress,
  ): void {
    const step = (to - from) / steps;
    const varies = !isSteady || this.mesh.moves;
    if (!varies) this.prepare((from + to) / 2, step);
    for (let n = 0; n < steps; n++) {
      progress?.(n / steps);
      for (let stage = 0; stage < TABLEAU.length; stage++) {
        // A curve may step at the end.
        if (varies)
          this.prepare(
            Math.min(from + (n + STAGE_TIMES[stage]) * step, Math.max(justBefore(to), from + step / 2)),
            step,
          );
        for (let set = 0; set < sets.length; set++) this.takeStage(stage, sets[set], this.changes[set]);
      }
    }
  }

  private takeStage(stage: number, masses: Float64Array, changes: Float64Array[]): void {
    const { known, matrix } = this;
    known.set(masses);
    for (let earlier = 0; earlier < stage; earlier++) {
      const weight = TABLEAU[stage][earlier];
      const change = changes[earlier];
      for (let j = 0; j < known.length; j++) known[j] += weight * change[j];
    }
    if (stage === TABLEAU.length - 1) return matrix.solveInto(known, masses);
    const change = changes[stage];
    matrix.solveInto(known, change);
    for (let j = 0; j < known.length; j++) change[j] -= known[j];
  }

  private placeNodes(): void {
    const { mesh, element, equation } = this;
    atNodesInto(mesh.edges, element.polynomials.nodes, equation.prices);
    atNodesInto(mesh.speeds, element.polynomials.nodes, this.speeds);
    lumpedInto(mesh.edges, element, this.lumped);
    equation.pricesChanged(!mesh.moves);
  }

  /** Makes the matrix that of a stage at this time. */
  private prepare(t: number, step: number): void {
    const { mesh, equation, matrix, lumped, speeds } = this;
    if (mesh.moves) {
      mesh.setTime(t);
      this.placeNodes();
    }
    equation.setTime(t);
    const { drift, variance, rate } = equation;
    const last = lumped.length - 1;
    // Nothing diffuses out of an end. Only a drift back into the mesh moves what lies at one that is no barrier.
    for (let end = 0; end < 2; end++) {
      const j = end * last;
      const isBarrier = mesh.onBarriers[end] >= 0;
      variance[j] = 0;
      if (isBarrier) rate[j] = 0;
      if (isBarrier || (drift[j] - speeds[j]) * (1 - 2 * end) < 0) drift[j] = speeds[j];
    }
    const { advected, diffused, diagonal } = matrix;
    const weight = DIAGONAL * step;
    const ofRate = this.discounts ? weight : 0;
    for (let j = 0; j <= last; j++) {
      const perMass = weight / lumped[j];
      advected[j] = perMass * (drift[j] - speeds[j]);
      diffused[j] = 0.5 * perMass * variance[j];
      diagonal[j] = 1 + ofRate * rate[j];
    }
    matrix.factor(mesh.edges);
  }
}
