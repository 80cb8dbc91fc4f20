// A saved table has the library's units, which are not those on the screen. So its headings give them.
import type { AnyGreek } from '../engine';

const UNITS: Record<AnyGreek, string> = {
  delta: 'per 1 of spot',
  gamma: 'per 1 of spot squared',
  vega: 'per 1.00 of volatility',
  rho: 'per 1.00 of rate',
  theta: 'per year',
  vanna: 'per 1 of spot and 1.00 of volatility',
  volga: 'per 1.00 of volatility squared',
  yieldRho: 'per 1.00 of yield',
};

/** An error is in the unit of its Greek. */
export const withUnits = (csv: string): string =>
  csv.replace(/.*/, (heading) =>
    heading.replace(/\w+/g, (name) => (Object.hasOwn(UNITS, name) ? `${name} (${UNITS[name as AnyGreek]})` : name)),
  );
