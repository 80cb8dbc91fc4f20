import type { ReactElement } from 'react';
import type { CurveSpec } from '../../engine';
import type { Field } from '../conventions';
import { amount } from '../describe';
import { short } from '../format';
import { pathOf, spanOf, traceOf } from './curve-chart';

const [WIDTH, HEIGHT, EDGE] = [280, 34, 42];

/** The curve from today to the last maturity, with its value at each end. */
export function Sparkline({ spec, field, horizon }: { spec: CurveSpec; field: Field; horizon: number }): ReactElement {
  const trace = traceOf(spec, horizon);
  const [low, high] = spanOf(trace, (field.range[1] - field.range[0]) / 40);
  const y = (value: number): number => HEIGHT - 2 - ((HEIGHT - 4) * (value - low)) / (high - low);
  const ends = [trace.values[0], trace.values[trace.values.length - 1]];
  const [first, last] = ends.map((value) => (Number.isNaN(value) ? '?' : amount(value, field.unit, 3)));
  const [left, right] = ends.map((value) => (Number.isNaN(value) ? HEIGHT / 2 : y(value)) + 3.5);
  const path = pathOf(trace, (t) => EDGE + ((WIDTH - 2 * EDGE) * t) / horizon, y);
  return (
    <svg
      className="curve"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`${field.label} from ${first} today to ${last} in ${short(horizon)} years`}
    >
      <rect className="ground" x={EDGE} width={WIDTH - 2 * EDGE} height={HEIGHT} rx="3" />
      <path className="line" d={path} />
      <text x={EDGE - 5} y={left} textAnchor="end">
        {first}
      </text>
      <text x={WIDTH - EDGE + 5} y={right}>
        {last}
      </text>
    </svg>
  );
}
