// The page's own words, each in a sentence or two that a newcomer can follow.
import type { Accuracy, MethodName } from '../engine';

export const METHODS: Record<MethodName, string> = {
  auto: 'An integral equation, or finite elements where there is none or they are quicker.',
  volterra: 'A well-posed integral equation for what happens on the boundary, refined until it meets the accuracy.',
  fredholm:
    'The method of Carr and Itkin’s paper: a first-kind integral equation for what happens on the boundary, regularised through the SVD.',
  'no-flux': 'The paper’s shortcut, which drops the integral of the flux Ψ. It shows what that integral is worth.',
  fd: 'Finite differences: the pricing equation stepped back from expiry on a grid, by Crank-Nicolson. It is the independent check.',
  'fd-forward': 'Finite differences stepped forward from today, so that one solve prices every strike and maturity.',
  fem: 'Finite elements, for any contract and any smile, refined until they meet the accuracy.',
  'monte-carlo': 'Simulated paths. Its error is three standard errors, plus an estimate of its bias.',
};

export const ACCURACIES: Record<Accuracy, string> = {
  draft: 'Fewer digits, sooner. Slow plots use it while a slider moves.',
  standard: 'More digits than any quote has.',
  fine: 'As many digits as the method can give, for checking other pricers.',
};

/** In lower case. */
export const GLOSSARY: Record<string, string> = {
  ...METHODS,
  wall: 'The barrier, as the edge of the region in which the option lives. In the paper’s variables it is the curve y(τ), and moves even if the barrier is flat.',
  flux: 'Ψ: how steeply the option’s value falls to the barrier, so how fast value drains through it. Once it is known, every price is an integral.',
  'heat time':
    'τ: half the variance that is still to come before expiry, once the drift is scaled out of the price. On this clock the pricing equation is the heat equation. It is 0 at expiry, so dates run backwards.',
  'exercise boundary':
    'The price at which exercising is worth as much as waiting. Beyond it, the holder should exercise.',
  draft: ACCURACIES.draft,
  ticket:
    'The one option whose price and Greeks stand above the plots. Click a plot, or type its strike and expiry, to change it.',
};
