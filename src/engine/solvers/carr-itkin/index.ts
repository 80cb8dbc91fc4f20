// The paper's method (`fredholm`), in the paper's order. Section and equation numbers are those of
// P. Carr and A. Itkin, "Semi-closed form solutions for barrier and American options written on a time-dependent
// Ornstein Uhlenbeck process", 2020. docs/mathematics.md lists where it is corrected.
//
//     section  equations      what                                              where
//     1.1      (6) to (17)    from the pricing PDE to the heat equation         1-heat-transform.ts
//     1.2      (18) to (23)   the Fredholm equation for the flux Ψ, and F(p)    2-barrier-equation/
//     3                       its Tikhonov regularisation                       numerics/tikhonov.ts
//     1.3      (30), (31)     the strip's heat kernel, from θ₃                  3-theta-kernel.ts, numerics/theta.ts
//     1.3      (32)           the up-and-out call's price                       4-barrier-price/
//     2.1                     the nonlinear equation for the exercise boundary  5-american-equation/
//     2.1                     the American call's price, in two forms           6-american-price.ts
//     3                       the numerical example                             src/compute/paper.ts
//
//     the paper's                                 here
//     g(t), τ(t)                                  HeatInstant.g and .tau
//     w(t), of the Riccati equation (10)          −driftSlope: it is q − r exactly, so nothing solves (10)
//     e^f(x, t), of (6) and (7)                   one over the model's deflator, as f is then ∫r
//     τ(0), written τ₀                            HeatClock.tau0
//     y(τ), where the domain ends                 the wall; or the boundary, for an American call
//     Ψ(τ) = ∂u/∂x on the wall                    the flux
//     the condition u = 0 at x = 0, of (17)       the floor
//     (24) to (29), the inverse transform         not computed: (32) is their sum
//
// It takes calls on a price that is absorbed at zero: up-and-out and up-and-in without rebate, and American with one
// smooth boundary. pricing/coverage.ts and pricing/notes.ts refuse the rest. Its equations are of the first kind, so it
// has no error estimate of its own: pricing/methods.ts measures it against the well-posed solvers.
export { fredholmBarrier } from './4-barrier-price';
export { americanByFredholm } from './6-american-price';
