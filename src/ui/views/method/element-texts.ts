// The steps of finite elements.
import type { StepText } from './texts';

const tex = String.raw;

const mesh: StepText = {
  title: 'A mesh that follows the paths',
  equations: [tex`V_t + \tfrac12\,v(S, t)\,V_{SS} + \mu(S, t)\,V_S = r\,V`],
  about:
    'Finite elements take the pricing equation as it stands, for any variance v and drift μ. The prices that the paths can reach are cut into elements, short where the solution changes fast. An edge lies on each barrier and moves with it, and on each price of a table. Time is cut into periods, each with its own mesh.',
};

const forward: Record<string, StepText> = {
  solution: {
    title: 'One pass for every option',
    equations: [
      tex`p_t = \tfrac12\,(v\,p)_{SS} - (\mu\,p)_S`,
      tex`V(K, T) = D(T) \int \text{payoff}(S, K)\;p(S, T)\,dS`,
    ],
    about:
      'The density p of the paths that have hit no barrier spreads forward from the spot, as a polynomial in each element. It depends on neither strike nor maturity, so one pass prices the surface. A knock-in is the European option less the knock-out.',
  },
  levels: {
    title: 'Refine until two levels agree',
    equations: [tex`\text{error} = \bigl|\,V_n - V_{n-1}\bigr|`],
    about:
      'Each level has polynomials of higher degree, shorter elements and twice the steps. The change from the level before is reported as the error, so the true error is mostly far smaller.',
  },
};

const backward: Record<string, StepText> = {
  solution: {
    title: 'Back from expiry',
    equations: [tex`\max\bigl(V_t + \tfrac12\,v\,V_{SS} + \mu\,V_S - r\,V,\ \ \text{payoff} - V\bigr) = 0`],
    about:
      'The value is carried back from the payoff, and wherever exercise is allowed the holder takes the better of the two. The exercise boundary would spoil a high degree, so each element is cut into straight cells. A knock-in is solved beside the option that it becomes.',
  },
  levels: {
    title: 'Refine, and extrapolate',
    equations: [tex`V \approx V_n + \tfrac13\,\bigl(V_n - V_{n-1}\bigr)`],
    about:
      'Each level has twice the cells and twice the steps, and so a quarter of the error. Extrapolation removes most of that. The error that is reported comes from how the last four levels differ.',
  },
};

export const ELEMENT_STEPS = { mesh, forward, backward };
