import { type ReactElement, memo } from 'react';
import type { Time } from '../../engine';
import { setField } from '../../state/edits';
import type { Field } from '../conventions';
import { CurveCard } from './CurveCard';
import { useField, useWritten } from './hooks';
import { Slider } from './Slider';
import { SpotControl } from './SpotControl';
import { TimeSlider } from './TimeField';

/** Fields are made anew with each edit. Comparing them by content keeps a drag from rendering every other card. */
export const FieldControl = memo(
  function FieldControl({ field }: { field: Field }): ReactElement {
    if (field.isCurve) return <CurveCard field={field} />;
    if (field.path === 'model.spot') return <SpotControl field={field} />;
    return field.unit.isTime ? <TimeControl field={field} /> : <NumberControl field={field} />;
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

function NumberControl({ field }: { field: Field }): ReactElement {
  const value = useField<number | undefined>(field.path) ?? 0;
  return <Slider {...field} value={value} onChange={(next) => setField(field.path, next)} />;
}

function TimeControl({ field: { path, label, symbol, range } }: { field: Field }): ReactElement {
  const value = useWritten<Time>(path);
  return <TimeSlider {...{ path, label, symbol, range, value }} onChange={(time) => setField(path, time)} />;
}
