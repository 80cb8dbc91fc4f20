// Forwards to the yield that gives them. The rate and any dividends stay as they are.
import type { CurveSpec, Model } from '../../engine';
import { ScenarioError, buildCurve, parseShape, shortNumber } from '../../engine/inputs';
import { fileError } from '../errors';
import type { Quotes } from '../reading';
import { tenorLabel } from '../text/tenor';
import { forwardAndDiscount } from './volatility';

type Market = Extract<Model, { kind: 'equity' | 'fx' }>;

/** One pass is exact, unless there are dividends in cash. */
const MOST_PASSES = 8;

/** From its integrals up to each time. */
export const stepsOf = (times: readonly number[], integrals: readonly number[]): number[] =>
  times.map((time, i) => (integrals[i] - (integrals[i - 1] ?? 0)) / (time - (times[i - 1] ?? 0)));

export const stepped = (times: number[], values: number[]): CurveSpec =>
  values.every((value) => value === values[0]) ? values[0] : { kind: 'points', times, values, interpolation: 'step' };

/** The yield's integral up to each time. */
export function yieldIntegrals(market: Market, { times, values: forwards }: Quotes): number[] {
  const own = buildCurve(market.yield, times[times.length - 1]);
  let integrals = times.map((time) => own.integral(time));
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const model = { ...market, yield: stepped(times, stepsOf(times, integrals)) };
    const gaps = times.map((time, i) => Math.log(forwardAndDiscount(model, time).forward / forwards[i]));
    const lost = gaps.findIndex((gap) => !Number.isFinite(gap));
    if (lost >= 0)
      throw fileError(
        `has a forward of ${shortNumber(forwards[lost])} at ${tenorLabel(times[lost])}, which no yield gives`,
      );
    integrals = integrals.map((integral, i) => integral + gaps[i]);
    if (market.kind === 'fx' || !market.dividends?.length || gaps.every((gap) => Math.abs(gap) < 1e-9)) break;
  }
  return integrals;
}

/** The foreign rate between each tenor and the next. The quotes are each forward less the spot. */
export function yieldFromPoints({ times, values }: Quotes, scenario: unknown): number[] {
  const { model } = parseShape(scenario);
  if (!('yield' in model)) throw new ScenarioError('scenario', 'must be of a currency pair, for forward points');
  return stepsOf(times, yieldIntegrals(model, { times, values: values.map((gap) => model.spot + gap) }));
}
