/**
 * The Greeks' names, in the order of tables and CSV files.
 *
 * @example
 * const surface = price(scenario, { greeks: true });
 * GREEKS.map((greek) => surface[greek]?.[0][0]);
 */
export const GREEKS = ['delta', 'gamma', 'vega', 'rho', 'theta'] as const;

/**
 * A derivative of the price. Delta and gamma are in the underlying's price, which under Hull-White is the bond's. Vega
 * and rho are per unit (not per 1%) of a parallel shift in the curve. Theta is per year, with the curves held in
 * calendar time.
 *
 * @example
 * const wanted: Greek[] = ['delta', 'vega'];
 */
export type Greek = (typeof GREEKS)[number];
