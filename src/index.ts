// The public library. It has no DOM, and runs alike in Node and in a worker.
export * from './engine';
export {
  type Compounding,
  type DayCount,
  type ImportChoices,
  ImportQuestion,
  type ImportedCurve,
  type LeftOut,
  type QuoteKind,
  type Quotes,
  curveFromQuotes,
  importCurve,
} from './quotes';
