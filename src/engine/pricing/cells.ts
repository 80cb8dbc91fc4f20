// Prices a list of cells that need not form a grid. Those that share a maturity share a solve.
import { ScenarioError } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import type { Scenario } from '../scenario/types';
import { paced } from '../solvers/progress';
import { priceParsed } from './price';

export type CellPrice = { price: number; error: number } | { refusal: string };

/**
 * A cell that cannot be priced gets the reason, and does not hold up the others. The scenario's shape must be valid,
 * and its own strikes and maturities play no part.
 */
export function priceCells(
  scenario: Scenario,
  cells: readonly { strike: number; maturity: number }[],
  onProgress?: (share: number) => void,
): { prices: CellPrice[]; notes: string[] } {
  const rows = new Map<number, Map<number, CellPrice | undefined>>();
  for (const { strike, maturity } of cells)
    rows.set(maturity, (rows.get(maturity) ?? new Map()).set(strike, undefined));
  const total = [...rows.values()].reduce((sum, { size }) => sum + size, 0);
  const report = paced(onProgress);
  const notes = new Set<string>();
  let done = 0;

  const priceRow = (maturity: number, strikes: number[]): void => {
    const row = rows.get(maturity)!;
    const progress = report && ((share: number): void => report((done + share * strikes.length) / total));
    try {
      const surface = priceParsed({ ...scenario, strikes, maturities: [maturity] }, { onProgress: progress });
      strikes.forEach((strike, k) => row.set(strike, { price: surface.price[0][k], error: surface.error[0][k] }));
      surface.notes.forEach((note) => notes.add(note));
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      if (strikes.length > 1 && ['strikes', 'method', 'model'].includes(error.field)) {
        // One strike may be at fault, and halving finds it.
        priceRow(maturity, strikes.slice(0, strikes.length >> 1));
        return priceRow(maturity, strikes.slice(strikes.length >> 1));
      }
      strikes.forEach((strike) => row.set(strike, { refusal: error.message }));
    }
    done += strikes.length;
  };

  for (const [maturity, row] of rows) {
    const strikes = [...row.keys()].sort((a, b) => a - b);
    for (let from = 0; from < strikes.length; from += LIMITS.axisLength)
      priceRow(maturity, strikes.slice(from, from + LIMITS.axisLength));
  }
  onProgress?.(1);
  return { prices: cells.map(({ strike, maturity }) => rows.get(maturity)!.get(strike)!), notes: [...notes] };
}
