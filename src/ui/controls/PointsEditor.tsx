import { type ReactElement, useState } from 'react';
import { LIMITS } from '../../engine/inputs';
import { withNewPoint, withPoint, withoutPoint } from '../../state/curve-edits';
import { Segments } from '../parts/Choice';
import { Icon } from '../parts/Icon';
import { YEARS } from '../units';
import { PointsChart, type PointsProps } from './PointsChart';
import { NumberField } from './TextField';

function PointsTable({ spec, field, onChange }: PointsProps): ReactElement {
  return (
    <ol className="points" aria-label={`${field.label} points`}>
      {spec.times.map((time, i) => (
        <li key={i}>
          <NumberField
            label={`${field.label} time ${i + 1}`}
            value={time}
            unit={YEARS}
            refuse={(typed) =>
              typed !== time && spec.times.includes(typed) ? 'There is a point at that time already.' : undefined
            }
            onChange={(typed) => onChange(withPoint(withoutPoint(spec, i), typed, spec.values[i]))}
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
  // Barriers must not jump, so they have no steps to offer.
  const maySteps = field.path.startsWith('model') || spec.interpolation === 'step';
  return (
    <>
      <PointsChart {...props} />
      <div className="buttons">
        {maySteps && (
          <Segments
            label={`${field.label} interpolation`}
            value={spec.interpolation}
            options={{ linear: 'Linear', step: 'Steps' }}
            onChange={(interpolation) => onChange({ ...spec, interpolation })}
          />
        )}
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
