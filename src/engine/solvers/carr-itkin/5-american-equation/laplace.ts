// The American equation is a Laplace transform in τ, so it runs past today, over a continuation of the data. Here are
// its values of p and its quadrature rule, with τ₀ as the unit of time and η = √(τ/τ₀).
// The constants were found by experiment on random scenarios.
import { byOrder } from '../../../numerics/memo';
import { type Rule, compositeGauss } from '../../../numerics/quadrature';
import { tabulate } from '../../../numerics/vector';

/** The range of pτ₀. A smaller p would spend the unknowns on times long past today, which do not affect the price. */
const [LOWEST, HIGHEST] = [4, 100];
/** Graded towards expiry, split at today, and ending where e^(−pτ) is below 1e-13 for every p. */
const EDGES = [0, 0.04, 0.2, 0.55, 1, 1.7, 2.8];
const END = EDGES[EDGES.length - 1];

/** Log-spaced values of √(pτ₀). */
export const rootFrequencies = byOrder((count) =>
  tabulate(count, (i) => Math.sqrt(LOWEST * (HIGHEST / LOWEST) ** (i / (count - 1)))),
);

/** The rule in η for a system with the given number of unknowns. */
export const laplaceRule = byOrder((unknowns): Rule =>
  compositeGauss(EDGES, Math.ceil(Math.max(5 + unknowns / 3, 0.65 * unknowns))),
);

/** The variable ξ ∈ [0, 1] in which the unknown function is a Chebyshev series. It favours the time before today. */
export const compactify = (eta: number): number => (eta * (2 + END)) / ((2 + eta) * END);
