// Where the model scales with the strike, so does the exercise region, and one march serves a row of strikes.
import { mapNumbers, mapObjects } from '../../numerics/vector';
import type { Arc } from './arc';
import { Context, weightOf } from './context';
import type { SolvedArc } from './edge';
import type { Region } from './history';
import { findRegion } from './march';
import { type Integral, RULE_SHARE, integrateToday, isHeld } from './premium';
import { type Expectation, type Terminal, terminalPayoff } from './terminal';

function moved({ coefficients }: Arc, shift: number): number[] {
  const copy = coefficients.slice();
  copy[0] += shift;
  return copy;
}

function scaledTerminal(terminal: Terminal, shift: number, ratio: number): Terminal {
  const scaled =
    (expectation: Expectation): Expectation =>
    (mean, deviation, order) =>
      ratio * expectation(mean - shift, deviation, order);
  return {
    time: terminal.time,
    near: terminal.near === undefined ? undefined : terminal.near + shift,
    far: terminal.far === undefined ? undefined : terminal.far + shift,
    value: scaled(terminal.value),
    timeValue: (side) => scaled(terminal.timeValue(side)),
    features: terminal.features.map(({ at, scale }) => ({ at: at + shift, scale })),
    error: ratio * terminal.error,
    isPayoff: terminal.isPayoff,
  };
}

function scaledRegion(context: Context, region: Region, strike: number): Region {
  const ratio = strike / region.strike;
  const shift = Math.log(ratio);
  const edges = mapObjects(region.edges, ({ side, arcs }) => ({
    side,
    arcs: mapObjects(arcs, (arc): SolvedArc => {
      const coefficients = moved(arc, shift);
      const { value, own, sensitivity, wholeSensitivity } = arc.residual;
      const residual = {
        value: ratio * value,
        own: ratio * own,
        sensitivity: ratio * sensitivity,
        wholeSensitivity: ratio * wholeSensitivity,
        weight: weightOf(context, arc.panel, coefficients),
      };
      return { panel: arc.panel, coefficients, strike, residual };
    }),
  }));
  const since = region.isPlain
    ? edges
    : region.since.map(({ side, arcs }) => ({
        side,
        arcs: arcs.map((arc) => ({ panel: arc.panel, coefficients: moved(arc, shift) })),
      }));
  const terminal = scaledTerminal(region.terminal, shift, ratio);
  return { ...region, strike, edges, since, terminal, neglected: ratio * region.neglected };
}

/** Each strike's region, or undefined if the march failed. */
export function scaledRegions(context: Context): Region[] | undefined {
  const { mesh, sign, tolerance } = context;
  const { strikes } = mesh.problem;
  const [lowest, highest] = [strikes[0], strikes[strikes.length - 1]];
  // Seen from the strike deepest in the money, the other strikes are spots further out of it.
  const [deepest, width] = [sign > 0 ? lowest : highest, Math.log(highest / lowest)];
  const shared = new Context(mesh, {
    tolerance: (tolerance * deepest) / highest,
    spread: sign > 0 ? [-width, 0] : [0, width],
  });
  const region = findRegion(shared, deepest, terminalPayoff(mesh.problem, mesh.maturity, deepest));
  return region && mapObjects(strikes, (strike) => scaledRegion(context, region, strike));
}

/** A shorter run of strikes gains nothing by sharing a rule. */
const SHORTEST_RUN = 5;

/**
 * The premium's integral for regions that are scaled copies, where only values are wanted. The strike nearest to
 * exercise needs the finest rule, which then serves a run of strikes. Two of them check it against rules of their own.
 */
export function scaledIntegrals(context: Context, regions: readonly Region[]): Map<Region, Integral> {
  const { model, mesh, quadrature, sign, negligible } = context;
  const integrals = new Map<Region, Integral>();
  const fill = (run: readonly Region[]): void => {
    if (run.length < SHORTEST_RUN) return;
    const { strike, since } = run[0];
    const first = integrateToday(context, strike, since);
    const values = mapNumbers(run, (region, k) => {
      quadrature.sum.moveStart(Math.log(run[Math.max(k - 1, 0)].strike / region.strike));
      model.gain.sumTruncated(quadrature.sum, strike, sign, model.floor);
      return (-since[0].side * quadrature.sum.total[0] * region.strike) / strike;
    });
    const middle = run.length >> 1;
    let error = first.error[0];
    for (const k of [middle, run.length - 1]) {
      const own = integrateToday(context, run[k].strike, run[k].since, first.ruleError);
      error = Math.max(error, own.error[0] + Math.abs(own.value[0] - values[k]));
    }
    if (!(error <= 2 * RULE_SHARE * negligible)) return [run.slice(0, middle), run.slice(middle)].forEach(fill);
    run.forEach((region, k) =>
      integrals.set(region, { value: [values[k], NaN, NaN], error: [error, NaN, NaN], ruleError: error }),
    );
  };
  const [{ since }] = regions;
  if (mesh.problem.orders === 1 && since.length === 1 && since[0].arcs.length > 0) {
    const deepestFirst = sign > 0 ? regions : regions.toReversed();
    const held = deepestFirst.findIndex((region) => isHeld(context, region));
    if (held >= 0) fill(deepestFirst.slice(held));
  }
  return integrals;
}
