// How the scenario is being looked at. It travels in links and files, but is no part of the undo history.
import * as v from 'valibot';
import { create } from 'zustand';
import { hasSpotAxis } from '../compute/cells';
import type { Quantity } from '../compute/jobs';
import type { AnyGreek, Scenario } from '../engine';
import {
  ALL_GREEKS,
  EXTRA_GREEKS,
  GREEKS,
  contractOf,
  greeksOf,
  hasBarrier,
  isExercisable,
  isLognormal,
  isVanilla,
  smileOf,
} from '../engine/inputs';

export const TABS = ['explore', 'position', 'method', 'race', 'table', 'check'] as const;
export const PLOTS = ['surface', 'error', 'boundary', 'smile', 'strike', 'maturity', 'spot'] as const;
export type PlotName = (typeof PLOTS)[number];
/** The methods that the heatmap can compare with. */
export const REFERENCES = ['fd', 'fd-forward', 'monte-carlo'] as const;
export const MAP_QUANTITIES = ['profit', 'value', 'delta', 'gamma', 'theta'] as const;
const UNKNOWNS = ['volatility', 'strike', 'upper', 'lower'] as const;
const QUANTITIES = ['price', ...ALL_GREEKS, 'hit', 'premium', 'black', 'bachelier', 'implied', 'local'] as const;

/** The first option is the default. A view that cannot be read never keeps its scenario from opening. */
const oneOf = <const Options extends readonly [string, ...string[]]>(
  options: Options,
): v.GenericSchema<unknown, Options[number]> =>
  v.fallback(v.picklist(options), options[0]) as v.GenericSchema<unknown, Options[number]>;
const real = v.pipe(v.number(), v.finite());
const seed = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 31));
const vector = v.object({ x: real, y: real, z: real });

/** Loose, so that what another program stored in `view` is kept. */
const viewSchema = v.looseObject({
  tab: oneOf(TABS),
  quantity: oneOf(QUANTITIES),
  plot: oneOf(['3d', '2d']),
  /** The surface less the pinned one. */
  difference: v.fallback(v.boolean(), false),
  reference: oneOf(REFERENCES),
  error: oneOf(['relative', 'absolute']),
  /** The boundary in the paper's variables, or in price and calendar time, if the user has chosen. */
  clock: v.fallback(v.optional(v.picklist(['heat', 'calendar'])), undefined),
  severalStrikes: v.fallback(v.boolean(), false),
  /** Whether the ticket, the table and the CSV have vanna, volga and the rho of the yield too. */
  moreGreeks: v.fallback(v.optional(v.boolean()), undefined),
  /** What an FX option's price is shown in, if not the domestic currency. */
  priceUnit: v.fallback(v.optional(v.picklist(['pips', 'percent'])), undefined),
  /** The plot in the large place, if the user has chosen one. */
  large: v.fallback(v.optional(v.picklist(PLOTS)), undefined),
  /** Whether times are shown as dates, in a scenario with `today`. They are, unless this is false. */
  showsDates: v.fallback(v.optional(v.boolean()), undefined),
  camera: v.fallback(v.optional(v.object({ eye: vector, center: vector, up: vector })), undefined),
  /** The Position view's quantity, its date in years, and the seed of its paths, which is 0 if there are none. */
  holding: v.fallback(
    v.optional(v.object({ quantity: oneOf(MAP_QUANTITIES), time: v.fallback(real, 0), seed: v.fallback(seed, 1) })),
    undefined,
  ),
  /** Which input is to give which price. */
  solve: v.fallback(
    v.optional(v.object({ isOpen: v.boolean(), unknown: v.picklist(UNKNOWNS), price: v.optional(real) })),
    undefined,
  ),
  /** The largest gap that passes, in the Check view. */
  tolerance: v.fallback(v.optional(v.pipe(real, v.minValue(0))), undefined),
  /** The same as a share of our price. It takes the place of `tolerance`. */
  relativeTolerance: v.fallback(v.optional(v.pipe(real, v.minValue(0))), undefined),
  /** What the Race view plots errors against, if not time. */
  race: v.fallback(v.optional(v.literal('size')), undefined),
});

export type View = Pick<v.InferOutput<typeof viewSchema>, keyof typeof viewSchema.entries>;
export type Camera = NonNullable<View['camera']>;

export const readView = (stored: object): View => v.parse(viewSchema, { ...stored });

export const useView = create<View>(() => readView({}));
export const setView = (change: Partial<View>): void => useView.setState(change);

export function quantitiesFor({ model, option }: Scenario): Quantity[] {
  const contract = contractOf(option);
  const isPlainEuropean = option.kind === 'european' && isVanilla(contract.payoff);
  const isQuoted = isPlainEuropean || (contract.exercisesEarly && !hasBarrier(contract) && 'yield' in model);
  const showsSmile = smileOf(model) !== undefined && option.kind !== 'touch';
  const applies: Partial<Record<Quantity, boolean>> = {
    yieldRho: greeksOf(model).includes('yieldRho'),
    hit: hasBarrier(contract),
    premium: isExercisable(contract),
    black: isQuoted && !(showsSmile && isPlainEuropean),
    bachelier: isQuoted,
    implied: showsSmile,
    local: showsSmile,
  };
  return QUANTITIES.filter((each) => applies[each] ?? true);
}

/** A European option's Black volatility is the implied one, so each stands in for the other as a smile comes and goes. */
const ALIKE: Partial<Record<Quantity, Quantity>> = { black: 'implied', implied: 'black' };

export function quantityOf(scenario: Scenario, { quantity }: Pick<View, 'quantity'>): Quantity {
  const offered = quantitiesFor(scenario);
  return offered.find((each) => each === quantity) ?? offered.find((each) => each === ALIKE[quantity]) ?? 'price';
}

/** The Greeks of the ticket, the table and the CSV. The extra ones are dear, so they come only if asked for, or plotted. */
export function greeksShown(scenario: Scenario, view: Pick<View, 'quantity' | 'moreGreeks'>): readonly AnyGreek[] {
  const plotted = EXTRA_GREEKS.filter((greek) => greek === quantityOf(scenario, view));
  return view.moreGreeks ? greeksOf(scenario.model) : [...GREEKS, ...plotted];
}

/** The paper's variables lead in the paper's model: a normal price with a yield, and no dividends. */
export function clockOf({ model }: Scenario, { clock }: Pick<View, 'clock'>): NonNullable<View['clock']> {
  const isOfPaper = 'yield' in model && !isLognormal(model) && !('dividends' in model && model.dividends?.length);
  return clock ?? (isOfPaper ? 'heat' : 'calendar');
}

/** In their order on the page. A smile comes up beside the surface. A touch has no slice against the strike. */
export function plotsOf(scenario: Scenario): PlotName[] {
  const hasBoundary = scenario.option.kind !== 'european';
  const first: PlotName[] = !smileOf(scenario.model)
    ? ['error', 'boundary']
    : hasBoundary
      ? ['smile', 'boundary', 'error']
      : ['smile', 'error'];
  return ['surface', ...first, ...(hasSpotAxis(scenario) ? [] : ['strike' as const]), 'maturity', 'spot'];
}

export const largePlotOf = (scenario: Scenario, { large }: Pick<View, 'large'>): PlotName =>
  plotsOf(scenario).find((name) => name === large) ??
  (isExercisable(contractOf(scenario.option)) ? 'boundary' : 'surface');
