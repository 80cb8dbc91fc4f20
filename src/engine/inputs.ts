// What a caller needs to describe, check and store a scenario. It brings no solver along, so the page can load it first.
export { type Contract, contractOf, hasBarrier } from './contracts/contract';
export { buildCurve } from './curves/build';
export { decayIntegral } from './curves/curve';
export { FORMULA_GRAMMAR, FormulaError, parseFormula } from './curves/parse';
export { methodsCovering } from './pricing/coverage';
export { surfaceToCsv } from './pricing/csv';
export { GREEKS } from './pricing/greek-names';
export { decodeText } from './scenario/decode';
export { DEFAULT_FD, FREDHOLM_DEFAULTS } from './scenario/defaults';
export { hasFloor, isLognormal } from './scenario/dynamics';
export { ScenarioError, brief } from './scenario/error';
export { LARGEST_SCENARIO_FILE, readScenarioFile } from './scenario/file';
export { LIMITS, SETTING_RANGES } from './scenario/limits';
export { decodeLink, encodeLink } from './scenario/link';
export { holdsLink } from './scenario/link-text';
export { expandAxis, parseShape } from './scenario/parse';
export { METHOD_NAMES } from './scenario/schema';
export type { ExponentialSpec, PointsSpec } from './scenario/types';
