export const GREEKS = ['delta', 'gamma', 'vega', 'rho', 'theta'] as const;
export type Greek = (typeof GREEKS)[number];
