// Changes that touch several fields at once. Each contract and each market comes back as it was left.
import type { CurveSpec, Model, Option, Scenario } from '../engine';
import { editScenario, useDocument } from './document';
import { MARKET_STARTS, spotOf } from './markets';
import { memoryOf, rememberOption } from './memory';
import { setView, useView } from './view';

export type Sides = 'up' | 'down' | 'double';

export const sidesOf = (option: Option): Sides =>
  option.kind !== 'barrier' || option.lower === undefined ? 'up' : option.upper === undefined ? 'down' : 'double';

/** As far from the spot, in proportion, as the market's usual barrier is from its usual spot. */
function usualBarrier(model: Model, side: 'upper' | 'lower'): number {
  const start = MARKET_STARTS[model.kind];
  const [spot, usualSpot] = [spotOf(model) || 0, spotOf(start.model)];
  return Number((spot + (start[side] / usualSpot - 1) * (Math.abs(spot) || 1)).toPrecision(4));
}

function levelsFor(model: Model, sides: Sides): { upper?: CurveSpec; lower?: CurveSpec } {
  const { upper, lower } = memoryOf(model.kind).levels;
  return {
    ...(sides !== 'down' && { upper: upper ?? usualBarrier(model, 'upper') }),
    ...(sides !== 'up' && { lower: lower ?? usualBarrier(model, 'lower') }),
  };
}

function withSides(model: Model, option: Extract<Option, { kind: 'barrier' }>, sides: Sides): Option {
  const terms = { ...option };
  delete terms.upper;
  delete terms.lower;
  return { ...terms, ...levelsFor(model, sides) };
}

function editOption(change: (scenario: Scenario) => Option): void {
  editScenario((scenario) => {
    rememberOption(scenario);
    return { ...scenario, option: change(scenario) };
  });
}

export function setSides(sides: Sides): void {
  editOption(({ model, option }) => (option.kind === 'barrier' ? withSides(model, option, sides) : option));
}

/** The option of a kind as this market last had it, or else a usual one. */
function recalled(model: Model, kind: Option['kind'], { right }: Option): Option {
  const usual: Option = kind === 'barrier' ? { kind, right, knock: 'out', ...levelsFor(model, 'up') } : { kind, right };
  return { ...(memoryOf(model.kind).options[kind] ?? usual), right };
}

export function setOptionKind(kind: Option['kind']): void {
  editOption(({ model, option }) => recalled(model, kind, option));
}

/** One market's prices mean nothing in another, so the grid and the barriers move with it. The contract's shape stays. */
export function setMarket(kind: Model['kind']): void {
  const { scenario } = useDocument.getState();
  const { option } = scenario;
  rememberOption(scenario);
  memoryOf(scenario.model.kind).left = { scenario, cell: useView.getState().cell };
  const { left } = memoryOf(kind);
  const { model, strikes, maturities, fd } = left?.scenario ?? MARKET_STARTS[kind];
  const own = recalled(model, option.kind, option);
  const shaped =
    own.kind === 'barrier' && option.kind === 'barrier'
      ? withSides(model, { ...own, knock: option.knock }, sidesOf(option))
      : own;
  editScenario(() => ({ ...scenario, model, option: shaped, strikes, maturities, fd }), true);
  setView({ cell: left?.cell });
}
