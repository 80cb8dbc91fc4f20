// A small chart whose points can be dragged, moved by the arrow keys, added and removed.
import { type KeyboardEvent, type MouseEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import { clamp, countBelow, roundStep } from '../../engine/numerics';
import type { Range } from '../conventions';
import { amount } from '../describe';
import { type Unit, shown } from '../units';
import { type Trace, pathOf, spanOf } from './curve-chart';

/** The places increase. */
export interface Knots {
  places: number[];
  values: number[];
}

interface Props extends Knots {
  label: string;
  unit: Unit;
  /** The places in sight, and the least range of values. */
  across: Range;
  leastHeight: number;
  mostKnots: number;
  /** A place to draw a line at. */
  rule?: number;
  traceOver(across: Range): Trace;
  /** A place on the axis, and for a screen reader. */
  tick(place: number): string;
  spoken(place: number): string;
  onChange(knots: Knots): void;
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [280, 124, 42, 270, 6, 106];
/** The room that a label on the axis takes. */
const LABEL = 40;
const ARROWS: Record<string, number[] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

const snap = (value: number, step: number): number => Number((Math.round(value / step) * step).toPrecision(12));

export function KnotChart(props: Props): ReactElement {
  const { places, values, label, unit, rule, tick, onChange } = props;
  const svg = useRef<SVGSVGElement>(null);
  // The axes hold still during a drag, or the point would run from the pointer.
  const [held, setHeld] = useState<{ span: Range; across: Range; grip: number[] }>();
  const [start, end] = held?.across ?? props.across;
  const trace = props.traceOver([start, end]);
  const [low, high] = held?.span ?? spanOf(trace, props.leastHeight);
  const x = (place: number): number => LEFT + ((RIGHT - LEFT) * (place - start)) / (end - start);
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * (value - low)) / (high - low);
  const [placeStep, valueStep] = [roundStep((end - start) / 100), roundStep((high - low) / 100)];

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
      clamp(start + ((end - start) * (point.x - LEFT)) / (RIGHT - LEFT), start, end),
      low + ((high - low) * (BOTTOM - point.y)) / (BOTTOM - TOP),
    ];
  };
  /** A point keeps its place rather than pass a neighbour. */
  const move = (index: number, place: number, value: number): void => {
    const isBetween = place > (places[index - 1] ?? -Infinity) && place < (places[index + 1] ?? Infinity);
    const fits = isBetween && place >= start && place <= end;
    onChange({ places: fits ? places.with(index, place) : places, values: values.with(index, value) });
  };
  const drag = (index: number, event: MouseEvent): void => {
    if (!held) return;
    const [[place, value], [gripPlace, gripValue, ownPlace, ownValue]] = [pointed(event), held.grip];
    // A drag that is nearly upright leaves the place alone.
    const moved = Math.abs(x(place) - x(gripPlace)) > 4 ? snap(place, placeStep) : ownPlace;
    move(index, moved, snap(ownValue + value - gripValue, valueStep));
  };
  const remove = (index: number): unknown =>
    places.length > 1 && onChange({ places: places.toSpliced(index, 1), values: values.toSpliced(index, 1) });
  const press = (index: number, event: KeyboardEvent<SVGGElement>): void => {
    const [arrow, size] = [ARROWS[event.key], event.shiftKey ? 10 : 2];
    const [place, value] = [places[index], values[index]];
    if (arrow)
      move(
        index,
        arrow[0] ? snap(place + arrow[0] * size * placeStep, placeStep) : place,
        arrow[1] ? snap(value + arrow[1] * size * valueStep, valueStep) : value,
      );
    else if (event.key === 'Delete' || event.key === 'Backspace') {
      if (index === places.length - 1) (event.currentTarget.previousElementSibling as SVGElement | null)?.focus();
      remove(index);
    } else return;
    event.preventDefault();
  };
  const add = (event: MouseEvent): void => {
    const [place, value] = pointed(event).map((each, i) => snap(each, i ? valueStep : placeStep));
    const at = countBelow(places, place);
    const replaced = Number(places[at] === place);
    if (places.length < props.mostKnots)
      onChange({ places: places.toSpliced(at, replaced, place), values: values.toSpliced(at, replaced, value) });
  };

  return (
    <svg ref={svg} className="curve" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="group" aria-label={`${label} chart`}>
      <rect className="ground" x={LEFT} y={TOP} width={RIGHT - LEFT} height={BOTTOM - TOP} rx="3" onDoubleClick={add} />
      <g aria-hidden="true">
        {[0.1, 0.5, 0.9].map((share) => (
          <text key={share} x={LEFT - 7} y={y(low + share * (high - low)) + 3.5} textAnchor="end">
            {amount(low + share * (high - low), unit, 3)}
          </text>
        ))}
        <text x={LEFT} y={HEIGHT - 4}>
          {tick(start)}
        </text>
        <text x={RIGHT} y={HEIGHT - 4} textAnchor="end">
          {tick(end)}
        </text>
        {rule !== undefined && x(rule) > LEFT + LABEL && x(rule) < RIGHT - LABEL && (
          <>
            <path className="rule" d={`M${x(rule)} ${TOP}V${BOTTOM}`} />
            <text x={x(rule)} y={HEIGHT - 4} textAnchor="middle">
              {tick(rule)}
            </text>
          </>
        )}
      </g>
      <path className="line" d={pathOf(trace, x, (value) => clamp(y(value), 0, HEIGHT))} />
      {places.map(
        (place, i) =>
          place >= start &&
          place <= end && (
            <g
              key={i}
              className="knot"
              transform={`translate(${x(place)} ${clamp(y(values[i]), 0, HEIGHT)})`}
              tabIndex={0}
              role="slider"
              aria-label={`${label} point ${i + 1}`}
              aria-valuenow={shown(values[i], unit)}
              aria-valuetext={`${amount(values[i], unit)} at ${props.spoken(place)}`}
              onPointerDown={(event) => {
                event.currentTarget.setPointerCapture(event.pointerId);
                setHeld({ span: [low, high], across: [start, end], grip: [...pointed(event), place, values[i]] });
              }}
              onPointerMove={(event) => drag(i, event)}
              onLostPointerCapture={() => setHeld(undefined)}
              onKeyDown={(event) => press(i, event)}
              onDoubleClick={() => remove(i)}
            >
              <circle r="12" />
              <circle r={places.length > 20 ? 2.5 : 4} />
            </g>
          ),
      )}
    </svg>
  );
}
