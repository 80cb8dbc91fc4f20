import type { Scenario } from '../engine';

export const PAPER_GRIDS = [
  { nodes: 101, timeStep: 0.01 },
  { nodes: 201, timeStep: 0.01 },
  { nodes: 201, timeStep: 0.001 },
];

/** The paper's timing table: seconds for its 28 prices. Its own method ran in Python, and finite differences in Matlab. */
export const PAPER_TIMINGS: { name: string; seconds: number; changes: Partial<Scenario> }[] = [
  { name: 'Semi-analytic', seconds: 0.23, changes: { method: 'fredholm' } },
  { name: 'Semi-analytic, no Ψ', seconds: 0.16, changes: { method: 'no-flux' } },
  ...PAPER_GRIDS.map((fd, i) => ({
    name: `FD, ${fd.nodes} nodes, Δt = ${fd.timeStep}`,
    seconds: [0.36, 0.65, 3.6][i],
    changes: { method: 'fd' as const, fd },
  })),
];

/** The paper's test, on its own 28 cells. */
export const PAPER_TEST: Scenario = {
  version: 1,
  model: {
    kind: 'equity',
    spot: 60,
    rate: { kind: 'exponential', initial: 0.02, decay: 0.1 },
    yield: 0.01,
    volatility: { kind: 'exponential', initial: 45, decay: 0.2 },
    absorbAtZero: true,
  },
  option: { kind: 'barrier', right: 'call', knock: 'out', upper: 90 },
  strikes: { from: 50, to: 80, count: 7 },
  maturities: [1 / 12, 0.3, 0.5, 1],
  method: 'fredholm',
};
