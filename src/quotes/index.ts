// Market quotes as people and publishers write them, and the curves that reprice them.
// The page, the workers and the command import from this file only.
export {
  COMPOUNDINGS,
  type Compounding,
  type ImportChoices,
  ImportQuestion,
  QUOTE_KINDS,
  type QuoteKind,
  UNITS,
} from './choices';
export { type ImportedCurve, curveFromQuotes, importCurve, importFromTables } from './import-curve';
export type { Quotes } from './read-quotes';
export { type Table, checkFileSize, readTables } from './tables/table';
export { DATE_ORDERS } from './text/date';
export { readNumber, timesPowerOfTen } from './text/number';
export { TENOR_UNITS, readTime, tenorLabel } from './text/tenor';
