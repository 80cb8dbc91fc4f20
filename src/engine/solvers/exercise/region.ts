// What a march leaves behind it: one strike's exercise region through time.
import type { SolvedEdge } from './edge';
import type { Terminal } from './terminal';
import type { EdgePath } from './valuation';

export interface Region {
  strike: number;
  /** Every edge, from the terminal time back. */
  edges: SolvedEdge[];
  /** The last terminal value, and what has been exercised since: with these, the premium formula gives today's value. */
  terminal: Terminal;
  since: EdgePath[];
  /** The error of what was passed over as negligible, and of the terminal values' tables. */
  neglected: number;
  /** The times at which a step in a curve cut the region. */
  jumps: number[];
  /** The terminal values just before those dividends at which there is a region. */
  beforeDividends: Terminal[];
  /** Whether a put's region shrank to the floor. */
  reachesFloor: boolean;
  /** Whether the option is never exercised early, and whether it was ever held for all that exercise would gain. */
  isEmpty: boolean;
  gainsWhileEmpty: boolean;
  /** Whether its edges are all that there is to it: it has some, and never waited to open. */
  isPlain: boolean;
}

/** What a region is like, without its edges. A row keeps these, so that the solver's panels can be freed. */
export type RegionFacts = Pick<Region, 'isEmpty' | 'gainsWhileEmpty' | 'reachesFloor'> & { hasJumps: boolean };

export function factsOf({ isEmpty, gainsWhileEmpty, reachesFloor, jumps }: Region): RegionFacts {
  return { isEmpty, gainsWhileEmpty, reachesFloor, hasJumps: jumps.length > 0 };
}

/** Before the first step back from the terminal time. */
export const regionAt = (strike: number, terminal: Terminal): Region => ({
  strike,
  edges: [],
  terminal,
  since: [],
  neglected: 0,
  jumps: [],
  beforeDividends: [],
  reachesFloor: false,
  isEmpty: true,
  gainsWhileEmpty: false,
  isPlain: false,
});
