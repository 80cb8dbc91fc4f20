// From a scenario as it is stored, with dates, to the one that is priced: in years, and without what has passed.
import { yearsOf } from './calendar';
import { ScenarioError } from './error';
import { LIMITS } from './limits';
import type {
  Dated,
  DatedLeg,
  DatedScenario,
  DividendSpec,
  Monitoring,
  PointsSpec,
  Scenario,
  SmileSpec,
  Time,
} from './types';
import type * as written from './written';

const named = (today: string | undefined): string => (today ? `today (${today})` : 'today');

/** A maturity in years. A date or a tenor must lie from today to the limit; a number is left for the schema to check. */
export function maturityOf(time: Time, today: string | undefined, field: string): number {
  const years = yearsOf(time, today, field);
  if (typeof time !== 'string' || (years >= 0 && years <= LIMITS.maturity)) return years;
  const when = years < 0 ? 'before' : `more than the limit of ${LIMITS.maturity} years after`;
  throw new ScenarioError(field, `is ${time}, ${when} ${named(today)}`);
}

/** Whether a date or a tenor stands anywhere in a value. It allocates nothing, since every price pays for it. */
function holdsDate(value: unknown): boolean {
  // No word of the format starts with a digit. A formula may, which only costs a needless copy.
  if (typeof value === 'string') return value.charCodeAt(0) <= 57;
  if (typeof value !== 'object') return false;
  if (Array.isArray(value)) return value.some(holdsDate);
  for (const key in value) if (holdsDate(value[key as never])) return true;
  return false;
}

/** One field of a model or an option. */
function termInYears(term: unknown, today: string | undefined, field: string): unknown {
  const years = (time: Time, path: string): number => yearsOf(time, today, field + path);
  if (field === 'model.bondMaturity') {
    if (years(term as Time, '') > 0) return years(term as Time, '');
    throw new ScenarioError(field, `is ${term}, but must be after ${named(today)}`);
  }
  if (typeof term !== 'object') return term;
  if (Array.isArray(term)) {
    return (term as Dated<DividendSpec>[])
      .map((dividend, i) => ({ ...dividend, time: years(dividend.time, `[${i}].time`) }))
      .filter(({ time }) => time > 0);
  }
  const timed = term as Dated<Monitoring | PointsSpec | SmileSpec>;
  if ('slices' in timed) {
    const slices = timed.slices.map((slice, i) => ({ ...slice, time: years(slice.time, `.slices[${i}].time`) }));
    const left = slices.filter(({ time }) => time > 0);
    // The last slice holds after its time too, so that time can be any.
    return { ...timed, slices: left.length > 0 ? left : [{ ...slices.at(-1), time: LIMITS.maturity }] };
  }
  if ('windows' in timed) {
    const windows = timed.windows.map((ends, i) => ends.map((end, k) => years(end, `.windows[${i}][${k}]`)));
    return { windows: windows.filter(([, to]) => to >= 0).map(([from, to]) => [Math.max(from, 0), to]) };
  }
  if (!('times' in timed)) return term;
  const times = timed.times.map((time, i) => years(time, `.times[${i}]`));
  // A curve keeps its past knots, which still shape it today.
  return { ...timed, times: 'values' in timed ? times : times.filter((time) => time >= 0) };
}

/**
 * Counts every date and tenor of a scenario from its `today`. Dividends up to and on today are dropped, as are earlier watch
 * dates, exercise dates, windows and slices of a smile. A window that has begun starts at 0.
 *
 * @param dated A scenario whose shape is valid.
 * @returns A valid scenario that prices the same, with every time in years. It keeps `today`.
 * @throws {ScenarioError} If a date is impossible or has no `today`, or if a maturity has passed.
 * @example
 * inYears({ ...scenario, today: '2026-12-21', maturities: ['2027-12-21'] }).maturities; // [1]
 */
export function inYears(dated: DatedScenario): Scenario;
export function inYears(dated: written.ScenarioInput): written.Scenario;
export function inYears(dated: written.ScenarioInput): Scenario {
  const { today, model, option, maturities, position } = dated;
  if (![maturities, model, option, position].some(holdsDate)) return dated as Scenario;
  const part = (terms: object, path: string): object =>
    Object.fromEntries(Object.entries(terms).map(([key, term]) => [key, termInYears(term, today, `${path}.${key}`)]));
  const maturity = (time: Time, path: string): number => maturityOf(time, today, `maturities${path}`);
  const leg = (held: DatedLeg, i: number): object => ({
    ...held,
    ...('option' in held && { option: part(held.option, `position[${i}].option`) }),
    ...('maturity' in held && { maturity: maturityOf(held.maturity, today, `position[${i}].maturity`) }),
  });
  // A scenario with a position may have no option and no maturities.
  return {
    ...dated,
    model: part(model, 'model'),
    ...(option && { option: part(option, 'option') }),
    ...(maturities && {
      maturities: Array.isArray(maturities)
        ? maturities.map((time, i) => maturity(time, `[${i}]`))
        : { ...maturities, from: maturity(maturities.from, '.from'), to: maturity(maturities.to, '.to') },
    }),
    ...(position && { position: position.map(leg) }),
  } as Scenario;
}
