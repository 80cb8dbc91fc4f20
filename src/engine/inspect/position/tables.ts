// A profile with the position's profit beside its value.
import type { Estimates } from '../../pricing/differences';
import type { Book } from '../../position/book';
import { type Grid, profileOf } from '../../position/profile';
import { modelUpTo } from '../../pricing/legs';
import { SAME_DATE } from '../../scenario/schedules';
import type { SpansAt } from '../../solvers/spans';

export type MapQuantity = 'profit' | 'value' | 'delta' | 'gamma' | 'theta';

export interface Tables extends Grid {
  /** As [time][spot]. A profit is the value of the legs that have not expired, less what they cost. */
  tables: Record<MapQuantity, Estimates>;
  /** By leg. */
  regions: SpansAt[][];
  notes: string[];
}

export function tablesOf(book: Book, grid: Grid, withRegions = false): Tables {
  const { scenario, legs } = book;
  const { spots, times } = grid;
  const costs = times.map(() => ({ value: 0, error: 0 }));
  const regions: SpansAt[][] = [];
  // A leg with no cost was bought at today's value, which is read from the same solve.
  const withToday = { spots: [...spots, modelUpTo(scenario, 0).spot], times: [...times, 0] };
  const atLeg: Parameters<typeof profileOf>[2] = (index, { rows, region }) => {
    const [leg, { values, errors }] = [legs[index], rows[times.length]!];
    regions.push(region);
    times.forEach((time, n) => {
      if ('maturity' in leg && time > leg.maturity + SAME_DATE) return;
      costs[n].value += leg.quantity * (leg.cost ?? values[0][spots.length]);
      costs[n].error += leg.cost === undefined ? Math.abs(leg.quantity) * errors[0][spots.length] : 0;
    });
  };
  const { greekError, notes, ...profile } = profileOf(book, withToday, atLeg, withRegions);
  const cut = (table: number[][]): number[][] => table.slice(0, -1).map((row) => row.slice(0, -1));
  const greek = (name: keyof typeof greekError): Estimates => ({
    value: cut(profile[name]),
    error: cut(greekError[name]),
  });
  const value = { value: cut(profile.value), error: cut(profile.error) };
  const profit = {
    value: value.value.map((row, n) => row.map((own) => own - costs[n].value)),
    error: value.error.map((row, n) => row.map((own) => own + costs[n].error)),
  };
  return {
    ...grid,
    regions,
    notes,
    tables: { profit, value, delta: greek('delta'), gamma: greek('gamma'), theta: greek('theta') },
  };
}
