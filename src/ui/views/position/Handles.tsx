// The strikes and barriers on the plot against the spot, to drag or to move with the arrow keys.
import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from 'react';
import type { DatedLeg, Leg } from '../../../engine';
import { contractOf, isOptionLeg, sampleCurve } from '../../../engine/inputs';
import { clamp, roundStep } from '../../../engine/numerics';
import { yearsOfScenario } from '../../../state/dates';
import { useDocument } from '../../../state/document';
import { useInputs } from '../../../state/inputs';
import { setInLeg, shiftBarrier } from '../../../state/legs';
import { short } from '../../format';
import type { Geometry } from '../../plots/stand-in/figure';
import { useShownLegs } from './hooks';

interface Level {
  leg: number;
  name: 'strike' | 'upper' | 'lower';
  price: number;
}

const NAMES = { strike: ['K', 'Strike'], upper: ['H', 'Upper barrier'], lower: ['L', 'Lower barrier'] };
/** With more levels than this, only the selected leg's have handles. */
const MOST_HANDLES = 8;
/** About how many places a handle has across the plot. */
const PLACES = 150;
/** In pixels: handles nearer than this take separate rows, and a row's height. */
const [WIDTH, ROW] = [62, 22];

/** A barrier that moves is taken on the date that is shown. A leg that has expired by then has no handles. */
const levelsOf = (legs: readonly Leg[], time: number): Level[] =>
  legs.flatMap((each, leg) => {
    if (!isOptionLeg(each) || each.maturity < time - 1e-9) return [];
    const barriers = contractOf(each.option).barriers.map(({ name, level }) => ({
      leg,
      name,
      price: sampleCurve(level, [time])[0],
    }));
    return each.option.right ? [{ leg, name: 'strike' as const, price: each.strike! }, ...barriers] : barriers;
  });

interface Props {
  level: Level;
  held: DatedLeg;
  row: number;
  isNumbered: boolean;
  geometry: Geometry;
}

function Handle({ level: { leg, name, price }, held, row, isNumbered, geometry }: Props): ReactElement {
  const { left, right, bottom, xOf, xAt } = geometry;
  const grip = useRef<{ held: DatedLeg; price: number; x: number }>(undefined);
  const [low, high] = [xAt(left), xAt(right)];
  const step = roundStep((high - low) / PLACES);
  const move = (from: { held: DatedLeg; price: number }, to: number): void => {
    const next = Number((Math.round(clamp(to, low + step, high - step) / step) * step).toPrecision(12));
    if (name === 'strike') setInLeg(leg, name, next);
    else shiftBarrier(leg, name, from.held, next - from.price);
  };
  const onPointerDown = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    grip.current = { held, price, x: clientX };
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    if (grip.current && clientX !== grip.current.x)
      move(grip.current, xAt(xOf(grip.current.price) + clientX - grip.current.x));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const steps = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 }[event.key];
    if (!steps) return;
    event.preventDefault();
    move({ held, price }, price + steps * step);
  };
  const [symbol, label] = NAMES[name];
  const top = 2 + row * ROW;
  return (
    <div className="handle" style={{ left: xOf(price), top, height: bottom - top }}>
      <div
        className="grip"
        role="slider"
        tabIndex={0}
        title={`Drag to move the ${label.toLowerCase()}`}
        aria-label={`${label} of leg ${leg + 1}`}
        aria-valuenow={price}
        aria-valuemin={low}
        aria-valuemax={high}
        onLostPointerCapture={() => (grip.current = undefined)}
        {...{ onPointerDown, onPointerMove, onKeyDown }}
      >
        <var>
          {symbol}
          {isNumbered && <sub>{leg + 1}</sub>}
        </var>{' '}
        {short(price, 6)}
      </div>
    </div>
  );
}

export function Handles({ geometry, time }: { geometry: Geometry; time: number }): ReactElement {
  const [legs, written, selected] = [
    useShownLegs(),
    useInputs((inputs) => inputs.written),
    useDocument(({ choice }) => choice.leg),
  ];
  const { left, right, xOf } = geometry;
  const all = levelsOf(yearsOfScenario({ ...written, position: legs }).position!, time);
  const levels = all.filter(
    ({ leg, price }) => (all.length <= MOST_HANDLES || leg === selected) && xOf(price) >= left && xOf(price) <= right,
  );
  const rows: number[] = [];
  levels.forEach(({ price }, i) => {
    const taken = rows.filter((_, j) => Math.abs(xOf(levels[j].price) - xOf(price)) < WIDTH);
    rows[i] = 0;
    while (taken.includes(rows[i])) rows[i]++;
  });
  return (
    <>
      {levels.map((level, i) => (
        <Handle
          key={`${level.leg} ${level.name}`}
          held={legs[level.leg]}
          row={rows[i]}
          isNumbered={legs.length > 1}
          {...{ level, geometry }}
        />
      ))}
    </>
  );
}
