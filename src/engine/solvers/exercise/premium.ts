// Today's premium over the European option, with its error.
//
// On any region, the premium formula solves the pricing equation exactly. It is wrong only in that its time value on
// the edges is a residual R, not zero. So its error is the expectation of R where a path first meets an edge.
import { dividendsUpTo } from '../../contracts/timeline';
import { justAfter } from '../../curves/curve';
import { mapNumbers, zeros } from '../../numerics/vector';
import { toleranceOf } from '../accuracy';
import { europeanRow } from '../european';
import type { GaussianProblem, Row } from '../problem';
import { addRow, emptyRow, intrinsicRow, timesNumeraire } from '../rows';
import { type EdgePath, fit, fitPositions, levelAt } from './arc';
import { travelOf } from './collocation';
import { Context } from './context';
import type { SolvedArc } from './edge';
import type { Region } from './region';
import { Mesh } from './mesh';
import { type TerminalValue, terminalPayoff } from './terminal';
import { addPremium } from './valuation';

/** Gauss points for today's integral, beyond those of the march's rule: the number to start with, and the most. */
const EXTRA = { first: 1, most: 15 };
/** The error allowed in today's rule, in negligible amounts. It is measured, and counts towards the cell's error. */
const RULE_SHARE = 4;
/**
 * If an edge's error changes sign from node to node, R is up to this many times smaller than for a shift of that size.
 * Found by experiment.
 */
const OSCILLATION = 8;
/** A neglected value is taken to vary over this share of a deviation, to bound its derivatives. Not derived. */
const NEGLECTED_LENGTH = 1 / 4;

export interface Premium {
  /** The value and its first two derivatives in the state, in units of the numeraire; and the error in each. */
  value: number[];
  error: number[];
  /** The error of the first quadrature rule tried. */
  ruleError: number;
  /** Whether the spot is in the region today; and whether it is so near an edge that this is ambiguous. */
  isExercised: boolean;
  isAmbiguous: boolean;
}

/**
 * The premium formula's integral from today's spot. Its error is its distance from a rule with fewer points. That rule
 * is skipped if the error is `known` from neighbouring strikes, and is small enough.
 */
function integrateToday(
  context: Context,
  strike: number,
  edges: readonly EdgePath[],
  known = Infinity,
): Omit<Premium, 'isExercised' | 'isAmbiguous'> {
  const valueAlone = context.mesh.problem.orders === 1;
  const from = { strike, state: context.model.start, time: 0, extra: EXTRA.first - 2, valueAlone };
  const allowed = RULE_SHARE * context.negligible;
  const trusted = known <= allowed && valueAlone;
  let error = trusted ? [known, NaN, NaN] : addPremium(context, edges, from, zeros(3));
  let ruleError = known;
  for (from.extra = EXTRA.first; ; from.extra += 2) {
    const value = addPremium(context, edges, from, zeros(3));
    for (let order = 0; !trusted && order < 3; order++) error[order] = Math.abs(value[order] - error[order]);
    if (from.extra === EXTRA.first) ruleError = error[0];
    if (!(error[0] > allowed) || from.extra >= EXTRA.most) return { value, error, ruleError };
    error = value;
  }
}

/** The change in today's state over which an arc's residual varies: the paths' spread, or the arc's finest detail. */
function lengthOf({ panel, coefficients }: SolvedArc): number {
  const degree = coefficients.length - 1;
  const start = panel.nodesFor(degree)[degree - 1];
  const travel = Math.abs(travelOf(start, coefficients)) / start.deviation;
  const spread = Math.max(start.deviationFromToday, Math.abs(levelAt(coefficients, 1) - start.meanFromToday) / 3);
  const detail = start.deviation / (2 * degree + 2 * travel + Math.sqrt(start.relaxations));
  return Math.max(spread / 2, detail) / start.growthFromToday;
}

/** Bounds E[R at the first meeting], or a derivative. The worst case is that paths meet the largest residuals first. */
function expectedResidual(arcs: readonly SolvedArc[], order: number): number {
  if (arcs.length === 1 && order === 0) return arcs[0].residual.value * arcs[0].residual.weight;
  const sizes = mapNumbers(arcs, (arc) => arc.residual.value / (order ? lengthOf(arc) ** order : 1));
  const weights = mapNumbers(arcs, (arc) => arc.residual.weight);
  for (let total = 0, used = 0; ;) {
    let largest = -1;
    for (let i = 0; i < arcs.length; i++) if (!(weights[i] <= used) && !(sizes[i] <= sizes[largest])) largest = i;
    if (largest < 0 || Number.isNaN(total)) return total;
    total += sizes[largest] * (weights[largest] - used);
    used = weights[largest];
  }
}

/** Adds a terminal value today, and its derivatives, times a sign. */
function addTerminal({ model, mesh }: Context, terminal: TerminalValue, sign: number, out: number[]): void {
  const { growth, shift, variance } = mesh.problem.transitions.between(0, terminal.time);
  for (let order = 0; order < 3; order++) {
    out[order] += sign * growth ** order * terminal.value(growth * model.start + shift, Math.sqrt(variance), order);
  }
}

