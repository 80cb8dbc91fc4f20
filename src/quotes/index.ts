// Market quotes as people and publishers write them, and the curves that reprice them.
// The page, the workers and the command import from this file only.
export {
  BUTTERFLIES,
  COMPOUNDINGS,
  type Compounding,
  DAY_COUNTS,
  type DayCount,
  EXERCISES,
  type ImportChoices,
  QUOTE_KINDS,
  type QuoteKind,
  ROLES,
  type Role,
  type Roles,
  type SmileChoices,
  UNITS,
  isRate,
} from './choices';
export { pipOf } from './bootstrap/pip';
export { ImportQuestion } from './errors';
export { type ImportedCurve, curveFromQuotes, importCurve, importFromTables } from './import-curve';
export { type OpenChoices, type StatedKind, statedKind } from './kind/stated-kind';
export { checkPrices } from './prices/check-prices';
export { checkToCsv } from './prices/csv';
export type { CheckOptions, CheckedRow, Comparison, GreekUnit, PriceCheck } from './prices/types';
export { passesWhole, relativeGap, toleranceText } from './prices/verdict';
export type { LeftOut, Quotes } from './reading';
export { type Column, columnsOf, holdsSmile } from './smile/find-quotes';
export { type NamedStrike, namedStrike } from './smile/named-strike';
export { type PreviewedExpiry, type SmilePreview, previewSmile } from './smile/preview';
export { type Skew, fitAgain, fitSkew } from './smile/refit';
export { fitSmile } from './smile/fit-smile';
export { fitSummary, isInSpread } from './smile/summary';
export type { FittedSmile, SmileQuote } from './smile/types';
export { checkFileSize, readTables } from './tables/read-tables';
export type { Table } from './tables/rows';
export { DATE_ORDERS } from './text/date';
export { type WrittenNumber, timesPowerOfTen } from './text/number';
export { TENOR_UNITS, readTime, tenorLabel } from './text/tenor';
export type { MaturityUnit } from './trades/maturity';
export { type ReadPosition, holdsPosition, readPosition } from './trades/read-position';
export type { TradeRole } from './trades/roles';
export type { TradeChoices, UncheckedRow } from './trades/types';
export { readDividends } from './typed/dividends';
export { readNumberList, readTimes } from './typed/lists';
export { readTypedNumber } from './typed/number';
export type { Read, Reading } from './typed/read';
export { readSmileTable, smileTableText } from './typed/smile-table';
export { type StrikeName, readStrikeName } from './typed/strike';
export { readTypedTime } from './typed/time';
export { readWindows } from './typed/windows';
