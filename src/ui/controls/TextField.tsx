import { type ReactElement, useId, useState } from 'react';
import { type Unit, examplesFor, readField, shown } from '../units';

interface Props {
  label: string;
  text: string;
  suffix?: string;
  /** Set if the engine refused the value. */
  invalid?: boolean;
  wide?: boolean;
  /** Takes the text, or says what is wrong with it. */
  accept(text: string): string | undefined;
  /** For the up and down arrows: +1 or −1. */
  onStep?(by: number): void;
}

/** Commits on Enter or on leaving. Text that cannot be read stays in the field, marked, and changes nothing. */
export function TextField({ label, text, suffix, invalid, wide, accept, onStep }: Props): ReactElement {
  const id = useId();
  const [draft, setDraft] = useState<{ over: string; text: string; mistake?: string }>();
  // A change from elsewhere, such as the slider, replaces the draft.
  if (draft && draft.over !== text) setDraft(undefined);
  const commit = (): void => {
    const mistake = draft && accept(draft.text);
    setDraft(draft && mistake ? { ...draft, mistake } : undefined);
  };
  return (
    <>
      <span className={wide ? 'field wide' : 'field'}>
        <input
          aria-label={label}
          aria-invalid={invalid || draft?.mistake !== undefined}
          aria-describedby={draft?.mistake && id}
          autoComplete="off"
          spellCheck={false}
          data-date={/^\d{4}-/.test(text) ? '' : undefined}
          data-draft={draft && ''}
          value={draft?.text ?? text}
          onChange={({ target }) => setDraft({ over: text, text: target.value })}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === 'Enter') commit();
            if (key === 'Escape') setDraft(undefined);
            if (key === 'ArrowUp' || key === 'ArrowDown') onStep?.(key === 'ArrowUp' ? 1 : -1);
          }}
        />
        {suffix && <span aria-hidden="true">{suffix}</span>}
      </span>
      {draft?.mistake && (
        <p id={id} className="fault" role="alert">
          {draft.mistake}
        </p>
      )}
    </>
  );
}

export interface NumberProps extends Pick<Props, 'label' | 'invalid' | 'onStep'> {
  value: number;
  unit: Unit;
  /** What is wrong with a value that must not even reach the scenario. */
  refuse?(value: number): string | undefined;
  onChange(value: number): void;
}

export function NumberField({ label, value, unit, invalid, refuse, onChange, onStep }: NumberProps): ReactElement {
  const accept = (text: string): string | undefined => {
    const read = readField(text, unit);
    if (read === undefined) return `That is not a number. Try ${examplesFor(unit)}.`;
    const refusal = refuse?.(read);
    if (!refusal) onChange(read);
    return refusal;
  };
  const number = Number(shown(value, unit).toPrecision(6));
  const text = number !== 0 && Math.abs(number) < 1e-4 ? number.toExponential() : String(number);
  return <TextField label={label} text={text} suffix={unit.suffix} {...{ invalid, accept, onStep }} />;
}

export const wholeBetween =
  (low: number, high: number) =>
  (value: number): string | undefined =>
    Number.isInteger(value) && value >= low && value <= high
      ? undefined
      : `Give a whole number from ${low} to ${high}.`;
