// Between a scenario as it is written, with dates, and the one in years.
import { type Fault, faultOf } from '../compute/protocol';
import type { CurveSpec, DatedScenario, Scenario, Time } from '../engine';
import { type Dated, inYears, parseDated, yearsOf } from '../engine/inputs';

/** It never throws, so that the panel stays up while an expiry lies before today. `faultInDates` reports that. */
export function yearsOfScenario(written: DatedScenario): Scenario {
  try {
    return inYears(written);
  } catch {
    const years = (key: string, value: unknown): unknown =>
      key !== 'today' && typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value)
        ? Math.max(0, yearsOf(value, written.today ?? value, key))
        : value;
    return JSON.parse(JSON.stringify(written), years) as Scenario;
  }
}

export function faultInDates(written: DatedScenario): Fault | undefined {
  try {
    return void (written.today && parseDated(written));
  } catch (error) {
    return faultOf(error);
  }
}

export const yearsTo = (time: Time, today: string | undefined): number => yearsOf(time, today, 'time');

/** A curve that was edited in years, with each knot that still falls on one of `dates` written as that date. */
export function withDates(spec: CurveSpec, dates: readonly Time[], today: string | undefined): Dated<CurveSpec> {
  if (typeof spec === 'number' || spec.kind !== 'points') return spec;
  const byYears = new Map(dates.map((date) => [yearsTo(date, today), date]));
  return { ...spec, times: spec.times.map((time) => byYears.get(time) ?? time) };
}
