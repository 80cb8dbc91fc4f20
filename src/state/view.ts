// How the scenario is being looked at. It travels in links and files, but is no part of the undo history.
import * as v from 'valibot';
import { create } from 'zustand';
import type { Quantity } from '../compute/jobs';
import type { Cell, Option, Scenario } from '../engine';
import { GREEKS, contractOf, expandAxis, hasBarrier } from '../engine/inputs';
import { sortedUnique } from '../engine/numerics';
import { spotOf } from './markets';

export const TABS = ['explore', 'method', 'race', 'table'] as const;
export const PLOTS = ['surface', 'error', 'boundary', 'strike', 'maturity', 'spot'] as const;
export type PlotName = (typeof PLOTS)[number];
const QUANTITIES = ['price', ...GREEKS, 'hit', 'premium'] as const;

/** The first option is the default. A view that cannot be read never keeps its scenario from opening. */
const oneOf = <const Options extends readonly [string, ...string[]]>(
  options: Options,
): v.GenericSchema<unknown, Options[number]> =>
  v.fallback(v.picklist(options), options[0]) as v.GenericSchema<unknown, Options[number]>;
const real = v.pipe(v.number(), v.finite());
const vector = v.object({ x: real, y: real, z: real });

/** Loose, so that what another program stored in `view` is kept. */
const viewSchema = v.looseObject({
  tab: oneOf(TABS),
  quantity: oneOf(QUANTITIES),
  plot: oneOf(['3d', '2d']),
  /** The surface less the pinned one. */
  difference: v.fallback(v.boolean(), false),
  reference: oneOf(['fd', 'fd-forward']),
  error: oneOf(['relative', 'absolute']),
  /** The boundary in the paper's variables, or in price and calendar time. */
  clock: oneOf(['heat', 'calendar']),
  severalStrikes: v.fallback(v.boolean(), false),
  /** The plot in the large place, if the user has chosen one. */
  large: v.fallback(v.optional(v.picklist(PLOTS)), undefined),
  cell: v.fallback(v.optional(v.object({ strike: real, maturity: real })), undefined),
  camera: v.fallback(v.optional(v.object({ eye: vector, center: vector, up: vector })), undefined),
});

export type View = Pick<v.InferOutput<typeof viewSchema>, keyof typeof viewSchema.entries>;
export type Camera = NonNullable<View['camera']>;

export const readView = (stored: object): View => v.parse(viewSchema, { ...stored });

export const useView = create<View>(() => readView({}));
export const setView = (change: Partial<View>): void => useView.setState(change);

export function quantitiesFor(option: Option): Quantity[] {
  const contract = contractOf(option);
  return QUANTITIES.filter(
    (each) => (each !== 'hit' || hasBarrier(contract)) && (each !== 'premium' || contract.exercisesEarly),
  );
}

export const quantityOf = ({ option }: Scenario, { quantity }: Pick<View, 'quantity'>): Quantity =>
  quantitiesFor(option).includes(quantity) ? quantity : 'price';

export const axesOf = ({ strikes, maturities }: Scenario): { strikes: number[]; maturities: number[] } => ({
  strikes: sortedUnique(expandAxis(strikes)),
  maturities: sortedUnique(expandAxis(maturities)),
});

export const nearestIndex = (values: readonly number[], target: number): number =>
  values.reduce((best, value, i) => (Math.abs(value - target) < Math.abs(values[best] - target) ? i : best), 0);

/** The grid's nearest cell to the one chosen; with none chosen, at the money and at the last maturity. */
export function selectedCell(scenario: Scenario, chosen: Cell | undefined): Cell {
  const { strikes, maturities } = axesOf(scenario);
  return {
    strike: strikes[nearestIndex(strikes, chosen?.strike ?? spotOf(scenario.model))],
    maturity: maturities[chosen ? nearestIndex(maturities, chosen.maturity) : maturities.length - 1],
  };
}

export const largePlotOf = ({ option }: Scenario, { large }: Pick<View, 'large'>): PlotName =>
  large ?? (contractOf(option).exercisesEarly ? 'boundary' : 'surface');
