// The steps that lie beyond the paper: the logarithm, and the solvers that `auto` chooses from.
import type { StepText } from './texts';

const tex = String.raw;

export const LOGARITHM: StepText = {
  title: 'Take the logarithm',
  equations: [tex`z = \ln S, \qquad dz = \bigl(a(t) - w(t)\,z\bigr)\,dt + \sigma(t)\,dW`],
  about:
    'In z the noise no longer depends on the price, so this is the paper’s process again. For an equity or an exchange rate a = r − q − σ²/2 and w = 0; under mean reversion a = κ ln θ and w = κ. Barriers become their logarithms, and only the payoff knows the difference.',
};

export const LOGARITHMIC_TRANSFORM: StepText = {
  title: 'To the heat equation',
  equations: [
    tex`g(t) = e^{\int_0^t w}, \qquad x = g\,z - z_0 - \int_0^t g\,a\,ds`,
    tex`\tau(t) = \tfrac12 \int_t^T \sigma^2 g^2\,ds, \qquad u_\tau = u_{xx}`,
  ],
  about: 'Scaling and shifting z removes the drift, and the clock τ removes the volatility. The steps below are in x.',
};

export const LOGARITHMIC_DOMAIN: StepText = {
  title: 'A wall that moves',
  equations: [tex`y(\tau) = g(t)\ln H(t) - z_0 - \int_0^t g\,a\,ds`],
  about: 'The curves have not gone: they now move the wall, even where the barrier is flat. There is no floor.',
};

export const PLAIN_REGION: StepText = {
  title: 'A wall to be found',
  equations: [tex`V = \text{payoff} \quad\text{at } x = y(\tau)`],
  about:
    'The option is exercised beyond a boundary that is part of the answer. On it, holding is worth just the payoff. A Bermudan option has one on its dates alone.',
};

export const SOLVER_STEPS = {
  'closed form': {
    title: 'A closed form',
    equations: [tex`V = D(T)\,\mathbb{E}\bigl[\text{payoff}(S_T)\bigr]`],
    about:
      'With no wall the state at expiry is normal, so the price is a sum of normal integrals. A floor at zero adds the mirror image of each.',
  },
  'first passage': {
    title: 'The first hit',
    equations: [
      tex`f(v) = Q(x_0, 0; v) - \int_0^v f(s)\,Q\bigl(y(s), s; v\bigr)\,ds`,
      tex`V = V_E(x_0, 0) - \int_0^T f(s)\,V_E\bigl(y(s), s\bigr)\,ds`,
    ],
    about:
      'The density f of the first hit solves a Volterra equation of the second kind. It depends on neither strike nor maturity, so one solve gives the surface: a knock-out is the European option, less what the paths that hit would have been worth.',
  },
  premium: {
    title: 'The early-exercise premium',
    equations: [
      tex`V = V_E + \int_0^T D(s)\,\mathbb{E}\bigl[\,\text{gain}(S_s, s)\,;\ S_s \in \mathcal{E}(s)\bigr]\,ds`,
    ],
    about:
      'An American option is the European one, plus what exercise gains while the price is in the region. On the region’s edges the value is the payoff, which fixes them, panel by panel from expiry. Before a dividend the march starts again, from the value after the drop.',
  },
  induction: {
    title: 'From date to date',
    equations: [
      tex`V(x, t_i) = D \int p(x, t_i;\, x', t_{i+1})\;V(x', t_{i+1}^-)\,dx'`,
      tex`V(S, t^-) = V\bigl(S\,(1 - \text{share}) - \text{amount},\ t\bigr)`,
    ],
    about:
      'Between two dates the state is normal, so each step is an integral and has no time step to err by. On a date the dividend drops the price, the barrier is looked at, and a Bermudan holder may exercise, in that order. Polynomials hold the value, in pieces that end at each kink. While a wall is watched, the first hit comes from its Volterra equation.',
  },
  fem: {
    title: 'Finite elements',
    equations: [],
    about:
      'They are the general solver. They price a smile, early exercise with a barrier, and whatever has so many knots or dividends that an integral equation would be slow.',
  },
  fd: {
    title: 'Finite differences',
    equations: [tex`V_t + \tfrac12 \sigma^2 V_{zz} + \mu(z, t)\,V_z = r\,V`],
    about:
      'Crank-Nicolson steps go back from expiry on a grid that moves with the barriers. They land on each date, and four implicit half steps smooth each jump. The error comes from solving again on coarser grids.',
  },
  'monte-carlo': {
    title: 'Simulation',
    equations: [tex`P(\text{no hit in a step}) = 1 - \exp\Bigl(-\frac{2\,d_0\,d_1}{\sigma^2\,\Delta t}\Bigr)`],
    about:
      'One set of paths prices every cell. A path that is at distances d₀ and d₁ from a barrier at the ends of a step keeps only this share of its weight: the Brownian bridge. Each path has a mirror image, and their ends are stratified. The bias comes from running the same paths with half the steps.',
  },
} satisfies Record<string, StepText>;
