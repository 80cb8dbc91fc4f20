// What the user has set and left, so that coming back finds it again. It lasts until another scenario is opened.
import type { Cell, CurveSpec, MethodName, Model, Option, Scenario } from '../engine';

interface MarketMemory {
  /** As it stood when the market was left. */
  left?: { scenario: Scenario; cell?: Cell };
  options: { [Kind in Option['kind']]?: Extract<Option, { kind: Kind }> };
  levels: { upper?: CurveSpec; lower?: CurveSpec };
}

const markets = new Map<Model['kind'], MarketMemory>();

/** The user's method, while `auto` stands in for it. */
export const displaced: { method?: MethodName } = {};

export function memoryOf(kind: Model['kind']): MarketMemory {
  if (!markets.has(kind)) markets.set(kind, { options: {}, levels: {} });
  return markets.get(kind)!;
}

export function rememberOption({ model, option }: Scenario): void {
  const { options, levels } = memoryOf(model.kind);
  Object.assign(options, { [option.kind]: option });
  if ('upper' in option) levels.upper = option.upper ?? levels.upper;
  if ('lower' in option) levels.lower = option.lower ?? levels.lower;
}

export function forget(): void {
  markets.clear();
  displaced.method = undefined;
}
