// Changes that touch several fields at once.
import type { Model, Option, Scenario } from '../engine';
import { editScenario } from './document';
import { MARKET_STARTS, spotOf } from './markets';

export type Sides = 'up' | 'down' | 'double';

export const sidesOf = (option: Option): Sides =>
  option.kind !== 'barrier' || option.lower === undefined ? 'up' : option.upper === undefined ? 'down' : 'double';

/** As far from the spot, in proportion, as the market's usual barrier is from its usual spot. */
function usualBarrier(model: Model, side: 'upper' | 'lower'): number {
  const start = MARKET_STARTS[model.kind];
  const [spot, usualSpot] = [spotOf(model) || 0, spotOf(start.model)];
  return Number((spot + (start[side] / usualSpot - 1) * (Math.abs(spot) || 1)).toPrecision(4));
}

function barrierOption({ model, option }: Scenario, sides: Sides): Option {
  const { upper, lower, ...terms } = { upper: undefined, lower: undefined, knock: 'out' as const, ...option };
  return {
    ...terms,
    kind: 'barrier',
    ...(sides !== 'down' && { upper: upper ?? usualBarrier(model, 'upper') }),
    ...(sides !== 'up' && { lower: lower ?? usualBarrier(model, 'lower') }),
  };
}

export function setSides(sides: Sides): void {
  editScenario((scenario) => ({ ...scenario, option: barrierOption(scenario, sides) }));
}

export function setOptionKind(kind: Option['kind']): void {
  editScenario((scenario) => ({
    ...scenario,
    option: kind === 'barrier' ? barrierOption(scenario, 'up') : { kind, right: scenario.option.right },
  }));
}

/** One market's prices mean nothing in another, so the grid and the barriers move with it. The contract's shape stays. */
export function setMarket(kind: Model['kind']): void {
  const { model, strikes, maturities, fd } = MARKET_STARTS[kind];
  editScenario(({ version, option, method, numerics }) => {
    const moved: Scenario = {
      version,
      model,
      option,
      strikes,
      maturities,
      method,
      ...(fd && { fd }),
      ...(numerics && { numerics }),
    };
    if (option.kind !== 'barrier') return moved;
    const bare: Option = { kind: 'barrier', right: option.right, knock: option.knock };
    return { ...moved, option: barrierOption({ ...moved, option: bare }, sidesOf(option)) };
  }, true);
}
