import { type ReactElement, useState } from 'react';
import { LIMITS } from '../../engine/inputs';
import { withNewPoint } from '../../state/curve-edits';
import { Segments } from '../parts/Choice';
import { useHasMark } from './hooks';
import { PointsChart, type PointsProps } from './PointsChart';
import { PointsTable } from './PointsTable';

export function PointsEditor(props: PointsProps): ReactElement {
  const { spec, field, horizon, onChange } = props;
  const [table, setTable] = useState(false);
  // A wrong point is marked in its cell, so the table opens to show it.
  const isMarked = useHasMark((path) => path.startsWith(`${field.path}.`));
  if (isMarked && !table) setTable(true);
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
