import type { ReactElement } from 'react';
import type { Time } from '../../engine';
import { dateAfter } from '../../engine/inputs';
import { yearsTo } from '../../state/dates';
import { readTimeFrom } from '../../state/schedule-edits';
import type { Range } from '../conventions';
import { YEARS } from '../units';
import { useToday } from './hooks';
import { Slider } from './Slider';
import { TextField } from './TextField';

interface Props {
  label: string;
  value: Time;
  invalid?: boolean;
  refuse?(years: number): string | undefined;
  onChange(time: Time): void;
  onStep?(by: number): void;
}

export const timeText = (time: Time, digits = 6): string =>
  typeof time === 'string' ? time : String(Number(time.toPrecision(digits)));

/** Takes years, a tenor or a date. A date stays a date. */
export function TimeField({ value, refuse, onChange, ...field }: Props): ReactElement {
  const today = useToday();
  const accept = (text: string): string | undefined => {
    const read = readTimeFrom(text, today);
    const problem = 'problem' in read ? read.problem : refuse?.(yearsTo(read.value, today));
    if (!problem && 'value' in read) onChange(read.value);
    return problem;
  };
  return <TextField {...field} text={timeText(value)} suffix={typeof value === 'number' ? 'y' : ''} accept={accept} />;
}

export function TimeSlider(props: Props & { caption?: string; symbol?: string; range: Range }): ReactElement {
  const { caption, symbol, range, ...field } = props;
  const { label, invalid, value, onChange } = field;
  const today = useToday();
  return (
    <Slider
      {...{ label, caption, symbol, range, invalid }}
      unit={YEARS}
      value={yearsTo(value, today)}
      onChange={(years) => onChange(today && typeof value === 'string' ? dateAfter(today, years) : years)}
    >
      <TimeField {...field} />
    </Slider>
  );
}
