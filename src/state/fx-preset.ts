// The FX preset's market. Its table is what the smile's sliders give, kept here so that the preset opens with no fit.
import type { Model } from '../engine';

export const FX_WITH_SMILE: Model = {
  kind: 'fx',
  dynamics: 'lognormal',
  spot: 1.1,
  rate: 0.04,
  yield: 0.025,
  volatility: { kind: 'exponential', initial: 0.07, decay: 1.5, final: 0.085 },
  absorbAtZero: true,
  smile: {
    kind: 'table',
    slices: [
      {
        time: 1 / 12,
        prices: [1.046, 1.067, 1.076, 1.085, 1.093, 1.101, 1.108, 1.116, 1.124, 1.132, 1.154],
        factors: [1.9137, 1.5611, 1.3508, 1.1572, 1.039, 0.96462, 0.93264, 0.96959, 1.0963, 1.2387, 1.3496],
      },
      {
        time: 0.25,
        prices: [1.01, 1.05, 1.06, 1.08, 1.09, 1.1, 1.12, 1.13, 1.14, 1.16, 1.2],
        factors: [1.7667, 1.4081, 1.2942, 1.0773, 1.004, 0.95343, 0.91772, 0.95461, 1.0241, 1.2052, 1.3044],
      },
      {
        time: 1,
        prices: [0.925, 0.998, 1.03, 1.06, 1.09, 1.12, 1.15, 1.18, 1.21, 1.24, 1.34],
        factors: [1.7326, 1.4237, 1.2499, 1.1026, 0.99828, 0.93715, 0.92354, 0.98086, 1.0942, 1.2064, 1.3059],
      },
    ],
    fit: {
      expiries: [
        {
          maturity: 1 / 12,
          forward: 1.101376,
          error: 0.000001,
          strikes: [1.067401, 1.085416, 1.101607, 1.116771, 1.132259],
          volatilities: [0.0856, 0.0764, 0.0709, 0.0704, 0.0742],
        },
        {
          maturity: 0.25,
          forward: 1.104133,
          error: 7.1e-7,
          strikes: [1.045283, 1.076491, 1.104859, 1.131805, 1.159764],
          volatilities: [0.0872, 0.078, 0.0725, 0.072, 0.0758],
        },
        {
          maturity: 1,
          forward: 1.116624,
          error: 6.5e-7,
          strikes: [0.9979543, 1.061335, 1.119966, 1.177675, 1.240733],
          volatilities: [0.092, 0.0828, 0.0773, 0.0768, 0.0806],
        },
      ],
      count: 15,
      spot: 1.1,
      checksums: { curves: 2365010261, table: 3345459883 },
      delta: 'spot',
      riskReversal: -0.006,
      butterfly: 0.0025,
    },
  },
};
