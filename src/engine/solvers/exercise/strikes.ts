// The regions of a row of strikes. Unless the model scales with the strike, each strike has edges of its own; but they
// are smooth in it. So a few strikes are solved, and once those predict the next one, the rest are interpolated.
// A run of strikes whose regions differ in their edges or panels is halved, and each half is tried again.
import { NumericalFailure } from '../../numerics/failure';
import { mapObjects } from '../../numerics/vector';
import { scalesUpTo } from '../problem';
import { levelAt } from './arc';
import type { Context } from './context';
import type { SolvedArc } from './edge';
import type { Region } from './region';
import { findRegion } from './march';
import { betweenStrikes } from './neighbours';
import { scaledRegions } from './scaling';
import { terminalPayoff } from './terminal';
import { weightOf } from './weight';

/** Interpolation goes through at least and at most this many solved strikes. */
const SOLVED = { fewest: 4, most: 8 };

/** Whether two regions have the same edges on the same panels. */
function areAlike(first: Region | undefined, second: Region | undefined): boolean {
  if (!first || first.edges.length !== second?.edges.length) return false;
  return first.edges.every(({ side, arcs }, e) => {
    const other = second.edges[e];
    if (side !== other.side || arcs.length !== other.arcs.length) return false;
    return arcs.every(({ panel }, a) => panel === other.arcs[a].panel);
  });
}

/** The same arc of several regions, with the residual that an arc between them may have. */
interface Family {
  arcs: SolvedArc[];
  residual: number;
}

/** The families by edge and arc; or undefined, unless the other regions predict the last one closely enough. */
function familiesOf(context: Context, regions: readonly Region[]): Family[][] | undefined {
  const families: Family[][] = [];
  const { edges, strike } = regions[regions.length - 1];
  for (let e = 0; e < edges.length; e++) {
    families.push([]);
    for (let a = 0; a < edges[e].arcs.length; a++) {
      const arcs = mapObjects(regions, (region) => region.edges[e].arcs[a]);
      const predicted = betweenStrikes(arcs.slice(0, -1), strike);
      let [gap, sensitivity, weight, residual] = [0, 0, 0, 0];
      for (let x = 0; x <= 1; x += 0.5) {
        gap = Math.max(gap, Math.abs(levelAt(predicted, x) - levelAt(edges[e].arcs[a].coefficients, x)));
      }
      for (const { residual: own } of arcs) {
        sensitivity = Math.max(sensitivity, Math.abs(own.wholeSensitivity));
        weight = Math.max(weight, own.weight);
        residual = Math.max(residual, own.value);
      }
      if (!(gap * sensitivity <= context.allowed(arcs[0].panel, weight, sensitivity) / 2)) return undefined;
      families[e].push({ arcs, residual: residual + gap * sensitivity });
    }
  }
  return families;
}

function regionBetween(context: Context, like: Region, families: Family[][], strike: number): Region {
  const edges = mapObjects(families, (edge, e) => {
    const arcs = mapObjects(edge, ({ arcs: solved, residual: value }): SolvedArc => {
      const { panel, residual } = solved[0];
      const { local, sensitivity, wholeSensitivity } = residual;
      const coefficients = betweenStrikes(solved, strike);
      const weight = weightOf(context, panel, coefficients);
      return { panel, coefficients, strike, residual: { value, local, sensitivity, wholeSensitivity, weight } };
    });
    return { side: like.edges[e].side, arcs };
  });
  const terminal = terminalPayoff(context.mesh.problem, context.mesh.maturity, strike);
  return { ...like, strike, edges, since: edges, terminal };
}

/** If the region was interpolated, `between` lists the strikes that it came from. */
type Found = (index: number, region: Region | NumericalFailure, between?: readonly number[]) => void;

/** Calls `found` once for each of the problem's strikes, in no set order. */
export function findRegions(context: Context, found: Found): void {
  const { problem, maturity } = context.mesh;
  const { strikes } = problem;
  if (scalesUpTo(problem, maturity) && strikes.length > 1)
    return scaledRegions(context).forEach((region, index) => found(index, region));
  // A region is kept only if it can be interpolated.
  const solved = new Map<number, Region | undefined>();
  const solve = (index: number): void => {
    if (solved.has(index)) return;
    const region = findRegion(context, strikes[index]);
    solved.set(index, region instanceof NumericalFailure || !region.canInterpolate ? undefined : region);
    found(index, region);
  };

  /** Leja's choice: the strike at which interpolation through those solved is at its worst. */
  const farthestFrom = (known: readonly number[], first: number, last: number): number => {
    let [best, largest] = [-1, 0];
    for (let index = first + 1; index < last; index++) {
      let product = 1;
      for (const other of known)
        product *= Math.abs(strikes[index] - strikes[other]) / (strikes[last] - strikes[first]);
      if (product > largest) [best, largest] = [index, product];
    }
    return best;
  };

  /** Both ends of the run are solved. */
  const fill = (first: number, last: number): void => {
    const known = [...solved.keys()].filter((index) => index >= first && index <= last);
    while (known.length < SOLVED.most && known.every((index) => areAlike(solved.get(index), solved.get(first)))) {
      const next = farthestFrom(known, first, last);
      if (next < 0) return;
      solve(next);
      if (known.push(next) < SOLVED.fewest || !areAlike(solved.get(next), solved.get(first))) continue;
      const regions = mapObjects(known, (index) => solved.get(index)!);
      const families = familiesOf(context, regions);
      if (!families) continue;
      for (let index = first + 1; index < last; index++) {
        if (!solved.has(index)) found(index, regionBetween(context, regions[0], families, strikes[index]), known);
      }
      return;
    }
    if (known.length > last - first) return;
    const middle = (first + last) >> 1;
    solve(middle);
    fill(first, middle);
    fill(middle, last);
  };

  // The strike deepest in the money goes first: paths are likeliest to meet its edge, so its panels will do for all.
  const ends = [0, strikes.length - 1];
  (context.sign > 0 ? ends : ends.toReversed()).forEach(solve);
  fill(0, strikes.length - 1);
}
