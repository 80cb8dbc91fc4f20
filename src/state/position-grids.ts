// The tenors and the shifts in which a position's risk is shown.
import type { CurveSpec, DatedScenario } from '../engine';
import { sampleCurve } from '../engine/inputs';
import type { Picture } from '../engine/inspect';
import { roundStep } from '../engine/numerics';
import { shiftCurve } from './curve-edits';
import { yearsOfScenario } from './dates';

const UNITS = { D: 1 / 365, W: 7 / 365, M: 1 / 12, Y: 1 };
const TENORS = '1D 2D 3D 1W 2W 1M 2M 3M 6M 9M 1Y 18M 2Y 3Y 5Y 7Y 10Y 15Y 20Y 30Y 50Y 100Y'
  .split(' ')
  .map((label) => ({ label, years: parseInt(label) * UNITS[label.at(-1) as keyof typeof UNITS] }));
const MOST_TENORS = 7;

/** The market's usual ones, up to the first that is not before the horizon. */
export function tenorsUpTo(horizon: number): typeof TENORS {
  const last = TENORS.findIndex(({ years }) => years >= horizon - 1e-9);
  return TENORS.slice(Math.max(0, last + 1 - MOST_TENORS), last + 1);
}

export interface Shifts {
  spots: number[];
  /** Each spot's shift, as a share of today's if that is clear of zero, and otherwise in price. */
  ofSpot: number[];
  isRelative: boolean;
  /** Parallel shifts of the volatility, and the markets that they give. */
  ofVolatility: number[];
  models: DatedScenario['model'][];
}

export function shiftsOf(scenario: DatedScenario, { spot, range, times, tails }: Picture): Shifts {
  const isUnboundedBelow = tails.below !== undefined;
  const span = range[1] - range[0];
  const isRelative = spot > 0 && (!isUnboundedBelow || spot > span / 4);
  const step = roundStep(isRelative ? Math.min(span / spot / 8, 0.25) : span / 8);
  const spotAt = (shift: number): number => (isRelative ? spot * (1 + shift) : spot + shift);
  const ofSpot = [3, 2, 1, 0, -1, -2, -3]
    .map((steps) => steps * step)
    .filter((shift) => isUnboundedBelow || spotAt(shift) >= 0);
  const { volatility } = yearsOfScenario({ ...scenario, maturities: [0] }).model;
  const by = roundStep(Math.min(...sampleCurve(volatility, times)) / 4.5);
  const ofVolatility = [-2, -1, 0, 1, 2].map((steps) => steps * by);
  const models = ofVolatility.map((shift) => ({
    ...scenario.model,
    volatility: shiftCurve(scenario.model.volatility as CurveSpec, shift),
  }));
  return { spots: ofSpot.map(spotAt), ofSpot, isRelative, ofVolatility, models };
}
