// What the user has set and left, so that coming back finds it again. It lasts until another scenario is opened.
import type { Choice } from '../compute/cells';
import type { CurveSpec, DatedScenario, MethodName, Model, Option } from '../engine';
import type { Dated } from '../engine/inputs';
import { yearsTo } from './dates';
import { type Terms, termsInYears } from './dividends';
import { scenarioIn } from './markets';

export interface MarketMemory {
  /** As it stood when the market was left. The market that is open has none. */
  left?: Pick<Terms, 'model' | 'maturities' | 'fd' | 'dividendPattern' | 'position'> & { choice: Choice };
  options?: { [Kind in Option['kind']]?: Extract<Dated<Option>, { kind: Kind }> };
  /** A touch has no right, and its columns are spots. These are what the other contracts had. */
  struck?: { right: 'call' | 'put'; strikes: DatedScenario['strikes'] };
  spots?: DatedScenario['strikes'];
  levels?: { upper?: Dated<CurveSpec>; lower?: Dated<CurveSpec> };
}

export interface Memory {
  markets?: Partial<Record<Model['kind'], MarketMemory>>;
  /** The user's method, while `auto` stands in for it. */
  method?: MethodName;
  /** The last switch of dynamics, so that switching back at once restores the volatility to the digit. */
  volatility?: { from: Dated<CurveSpec>; to: Dated<CurveSpec> };
  /** After a spot is typed: the one that the other terms were set for, and those of them that have been set since. */
  carry?: { from: number; settled: string[] };
}

export const memoryOf = ({ markets }: Memory, kind: Model['kind']): MarketMemory => markets?.[kind] ?? {};

export const withMarket = (memory: Memory, kind: Model['kind'], change: MarketMemory): Memory => ({
  ...memory,
  markets: { ...memory.markets, [kind]: { ...memoryOf(memory, kind), ...change } },
});

/** The option's own barriers, and for a side that it lacks, the one that the market remembers. */
export function levelsWith(option: Dated<Option>, { levels }: MarketMemory): MarketMemory['levels'] {
  const own = option.kind === 'european' ? undefined : option;
  return { upper: own?.upper ?? levels?.upper, lower: own?.lower ?? levels?.lower };
}

export function withOption(memory: Memory, { model, option, strikes }: DatedScenario): Memory {
  const market = memoryOf(memory, model.kind);
  return withMarket(memory, model.kind, {
    ...(option.right ? { struck: { right: option.right, strikes } } : { spots: strikes }),
    options: { ...market.options, [option.kind]: option },
    levels: levelsWith(option, market),
  });
}

function choiceInYears({ ticket, ...rest }: Choice, today: string): Choice {
  return { ...rest, ticket: ticket && { ...ticket, maturity: yearsTo(ticket.maturity, today) } };
}

function marketInYears(
  kind: Model['kind'],
  { left, options, levels, ...rest }: MarketMemory,
  today: string,
): MarketMemory {
  // Only a whole scenario knows which of its dates have passed, and no longer count.
  const inYears = (part: Partial<Terms>, choice?: Choice): DatedScenario =>
    termsInYears({ ...scenarioIn(kind), today, ...part }, choice);
  const { model, maturities, position } = inYears({ ...left }, left?.choice);
  const touch = inYears({ option: { kind: 'touch', pays: 'at-hit', ...levels } }).option;
  const converted = Object.entries(options ?? {}).map(([name, option]) => [name, inYears({ option }).option]);
  return {
    ...rest,
    left: left && { ...left, model, maturities, position, choice: choiceInYears(left.choice, today) },
    options: Object.fromEntries(converted),
    levels: touch.kind === 'touch' ? { upper: touch.upper, lower: touch.lower } : undefined,
  };
}

/** With every date as the years that it stands for. */
export function memoryInYears(
  { choice, memory }: { choice: Choice; memory: Memory },
  today: string,
): { choice: Choice; memory: Memory } {
  const markets = Object.entries(memory.markets ?? {}).map(([kind, market]) => [
    kind,
    marketInYears(kind as Model['kind'], market, today),
  ]);
  return {
    choice: choiceInYears(choice, today),
    memory: { ...memory, volatility: undefined, markets: memory.markets && Object.fromEntries(markets) },
  };
}
