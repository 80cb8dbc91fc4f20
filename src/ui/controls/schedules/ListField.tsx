import { type ReactElement, useId, useState } from 'react';
import type { Read } from '../../../state/schedule-edits';

interface Props<Value> {
  label: string;
  lines: string[];
  hint: string;
  invalid: boolean;
  read(text: string): Read<Value>;
  onChange(value: Value): void;
}

/** Each edit that can be read is taken at once. Text that cannot stays, marked, and changes nothing. */
export function ListField<Value>({ label, lines, hint, invalid, read, onChange }: Props<Value>): ReactElement {
  const id = useId();
  const text = lines.join('\n');
  const [draft, setDraft] = useState<{ text: string; over?: string; problem?: string }>();
  // A change from elsewhere, such as undo, replaces text that could not be read.
  if (draft?.problem && draft.over !== text) setDraft(undefined);
  const edit = (typed: string): void => {
    const result = read(typed);
    setDraft({ text: typed, over: text, problem: 'problem' in result ? result.problem : undefined });
    if ('value' in result) onChange(result.value);
  };
  return (
    <>
      <textarea
        aria-label={label}
        aria-invalid={invalid || draft?.problem !== undefined}
        aria-describedby={id}
        rows={Math.min(6, lines.length + 1)}
        spellCheck={false}
        data-draft={draft && ''}
        value={draft?.text ?? text}
        onChange={({ target }) => edit(target.value)}
        onBlur={() => draft?.problem ?? setDraft(undefined)}
      />
      <p id={id} className={draft?.problem ? 'fault' : 'hint'}>
        {draft?.problem ?? hint}
      </p>
    </>
  );
}
