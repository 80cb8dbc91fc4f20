// The dates on which a barrier is watched, or a Bermudan option may be exercised.
import type { ReactElement } from 'react';
import type { Time } from '../../../engine';
import { type Dated, type Monitoring, dateAfter } from '../../../engine/inputs';
import { readTimes, readWindows } from '../../../quotes';
import { setField } from '../../../state/edits';
import { PATTERNS, type Pattern, patternOf } from '../../../state/patterns';
import { Select } from '../../parts/Choice';
import { YEARS } from '../../units';
import { CardHead } from '../CardHead';
import { FieldFault } from '../FieldFault';
import { useHorizon, useToday, useWritten } from '../hooks';
import { NumberField } from '../TextField';
import { timeText } from '../TimeField';
import { ListField } from './ListField';
import { PATTERN_NAMES } from './pattern-names';

type Form = Pattern | 'every' | 'times' | 'windows';

/** A pattern that is turned into a list gives no more dates than this. */
const MOST_LISTED = 400;

const formOf = (schedule: Dated<Monitoring>): Form =>
  'every' in schedule ? (patternOf(schedule.every) ?? 'every') : 'times' in schedule ? 'times' : 'windows';

export default function ScheduleCard({ path }: { path: 'option.monitoring' | 'option.exercise' }): ReactElement {
  const schedule = useWritten<Dated<Monitoring>>(path);
  const [today, horizon] = [useToday(), useHorizon()];
  const isWatch = path === 'option.monitoring';
  const label = isWatch ? 'Watch dates' : 'Exercise dates';
  const written = (years: number): Time => (today ? dateAfter(today, years) : Number(years.toPrecision(12)));
  const scheduleIn = (form: Form): Dated<Monitoring> => {
    if (form === 'windows') return { windows: [[written(horizon / 4), written((3 * horizon) / 4)]] };
    if (form !== 'times') return { every: form === 'every' ? 0.5 : PATTERNS[form] };
    const every = 'every' in schedule && horizon / schedule.every <= MOST_LISTED ? schedule.every : horizon / 4;
    const count = Math.max(1, Math.floor(horizon / every + 1e-9));
    return { times: Array.from({ length: count }, (_, i) => written((i + 1) * every)) };
  };
  const forms = { ...PATTERN_NAMES, every: 'Every…', times: 'List', ...(isWatch && { windows: 'Windows' }) };
  return (
    <div className="curve-card" role="group" aria-label={label}>
      <CardHead
        title={isWatch ? 'Watched' : 'Exercise'}
        removal={isWatch ? ['Watch at all times', () => setField(path, undefined)] : undefined}
      >
        <Select
          bare
          label={`${label} pattern`}
          value={formOf(schedule)}
          options={forms as Record<Form, string>}
          onChange={(form) => setField(path, scheduleIn(form))}
        />
      </CardHead>
      {'every' in schedule && formOf(schedule) === 'every' && (
        <div className="row">
          From one date to the next
          <NumberField
            label={`${label} interval`}
            unit={YEARS}
            value={schedule.every}
            path={`${path}.every`}
            onChange={(every) => setField(path, { every })}
          />
        </div>
      )}
      {'times' in schedule && (
        <ListField
          label={`${label} list`}
          hint="Years, tenors or dates. A column can be pasted."
          lines={schedule.times.map((time) => timeText(time, 12))}
          path={`${path}.times`}
          read={(text) => readTimes(text, today)}
          onChange={(times) => setField(path, { times })}
        />
      )}
      {'windows' in schedule && (
        <ListField
          label="Windows list"
          hint="On each line, a window's start and its end."
          lines={schedule.windows.map((ends) => ends.map((end) => timeText(end, 12)).join('\t'))}
          path={`${path}.windows`}
          read={(text) => readWindows(text, today)}
          onChange={(windows) => setField(path, { windows })}
        />
      )}
      <FieldFault path={path} hasParts={!(formOf(schedule) in PATTERNS)} />
    </div>
  );
}
