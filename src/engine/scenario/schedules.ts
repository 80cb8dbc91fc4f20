// Lists of dates, windows and dividends: their order, and the dates that a pattern stands for.
import { tabulate } from '../numerics/vector';
import { yearsOf } from './calendar';
import { ScenarioError } from './error';
import { LIMITS } from './limits';
import { optionsOf } from './position';
import type { Dated, DatedScenario, Dates, Monitoring, Time } from './types';

/** Times this close, in years, are one date. */
export const SAME_DATE = 1e-9;

type Today = DatedScenario['today'];

function checkOrder(times: readonly Time[], today: Today, fieldAt: (index: number) => string): void {
  const years = times.map((time, i) => (typeof time === 'number' ? time : yearsOf(time, today, fieldAt(i))));
  const at = years.findIndex((time, i) => i > 0 && time < years[i - 1]);
  if (at > 0) throw new ScenarioError(fieldAt(at), `is out of order: ${times[at]} follows ${times[at - 1]}`);
}

function checkSchedule(field: string, schedule: Dated<Monitoring>, today: Today): void {
  if ('every' in schedule) return;
  const [name, { length }] = 'times' in schedule ? ['times', schedule.times] : ['windows', schedule.windows];
  // Only the passing of time may leave a schedule empty.
  if (length === 0 && !today) throw new ScenarioError(`${field}.${name}`, 'must have at least one entry');
  if ('times' in schedule) return checkOrder(schedule.times, today, (i) => `${field}.times[${i}]`);
  schedule.windows.forEach(([from, to], i, windows) => {
    const path = `${field}.windows[${i}]`;
    const years = (time: Time): number => yearsOf(time, today, path);
    if (years(to) < years(from)) throw new ScenarioError(path, `ends at ${to}, before it starts at ${from}`);
    if (i === 0 || years(from) >= years(windows[i - 1][1]) - SAME_DATE) return;
    throw new ScenarioError(
      path,
      `starts at ${from}, before the last window ends at ${windows[i - 1][1]}; windows must be in order, and must not overlap`,
    );
  });
}

/** What has passed is checked too, so that a scenario's faults do not depend on its `today`. */
export function checkSchedules(scenario: DatedScenario): void {
  const { model, today } = scenario;
  for (const [field, option] of optionsOf(scenario)) {
    if ('monitoring' in option && option.monitoring) checkSchedule(`${field}.monitoring`, option.monitoring, today);
    if ('exercise' in option) checkSchedule(`${field}.exercise`, option.exercise, today);
  }
  if (!('dividends' in model && model.dividends)) return;
  checkOrder(
    model.dividends.map(({ time }) => time),
    today,
    (i) => `model.dividends[${i}].time`,
  );
}

/** The dates up to the horizon. `field` names the schedule if there are too many. */
export function datesUpTo(dates: Dates, horizon: number, field: string): number[] {
  const last = horizon + SAME_DATE;
  const listed = 'times' in dates ? dates.times.filter((time) => time <= last) : [];
  const count = 'every' in dates ? Math.floor(last / dates.every) : listed.length;
  if (count > LIMITS.dates) {
    throw new ScenarioError(
      `${field}.${'every' in dates ? 'every' : 'times'}`,
      `gives ${count} dates up to the last maturity; the limit is ${LIMITS.dates}`,
    );
  }
  return 'every' in dates ? tabulate(count, (i) => (i + 1) * dates.every) : listed;
}
