// The public library. It has no DOM, and runs alike in Node and in a worker.
export * from './engine';
// These three take the place of the engine's own, which have their defaults filled in.
export type { DatedScenario, Model, Scenario, ScenarioInput } from './engine/scenario/written';
export type { Scenario as CheckedScenario } from './engine';
export {
  type CheckOptions,
  type CheckedRow,
  type Compounding,
  type DayCount,
  type FittedSmile,
  type GreekUnit,
  type ImportChoices,
  ImportQuestion,
  type ImportedCurve,
  type LeftOut,
  type MaturityUnit,
  type PriceCheck,
  type QuoteKind,
  type Quotes,
  type Role,
  type Roles,
  type SmileChoices,
  type SmileQuote,
  type TradeRole,
  type UncheckedRow,
  checkPrices,
  checkToCsv,
  curveFromQuotes,
  fitSmile,
  importCurve,
} from './quotes';
