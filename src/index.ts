// The public library. It has no DOM, and runs alike in Node and in a worker.
export * from './engine';
export {
  type CheckOptions,
  type CheckedRow,
  type Compounding,
  type DayCount,
  type ImportChoices,
  ImportQuestion,
  type ImportedCurve,
  type LeftOut,
  type PriceCheck,
  type QuoteKind,
  type Quotes,
  type UncheckedRow,
  checkPrices,
  checkToCsv,
  curveFromQuotes,
  importCurve,
} from './quotes';
