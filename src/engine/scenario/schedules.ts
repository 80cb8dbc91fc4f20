// Lists of dates, windows and dividends: their order, and the dates that a pattern stands for.
import { tabulate } from '../numerics/vector';
import { ScenarioError } from './error';
import { LIMITS } from './limits';
import type { Dates, Monitoring, Scenario } from './types';

/** Times this close, in years, are one date. */
export const SAME_DATE = 1e-9;

function checkOrder(times: readonly number[], fieldAt: (index: number) => string): void {
  const at = times.findIndex((time, i) => i > 0 && time < times[i - 1]);
  if (at > 0) throw new ScenarioError(fieldAt(at), `is out of order: ${times[at]} follows ${times[at - 1]}`);
}

function checkSchedule(field: string, schedule: Monitoring): void {
  if ('times' in schedule) checkOrder(schedule.times, (i) => `${field}.times[${i}]`);
  if (!('windows' in schedule)) return;
  schedule.windows.forEach(([from, to], i, windows) => {
    const refusal = (problem: string): ScenarioError => new ScenarioError(`${field}.windows[${i}]`, problem);
    if (to < from) throw refusal(`ends at ${to}, before it starts at ${from}`);
    if (i === 0 || from >= windows[i - 1][1] - SAME_DATE) return;
    throw refusal(
      `starts at ${from}, before the last window ends at ${windows[i - 1][1]}; windows must be in order, and must not overlap`,
    );
  });
}

export function checkSchedules({ model, option }: Scenario): void {
  if ('monitoring' in option && option.monitoring) checkSchedule('option.monitoring', option.monitoring);
  if ('exercise' in option) checkSchedule('option.exercise', option.exercise);
  if (!('dividends' in model && model.dividends)) return;
  checkOrder(
    model.dividends.map(({ time }) => time),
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
