import { type ReactElement, useState } from 'react';
import type { CurveSpec, Time } from '../../engine';
import { type ExponentialSpec, sampleCurve } from '../../engine/inputs';
import { type CurveKind, convertCurve, kindOfCurve, shiftCurve } from '../../state/curve-edits';
import { withDates } from '../../state/dates';
import { type Dynamics, setDynamics } from '../../state/dynamics';
import { setField } from '../../state/edits';
import { beginImport, targetAt } from '../../state/importing';
import { warn } from '../../state/notices';
import { DECAY_RANGE, type Field } from '../conventions';
import { short } from '../format';
import { Segments, Select } from '../parts/Choice';
import { Icon } from '../parts/Icon';
import { PER_YEAR } from '../units';
import { FieldFault } from './FieldFault';
import { FormulaEditor } from './FormulaEditor';
import { useField, useHasMark, useHorizon, useToday, useWritten } from './hooks';
import { PointsEditor } from './PointsEditor';
import { MathSymbol, Slider } from './Slider';
import { Sparkline } from './Sparkline';

const KINDS: Record<CurveKind, string> = {
  flat: 'Flat',
  exponential: 'Exponential',
  points: 'Points',
  formula: 'Formula',
};

interface Props<Spec> {
  spec: Spec;
  field: Field;
  onChange(spec: CurveSpec): void;
}

/** Counts from the curve as it was before the slider first moved, so that going back to zero restores it. */
export function ShiftSlider({
  spec,
  field,
  onChange,
  caption = 'Shift',
}: Props<CurveSpec> & { caption?: string }): ReactElement {
  const [last, setLast] = useState({ base: spec, by: 0, result: spec });
  const { base, by } = JSON.stringify(last.result) === JSON.stringify(spec) ? last : { base: spec, by: 0 };
  const reach = (field.range[1] - field.range[0]) / 4;
  const shift = (value: number): void => {
    const result = shiftCurve(base, value);
    setLast({ base, by: value, result });
    onChange(result);
  };
  return (
    <Slider
      label={`${field.label} shift`}
      caption={caption}
      value={by}
      unit={field.unit}
      range={[-reach, reach]}
      onChange={shift}
    />
  );
}

function ExponentialEditor({ spec, field, onChange }: Props<ExponentialSpec>): ReactElement {
  const { path, label, symbol, unit, range } = field;
  const isFinalMarked = useHasMark((each) => each === `${path}.final`);
  return (
    <>
      <Slider
        label={`${label} today`}
        caption="Today"
        symbol={`${symbol}_0`}
        path={`${path}.initial`}
        {...{ unit, range }}
        value={spec.initial}
        onChange={(initial) => onChange({ ...spec, initial })}
      />
      <Slider
        label={`${label} decay`}
        caption="Decay"
        path={`${path}.decay`}
        symbol={`${symbol}_k`}
        unit={PER_YEAR}
        range={DECAY_RANGE}
        value={spec.decay}
        onChange={(decay) => onChange({ ...spec, decay })}
      />
      <details open={spec.final || isFinalMarked ? true : undefined}>
        <summary>Long-run level and shift</summary>
        <Slider
          label={`${label} in the long run`}
          caption="Limit"
          path={`${path}.final`}
          symbol={`${symbol}_∞`}
          unit={unit}
          range={[Math.min(0, range[0]), range[1]]}
          value={spec.final ?? 0}
          onChange={(final) => onChange({ ...spec, final })}
        />
        <ShiftSlider {...{ spec, field, onChange }} />
      </details>
    </>
  );
}

/** The switch, and the same volatility in the other's terms. */
function DynamicsSwitch({ spec }: { spec: CurveSpec }): ReactElement | null {
  const spot = useField<number | undefined>('model.spot');
  const dynamics = useField<Dynamics | undefined>('model.dynamics') ?? 'normal';
  if (spot === undefined) return null;
  const [level] = sampleCurve(spec, [1e-9]);
  const other =
    dynamics === 'normal' ? `${short((100 * level) / spot, 3)}% lognormal` : `${short(level * spot, 3)} normal`;
  return (
    <div className="card-head">
      <Segments
        label="Dynamics"
        value={dynamics}
        options={{ normal: 'Normal', lognormal: 'Lognormal' }}
        onChange={setDynamics}
      />
      {spot > 0 && level > 0 && <p className="hint">About {other}</p>}
    </div>
  );
}

export function CurveCard({ field }: { field: Field }): ReactElement {
  const { path, label, symbol, unit, range } = field;
  const spec = useField<CurveSpec>(path);
  const [last, bondMaturity] = [useHorizon(), useField<number | undefined>('model.bondMaturity') ?? 0];
  const horizon = path === 'model.rate' && bondMaturity > 0 ? Math.min(bondMaturity, 200) : last;
  const [dates, today] = [useWritten<Time[] | undefined>(`${path}.times`), useToday()];
  const onChange = (next: CurveSpec): void => setField(path, withDates(next, dates ?? [], today));
  const convert = (kind: CurveKind): unknown => {
    const converted = convertCurve(spec, kind, horizon);
    return converted === undefined
      ? warn('This curve has no value at some times, so there is no shape to keep. Mend it first.')
      : onChange(converted);
  };
  const target = targetAt(path);
  const kind = kindOfCurve(spec);
  return (
    <div className="curve-card" role="group" aria-label={`${label} curve`} data-target={target}>
      <div className="card-head">
        <h3>
          {label} <MathSymbol symbol={symbol} />
        </h3>
        <Select bare label={`${label} kind`} value={kind} options={KINDS} onChange={convert} />
        {target && (
          <button
            type="button"
            className="quiet"
            aria-label={`Import ${label}`}
            title="Import quotes"
            onClick={() => beginImport(target)}
          >
            <Icon name="load" />
          </button>
        )}
      </div>
      {(kind === 'exponential' || kind === 'formula') && <Sparkline {...{ spec, field, horizon }} />}
      {typeof spec === 'number' ? (
        <Slider caption="Level" symbol={`${symbol}_0`} {...{ path, label, unit, range, onChange }} value={spec} />
      ) : spec.kind === 'exponential' ? (
        <ExponentialEditor {...{ spec, field, onChange }} />
      ) : (
        <>
          {spec.kind === 'points' ? (
            <PointsEditor {...{ spec, field, horizon, onChange }} />
          ) : (
            <FormulaEditor field={field} text={spec.text} onChange={(text) => onChange({ ...spec, text })} />
          )}
          <ShiftSlider {...{ spec, field, onChange }} />
        </>
      )}
      {(kind === 'exponential' || kind === 'points') && <FieldFault path={path} />}
      {path === 'model.volatility' && <DynamicsSwitch spec={spec} />}
    </div>
  );
}
