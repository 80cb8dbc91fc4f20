import { type ReactElement, useId, useState } from 'react';
import type { Read } from '../../quotes';
import { digitsOf } from '../format';
import { type Unit, readField, shown, unlessRefused } from '../units';
import { Unread } from './FieldFault';
import { useProblem, useUnread } from './hooks';

export interface FieldProps<Value> {
  label: string;
  /** Its place in the document, such as `model.rate.decay`. The engine's refusals find the field by this. */
  path?: string;
  onChange(value: Value): void;
  /** For the up and down arrows: +1 or −1. */
  onStep?(by: number): void;
}

interface Props<Value> extends FieldProps<Value> {
  text: string;
  suffix?: string;
  placeholder?: string;
  wide?: boolean;
  /** For a fault that does not find the field by its path. */
  invalid?: boolean;
  read(text: string): Read<Value>;
}

/** For a field that takes any text. */
export const asTrimmed = (text: string): Read<string> => ({ value: text.trim() });

/** Commits on Enter or on leaving. Text that cannot be read stays in the field, marked, and changes nothing. */
export function TextField<Value>(props: Props<Value>): ReactElement {
  const { label, path, text, suffix, placeholder, wide, invalid, read, onChange, onStep } = props;
  const id = useId();
  const [unread, setUnread] = useUnread(path, text);
  const problem = useProblem(path);
  const [draft, setDraft] = useState<{ over: string; text: string }>();
  // A change from elsewhere, such as the slider, replaces the draft.
  if (draft && draft.over !== text) setDraft(undefined);
  const take = (typed: string): void => {
    const result = read(typed);
    setDraft(undefined);
    if ('value' in result) onChange(result.value);
    setUnread('value' in result ? undefined : typed);
  };
  const commit = (): unknown => draft && take(draft.text);
  const revert = (): void => {
    setDraft(undefined);
    setUnread(undefined);
  };
  const isMarked = unread !== undefined || problem !== undefined;
  return (
    <>
      <span className={wide ? 'field wide' : 'field'}>
        <input
          aria-label={label}
          aria-invalid={invalid || isMarked}
          aria-describedby={isMarked ? id : undefined}
          placeholder={placeholder}
          autoComplete="off"
          spellCheck={false}
          data-date={/^\d{4}-/.test(text) ? (text.includes(':') ? 'timed' : '') : undefined}
          data-draft={draft && ''}
          value={draft?.text ?? unread ?? text}
          onChange={({ target }) => setDraft({ over: text, text: target.value })}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === 'Enter') commit();
            if (key === 'Escape') revert();
            if (key === 'ArrowUp' || key === 'ArrowDown') onStep?.(key === 'ArrowUp' ? 1 : -1);
          }}
        />
        {suffix && <span aria-hidden="true">{suffix}</span>}
      </span>
      {unread !== undefined ? (
        <Unread id={id} text={unread} read={read(unread)} onAnswer={take} />
      ) : (
        problem && (
          <p id={id} className="fault">
            {problem}
          </p>
        )
      )}
    </>
  );
}

export interface NumberProps extends FieldProps<number> {
  value: number;
  unit: Unit;
  invalid?: boolean;
  /** What is wrong with a value that must not even reach the scenario. */
  refuse?(value: number): string | undefined;
}

export function fieldText(value: number): string {
  const number = Number(value.toPrecision(digitsOf(value)));
  return number !== 0 && Math.abs(number) < 1e-4 ? number.toExponential() : String(number);
}

export function NumberField({ value, unit, refuse, ...field }: NumberProps): ReactElement {
  const text = fieldText(shown(value, unit));
  const read = (typed: string): Read<number> => unlessRefused(readField(typed, unit), refuse);
  return <TextField {...field} {...{ text, read }} suffix={unit.suffix} />;
}

export const wholeBetween =
  (low: number, high: number) =>
  (value: number): string | undefined =>
    Number.isInteger(value) && value >= low && value <= high
      ? undefined
      : `Give a whole number from ${low} to ${high}.`;
