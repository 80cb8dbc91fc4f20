import type { ReactElement } from 'react';
import { LIMITS, type PointsSpec } from '../../engine/inputs';
import type { Field } from '../conventions';
import { short } from '../format';
import { traceOf } from './curve-chart';
import { KnotChart } from './KnotChart';

export interface PointsProps {
  spec: PointsSpec;
  field: Field;
  horizon: number;
  onChange(spec: PointsSpec): void;
}

export function PointsChart({ spec, field: { label, unit, range }, horizon, onChange }: PointsProps): ReactElement {
  return (
    <KnotChart
      {...{ label, unit }}
      places={spec.times}
      values={spec.values}
      across={[0, spec.times.find((t) => t >= horizon) ?? horizon]}
      leastHeight={(range[1] - range[0]) / 4}
      mostKnots={LIMITS.knots}
      traceOver={([, end]) => traceOf(spec, end)}
      tick={(time) => (time ? `${short(time, 3)} y` : '0')}
      spoken={(time) => `${short(time)} years`}
      onChange={({ places, values }) => onChange({ ...spec, times: places, values })}
    />
  );
}
