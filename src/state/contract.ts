// Changes that touch several fields at once. Each contract and each market comes back as it was left.
import type { DatedScenario, Model, Option } from '../engine';
import type { Dated } from '../engine/inputs';
import { hasSpotAxis, usualSpots } from './cells';
import { yearsOfScenario } from './dates';
import { editScenario, useDocument } from './document';
import { MARKET_STARTS, spotOf } from './markets';
import { forget, memoryOf, rememberOption } from './memory';
import { setView, useView } from './view';

export type Sides = 'up' | 'down' | 'double';
type Terms = Dated<Option>;
export type Watched = Extract<Terms, { kind: 'barrier' | 'touch' }>;

export const isWatched = (option: Terms): option is Watched => option.kind === 'barrier' || option.kind === 'touch';

export const sidesOf = (option: Terms): Sides =>
  !isWatched(option) || option.lower === undefined ? 'up' : option.upper === undefined ? 'down' : 'double';

/** As far from the spot, in proportion, as the market's usual barrier is from its usual spot. */
function usualBarrier(scenario: DatedScenario, side: 'upper' | 'lower'): number {
  const start = MARKET_STARTS[scenario.model.kind];
  const [spot, usualSpot] = [spotOf(yearsOfScenario(scenario).model) || 0, spotOf(start.model)];
  return Number((spot + (start[side] / usualSpot - 1) * (Math.abs(spot) || 1)).toPrecision(4));
}

function withSides(scenario: DatedScenario, option: Watched, sides: Sides): Watched {
  const { upper, lower } = memoryOf(scenario.model.kind).levels;
  const terms = { ...option };
  delete terms.upper;
  delete terms.lower;
  if (sides !== 'down') terms.upper = upper ?? usualBarrier(scenario, 'upper');
  if (sides !== 'up') terms.lower = lower ?? usualBarrier(scenario, 'lower');
  return terms;
}

export function setSides(sides: Sides): void {
  editScenario((scenario) => {
    rememberOption(scenario);
    return isWatched(scenario.option) ? { ...scenario, option: withSides(scenario, scenario.option, sides) } : scenario;
  });
}

/** The option of a kind as this market last had it, or else a usual one. */
function recalled(scenario: DatedScenario, kind: Option['kind']): Terms {
  const { options, struck } = memoryOf(scenario.model.kind);
  const sides = sidesOf(scenario.option);
  if (kind === 'touch') return options.touch ?? withSides(scenario, { kind, pays: 'at-hit' }, sides);
  const right = scenario.option.right ?? struck?.right ?? 'call';
  const last = options[kind];
  if (last) return { ...last, right };
  if (kind === 'barrier') return withSides(scenario, { kind, right, knock: 'out' }, sides);
  return kind === 'bermudan' ? { kind, right, exercise: { every: 1 / 12 } } : { kind, right };
}

/** With the columns that go with its option: strikes, or a touch's spots. */
function withColumns(scenario: DatedScenario): DatedScenario {
  const { struck, spots } = memoryOf(scenario.model.kind);
  const strikes = hasSpotAxis(scenario)
    ? (spots ?? usualSpots(yearsOfScenario(scenario)))
    : (struck?.strikes ?? usualStrikes(scenario));
  return { ...scenario, strikes };
}

function usualStrikes(scenario: DatedScenario): DatedScenario['strikes'] {
  const { model, strikes } = MARKET_STARTS[scenario.model.kind];
  const ratio = spotOf(yearsOfScenario(scenario).model) / spotOf(model) || 1;
  const scaled = (strike: number): number => Number((ratio * strike).toPrecision(4));
  return Array.isArray(strikes) ? strikes : { ...strikes, from: scaled(strikes.from), to: scaled(strikes.to) };
}

export function setOptionKind(kind: Option['kind']): void {
  editScenario((scenario) => {
    rememberOption(scenario);
    return withColumns({ ...scenario, option: recalled(scenario, kind) });
  });
}

/** One market's prices mean nothing in another, so the grid and the barriers move with it. The contract's shape stays. */
export function setMarket(kind: Model['kind']): void {
  const { written } = useDocument.getState();
  const { option } = written;
  rememberOption(written);
  memoryOf(written.model.kind).left = { scenario: written, cell: useView.getState().cell };
  const { left } = memoryOf(kind);
  const { model, maturities, fd } = left?.scenario ?? MARKET_STARTS[kind];
  const moved = { ...written, model, maturities, fd };
  // Its levels are the market's own. Its other terms are those of the contract that is being looked at.
  const own = recalled(moved, option.kind);
  const rebate = 'rebate' in own ? own.rebate : undefined;
  const terms = option.kind === 'barrier' ? { ...option, rebate } : option;
  const shaped = isWatched(terms) ? withSides(moved, terms, sidesOf(option)) : terms;
  editScenario(() => withColumns({ ...moved, option: shaped }), true);
  setView({ cell: left?.cell, ticket: undefined });
}

/** Without a day to count from, every date becomes the years that it stood for. */
export function setToday(today: string | undefined): void {
  if (!today) forget();
  editScenario((written) => ({ ...(today ? written : yearsOfScenario(written)), today }));
}
