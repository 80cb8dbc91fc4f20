import { type ReactElement, useState } from 'react';
import type { Time } from '../../engine';
import { LIMITS } from '../../engine/inputs';
import { withNewPoint, withPoint, withoutPoint } from '../../state/curve-edits';
import { withDates, yearsTo } from '../../state/dates';
import { setField } from '../../state/document';
import { Segments } from '../parts/Choice';
import { Icon } from '../parts/Icon';
import { useToday, useWritten } from './hooks';
import { PointsChart, type PointsProps } from './PointsChart';
import { NumberField } from './TextField';
import { TimeField } from './TimeField';

function PointsTable({ spec, field, onChange }: PointsProps): ReactElement {
  const [dates, today] = [useWritten<Time[]>(`${field.path}.times`), useToday()];
  const move = (i: number, time: Time): void => {
    const moved = withPoint(withoutPoint(spec, i), yearsTo(time, today), spec.values[i]);
    setField(field.path, withDates(moved, dates.with(i, time), today));
  };
  return (
    <ol className="points" aria-label={`${field.label} points`}>
      {spec.times.map((time, i) => (
        <li key={i}>
          <TimeField
            label={`${field.label} time ${i + 1}`}
            value={dates[i]}
            refuse={(typed) =>
              typed !== time && spec.times.includes(typed) ? 'There is a point at that time already.' : undefined
            }
            onChange={(typed) => move(i, typed)}
          />
          <NumberField
            label={`${field.label} value ${i + 1}`}
            value={spec.values[i]}
            unit={field.unit}
            onChange={(value) => onChange({ ...spec, values: spec.values.with(i, value) })}
          />
          <button
            type="button"
            className="quiet"
            aria-label={`Remove ${field.label} point ${i + 1}`}
            disabled={spec.times.length === 1}
            onClick={() => onChange(withoutPoint(spec, i))}
          >
            <Icon name="close" />
          </button>
        </li>
      ))}
    </ol>
  );
}

export function PointsEditor(props: PointsProps): ReactElement {
  const { spec, field, horizon, onChange } = props;
  const [table, setTable] = useState(false);
  return (
    <>
      <PointsChart {...props} />
      <div className="buttons">
        <Segments
          label={`${field.label} interpolation`}
          value={spec.interpolation}
          options={{ linear: 'Linear', step: 'Steps' }}
          onChange={(interpolation) => onChange({ ...spec, interpolation })}
        />
        <button
          type="button"
          disabled={spec.times.length >= LIMITS.knots}
          onClick={() => onChange(withNewPoint(spec, horizon))}
        >
          Add point
        </button>
        <button type="button" aria-expanded={table} onClick={() => setTable(!table)}>
          Table
        </button>
      </div>
      {table ? (
        <PointsTable {...props} />
      ) : (
        <p className="hint">Drag a point, or use the arrow keys. Double-click to add or remove.</p>
      )}
    </>
  );
}
