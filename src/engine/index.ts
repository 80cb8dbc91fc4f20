// The engine's part of the public library. It has no DOM, and runs alike in Node and in a worker.
// To read it with the paper in hand, start at solvers/carr-itkin/index.ts. pricing/methods.ts lists all the solvers.
export { theta3, theta3Prime } from './numerics/theta';
export { methodsCovering } from './pricing/coverage';
export { type AnyGreek, EXTRA_GREEKS, GREEKS, type Greek } from './pricing/greek-names';
export { type PriceOptions, type Surface, price, validate } from './pricing/price';
export { type OnePrice, type OnePriceOptions, priceOne } from './pricing/price-one';
export { type SolveOptions, type Solved, solveFor } from './pricing/solve-for';
export type { Unknown } from './pricing/solve-for/question';
export type { PositionOptions } from './position/book';
export { type RiskReport, riskToCsv } from './position/csv';
export { type Profile, type ProfileOptions, profile } from './position/profile';
export { type RiskByTenor, riskByTenor } from './position/risk-by-tenor';
export { type Valuation, type Valued, type ValuedLeg, valuation } from './position/valuation';
export { dateAfter, yearsBetween } from './scenario/calendar';
export { ScenarioError } from './scenario/error';
export { inYears } from './scenario/in-years';
export { LIMITS } from './scenario/limits';
export { decodeLink, encodeLink } from './scenario/link';
export type {
  Accuracy,
  Axis,
  CurveSpec,
  DatedLeg,
  DatedScenario,
  Leg,
  MethodName,
  ModelSpec as Model,
  Option,
  Scenario,
  SmileSpec as Smile,
  Time,
} from './scenario/types';
export type { Span } from './solvers/spans';
export type { Cell, DatedCell } from './inspect/cell';
export { type Explanation, explain } from './inspect/explain';
export { type HitProbability, hitProbability } from './inspect/hit-probability';
export { type ExerciseRegion, exerciseRegion } from './inspect/region';
export { type Walls, wallsAndFlux } from './inspect/walls';
export { surfaceToCsv } from './pricing/csv';
export { readScenarioFile } from './scenario/file';
