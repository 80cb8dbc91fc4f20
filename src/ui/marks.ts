// A scenario's schedules, as times to draw.
import type { Scenario } from '../engine';
import { contractOf, datesUpTo } from '../engine/inputs';

export interface Marks {
  windows: number[][];
  /** On which a barrier is watched, or the option may be exercised. */
  dates: number[];
  dividends: number[];
}

const dividendsOf = ({ model }: Scenario): number[] =>
  ('dividends' in model && model.dividends?.map(({ time }) => time)) || [];

export function hasSchedule(scenario: Scenario): boolean {
  const { monitoring, exerciseDates } = contractOf(scenario.option);
  return Boolean(monitoring ?? exerciseDates) || dividendsOf(scenario).length > 0;
}

export function marksOf(scenario: Scenario, horizon: number): Marks {
  const { monitoring, exerciseDates } = contractOf(scenario.option);
  const schedule = monitoring ?? exerciseDates;
  const marks: Marks = {
    windows: [],
    dates: [],
    dividends: dividendsOf(scenario).filter((time) => time >= 0 && time <= horizon + 1e-9),
  };
  if (schedule && 'windows' in schedule)
    marks.windows = schedule.windows.flatMap(([from, to]) => (from <= horizon ? [[from, Math.min(to, horizon)]] : []));
  else if (schedule) {
    try {
      marks.dates = datesUpTo(schedule, horizon, '');
    } catch {
      // There are too many, and the field says so.
    }
  }
  return marks;
}
