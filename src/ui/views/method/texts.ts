// The paper's steps.
import type { Model } from '../../../engine';
import { isLognormal, smileOf } from '../../../engine/inputs';

export interface StepText {
  title: string;
  equations: string[];
  about: string;
  /** Where the paper has it: the numbers of its equations, or its section. */
  source?: string;
  /** Where the printed paper needs correcting, and why. */
  departure?: string;
}

const tex = String.raw;

const ASSET: StepText = {
  title: 'The curves',
  source: 'equation (2)',
  equations: [tex`dS = \bigl(r(t) - q(t)\bigr)\,S\,dt + \sigma(t)\,dW`],
  about:
    'The drift is proportional to the price, but the noise is not: σ is in units of price. All three curves may change with time.',
};

const MODEL_STEPS: Record<Model['kind'], StepText> = {
  equity: ASSET,
  fx: { ...ASSET, about: `${ASSET.about} Here r is the domestic rate and q the foreign one.` },
  'mean-reverting': {
    title: ASSET.title,
    equations: [tex`dS = \kappa(t)\bigl(\theta(t) - S\bigr)\,dt + \sigma(t)\,dW`],
    about:
      'The price is pulled towards the level θ. In the steps below, κ takes the place of q − r, and x is shifted to take up κθ.',
  },
  'hull-white': {
    title: ASSET.title,
    equations: [
      tex`dx = \bigl(Y - \sigma^2 B - \kappa x\bigr)\,dt + \sigma(t)\,dW`,
      tex`P(t) = 100\,e^{-\int_t^M f \,-\, Bx \,-\, B^2 Y/2}`,
    ],
    about:
      'x is the short rate less its forward f, with the bond P as numeraire. B is the bond’s duration and Y the variance of x. The steps below apply to x.',
  },
};

const SMILES = {
  cev: tex`\lambda(S) = (S / S_0)^{\beta - 1}`,
  table: tex`\lambda(S, t) \text{ linear in } \ln S \text{ within each slice}`,
};

export function modelStep(model: Model): StepText {
  const smile = smileOf(model);
  if (smile)
    return {
      title: 'The curves and the smile',
      equations: [tex`dS = \bigl(r(t) - q(t)\bigr)\,S\,dt + \sigma(t)\,\lambda(S, t)\,S\,dW`, SMILES[smile.kind]],
      about:
        'The factor λ makes the volatility depend on the price. In general no change of variables then gives the heat equation, so the paper’s steps do not apply.',
    };
  if (!isLognormal(model)) return MODEL_STEPS[model.kind];
  const [equation, about] =
    model.kind === 'mean-reverting'
      ? [
          tex`d\ln S = \kappa(t)\bigl(\ln\theta(t) - \ln S\bigr)\,dt + \sigma(t)\,dW`,
          'The logarithm is pulled towards that of the level θ.',
        ]
      : [
          tex`dS = \bigl(r(t) - q(t)\bigr)\,S\,dt + \sigma(t)\,S\,dW`,
          'Both the drift and the noise are proportional to the price.',
        ];
  return {
    title: ASSET.title,
    equations: [equation],
    about: `${about} So σ is a percentage, and the price stays above zero.`,
  };
}

