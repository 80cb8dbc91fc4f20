// What the user has set and left, so that coming back finds it again. It lasts until another scenario is opened.
import type { Cell, CurveSpec, DatedScenario, MethodName, Model, Option } from '../engine';
import type { Dated } from '../engine/inputs';

interface MarketMemory {
  /** As it stood when the market was left. */
  left?: { scenario: DatedScenario; cell?: Cell };
  options: { [Kind in Option['kind']]?: Extract<Dated<Option>, { kind: Kind }> };
  /** A touch has no right, and its columns are spots. These are what the other contracts had. */
  struck?: { right: 'call' | 'put'; strikes: DatedScenario['strikes'] };
  spots?: DatedScenario['strikes'];
  levels: { upper?: Dated<CurveSpec>; lower?: Dated<CurveSpec> };
}

const markets = new Map<Model['kind'], MarketMemory>();

/** The user's method, while `auto` stands in for it. */
export const displaced: { method?: MethodName } = {};

export function memoryOf(kind: Model['kind']): MarketMemory {
  if (!markets.has(kind)) markets.set(kind, { options: {}, levels: {} });
  return markets.get(kind)!;
}

export function rememberOption({ model, option, strikes }: DatedScenario): void {
  const memory = memoryOf(model.kind);
  const { options, levels } = memory;
  if (option.right) memory.struck = { right: option.right, strikes };
  else memory.spots = strikes;
  Object.assign(options, { [option.kind]: option });
  if ('upper' in option) levels.upper = option.upper ?? levels.upper;
  if ('lower' in option) levels.lower = option.lower ?? levels.lower;
}

export function forget(): void {
  markets.clear();
  displaced.method = undefined;
}
