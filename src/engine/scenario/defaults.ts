/** The paper's finest grid. */
export const DEFAULT_FD = { nodes: 201, timeStep: 0.001 };

export const DEFAULT_MONTE_CARLO = { paths: 100_000, seed: 1 };

/** Found by experiment on random scenarios. */
export const FREDHOLM_DEFAULTS = {
  barrier: { unknowns: 14, regularisation: 1e-11 },
  american: { unknowns: 10, regularisation: 1e-8 },
};
