// The forward pass that is the transpose of a backward one. The backward pass is recorded, and then played from today on.
// So it holds for all that the backward pass can price, early exercise too.
import type { Value } from '../../contracts/operators';
import { type Dividend, exDividend } from '../../models/dividend';
import type { Model } from '../../models/model';
import { AdjointStep, type Stage, stageOf } from './adjoint-step';
import { type Slice, type Watcher, cellsAt, passBack } from './backward';
import type { Mesh } from './mesh';
import { spreadInto, termsAtBreaks, valueThrough } from './nodal';
import type { Schedule } from './schedule';

interface Step {
  mesh: Mesh;
  earlier: number;
  later: number;
  stages: Stage[];
}

/** A date, or a change of mesh. */
interface Crossing {
  prices: Float64Array;
  /** Each layer's value just before it; and their numbers at the nodes just after it. */
  before: Value[];
  edges: number[];
  after: Float64Array[];
  dividend?: Dividend;
}

/** Each layer's masses after a crossing. A path goes on in the layer whose value it takes, and else it has been paid out. */
function crossed(model: Model, crossing: Crossing, masses: readonly Float64Array[]): Float64Array[] {
  const { prices, before, edges, after, dividend } = crossing;
  const held = after.map((values) => valueThrough(edges, values));
  const carried = after.map(({ length }) => new Float64Array(length));
  before.forEach((value, n) => {
    const carry = (node: number, from: number, order: number, weight: number): void => {
      if (masses[n][node] === 0) return;
      const [own, price] = [value.at(from, 0), dividend ? exDividend(model, dividend, from) : from];
      let layer = n;
      while (layer >= 0 && held[layer].at(price, 0) !== own) layer--;
      const stretch = order === 0 || !dividend ? 1 : price === 0 && model.positiveBecause ? 0 : dividend.kept;
      if (layer >= 0) spreadInto(edges, carried[layer], price, order, stretch * weight * masses[n][node]);
    };
    prices.forEach((price, node) => carry(node, price, 0, 1));
    termsAtBreaks(value, prices, carry);
  });
  return carried;
}

const layersOf = ({ columns: [{ live, waiting }] }: Slice): Float64Array[] => (waiting ? [live, waiting] : [live]);

/**
 * One level of both passes, for a problem with one strike. `atStep` is told of each step from today on, and can read
 * from the stepper how the price depends on the equation there. Returns today's values.
 */
export function passBackAndForth(
  schedule: Schedule,
  meshes: readonly Mesh[],
  level: number,
  watcher: Watcher,
  atStep: (stepper: AdjointStep, earlier: number, later: number) => void,
): Slice {
  const { problem } = schedule;
  const { model, contract, strikes } = problem;
  const payoff = contract.exercisesEarly ? contract.payoff : undefined;
  const record: (Step | Crossing)[] = [];
  let stages: Stage[] = [];
  let reached = schedule.end;
  const today = passBack(schedule, meshes, strikes, level, {
    progress: watcher.progress && ((share) => watcher.progress!(share / 2)),
    atStage: (prices, live, waiting) =>
      stages.push(stageOf(payoff, strikes[0], prices, waiting ? [live, waiting] : [live])),
    atStep(slice) {
      watcher.atStep?.(slice);
      record.push({ mesh: slice.mesh, earlier: slice.time, later: reached, stages });
      [reached, stages] = [slice.time, []];
    },
    atSlice(before, prices, event, later) {
      if (!later) return;
      const edges = later.mesh.edges.slice();
      record.push({ prices: prices.slice(), before, edges, after: layersOf(later), dividend: event?.dividend });
    },
  });

  let masses: Float64Array[] = layersOf(today).map(({ length }) => new Float64Array(length));
  spreadInto(today.mesh.edges, masses[masses.length - 1], model.spot, 0, 1);
  let stepper: AdjointStep | undefined;
  let current: Mesh | undefined;
  for (let n = record.length - 1; n >= 0; n--) {
    const entry = record[n];
    if ('before' in entry) {
      masses = crossed(model, entry, masses);
      continue;
    }
    if (!stepper || entry.mesh !== current) stepper = new AdjointStep(model, (current = entry.mesh), cellsAt(level));
    watcher.progress?.((1 + entry.earlier / schedule.end) / 2);
    stepper.step(entry.earlier, entry.later, entry.stages, masses);
    atStep(stepper, entry.earlier, entry.later);
  }
  return today;
}
