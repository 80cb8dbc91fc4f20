import type { Surface } from '../engine';
import { ALL_GREEKS } from '../engine/inputs';

/** A surface, with one quantity picked out. */
export interface QuantitySurface extends Surface {
  value: number[][];
  valueError: number[][];
  milliseconds: number;
}

const TABLES = ['price', 'error', 'value', 'valueError', ...ALL_GREEKS] as const;

type Picker = (part: QuantitySurface) => number[][] | undefined;

/** One surface from its rows or its columns. `join` lays out any one table. The caller sets the axis. */
export function joined(parts: QuantitySurface[], join: (pick: Picker) => number[][]): QuantitySurface {
  const [first] = parts;
  const greeks = ALL_GREEKS.filter((greek) => first[greek]);
  return {
    ...first,
    ...Object.fromEntries(TABLES.filter((name) => first[name]).map((name) => [name, join((part) => part[name])])),
    greekError: Object.fromEntries(greeks.map((greek) => [greek, join((part) => part.greekError?.[greek])])),
    method: parts.some(({ method }) => method === 'fem') ? 'fem' : parts[parts.length - 1].method,
    notes: [...new Set(parts.flatMap(({ notes }) => notes))],
    milliseconds: parts.reduce((sum, { milliseconds }) => sum + milliseconds, 0),
  };
}

/** Whether one backward solve gives it at every spot. */
export const isInProfile = (quantity: string): boolean => ['price', 'delta', 'gamma', 'theta'].includes(quantity);
