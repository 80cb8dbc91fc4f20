import { type ReactElement, useId } from 'react';

interface Props<Value extends string> {
  label: string;
  value: Value | undefined;
  /** Each value with its text. */
  options: Record<Value, string> | readonly (readonly [Value, string])[];
  /** What each value means, where its text does not say. */
  about?: Partial<Record<Value, string>>;
  onChange(value: Value): void;
}

const entriesOf = <Value extends string>(options: Props<Value>['options']): [Value, string][] =>
  Array.isArray(options) ? (options as [Value, string][]) : (Object.entries(options) as [Value, string][]);

export const asOptions = <Value extends string>(values: readonly Value[]): [Value, string][] =>
  values.map((value) => [value, value]);

/** A few options, all in sight. */
export function Segments<Value extends string>({ label, value, options, about, onChange }: Props<Value>): ReactElement {
  const name = useId();
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {entriesOf(options).map(([option, text]) => (
        <label key={option} title={about?.[option]}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}

/** `bare` leaves the label to screen readers. */
export function Select<Value extends string>({
  label,
  value,
  options,
  about,
  onChange,
  bare,
  invalid,
}: Props<Value> & { bare?: boolean; invalid?: boolean }): ReactElement {
  const id = useId();
  return (
    <div className={bare ? undefined : 'row'}>
      <label htmlFor={id} className={bare ? 'unseen' : undefined}>
        {label}
      </label>
      <select
        id={id}
        aria-invalid={invalid}
        title={value && about?.[value]}
        value={value ?? ''}
        onChange={({ target }) => onChange(target.value as Value)}
      >
        {value === undefined && (
          <option value="" disabled>
            Choose…
          </option>
        )}
        {entriesOf(options).map(([option, text]) => (
          <option key={option} value={option} title={about?.[option]}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Check({
  label,
  value,
  onChange,
}: {
  label: string;
  value: boolean;
  onChange(value: boolean): void;
}): ReactElement {
  return (
    <label className="check">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
