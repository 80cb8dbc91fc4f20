import type { ReactElement } from 'react';
import { setField } from '../../state/document';
import type { Field } from '../habits';
import { CurveCard } from './CurveCard';
import { FieldFault } from './FieldFault';
import { useField, useProblem } from './hooks';
import { Slider } from './Slider';

export function FieldControl({ field }: { field: Field }): ReactElement {
  return field.isCurve ? <CurveCard field={field} /> : <NumberControl field={field} />;
}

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
