import { type ReactElement, memo } from 'react';
import type { Time } from '../../engine';
import { setField } from '../../state/document';
import type { Field } from '../conventions';
import { CurveCard } from './CurveCard';
import { FieldFault } from './FieldFault';
import { useField, useProblem, useWritten } from './hooks';
import { Slider } from './Slider';
import { TimeSlider } from './TimeField';

/** Fields are made anew with each edit. Comparing them by content keeps a drag from rendering every other card. */
export const FieldControl = memo(
  function FieldControl({ field }: { field: Field }): ReactElement {
    return field.isCurve ? (
      <CurveCard field={field} />
    ) : field.unit.isTime ? (
      <TimeControl field={field} />
    ) : (
      <NumberControl field={field} />
    );
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

function NumberControl({ field: { path, ...field } }: { field: Field }): ReactElement {
  const value = useField<number | undefined>(path) ?? 0;
  const invalid = useProblem(path) !== undefined;
  return (
    <>
      <Slider
        {...field}
        {...{ value, invalid }}
        onChange={(next) => setField(path, next)}
        onType={(next) => setField(path, next, path === 'model.spot')}
      />
      <FieldFault path={path} label={field.label} />
    </>
  );
}

function TimeControl({ field: { path, label, symbol, range } }: { field: Field }): ReactElement {
  const [value, invalid] = [useWritten<Time>(path), useProblem(path) !== undefined];
  return (
    <>
      <TimeSlider {...{ label, symbol, range, value, invalid }} onChange={(time) => setField(path, time)} />
      <FieldFault {...{ path, label }} />
    </>
  );
}
