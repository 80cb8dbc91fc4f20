// What a caller needs to describe, check and store a scenario. It brings no solver along, so the page can load it first.
export { type Contract, contractOf, hasBarrier, isExercisable, isWatchedOnDates } from './contracts/contract';
export { hasStrike, isVanilla } from './contracts/payoff';
export { buildCurve } from './curves/build';
export { decayIntegral } from './curves/curve';
export { FORMULA_GRAMMAR, FormulaError, parseFormula } from './curves/parse';
export { sampleCurve, spotOf } from './curves/sample';
export { riskToCsv } from './position/csv';
export { methodsCovering } from './pricing/coverage';
export { surfaceToCsv } from './pricing/csv';
export { ALL_GREEKS, EXTRA_GREEKS, GREEKS, checkedGreeks, greeksOf } from './pricing/greek-names';
export {
  dateAfter,
  hasTimeOfDay,
  instantOf,
  withDatesAs,
  withoutTenors,
  yearsBetween,
  yearsOf,
} from './scenario/calendar';
export { asCsvText } from './scenario/csv-text';
export { decodeText } from './scenario/decode';
export { DEFAULT_FD, DEFAULT_MONTE_CARLO, FREDHOLM_DEFAULTS } from './scenario/defaults';
export { hasFloor, isLognormal, smileOf, withoutSmile } from './scenario/dynamics';
export { ScenarioError, shortNumber, counted } from './scenario/error';
export { fieldAt, withField } from './scenario/fields';
export { LARGEST_SCENARIO_FILE, readScenarioFile, readScenarioText } from './scenario/file';
export { changesSinceFit, checksumsOf, fitOf } from './scenario/fit-record';
export { inYears, maturityOf } from './scenario/in-years';
export { LIMITS, SETTING_RANGES, SMILE_RANGES } from './scenario/limits';
export { decodeLink, encodeLink, packLink, unpackLink } from './scenario/link';
export { holdsLink } from './scenario/link-text';
export { expandAxis, parseDated, parseShape, parseUnfinished } from './scenario/parse';
export { fieldsLeftOut, isOptionLeg } from './scenario/position';
export { datesUpTo } from './scenario/schedules';
export { DELTAS, METHOD_NAMES } from './scenario/schema';
export type {
  Dated,
  DatedOptionLeg,
  Dates,
  DividendSpec,
  ExponentialSpec,
  FitSpec,
  Monitoring,
  OptionLeg,
  PointsSpec,
  SliceSpec,
  SmileSpec,
} from './scenario/types';
