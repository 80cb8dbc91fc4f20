import { type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { LIMITS, type PointsSpec } from '../../engine/inputs';
import { clamp } from '../../engine/numerics';
import { withPoint, withoutPoint } from '../../state/curve-edits';
import type { Field, Range } from '../conventions';
import { amount } from '../describe';
import { short } from '../format';
import { roundStep, shown } from '../units';
import { pathOf, spanOf, traceOf } from './curve-chart';

export interface PointsProps {
  spec: PointsSpec;
  field: Field;
  horizon: number;
  onChange(spec: PointsSpec): void;
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [280, 124, 42, 270, 6, 106];
const ARROWS: Record<string, number[] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const snap = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(12));

export function PointsChart({ spec, field, horizon, onChange }: PointsProps): ReactElement {
  const svg = useRef<SVGSVGElement>(null);
  // The axes hold still during a drag, or the point would run from the pointer.
  const [held, setHeld] = useState<{ span: Range; end: number; grip: number[] }>();
  const end = held?.end ?? spec.times.find((t) => t >= horizon) ?? horizon;
  const trace = traceOf(spec, end);
  const [low, high] = held?.span ?? spanOf(trace, (field.range[1] - field.range[0]) / 4);
  const x = (t: number): number => LEFT + ((RIGHT - LEFT) * t) / end;
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * (value - low)) / (high - low);
  const [timeStep, valueStep] = [roundStep(end / 100), roundStep((high - low) / 100)];

  // A finger on a point drags it, and anywhere else scrolls the page. React's own touch listeners cannot prevent that.
  useEffect(() => {
    const listening = new AbortController();
    const hold = (event: TouchEvent): unknown => (event.target as Element).closest('.knot') && event.preventDefault();
    svg.current?.addEventListener('touchstart', hold, { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, []);

  const pointed = ({ clientX, clientY }: MouseEvent): number[] => {
    const point = new DOMPoint(clientX, clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
    return [
      clamp((end * (point.x - LEFT)) / (RIGHT - LEFT), 0, end),
      low + ((high - low) * (BOTTOM - point.y)) / (BOTTOM - TOP),
    ];
  };
  /** A point keeps its time rather than pass a neighbour. */
  const move = (index: number, time: number, value: number): void => {
    const fits =
      time >= 0 && time <= end && time > (spec.times[index - 1] ?? -1) && time < (spec.times[index + 1] ?? Infinity);
    onChange({
      ...spec,
      times: fits ? spec.times.with(index, time) : spec.times,
      values: spec.values.with(index, value),
    });
  };
  const drag = (index: number, event: MouseEvent): void => {
    if (!held) return;
    const [[time, value], [gripTime, gripValue, ownTime, ownValue]] = [pointed(event), held.grip];
    // A drag that is nearly upright leaves the time alone.
    const moved = Math.abs(x(time) - x(gripTime)) > 4 ? snap(time, timeStep) : ownTime;
    move(index, moved, snap(ownValue + value - gripValue, valueStep));
  };
  const remove = (index: number): unknown => spec.times.length > 1 && onChange(withoutPoint(spec, index));
  const press = (index: number, event: KeyboardEvent<SVGGElement>): void => {
    const [arrow, size] = [ARROWS[event.key], event.shiftKey ? 10 : 2];
    const [time, value] = [spec.times[index], spec.values[index]];
    if (arrow)
      move(
        index,
        arrow[0] ? snap(time + arrow[0] * size * timeStep, timeStep) : time,
        arrow[1] ? snap(value + arrow[1] * size * valueStep, valueStep) : value,
      );
    else if (event.key === 'Delete' || event.key === 'Backspace') {
      if (index === spec.times.length - 1) (event.currentTarget.previousElementSibling as SVGElement | null)?.focus();
      remove(index);
    } else return;
    event.preventDefault();
  };
  const add = (event: MouseEvent): void => {
    const [time, value] = pointed(event);
    if (spec.times.length < LIMITS.knots) onChange(withPoint(spec, snap(time, timeStep), snap(value, valueStep)));
  };

  return (
    <svg
      ref={svg}
      className="curve"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="group"
      aria-label={`${field.label} chart`}
    >
      <rect className="ground" x={LEFT} y={TOP} width={RIGHT - LEFT} height={BOTTOM - TOP} rx="3" onDoubleClick={add} />
      <g aria-hidden="true">
        {[0.1, 0.5, 0.9].map((share) => (
          <text key={share} x={LEFT - 7} y={y(low + share * (high - low)) + 3.5} textAnchor="end">
            {amount(low + share * (high - low), field.unit, 3)}
          </text>
        ))}
        <text x={LEFT} y={HEIGHT - 4}>
          0
        </text>
        <text x={RIGHT} y={HEIGHT - 4} textAnchor="end">
          {short(end, 3)} y
        </text>
      </g>
      <path className="line" d={pathOf(trace, x, (value) => clamp(y(value), 0, HEIGHT))} />
      {spec.times.map(
        (time, i) =>
          time >= 0 &&
          time <= end && (
            <g
              key={i}
              className="knot"
              transform={`translate(${x(time)} ${clamp(y(spec.values[i]), 0, HEIGHT)})`}
              tabIndex={0}
              role="slider"
              aria-label={`${field.label} point ${i + 1}`}
              aria-valuenow={shown(spec.values[i], field.unit)}
              aria-valuetext={`${amount(spec.values[i], field.unit)} at ${short(time)} years`}
              onPointerDown={(event) => {
                event.currentTarget.setPointerCapture(event.pointerId);
                setHeld({ span: [low, high], end, grip: [...pointed(event), time, spec.values[i]] });
              }}
              onPointerMove={(event) => drag(i, event)}
              onLostPointerCapture={() => setHeld(undefined)}
              onKeyDown={(event) => press(i, event)}
              onDoubleClick={() => remove(i)}
            >
              <circle r="12" />
              <circle r={spec.times.length > 20 ? 2.5 : 4} />
            </g>
          ),
      )}
    </svg>
  );
}