export const STEPS = {
  transform: {
    title: 'To the heat equation',
    source: 'equations (6) to (15)',
    equations: [
      tex`w = q - r, \qquad g(t) = e^{\int_0^t w}, \qquad x = g\,S`,
      tex`\tau(t) = \tfrac12 \int_t^T \sigma^2 g^2\,ds, \qquad u_\tau = u_{xx}`,
    ],
    about:
      'Scaling the price by g removes the drift, and the clock τ removes the volatility. The discounted value u then obeys the heat equation, from expiry back to today.',
    departure:
      'It approximates w in (12), taking its Riccati equation (10) to have no general solution. But w = q − r solves that equation for all curves, so the transform is exact.',
  },
  domain: {
    title: 'A wall that moves',
    source: 'equation (17)',
    equations: [tex`y(\tau) = g(t)\,H(t), \qquad u\bigl(y(\tau), \tau\bigr) = 0`],
    about:
      'The curves have not gone: they now move the wall, even where the barrier is flat. That motion is the whole difficulty.',
    departure:
      'Its condition u = 0 at zero is an absorbing floor, which moves its own test by up to 1.4%. Here the floor is a switch, and the European in every parity has it too.',
  },
  region: {
    title: 'A wall to be found',
    source: 'section 2.1',
    equations: [
      tex`u = \psi = \alpha\,y - \beta, \qquad u_x = \alpha \quad\text{at } x = y(\tau)`,
      tex`\alpha = D/g, \qquad \beta = K D, \qquad D = e^{-\int_0^t r}`,
    ],
    about:
      'An American option is exercised beyond a boundary that is part of the answer. On it, the value meets the payoff with the same slope. A put has the signs reversed.',
    departure: 'It sets ψ = y − K on the boundary, which leaves out the discounting and the scaling by g.',
  },
  spreading: {
    title: 'The payoff spreads',
    source: 'equations (15) to (17)',
    equations: [tex`u_\tau = u_{xx}, \qquad u(x, 0) = \text{the discounted payoff}`],
    about:
      'The value u starts as the payoff, and spreads like heat as τ grows. A barrier is a cold wall, through which it leaks away. At today’s τ, its height above the spot is the price. Drag τ to watch. These curves are by finite elements.',
  },
  kernel: {
    title: 'The θ₃ kernel',
    source: 'equations (30) and (31)',
    equations: [
      tex`G = \frac{1}{2l}\Bigl[\theta_3\Bigl(\frac{\pi(x - z)}{2l}, \omega\Bigr) - \theta_3\Bigl(\frac{\pi(x + z)}{2l}, \omega\Bigr)\Bigr]`,
      tex`\omega = e^{-\pi^2 \tau / l^2}, \qquad l = y(\tau_0)`,
    ],
    about:
      'G is how heat spreads from the spot x in a strip with cold edges, as wide as the domain is today. For a small nome ω we sum the series of θ₃, and near 1 its Gaussian images.',
  },
  system: {
    title: 'The Fredholm equation',
    source: 'equations (22) and (23)',
    equations: [
      tex`\int_0^\infty \Psi(\tau)\,e^{-p\tau} \sinh\bigl(y(\tau)\sqrt p\bigr)\,d\tau = F(p)`,
      tex`c = \sum_i \frac{s_i}{\max(s_i^2,\ \lambda^2 s_1^2)}\,(u_i \cdot F)\,v_i`,
    ],
    about:
      'The flux Ψ through the wall solves an equation of the first kind, so its singular values s collapse. Too large a λ leaves a residual; too small a one lets rounding into the coefficients c.',
    departure:
      'Its F(p) in (37) has the opposite sign and lacks a factor 1/g(T). As printed, it does not give the known flux through a fixed wall.',
  },
  flux: {
    title: 'The flux, found twice',
    source: 'equation (19) defines Ψ',
    equations: [
      tex`\Psi(\tau) = u_x\bigl(y(\tau), \tau\bigr)`,
      tex`f(v) = Q(x_0, 0; v) - \int_0^v f(s)\,Q\bigl(y(s), s; v\bigr)\,ds`,
    ],
    about:
      'The density f of the first hit solves an equation of the second kind, which needs no regularisation. The two methods share no flux, so where the circles sit on the line, each confirms the other.',
  },
  price: {
    title: 'Two integrals give the price',
    source: 'equation (32)',
    equations: [
      tex`\begin{aligned} u(x, \tau_0) = {} & \int_0^{y(0)} u_0(z)\,G(x, z, \tau_0)\,dz \\ {} + {} & \int_0^{\tau_0} \Psi(s)\,G\bigl(x, y(s), \tau_0 - s\bigr)\,ds \end{aligned}`,
    ],
    about:
      'The first integral spreads the payoff through the fixed strip. The second corrects for the wall having moved. The plot gives their shares of the knock-out’s price.',
    departure:
      'It drops the second integral as negligible. On its own test that costs 0.09% at K = 50, T = 1/12, but 23% at K = 80, T = 1.',
  },
  iterates: {
    title: 'Iterating on the boundary',
    source: 'section 2.1',
    equations: [
      tex`\begin{aligned} \int_0^\infty e^{-p\tau} \Bigl[ \int_0^{y(\tau)} (\alpha' x - \beta') \sinh(x\sqrt p)\,dx - \sqrt p\,\beta \Bigr] d\tau \\ = \frac{\alpha(T)}{p}\bigl(\sinh(K_1\sqrt p) - K_1\sqrt p\bigr) \end{aligned}`,
    ],
    about:
      'Now the unknown is y itself, so the equation is nonlinear. Regularised Gauss-Newton steps solve it from a cold start. K₁ is the strike times g(T).',
    departure:
      'Its equation omits two terms that come from u not vanishing on the boundary, and its function Θ has its two ends swapped.',
  },
} satisfies Record<string, StepText>;
