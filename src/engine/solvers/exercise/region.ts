// What a march leaves behind it: one strike's exercise region through time.
import type { EdgePath } from './arc';
import type { SolvedArc } from './edge';
import type { Terminal, TerminalValue } from './terminal';

/** What a region is like, without its edges. A row keeps only these, so that the solver's panels can be freed. */
export interface RegionFacts {
  /** Whether the option is never exercised early within reach of the spot. */
  isEmpty: boolean;
  /** Whether there is a time with no region, although the gain is positive at some state in reach. */
  gainsWhileEmpty: boolean;
  /** Whether a put's region shrinks to the floor. */
  reachesFloor: boolean;
  hasJumps: boolean;
}

export interface Region {
  strike: number;
  facts: RegionFacts;
  /** Every edge, from expiry back. */
  edges: EdgePath<SolvedArc>[];
  /** The march's last terminal value, and the edges from there back to today. The premium formula needs no more. */
  terminal: TerminalValue;
  since: readonly EdgePath[];
  /** The error of what was passed over as negligible, and of the terminal values' tables. */
  neglected: number;
  /** The times at which a step in a curve cut the region. */
  jumps: number[];
  /** The terminal values just before those dividends at which there is a region. */
  beforeDividends: Terminal[];
  /** Whether the region is given by its edges and the payoff alone, so that it can be interpolated between strikes. */
  canInterpolate: boolean;
}
