import type { ReactElement } from 'react';
import { dateAfter } from '../../engine/inputs';
import { type Read, readTypedTime } from '../../quotes';
import { setToday } from '../../state/contract';
import { setView, useView } from '../../state/view';
import { Check } from '../parts/Choice';
import { CardHead } from './CardHead';
import { TextField } from './TextField';

/** Only ever a first value for the field, from which it goes into the scenario. */
export function dateOnThisComputer(): string {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())).toISOString().slice(0, 10);
}

export function TodayCard({ today }: { today: string }): ReactElement {
  const read = (text: string): Read<string> => {
    const time = readTypedTime(text, today);
    if ('problem' in time) return time;
    return typeof time.value === 'string' ? { value: time.value } : { problem: 'Give a date, such as 2027-06-18.' };
  };
  return (
    <div className="curve-card dated" role="group" aria-label="Calendar">
      <CardHead title="Today" removal={['Turn dates into years', () => setToday(undefined)]}>
        <TextField
          label="Today"
          text={today}
          path="today"
          read={read}
          onChange={setToday}
          onStep={(by) => setToday(dateAfter(today, by / 365))}
        />
      </CardHead>
      <Check
        label="Dates on the axes"
        value={useView((view) => view.showsDates ?? true)}
        onChange={(showsDates) => setView({ showsDates })}
      />
      <p className="hint">
        Any time can now be a date, with a time of day if you like (2027-06-18 16:00). Moving today ages the dates;
        times in years stay as they are.
      </p>
    </div>
  );
}
