// The march from the terminal time back to today. While the region is open, its edges are followed to the next stop. It
// is cut where a curve steps, and closes where its edges meet or a put's reaches the floor. While it is closed, the march
// looks for the time at which it opens again, and starts afresh from a table of the time value there.
import type { Dividend } from '../../models/dividend';
import { NumericalFailure } from '../../numerics/failure';
import { type Feature, essential } from '../../numerics/piecewise';
import { bisect } from '../../numerics/roots';
import type { Arc } from './arc';
import type { Context } from './context';
import { UNSEEN_GAIN, beforeDividend } from './dividend';
import { Edge } from './edge';
import { errorOfDropping, lossOnLastArc, meetingOf } from './endings';
import { whereGainful } from './gain';
import { SAME_TIME } from './mesh';
import { type Minimum, OpeningSearch } from './opening';
import type { Region } from './region';
import { type Stage, checkShape } from './shape';
import { ZERO_EXPECTATION, type Terminal, terminalPayoff, terminalTable } from './terminal';
import { type Valued, ruleForTable, timeValueAt } from './valuation';

/** The panels that a march may try, and what an opening costs in panels. These were chosen, not derived. */
const BUDGET = { fixed: 300, perStop: 40, perDividend: 80, perOpening: 10 };
/** After this many stalls in a row an edge is given up, and the region is looked for afresh. Chosen, not derived. */
const MOST_STALLS = 8;
/** A cut that moves an edge by less than this share of its level is rounding, and is not reported as a jump. */
const LEAST_JUMP = 1e-8;
/** A new region's edges are found to 2^(−this) of the range searched. The march corrects what is left. */
const OPENING_BITS = 24;

class RegionMarch {
  private readonly context: Context;
  private readonly strike: number;
  private readonly edges: Edge[] = [];
  private readonly stages: Stage[] = [];
  private readonly jumps: number[] = [];
  private readonly beforeDividends: Terminal[] = [];
  private readonly search: OpeningSearch;
  private time: number;
  /** The open region's edges: the one nearest the strike, and the other unless it is infinite. */
  private near?: Edge;
  private far?: Edge;
  /** While only a price at the floor is exercised: that edge's arcs. */
  private atFloor?: Arc[];
  private budget: number;
  /** What has been lost by edges that lag, since the region was last looked for afresh on that account. */
  private loss = 0;
  private neglected = 0;
  private reachesFloor = false;

  constructor(context: Context, strike: number, terminal: Terminal) {
    this.context = context;
    this.strike = strike;
    this.time = terminal.time;
    this.search = new OpeningSearch(context, strike, (t) => this.timeValueAt(t));
    this.budget =
      BUDGET.fixed + BUDGET.perStop * context.mesh.stops.length + BUDGET.perDividend * context.mesh.dividends.length;
    this.open(terminal);
  }

  run(): Region {
    const dividends = this.context.mesh.dividends.slice();
    while (this.time > 0) {
      if (--this.budget < 0) throw new NumericalFailure('the boundary needs more steps in time than it is allowed');
      if (dividends.at(-1)?.time === this.time) this.crossDividend(dividends.pop()!);
      if (this.near) this.cut(this.near);
      if (this.near) this.follow(this.near);
      else this.searchForOpening();
    }
    checkShape(this.context, this.strike, this.stages);
    return this.region();
  }

  private region(): Region {
    const { strike, stages, jumps, beforeDividends, reachesFloor } = this;
    const { negligible } = this.context;
    const { gainsWhileEmpty } = this.search;
    const edges = this.edges.filter(({ arcs }) => arcs.length > 0);
    const isEmpty = edges.length + beforeDividends.length === 0 && !reachesFloor;
    const canInterpolate = !isEmpty && !gainsWhileEmpty && !reachesFloor && stages.length === 1;
    let neglected = this.neglected + (gainsWhileEmpty ? negligible : 0);
    for (const { terminal } of stages)
      neglected += Math.max(terminal.error, stages.length > 1 ? UNSEEN_GAIN * negligible : 0);
    const { terminal, since } = this.stage;
    const facts = { isEmpty, gainsWhileEmpty, reachesFloor, hasJumps: jumps.length > 0 };
    return { strike, facts, edges, terminal, since, neglected, jumps, beforeDividends, canInterpolate };
  }

  private get stage(): Stage {
    return this.stages[this.stages.length - 1];
  }

  /** Starts a new stage, with new edges if the terminal value has a region within the limit. */
  private open(terminal: Terminal): void {
    const { sign, limit } = this.context;
    this.stages.push({ terminal, since: [] });
    this.atFloor = undefined;
    if (terminal.near === undefined || sign * (limit - terminal.near) <= 0) return;
    this.near = this.newEdge(-sign, terminal.near, terminal);
    if (terminal.far !== undefined) this.far = this.newEdge(sign, terminal.far, terminal);
  }

