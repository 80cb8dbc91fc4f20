import type { ReactElement } from 'react';
import { hasSpotAxis } from '../../compute/cells';
import type { Axis, DatedScenario, Time } from '../../engine';
import { LIMITS, dateAfter, expandAxis } from '../../engine/inputs';
import { type Read, readNumberList, readTimes } from '../../quotes';
import { setField } from '../../state/edits';
import { useInputs } from '../../state/inputs';
import type { Range } from '../conventions';
import { axisText } from '../describe';
import { Segments } from '../parts/Choice';
import { PLAIN, type Unit, YEARS, inUnit, unlessRefused } from '../units';
import { FieldFault } from './FieldFault';
import { useConventions, useField, useToday, useWritten } from './hooks';
import { Section } from './Section';
import { MathSymbol, Slider } from './Slider';
import { TextField, wholeBetween } from './TextField';
import { TimeSlider, timeText } from './TimeField';

type Written = DatedScenario['maturities'];

interface Props {
  path: 'strikes' | 'maturities';
  label: string;
  symbol: string;
  unit: Unit;
  range: Range;
}

const refuseLength = ({ length }: Time[]): string | undefined =>
  length > LIMITS.axisLength ? `Give from 1 to ${LIMITS.axisLength} values.` : undefined;

function readPrices(text: string, unit: Unit): Read<Time[]> {
  const read = readNumberList(text);
  return 'value' in read ? { value: read.value.map((number) => inUnit(number, unit)) } : read;
}

function AxisCard({ path, label, symbol, unit, range }: Props): ReactElement {
  const axis = useWritten<Written>(path);
  const values = expandAxis(useField<Axis>(path));
  const today = useToday();
  const setForm = (form: string): void => {
    const written = Array.isArray(axis) ? axis : [axis.from, axis.to];
    const isDated = today !== undefined && written.some((each) => typeof each === 'string');
    const write = (value: number): Time => (isDated ? dateAfter(today, value) : value);
    const [from, to] = [Math.min(...values), Math.max(...values)].map(write);
    setField(path, form === 'list' ? values.map(write) : { from, to, count: values.length });
  };
  const read = (text: string): Read<Time[]> =>
    unlessRefused(unit.isTime ? readTimes(text, today) : readPrices(text, unit), refuseLength);
  const end = (name: 'from' | 'to', caption: string, value: Time): ReactElement => {
    const onChange = (next: Time): void => setField(`${path}.${name}`, next);
    const common = { label: `${label} ${name}`, path: `${path}.${name}`, caption, range, onChange };
    return unit.isTime ? (
      <TimeSlider {...common} value={value} />
    ) : (
      <Slider {...common} unit={unit} value={Number(value)} />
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
          path={path}
          text={axis.map((value) => timeText(value, 10)).join(', ')}
          read={read}
          onChange={(list) => setField(path, list)}
        />
      ) : (
        <>
          {end('from', 'From', axis.from)}
          {end('to', 'To', axis.to)}
          <Slider
            label={`${label} count`}
            caption="Count"
            path={`${path}.count`}
            unit={PLAIN}
            range={[2, 101]}
            scale="whole"
            refuse={wholeBetween(1, LIMITS.axisLength)}
            value={axis.count}
            onChange={(count) => setField(path, { ...axis, count })}
          />
          <FieldFault path={path} />
        </>
      )}
    </div>
  );
}

const summary = (scenario: DatedScenario): string =>
  `${hasSpotAxis(scenario) ? 'S' : 'K'}: ${axisText(scenario.strikes)} · T: ${axisText(scenario.maturities)}`;

export function GridSection(): ReactElement {
  const { price, strikeRange } = useConventions();
  const isSpots = useInputs(({ scenario }) => hasSpotAxis(scenario));
  return (
    <Section title="Grid" fields={/^(strikes|maturities)/} summary={summary}>
      <AxisCard
        path="strikes"
        label={isSpots ? 'Spots' : 'Strikes'}
        symbol={isSpots ? 'S' : 'K'}
        unit={price}
        range={strikeRange}
      />
      <AxisCard path="maturities" label="Maturities" symbol="T" unit={YEARS} range={[0, 5]} />
    </Section>
  );
}
