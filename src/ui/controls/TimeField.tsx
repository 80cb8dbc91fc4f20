import type { ReactElement } from 'react';
import type { Time } from '../../engine';
import { LIMITS, dateAfter } from '../../engine/inputs';
import { type Read, readTypedTime } from '../../quotes';
import { yearsTo } from '../../state/dates';
import type { Range } from '../conventions';
import { digitsOf } from '../format';
import { YEARS, unlessRefused } from '../units';
import { useToday } from './hooks';
import { Slider } from './Slider';
import { type FieldProps, TextField } from './TextField';

interface Props extends FieldProps<Time> {
  value: Time;
  invalid?: boolean;
  refuse?(years: number): string | undefined;
}

export const timeText = (time: Time, digits?: number): string =>
  typeof time === 'string' ? time : String(Number(time.toPrecision(digits ?? digitsOf(time))));

export const refuseExpiry = (years: number): string | undefined =>
  years >= 0 && years <= LIMITS.maturity ? undefined : `The expiry must lie from today to ${LIMITS.maturity} years on.`;

/** Takes years, a tenor or a date. A date stays a date. */
export function TimeField({ value, refuse, ...field }: Props): ReactElement {
  const today = useToday();
  const read = (text: string): Read<Time> =>
    unlessRefused(readTypedTime(text, today), (time) => refuse?.(yearsTo(time, today)));
  return <TextField {...field} text={timeText(value)} suffix={typeof value === 'number' ? 'y' : ''} read={read} />;
}

export function TimeSlider(props: Props & { caption?: string; symbol?: string; range: Range }): ReactElement {
  const { caption, symbol, range, ...field } = props;
  const { label, path, value, onChange } = field;
  const today = useToday();
  return (
    <Slider
      {...{ label, path, caption, symbol, range }}
      unit={YEARS}
      value={yearsTo(value, today)}
      onChange={(years) => onChange(today && typeof value === 'string' ? dateAfter(today, years) : years)}
    >
      <TimeField {...field} />
    </Slider>
  );
}
