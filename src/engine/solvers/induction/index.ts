// From date to date (`induction`): watch dates, windows, steps, dividends and Bermudan exercise.
//
// The timeline cuts time into periods, over each of which the state has a Gaussian transition p(z → y). Without early
// exercise, the density ρ of the paths that have not yet hit goes forward, so one pass serves every strike and maturity:
//
//     over a period      ρ(y) ← ∫ ρ(z) p(z → y) dz − Σ ∫ f(s) p(wall at s → y) ds             survivors.ts
//     on a watch date    ρ is cut off at the barriers;  at a dividend, it is moved
//     at a maturity      knock-out = ∫ ρ · payoff + rebate · (what has hit, discounted)        forward.ts
//
// The second term is there only while the barriers are watched, and f is then the density of first passage. With early
// exercise the value goes backward instead: V ← max(payoff, ∫ p(z → y) V(y) dy) on each date (bermudan.ts). Both ρ and V
// are polynomials on pieces (numerics/piecewise.ts), whose integrals against p are exact.
//
// Source: A. Andricopoulos, M. Widdicks, P. Duck and D. Newton, "Universal option valuation using quadrature methods",
// Journal of Financial Economics 67 (2003), for the steps by quadrature.
//
// It takes any timeline, but not exercise at any time. Where the tolerance is out of reach, its error says so.
export { bermudanEdges, bermudanRow } from './bermudan';
export { hitChances, scheduledRows, survivingRows } from './forward';
