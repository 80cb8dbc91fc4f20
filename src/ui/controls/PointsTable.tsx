import { type FocusEvent, type ReactElement, useState } from 'react';
import type { Time } from '../../engine';
import { withPoint, withoutPoint } from '../../state/curve-edits';
import { withDates, yearsTo } from '../../state/dates';
import { setField } from '../../state/edits';
import { Icon } from '../parts/Icon';
import { useToday, useWritten } from './hooks';
import type { PointsProps } from './PointsChart';
import { NumberField } from './TextField';
import { TimeField } from './TimeField';

/** A curve's points are in order of time. Its rows are sorted only once the table is left, so none moves under the cursor. */
export function PointsTable({ spec, field: { path, label, unit }, onChange }: PointsProps): ReactElement {
  const [dates, today] = [useWritten<Time[]>(`${path}.times`), useToday()];
  const [held, setHeld] = useState<number[]>();
  const isHeld = held?.length === spec.times.length && held.every((time) => spec.times.includes(time));
  const rows = isHeld ? held : spec.times;
  const move = (i: number, time: Time): void => {
    const years = yearsTo(time, today);
    setHeld(rows.map((each) => (each === spec.times[i] ? years : each)));
    setField(path, withDates(withPoint(withoutPoint(spec, i), years, spec.values[i]), dates.with(i, time), today));
  };
  // Safari gives a button no focus, so a press on one looks like leaving.
  const leave = ({ currentTarget, relatedTarget }: FocusEvent): unknown =>
    currentTarget.contains(relatedTarget) || (!relatedTarget && currentTarget.matches(':hover')) || setHeld(undefined);
  return (
    <ol className="points" aria-label={`${label} points`} onBlur={leave}>
      {rows.map((time, row) => {
        const i = spec.times.indexOf(time);
        return (
          <li key={row}>
            <TimeField
              label={`${label} time ${row + 1}`}
              path={`${path}.times.${i}`}
              value={dates[i]}
              refuse={(typed) =>
                typed !== time && spec.times.includes(typed) ? 'There is a point at that time already.' : undefined
              }
              onChange={(typed) => move(i, typed)}
            />
            <NumberField
              label={`${label} value ${row + 1}`}
              path={`${path}.values.${i}`}
              value={spec.values[i]}
              unit={unit}
              onChange={(value) => onChange({ ...spec, values: spec.values.with(i, value) })}
            />
            <button
              type="button"
              className="quiet"
              aria-label={`Remove ${label} point ${row + 1}`}
              disabled={spec.times.length === 1}
              onClick={() => onChange(withoutPoint(spec, i))}
            >
              <Icon name="close" />
            </button>
          </li>
        );
      })}
    </ol>
  );
}
