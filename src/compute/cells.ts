// The grid as the page shows it, and the cell that is chosen on it or beside it. The command reads a
// link's choice with this too, so that it prices the same option.
import * as v from 'valibot';
import type { Axis, Cell, DatedScenario, Scenario, Time } from '../engine';
import { contractOf, expandAxis, sampleCurve, spotOf, withoutTenors, yearsOf } from '../engine/inputs';
import { sortedUnique } from '../engine/numerics';

/** A touch has no strike, so on the page the grid's columns are spots. */
export const hasSpotAxis = ({ option }: Pick<DatedScenario, 'option'>): boolean => option.kind === 'touch';

/** For a touch that lists none: from barrier to barrier, or as far from the spot on its open side. */
export function usualSpots({ model, option }: Scenario): Axis {
  const spot = spotOf(model);
  const levels = contractOf(option).barriers.map(({ level }) => sampleCurve(level, [0])[0]);
  const opposite = spot > 0 && levels[0] > 0 ? spot ** 2 / levels[0] : 2 * spot - levels[0];
  const [from, to] = [levels[0], levels[1] ?? opposite].map((end) => Number(end.toPrecision(4))).sort((a, b) => a - b);
  return from < to ? { from, to, count: 21 } : [spot];
}

export function axesOf(scenario: Scenario): { strikes: number[]; maturities: number[] } {
  const strikes = sortedUnique(expandAxis(scenario.strikes));
  return {
    strikes: hasSpotAxis(scenario) && strikes.length < 2 ? expandAxis(usualSpots(scenario)) : strikes,
    maturities: sortedUnique(expandAxis(scenario.maturities)),
  };
}

export const nearestIndex = (values: readonly number[], target: number): number =>
  values.reduce((best, value, i) => (Math.abs(value - target) < Math.abs(values[best] - target) ? i : best), 0);

/** A cell of the grid; or a strike and an expiry that were typed, which may lie off the grid and go first. */
export interface Choice {
  cell?: Cell;
  ticket?: { strike: number; maturity: Time };
  /** The place in the position of the leg that the ticket and the panel stand for, if they stand for one. */
  leg?: number;
}

const typedCell = ({ today }: Scenario, { ticket }: Choice): Cell | undefined =>
  ticket && { ...ticket, maturity: yearsOf(ticket.maturity, today, 'view.ticket.maturity') };

/** The grid's nearest cell to the one chosen; with none chosen, at the money and at the last maturity. */
export function selectedCell(scenario: Scenario, choice: Choice): Cell {
  const { strikes, maturities } = axesOf(scenario);
  const chosen = typedCell(scenario, choice) ?? choice.cell;
  const strike = chosen && !hasSpotAxis(scenario) ? chosen.strike : spotOf(scenario.model);
  return {
    strike: strikes[nearestIndex(strikes, strike)],
    maturity: maturities[chosen ? nearestIndex(maturities, chosen.maturity) : maturities.length - 1],
  };
}

/** The option that the ticket prices. A touch's is at today's spot. */
export function ticketCell(scenario: Scenario, choice: Choice): Cell & { isOffGrid: boolean } {
  const nearest = selectedCell(scenario, choice);
  const { strike, maturity } = typedCell(scenario, choice) ?? nearest;
  const cell = { strike: hasSpotAxis(scenario) ? spotOf(scenario.model) : strike, maturity };
  const isNear = (key: keyof Cell): boolean => Math.abs(cell[key] - nearest[key]) <= 1e-12 * Math.abs(cell[key]);
  return isNear('strike') && isNear('maturity') ? { ...nearest, isOffGrid: false } : { ...cell, isOffGrid: true };
}

const real = v.pipe(v.number(), v.finite());
const storedChoice = v.object({
  cell: v.fallback(v.optional(v.object({ strike: real, maturity: real })), undefined),
  ticket: v.fallback(
    v.optional(v.object({ strike: real, maturity: v.union([real, v.pipe(v.string(), v.transform(withoutTenors))]) })),
    undefined,
  ),
  leg: v.fallback(v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))), undefined),
});

/** From a scenario's `view`. What cannot be read, such as a date with no day to count from, is left out. */
export function readChoice(view: unknown, today: string | undefined): Choice {
  const { cell, ticket, leg } = v.parse(v.fallback(storedChoice, {}), view);
  try {
    if (ticket) yearsOf(ticket.maturity, today, 'view.ticket.maturity');
    return { cell, ticket, ...(ticket && leg !== undefined && { leg }) };
  } catch {
    return { cell };
  }
}
