// One edge of the exercise region, marched back in time an arc at a time. Each arc's degree is raised, or its panel
// shortened, until its residual is small enough. An accepted arc is never solved again.
import { tabulate } from '../../numerics/vector';
import { type EdgePath, degreeAfter, interpolate, levelAt, restricted } from './arc';
import { EdgeEquation, type Residual } from './collocation';
import type { Context } from './context';
import { TIME_ROUNDING } from './mesh';
import type { ArcAtStrike } from './neighbours';
import type { EdgePanel } from './panel';
import type { TerminalExpectation } from './terminal';

export interface SolvedArc extends ArcAtStrike {
  residual: Residual;
}

/** The level of an edge at a time that it spans. At the time of a cut, it is the level that the cut leaves. */
export function edgeAt({ arcs }: EdgePath, t: number): number {
  let i = arcs.length - 1;
  while (i > 0 && arcs[i].panel.end < t) i--;
  return levelAt(arcs[i].coefficients, arcs[i].panel.positionOf(t));
}

/** Found by experiment: the degree to try first, after a kink and elsewhere. */
const FIRST_DEGREE = { afterKink: 6, elsewhere: 3 };
/** An edge from infinity starts on a panel so short that exercise gains at most this times `negligible`. Not derived. */
const FIRST_FROM_INFINITY = 1000;
/** An arc cannot mend the residual that it inherits, so it is judged on at most this many times its local residual. */
const MOST_OVER_LOCAL = 4;
/** After a rejected arc a panel is this many times shorter; after a success the next may be this many times longer. */
const SHORTER = 5;
const LONGER = 5;
/** To leave no sliver, a panel stretches by up to this factor to reach a stop, or goes at most this share of the way. */
const BEFORE_STOP = { stretch: 1.3, share: 0.6 };
/** An arc's speed at its start is measured over this much of x. */
const SPEED_OVER = 0.05;
/** An unsolved guess may leave a residual of this share of the negligible amount. Chosen, not derived. */
const GUESS_SHARE = 1 / 4;

/** On a panel that cannot be shortened any arc is accepted, and its residual goes into the error. */
const isShortest = ({ start, end }: EdgePanel): boolean => end - start < TIME_ROUNDING * end;

export class Edge implements EdgePath<SolvedArc> {
  readonly side: number;
  readonly arcs: SolvedArc[] = [];
  /** How far back the edge is known, and its level there. */
  time: number;
  level: number;
  /** How many arcs in a row, up to the last, are guesses that Newton's method could not improve. */
  stalls = 0;
  private readonly context: Context;
  private readonly strike: number;
  private readonly equation: EdgeEquation;
  private origin: number;
  private nextLength = Infinity;

  constructor(
    context: Context,
    strike: number,
    side: number,
    time: number,
    level: number,
    terminal: TerminalExpectation,
  ) {
    this.context = context;
    this.strike = strike;
    this.side = side;
    this.time = this.origin = time;
    this.level = level;
    this.equation = new EdgeEquation(context, strike, side, terminal, this.arcs);
    if (context.mesh.unboundedOpenings.has(time))
      this.nextLength = (FIRST_FROM_INFINITY * context.negligible) / context.gainSize;
  }

  /** The edge goes on from the given level like the root of the time from now, as it does after a knot or a cut. */
  restart(level: number): void {
    this.level = level;
    this.origin = this.time;
  }

  /**
   * Adds one arc, which starts no earlier than `until`, and returns how many panels it tried. `shared` says that other
   * strikes stop at `until` too, so that an arc which reaches it is of use to them as a guess.
   */
  advance(until: number, shared: boolean): number {
    const { context, strike, time: end, origin } = this;
    const found = context.neighbours.guess(this.side, end, strike);
    const precedent = found && found.panel.origin === origin && found.panel.start >= until ? found : undefined;
    let panel = precedent?.panel ?? this.panelOf(this.nextLength, until);
    let guess = precedent?.coefficients;
    if (guess) guess[0] = this.level;
    let arc: SolvedArc | undefined;
    let solved: boolean;
    let attempts = 1;
    for (; ; attempts++) {
      const first = this.firstSolution(panel, guess);
      solved = first !== undefined;
      arc = first ? this.refine(panel, first) : this.unsolvedArc(panel);
      if (arc) break;
      panel = this.panelOf((end - panel.start) / SHORTER, until);
      guess = undefined;
    }
    this.stalls = solved ? 0 : this.stalls + 1;
    if (solved && context.mesh.isShared(origin) && (shared || panel.start > until))
      context.neighbours.record(this.side, arc);
    // A panel that a stop cut short is no evidence that a longer one would fail.
    const length = (context.mesh.unboundedOpenings.has(origin) ? LONGER * LONGER : LONGER) * (end - panel.start);
    this.nextLength = panel.start > until ? length : Math.max(this.nextLength, length);
    this.arcs.push(arc);
    this.time = panel.start;
    this.level = levelAt(arc.coefficients, 1);
    return attempts;
  }

