import { type ReactElement, memo } from 'react';
import { setField } from '../../state/document';
import type { Field } from '../conventions';
import { CurveCard } from './CurveCard';
import { FieldFault } from './FieldFault';
import { useField, useProblem } from './hooks';
import { Slider } from './Slider';

/** Fields are made anew with each edit. Comparing them by content keeps a drag from rendering every other card. */
export const FieldControl = memo(
  function FieldControl({ field }: { field: Field }): ReactElement {
    return field.isCurve ? <CurveCard field={field} /> : <NumberControl field={field} />;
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