/** Places the spot against today's edges. Gamma jumps at an edge, so if the side is ambiguous, its error covers both. */
function placeSpot({ model, mesh }: Context, { edges, strike }: Region): Omit<Premium, 'value' | 'ruleError'> {
  const error = zeros(3);
  let [open, inside, isAmbiguous] = [false, true, false];
  for (const { side, arcs } of edges) {
    const { panel, coefficients, residual } = arcs[arcs.length - 1];
    if (panel.start > 0) continue;
    const level = levelAt(coefficients, 1);
    open = true;
    inside &&= side * (model.start - level) <= 0;
    const reach = (OSCILLATION * residual.value) / Math.abs(residual.sensitivity);
    if (Math.abs(model.start - level) > reach) continue;
    const now = justAfter(0);
    const jump = (2 * Math.abs(mesh.sampleAt(now).gain(level, strike))) / model.pricing.variance(now);
    error[1] += jump * Math.min(reach, Math.sqrt(panel.across.variance));
    error[2] += jump;
    isAmbiguous = true;
  }
  return { error, isExercised: open && inside, isAmbiguous };
}

/**
 * The premium over the European option, for a region that was marched from the payoff. With `heldOnly`, it is left at
 * zero where the option is surely exercised today. `known` is the quadrature's error, if it was measured at
 * neighbouring strikes.
 */
export function premiumOf(context: Context, region: Region, heldOnly: boolean, known?: number): Premium {
  const { problem, maturity } = context.mesh;
  const { strike, terminal, neglected } = region;
  const { isExercised, isAmbiguous, error: atEdge } = placeSpot(context, region);
  if (heldOnly && isExercised && !isAmbiguous)
    return { value: zeros(3), error: atEdge, ruleError: Infinity, isExercised, isAmbiguous };
  const { value, error, ruleError } = integrateToday(context, strike, region.since, known);
  if (!terminal.isPayoff) {
    addTerminal(context, terminal, 1, value);
    addTerminal(context, terminalPayoff(problem, maturity, strike), -1, value);
  }
  for (let order = 0; order < problem.orders; order++) {
    error[order] += atEdge[order];
    for (const { arcs } of region.edges) error[order] += expectedResidual(arcs, order);
    if (neglected === 0) continue;
    const { growth, variance } = problem.transitions.between(0, terminal.time);
    error[order] += neglected / ((NEGLECTED_LENGTH * Math.sqrt(variance)) / growth) ** order;
  }
  if (Number.isNaN(value[0])) error[0] = Infinity;
  return { value, error, ruleError, isExercised, isAmbiguous };
}

/**
 * Adds premiums to the European row, which has no dividends: the premium then includes their effect. An American option
 * is worth no less than its exercise value, nor, without dividends, than the European.
 */
export function withPremium(
  problem: GaussianProblem,
  maturity: number,
  premium: Row,
  exercised: readonly boolean[],
): Row {
  const { model, orders } = problem;
  const least = dividendsUpTo(problem.timeline, maturity).length > 0 ? -Infinity : 0;
  for (let k = 0; k < problem.strikes.length; k++) premium.value[0][k] = Math.max(premium.value[0][k], least);
  const row = addRow(europeanRow(problem, maturity), timesNumeraire(premium, model, model.start), 1);
  const intrinsic = intrinsicRow(problem).value;
  for (let k = 0; k < problem.strikes.length; k++) {
    if (!exercised[k]) row.value[0][k] = Math.max(row.value[0][k], intrinsic[0][k]);
    else for (let order = 0; order < orders; order++) row.value[order][k] = intrinsic[order][k];
  }
  return row;
}

// The premium formula on boundaries that another method has found.

const DEGREE = 14;

/**
 * Values as [order][strike], for regions that lie beyond one boundary. `boundariesAt` gives each strike's at some
 * times, or undefined if it has none.
 */
export function americanOnBoundaries(
  problem: GaussianProblem,
  maturity: number,
  boundariesAt: (times: number[]) => (number[] | undefined)[],
): number[][] {
  const mesh = new Mesh(problem, maturity);
  const context = new Context(mesh, { tolerance: toleranceOf(problem, 'american') });
  const panels = mesh.stops.slice(1).map((end, i) => mesh.panel(mesh.stops[i], end, maturity));
  panels.reverse();
  const times = panels.flatMap((panel) => fitPositions(DEGREE).map((x) => Math.min(panel.timeAt(x), panel.end)));
  const premium = emptyRow(problem);
  const exercised = boundariesAt(times).map((levels, k) => {
    if (!levels) return false;
    const arcs = panels.map((panel, i) => ({
      panel,
      coefficients: fit(levels.slice(i * (DEGREE + 1), (i + 1) * (DEGREE + 1))),
    }));
    const { value } = integrateToday(context, problem.strikes[k], [{ side: -mesh.sign, arcs }]);
    premium.value.forEach((values, order) => (values[k] = value[order]));
    return mesh.sign * (problem.model.start - levelAt(arcs[arcs.length - 1].coefficients, 1)) >= 0;
  });
  return withPremium(problem, maturity, premium, exercised).value;
}