  /** Drops the part of the last arc before time t. */
  truncate(t: number): void {
    if (t <= this.time) return;
    const { panel, coefficients, residual } = this.arcs.pop()!;
    this.time = t;
    this.level = levelAt(coefficients, panel.positionOf(t));
    if (t >= panel.end) return;
    const part = restricted({ panel, coefficients }, this.context.mesh.panel(t, panel.end, panel.origin));
    this.arcs.push({ panel: part.panel, coefficients: part.coefficients, strike: this.strike, residual });
  }

  /** A panel of about this length, which leaves no sliver before `until`. */
  private panelOf(length: number, until: number): EdgePanel {
    const room = this.time - until;
    const start = room <= BEFORE_STOP.stretch * length ? until : this.time - Math.min(length, BEFORE_STOP.share * room);
    return this.context.mesh.panel(start, this.time, this.origin);
  }

  /** Raises the degree of a solution, for as long as that promises to meet the tolerance. */
  private refine(panel: EdgePanel, first: number[]): SolvedArc | undefined {
    const { equation, context } = this;
    let coefficients: number[] | undefined = first;
    while (coefficients) {
      const residual = equation.residual(panel, coefficients);
      const excess =
        Math.min(residual.value, MOST_OVER_LOCAL * residual.local) /
        context.allowed(panel, residual.weight, residual.sensitivity);
      if (excess <= 1 || isShortest(panel)) return { panel, coefficients, strike: this.strike, residual };
      const degree = degreeAfter(coefficients.length - 1, excess);
      if (!degree) break;
      const lower: number[] = coefficients;
      const higher = tabulate(degree + 1, (k) => lower[k] ?? 0);
      coefficients = equation.solve(panel, higher) ? higher : undefined;
    }
    return undefined;
  }

  /** Newton's method from each guess in turn: the neighbouring strikes' arcs, the edge's own speed, and a cold start. */
  private firstSolution(panel: EdgePanel, neighbours?: number[]): number[] | undefined {
    if (neighbours && this.equation.solve(panel, neighbours)) return neighbours;
    const solved = (guess: number[] | undefined): number[] | undefined =>
      guess && this.equation.solve(panel, guess) ? guess : undefined;
    // After a knot or an event, the speed that the edge had is no guide.
    const onward = panel.origin > panel.end ? solved(this.continued(panel)) : undefined;
    return onward ?? solved(this.equation.coldStart(panel, this.level, this.firstDegree(panel)));
  }

  private firstDegree(panel: EdgePanel): number {
    return this.context.mesh.leavesKink(panel) ? FIRST_DEGREE.afterKink : FIRST_DEGREE.elsewhere;
  }

  /** A guess: the edge goes on at the speed that it had. */
  private continued(panel: EdgePanel): number[] {
    const last = this.arcs.at(-1);
    const change = last ? levelAt(last.coefficients, 1) - levelAt(last.coefficients, 1 - SPEED_OVER) : 0;
    const speed = last ? change / last.panel.lag(1, SPEED_OVER) : 0;
    return interpolate((x) => this.level + speed * panel.lag(x, x + 1), this.firstDegree(panel));
  }

  /**
   * Newton's method fails where the edge is singular, or so near the break-even price that its place hardly matters.
   * The residual bounds the error of any arc, solved or not, so a guess is accepted if its residual is negligible.
   */
  private unsolvedArc(panel: EdgePanel): SolvedArc | undefined {
    const coefficients = this.continued(panel);
    const residual = this.equation.residual(panel, coefficients);
    return isShortest(panel) ||
      residual.local * this.context.errorWeightAt(this.level) <= GUESS_SHARE * this.context.negligible
      ? { panel, coefficients, strike: this.strike, residual }
      : undefined;
  }
}
