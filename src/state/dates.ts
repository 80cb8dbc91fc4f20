// Between a scenario as it is written, with dates, and the one in years.
import type { CurveSpec, DatedScenario, Scenario, Time } from '../engine';
import {
  type Dated,
  dateAfter,
  hasTimeOfDay,
  inYears,
  parseDated,
  withDatesAs,
  withField,
  yearsOf,
} from '../engine/inputs';

/** Dates are shown in the form of `today`, so it is given a time of day if an expiry has one. */
function withTodayToTheMinute(written: DatedScenario): DatedScenario {
  const { today, maturities, position = [] } = written;
  if (!today || hasTimeOfDay(today)) return written;
  const expiries = [
    ...Object.values(maturities ?? []),
    ...position.map((leg) => ('maturity' in leg ? leg.maturity : 0)),
  ];
  const isTimed = expiries.some((time) => typeof time === 'string' && hasTimeOfDay(time));
  return isTimed ? { ...written, today: `${today}T00:00` } : written;
}

/** It never throws, so that the panel stays up while an expiry lies before today. Such a time comes out negative. */
export function yearsOfScenario(dated: DatedScenario): Scenario {
  const written = withTodayToTheMinute(dated);
  const counted = <Part>(part: Part): Part => withDatesAs(part, (date) => yearsTo(date, written.today));
  try {
    if (!written.today) return inYears(written);
    const position = written.position?.map((leg) =>
      'maturity' in leg ? { ...leg, maturity: counted(leg.maturity) } : leg,
    );
    return inYears({ ...written, maturities: counted(written.maturities), ...(position && { position }) });
  } catch {
    return counted(written) as Scenario;
  }
}

/** Some faults do not survive the count into years, such as two past dividends out of order. */
export function hasFaultInDates(written: DatedScenario): boolean {
  try {
    if (written.today) parseDated(written);
    return false;
  } catch {
    return true;
  }
}

export const yearsTo = (time: Time, today: string | undefined): number => yearsOf(time, today, 'time');

/** One of the grid's maturities as a date, if the grid has it as one: in its list, or on a whole day between two dates. */
export function asOnGrid({ maturities, today }: DatedScenario, years: number): Time {
  const isOn = (time: Time): boolean => typeof time === 'string' && Math.abs(yearsTo(time, today) - years) < 1e-9;
  if (Array.isArray(maturities)) return maturities.find(isOn) ?? years;
  const ends = [maturities.from, maturities.to];
  const between = today && ends.every((end) => typeof end === 'string') ? [dateAfter(today, years)] : [];
  return [...ends, ...between].find(isOn) ?? years;
}

/** A curve that was edited in years, with each knot that still falls on one of `dates` written as that date. */
export function withDates(spec: CurveSpec, dates: readonly Time[], today: string | undefined): Dated<CurveSpec> {
  if (typeof spec === 'number' || spec.kind !== 'points') return spec;
  const byYears = new Map(dates.map((date) => [yearsTo(date, today), date]));
  return { ...spec, times: spec.times.map((time) => byYears.get(time) ?? time) };
}

/** For what prices the scenario's own option, and so must not wait for a leg or be refused because of one. */
export function withoutPosition<Whole extends DatedScenario>(whole: Whole): Whole {
  return whole.position ? withField(whole, 'position', undefined) : whole;
}
