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
/** Coefficients that change by less than this share are rounding apart, and the last factors serve. */
const SAME = 1e-13;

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
  private readonly solved: Float64Array;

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
    [this.lumped, this.speeds, this.known, this.solved] = [vector(), vector(), vector(), vector()];
    this.placeNodes();
  }

  /** Carries each set of masses from one time to the next, in place. */
  step(from: number, to: number, sets: readonly Float64Array[]): void {
    const { known, solved, matrix } = this;
    for (let stage = 0; stage < TABLEAU.length; stage++) {
      const isLast = stage === TABLEAU.length - 1;
      this.prepare(isLast ? Math.max(justBefore(to), (from + to) / 2) : from + STAGE_TIMES[stage] * (to - from), to - from);
      for (let n = 0; n < sets.length; n++) {
        const changes = this.changes[n];
        known.set(sets[n]);
        for (let earlier = 0; earlier < stage; earlier++) {
          const weight = TABLEAU[stage][earlier];
          const change = changes[earlier];
          for (let j = 0; j < known.length; j++) known[j] += weight * change[j];
        }
        matrix.solveInto(known, isLast ? sets[n] : solved);
        if (isLast) continue;
        const change = changes[stage];
        for (let j = 0; j < known.length; j++) change[j] = solved[j] - known[j];
      }
    }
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
    let hasChanged = mesh.moves;
    for (let j = 0; j <= last; j++) {
      const perMass = weight / lumped[j];
      const advection = perMass * (drift[j] - speeds[j]);
      const diffusion = 0.5 * perMass * variance[j];
      const own = 1 + ofRate * rate[j];
      hasChanged ||=
        Math.abs(advection - advected[j]) > SAME * Math.abs(advection) ||
        Math.abs(diffusion - diffused[j]) > SAME * diffusion ||
        Math.abs(own - diagonal[j]) > Number.EPSILON;
      advected[j] = advection;
      diffused[j] = diffusion;
      diagonal[j] = own;
    }
    if (hasChanged) matrix.factor(mesh.edges);
  }
}
