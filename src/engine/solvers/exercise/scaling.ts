// Where the model scales with the strike, so does the exercise region, and one march serves a row of strikes.
import { NumericalFailure } from '../../numerics/failure';
import { mapObjects } from '../../numerics/vector';
import type { Arc } from './arc';
import { Context } from './context';
import type { SolvedArc } from './edge';
import type { Region } from './region';
import { findRegion } from './march';
import type { TerminalExpectation } from './terminal';
import { weightOf } from './weight';

function moved({ coefficients }: Arc, shift: number): number[] {
  const copy = coefficients.slice();
  copy[0] += shift;
  return copy;
}

function scaledRegion(context: Context, region: Region, strike: number): Region {
  const ratio = strike / region.strike;
  const shift = Math.log(ratio);
  const edges = mapObjects(region.edges, ({ side, arcs }) => ({
    side,
    arcs: mapObjects(arcs, (arc): SolvedArc => {
      const coefficients = moved(arc, shift);
      const { value, local, sensitivity, wholeSensitivity } = arc.residual;
      const residual = {
        value: ratio * value,
        local: ratio * local,
        sensitivity: ratio * sensitivity,
        wholeSensitivity: ratio * wholeSensitivity,
        weight: weightOf(context, arc.panel, coefficients),
      };
      return { panel: arc.panel, coefficients, strike, residual };
    }),
  }));
  const since = region.canInterpolate
    ? edges
    : region.since.map(({ side, arcs }) => ({
        side,
        arcs: arcs.map((arc) => ({ panel: arc.panel, coefficients: moved(arc, shift) })),
      }));
  const { time, value, isPayoff } = region.terminal;
  const scaled: TerminalExpectation = (mean, deviation, order) => ratio * value(mean - shift, deviation, order);
  const terminal = { time, value: scaled, isPayoff };
  return { ...region, strike, edges, since, terminal, neglected: ratio * region.neglected };
}

/** Each strike's region, or the failure of the march that they share. */
export function scaledRegions(context: Context): (Region | NumericalFailure)[] {
  const { mesh, sign, tolerance } = context;
  const { strikes } = mesh.problem;
  const [lowest, highest] = [strikes[0], strikes[strikes.length - 1]];
  // Seen from the strike deepest in the money, the other strikes are spots further out of it.
  const [deepest, width] = [sign > 0 ? lowest : highest, Math.log(highest / lowest)];
  const shared = new Context(mesh, {
    tolerance: (tolerance * deepest) / highest,
    spread: sign > 0 ? [-width, 0] : [0, width],
  });
  const region = findRegion(shared, deepest);
  return mapObjects(strikes, (strike) =>
    region instanceof NumericalFailure ? region : scaledRegion(context, region, strike),
  );
}
