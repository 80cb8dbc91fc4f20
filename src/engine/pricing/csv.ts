import { ALL_GREEKS } from './greek-names';
import type { Surface } from './price';

/**
 * Writes a surface as CSV. No cell holds a user's text. It never throws.
 *
 * @param surface A result of `price`.
 * @returns A heading, then one row a cell: the price, its error, and any Greeks with theirs, in the surface's units.
 * @example
 * console.log(surfaceToCsv(price(scenario)));
 */
export function surfaceToCsv(surface: Surface): string {
  const greeks = ALL_GREEKS.filter((greek) => surface[greek]);
  const tables = [
    surface.price,
    surface.error,
    ...greeks.map((greek) => surface[greek]),
    ...greeks.map((greek) => surface.greekError?.[greek]),
  ];
  const heading = [
    'maturity',
    'strike',
    'price',
    'error',
    ...greeks,
    ...greeks.map((greek) => `${greek}_error`),
    'method',
  ];
  const rows = surface.maturities.flatMap((maturity, i) =>
    surface.strikes.map((strike, k) => [maturity, strike, ...tables.map((table) => table?.[i][k]), surface.method]),
  );
  return [heading, ...rows].map((row) => `${row.join(',')}\n`).join('');
}
