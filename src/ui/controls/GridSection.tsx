import type { ReactElement } from 'react';
import type { Axis, Scenario } from '../../engine';
import { LIMITS, expandAxis } from '../../engine/inputs';
import { setField } from '../../state/document';
import type { Range } from '../conventions';
import { axisText } from '../describe';
import { Segments } from '../parts/Choice';
import { PLAIN, type Unit, YEARS, readField } from '../units';
import { FieldFault } from './FieldFault';
import { useConventions, useField, useProblem } from './hooks';
import { Section } from './Section';
import { MathSymbol, Slider } from './Slider';
import { TextField, wholeBetween } from './TextField';

interface Props {
  path: 'strikes' | 'maturities';
  label: string;
  symbol: string;
  unit: Unit;
  range: Range;
}

/** A comma between digits is a decimal comma only if something else separates the entries. */
function entriesIn(text: string): string[] {
  const spaced = text.trim().split(/,?[;\s]+/);
  return (spaced.length > 1 ? spaced : text.trim().split(',')).filter(Boolean);
}

function AxisCard({ path, label, symbol, unit, range }: Props): ReactElement {
  const axis = useField<Axis>(path);
  const invalid = useProblem(path) !== undefined;
  const values = expandAxis(axis);
  const setForm = (form: string): void =>
    setField(
      path,
      form === 'list' ? values : { from: Math.min(...values), to: Math.max(...values), count: values.length },
    );
  const acceptList = (text: string): string | undefined => {
    const entries = entriesIn(text);
    const unread = entries.find((entry) => readField(entry, unit) === undefined);
    if (unread) return `“${unread}” is not a number.`;
    if (entries.length === 0 || entries.length > LIMITS.axisLength)
      return `Give from 1 to ${LIMITS.axisLength} values.`;
    return void setField(
      path,
      entries.map((entry) => readField(entry, unit)),
    );
  };
  return (
    <div className="curve-card" role="group" aria-label={label}>
      <div className="card-head">
        <h3>
          {label} <MathSymbol symbol={symbol} />
        </h3>
        <Segments
          label={`${label} form`}
          value={Array.isArray(axis) ? 'list' : 'even'}
          options={{ even: 'Even', list: 'List' }}
          onChange={setForm}
        />
      </div>
      {Array.isArray(axis) ? (
        <TextField
          wide
          label={`${label} list`}
          invalid={invalid}
          text={axis.map((value) => Number(value.toPrecision(8))).join(', ')}
          accept={acceptList}
        />
      ) : (
        <>
          <Slider
            label={`${label} from`}
            caption="From"
            {...{ unit, range, invalid }}
            value={axis.from}
            onChange={(from) => setField(path, { ...axis, from })}
          />
          <Slider
            label={`${label} to`}
            caption="To"
            {...{ unit, range, invalid }}
            value={axis.to}
            onChange={(to) => setField(path, { ...axis, to })}
          />
          <Slider
            label={`${label} count`}
            caption="Count"
            unit={PLAIN}
            range={[2, 101]}
            scale="whole"
            refuse={wholeBetween(1, LIMITS.axisLength)}
            value={axis.count}
            onChange={(count) => setField(path, { ...axis, count })}
          />
        </>
      )}
      <FieldFault path={path} label={`${label}:`} />
    </div>
  );
}

const summary = ({ strikes, maturities }: Scenario): string => `K: ${axisText(strikes)} · T: ${axisText(maturities)}`;

export function GridSection(): ReactElement {
  const { price, strikeRange } = useConventions();
  return (
    <Section title="Grid" fields={/^(strikes|maturities)/} summary={summary}>
      <AxisCard path="strikes" label="Strikes" symbol="K" unit={price} range={strikeRange} />
      <AxisCard path="maturities" label="Maturities" symbol="T" unit={YEARS} range={[0, 5]} />
    </Section>
  );
}
