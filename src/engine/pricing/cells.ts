// Prices a list of cells that need not form a grid. They are gathered into surfaces, so that they share their solves.
import { contractOf, isExercisable } from '../contracts/contract';
import { sortedUnique } from '../numerics/vector';
import { smileOf } from '../scenario/dynamics';
import { ScenarioError } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import type { Scenario } from '../scenario/types';
import { paced } from '../solvers/progress';
import type { AnyGreek } from './greek-names';
import { priceParsed } from './price';

/** Cells share a solve only if their scenarios are one object. Its shape must be valid; its own axes play no part. */
export interface AskedCell {
  scenario: Scenario;
  strike: number;
  maturity: number;
}

type Estimate = [value: number, error: number];
export type CellPrice = { price: Estimate; greeks: Estimate[] } | { refusal: string };

/** A surface's cell costs about this many times less than a solve of its own, where solves are quick. */
const CELLS_TO_A_SOLVE = 8;

/** How many cells a surface may have for each that is wanted. 0 if maturities gain nothing from each other. */
function spareOf({ model, option, method }: Scenario): number {
  const contract = contractOf(option);
  // A grid for the longest maturity would be coarse for the shortest.
  if (isExercisable(contract) || method.startsWith('fd')) return 0;
  const isDear = contract.monitoring || smileOf(model) || 'dividends' in model || method !== 'auto';
  return isDear ? Infinity : CELLS_TO_A_SOLVE;
}

/** Runs of cells, in order of maturity, that each fit one surface. */
function surfacesOf(cells: AskedCell[], spare: number): AskedCell[][] {
  const byMaturity = new Map<number, AskedCell[]>();
  for (const cell of cells.toSorted((a, b) => a.maturity - b.maturity || a.strike - b.strike))
    (byMaturity.get(cell.maturity) ?? byMaturity.set(cell.maturity, []).get(cell.maturity)!).push(cell);
  const surfaces: AskedCell[][] = [];
  let [strikes, rows] = [new Set<number>(), 0];
  for (const row of byMaturity.values()) {
    const joined = new Set([...strikes, ...row.map(({ strike }) => strike)]);
    const wanted = (surfaces.at(-1)?.length ?? 0) + row.length;
    if (
      rows > 0 &&
      Math.max(joined.size, rows + 1) <= LIMITS.axisLength &&
      joined.size * (rows + 1) <= spare * wanted
    ) {
      for (const cell of row) surfaces.at(-1)!.push(cell);
      [strikes, rows] = [joined, rows + 1];
      continue;
    }
    [strikes, rows] = [new Set(), 1];
    surfaces.push([]);
    for (const cell of row) {
      if (strikes.add(cell.strike).size > LIMITS.axisLength) {
        strikes = new Set([cell.strike]);
        surfaces.push([]);
      }
      surfaces.at(-1)!.push(cell);
    }
  }
  return surfaces;
}

/** A cell that cannot be priced gets the reason, and does not hold up the others. */
export function priceCells(
  cells: readonly AskedCell[],
  { greeks = [], onProgress }: { greeks?: readonly AnyGreek[]; onProgress?: (share: number) => void } = {},
): { prices: CellPrice[]; notes: string[] } {
  const [prices, notes, report] = [new Map<AskedCell, CellPrice>(), new Set<string>(), paced(onProgress)];

  function priceTogether(part: AskedCell[]): void {
    const [strikes, maturities] = (['strike', 'maturity'] as const).map((axis) =>
      sortedUnique(part.map((cell) => cell[axis])),
    );
    const progress = report && ((share: number): void => report((prices.size + share * part.length) / cells.length));
    try {
      const surface = priceParsed({ ...part[0].scenario, strikes, maturities }, { greeks, onProgress: progress });
      for (const cell of part) {
        const [i, k] = [maturities.indexOf(cell.maturity), strikes.indexOf(cell.strike)];
        prices.set(cell, {
          price: [surface.price[i][k], surface.error[i][k]],
          greeks: greeks.map((greek) => [surface[greek]![i][k], surface.greekError![greek]![i][k]]),
        });
      }
      surface.notes.forEach((note) => notes.add(note));
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      if (maturities.length > 1 || (strikes.length > 1 && ['strikes', 'method', 'model'].includes(error.field))) {
        // One maturity or strike may be at fault, and halving finds it.
        const [axis, values] =
          maturities.length > 1 ? (['maturity', maturities] as const) : (['strike', strikes] as const);
        priceTogether(part.filter((cell) => cell[axis] < values[values.length >> 1]));
        return priceTogether(part.filter((cell) => cell[axis] >= values[values.length >> 1]));
      }
      part.forEach((cell) => prices.set(cell, { refusal: error.message }));
    }
  }

  const byScenario = new Map<Scenario, AskedCell[]>(cells.map(({ scenario }) => [scenario, []]));
  for (const cell of cells) byScenario.get(cell.scenario)!.push(cell);
  for (const [scenario, own] of byScenario) surfacesOf(own, spareOf(scenario)).forEach(priceTogether);
  onProgress?.(1);
  return { prices: cells.map((cell) => prices.get(cell)!), notes: [...notes] };
}