  private newEdge(side: number, level: number, terminal?: Terminal): Edge {
    const edge = new Edge(
      this.context,
      this.strike,
      side,
      this.time,
      level,
      terminal?.timeValue(side) ?? ZERO_EXPECTATION,
    );
    this.edges.push(edge);
    this.stage.since.push(edge);
    return edge;
  }

  private close(baseline?: number): void {
    this.near = this.far = undefined;
    this.search.reset(baseline);
  }

  /** Where a curve steps, the region is cut to the part in which the gain is positive. It never jumps outwards. */
  private cut(near: Edge): void {
    const { far, context, strike, time } = this;
    const sample = context.mesh.sampleBefore(time);
    const deepest = far?.level ?? context.limit;
    const isNew = near.arcs.length === 0;
    const needsFarEdge = !far && sample.gain(deepest, strike) < 0;
    if (!isNew && !needsFarEdge && !context.mesh.isKnot(time)) return;
    const range = whereGainful(sample, strike, near.level, deepest);
    if (!range) return this.close();
    const moves = Math.abs(range[0] - near.level) + Math.abs(range[1] - deepest) > LEAST_JUMP * Math.abs(range[0]);
    if (moves && !isNew) this.jumps.push(time);
    near.restart(range[0]);
    far?.restart(range[1]);
    if (needsFarEdge) this.far = this.newEdge(context.sign, range[1]);
  }

  /** The next stop; or before that, if `stopsIfGainTurns`, the time at which the gain at the limit turns negative. */
  private nextStop(stopsIfGainTurns: boolean): { until: number; shared: boolean } {
    const { context, strike } = this;
    const { mesh, limit } = context;
    const interval = mesh.intervalBefore(this.time);
    let latest = this.time;
    for (const { time, gain } of stopsIfGainTurns ? mesh.samples[interval] : []) {
      if (time >= this.time) continue;
      if (gain(limit, strike) < 0) {
        const until = bisect((t) => mesh.sampleAt(t).gain(limit, strike) < 0, time, latest);
        return { until: Math.min(until, this.time * (1 - SAME_TIME)), shared: false };
      }
      latest = time;
    }
    return { until: mesh.stops[interval], shared: true };
  }

  /** Marches the edges to the next stop, or until one of them ends. The one that is less far back goes first. */
  private follow(near: Edge): void {
    const { far, context, strike } = this;
    const { until, shared } = this.nextStop(!far);
    while (this.time > until && this.budget >= 0) {
      const edge = far && far.time > near.time ? far : near;
      this.budget -= edge.advance(until, shared);
      const reached = Math.max(near.time, far?.time ?? 0);
      if (reached === this.time) continue;
      const meeting = meetingOf(context, near, far, this.time, reached);
      this.time = meeting ?? reached;
      if (meeting !== undefined) {
        this.endEdgesAt(meeting);
        this.close();
        if (!far && context.floored) this.restOnFloor();
        return;
      }
      const loss = lossOnLastArc(context, strike, edge);
      this.neglected += loss;
      this.loss += loss;
      // An edge that lags, or on which Newton's method keeps failing, needs to jump. A fresh search finds where to.
      if (this.loss > context.negligible || Math.max(near.stalls, far?.stalls ?? 0) > MOST_STALLS) {
        this.loss = 0;
        this.endEdgesAt(reached);
        return this.close(0);
      }
      const error = far?.time === reached ? errorOfDropping(context, strike, far) : undefined;
      if (error === undefined) continue;
      far!.arcs.at(-1)!.residual.value += error;
      this.far = undefined;
      return near.truncate(reached);
    }
  }

  /** One edge may be solved further back than the other. This drops what lies before time t. */
  private endEdgesAt(t: number): void {
    this.near?.truncate(t);
    this.far?.truncate(t);
  }

  private restOnFloor(): void {
    this.atFloor = [];
    this.stage.since.push({ side: 1, arcs: this.atFloor });
    this.reachesFloor = true;
    this.search.reset();
  }

  private floorArc(start: number): Arc {
    return { panel: this.context.mesh.panel(start, this.time, this.time), coefficients: [0] };
  }

  private valuedAt(t: number): Valued {
    const { terminal, since } = this.stage;
    const edges = this.atFloor && t < this.time ? [...since, { side: 1, arcs: [this.floorArc(t)] }] : since.slice();
    return { strike: this.strike, terminal, edges };
  }

  private timeValueAt(t: number, valueAlone = false): (state: number) => number[] {
    return timeValueAt(this.context, this.valuedAt(t), t, valueAlone);
  }

