// Faults that show only part of the way to maturity. Bounds find them where samples would not.
import { findFailure, subtract } from '../numerics/interval';
import { linspace } from '../numerics/vector';
import { ScenarioError, shortNumber } from '../scenario/error';
import { LIMITS } from '../scenario/limits';
import type { CurveSpec } from '../scenario/types';
import { buildCurve } from './build';
import { type Curve, justAfter, justBefore } from './curve';
import { FORMULA_GRAMMAR, FormulaError } from './parse';

function checkFinite(field: string, curve: Curve, horizon: number): void {
  const t = findFailure(curve.bounds, ([low, high]) => low >= -LIMITS.magnitude && high <= LIMITS.magnitude, [
    0,
    horizon,
  ]);
  if (t === undefined) return;
  const limit = LIMITS.magnitude.toExponential();
  throw new ScenarioError(
    field,
    `must be finite, and no larger in size than ${limit}, up to t = ${shortNumber(horizon)}, but is not at t = ${shortNumber(t)}`,
  );
}

/** Builds a curve, and refuses one that is malformed or stops being finite before the horizon. */
export function checkedCurve(field: string, spec: CurveSpec, horizon: number): Curve {
  if (typeof spec === 'number') return buildCurve(spec, horizon);
  let curve: Curve;
  try {
    curve = buildCurve(spec, horizon);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw new ScenarioError(`${field}.text`, `${error.message}; a formula may use ${FORMULA_GRAMMAR}`);
  }
  checkFinite(field, curve, horizon);
  if (curve.knots().length > LIMITS.knots) {
    throw new ScenarioError(field, `has more kinks than the limit of ${LIMITS.knots} knots`);
  }
  if (curve.breaks().length > LIMITS.formulaPieces) {
    throw new ScenarioError(
      field,
      `varies too fast to follow within the limit of ${LIMITS.formulaPieces} polynomial pieces`,
    );
  }
  return curve;
}

export function checkPositive(field: string, curve: Curve, horizon: number, when = ''): void {
  const t = findFailure(curve.bounds, ([low]) => low > 0, [0, horizon]);
  if (t === undefined) return;
  const found = curve.value(t) > 0 ? 'reaches 0' : `is ${shortNumber(curve.value(t))}`;
  throw new ScenarioError(
    field,
    `must stay above zero up to the last maturity${when}, but ${found} at t = ${shortNumber(t)}`,
  );
}

/** Refuses a rate whose integral, which ends up in an exponent, leaves [low, high]. */
export function checkIntegral(field: string, curve: Curve, horizon: number, [low, high]: readonly number[]): void {
  const [least, most] = curve.bounds(0, horizon);
  if (least * horizon >= low && most * horizon <= high) return;
  const t = [...linspace(0, horizon, 257), ...curve.breaks()].find(
    (time) => time <= horizon && !(curve.integral(time) >= low && curve.integral(time) <= high),
  );
  if (t === undefined) return;
  throw new ScenarioError(
    field,
    `integrates to ${shortNumber(curve.integral(t))} by t = ${shortNumber(t)}; the limit is ${low} to ${high} (it is a decimal per year: 0.02 is 2%)`,
  );
}

/** The times before the horizon just after which a curve jumps. */
export function jumpsOf(curve: Curve, horizon: number): number[] {
  return curve.knots().filter((t) => {
    if (t < 0 || t >= horizon) return false;
    const [early, late] = [justBefore(t), justAfter(t)];
    const [before, after] = [curve.value(early), curve.value(late)];
    const steepest = Math.max(Math.abs(curve.slope(early)), Math.abs(curve.slope(late)));
    return Math.abs(after - before) > 1e-12 * Math.abs(before) + 4 * steepest * (late - early);
  });
}

export function checkApart(upper: Curve, lower: Curve, horizon: number): void {
  const knots = [...upper.knots(), ...lower.knots()].filter((t) => t >= 0 && t <= horizon);
  const t =
    findFailure(
      (from, to) => subtract(upper.bounds(from, to), lower.bounds(from, to)),
      ([low]) => low > 0,
      [0, horizon],
    ) ?? knots.find((knot) => upper.value(knot) <= lower.value(knot));
  if (t === undefined) return;
  throw new ScenarioError(
    'option.lower',
    `must stay below option.upper (barriers must not cross), but is ${shortNumber(lower.value(t))} against ${shortNumber(upper.value(t))} at t = ${shortNumber(t)}`,
  );
}