  /** No residual shows an error in a table's values, so their rule is checked, and its error counted. */
  private timeValueForTable(t: number): (state: number) => number[] {
    const valued = this.valuedAt(t);
    const { extra, error } = ruleForTable(this.context, valued, t);
    this.neglected += error;
    return timeValueAt(this.context, valued, t, true, extra);
  }

  /** Where the time value now bends: where the terminal value did, but more gently; and at the present edges. */
  private features(): Feature[] {
    const { time, features } = this.stage.terminal;
    const { growth, shift, variance } = this.context.mesh.problem.transitions.between(this.time, time - this.time);
    const earlier = features.map(({ at, scale }) => ({
      at: (at - shift) / growth,
      scale: Math.sqrt(scale * scale + variance) / growth,
    }));
    const present = [this.near, this.far].flatMap((edge) => (edge?.arcs.length ? { at: edge.level, scale: 0 } : []));
    return essential([...earlier, ...present]);
  }

  /** From just after a dividend to just before it. The march starts afresh, from a table of the time value. */
  private crossDividend(dividend: Dividend): void {
    const { context, strike, near, far, time } = this;
    const { model, sign } = context;
    const solved = time < context.mesh.maturity ? this.timeValueForTable(time) : undefined;
    const after = (state: number): number => {
      if (!solved) return Math.max(0, -sign * model.gain.payoff(state, time, strike, 0));
      const isExercised = near && sign * (state - near.level) > 0 && !(far && sign * (state - far.level) > 0);
      return isExercised ? 0 : Math.max(0, solved(state)[0]);
    };
    const terminal = terminalTable(context, strike, beforeDividend(context, strike, dividend, after, this.features()));
    if (terminal.near !== undefined) this.beforeDividends.push(terminal);
    this.close();
    this.open(terminal);
  }

  /** With no region, or only the floor: goes back to the next stop, or to the time at which one opens. */
  private searchForOpening(): void {
    const { context, time } = this;
    // Paths at the floor stop being exercised once the floor is out of reach, or exercise there loses.
    const staysOnFloor = (): boolean =>
      context.searchLimitBefore(time) <= 0 && context.mesh.sampleBefore(time).gain(0, this.strike) >= 0;
    if (this.atFloor && !staysOnFloor()) this.atFloor = undefined;
    const { until } = this.nextStop(this.atFloor !== undefined);
    const opening = this.search.search(this.time, until);
    const reached = opening?.time ?? until;
    if (reached < this.time) this.atFloor?.push(this.floorArc(reached));
    this.time = reached;
    if (opening) this.reopen(opening);
  }

  /** Opens the region where the time value is below zero. The march starts afresh, from a table of that value. */
  private reopen({ time, value, state, near, far }: Minimum): void {
    const { context, strike } = this;
    const { mesh, floored, negligible } = context;
    this.budget -= BUDGET.perOpening;
    this.neglected += negligible - (value + negligible) * context.errorWeightAt(state);
    const timeValue = this.timeValueAt(time);
    // If the time value rises from the floor, only the absorbed paths are exercised so far.
    if (floored && state === 0 && !this.atFloor && timeValue(0)[1] > 0) return this.restOnFloor();
    const valueAlone = this.timeValueAt(time, true);
    const isBelow = (z: number): boolean => valueAlone(z)[0] * context.errorWeightAt(z) < -negligible / 2;
    const isUnbounded =
      this.atFloor !== undefined ||
      (far === context.searchLimitBefore(time) && timeValue(far)[0] <= context.extraToleranceAt(far));
    const { growth, variance } = mesh.problem.transitions.between(time, this.stage.terminal.time - time);
    const checked = this.timeValueForTable(time);
    mesh.noteOpening(time);
    if (isUnbounded) mesh.unboundedOpenings.add(time);
    this.open(
      terminalTable(context, strike, {
        time,
        near: bisect(isBelow, state, near, OPENING_BITS),
        far: isUnbounded ? undefined : bisect(isBelow, state, far, OPENING_BITS),
        timeValue: (z) => checked(z)[0],
        features: this.features(),
        scale: Math.sqrt(variance) / Math.max(growth, 1),
      }),
    );
  }
}

/** The exercise region from the terminal time back to today, or the reason why it cannot be followed. */
export function findRegion(
  context: Context,
  strike: number,
  terminal = terminalPayoff(context.mesh.problem, context.mesh.maturity, strike),
): Region | NumericalFailure {
  try {
    return new RegionMarch(context, strike, terminal).run();
  } catch (error) {
    if (error instanceof NumericalFailure) return error;
    throw error;
  }
}
