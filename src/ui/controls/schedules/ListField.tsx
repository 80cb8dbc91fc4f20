import { type ReactElement, useId, useState } from 'react';
import type { Read } from '../../../quotes';
import { asTyping, endTyping } from '../../../state/document';
import { Unread } from '../FieldFault';
import { useProblem, useUnread } from '../hooks';

interface Props<Value> {
  label: string;
  path: string;
  lines: string[];
  hint: string;
  read(text: string): Read<Value>;
  onChange(value: Value): void;
}

/** Each edit that can be read is taken at once. Text that cannot stays, marked, and changes nothing. */
export function ListField<Value>({ label, path, lines, hint, read, onChange }: Props<Value>): ReactElement {
  const id = useId();
  const text = lines.join('\n');
  const [unread, setUnread] = useUnread(path, text);
  const problem = useProblem(path);
  // The list is not written out afresh under the cursor.
  const [draft, setDraft] = useState<{ text: string; over: string }>();
  const take = (typed: string): void => {
    const result = read(typed);
    // On its way to 4,500 the text read as 4.5, which must not be priced while the question is open.
    const taken = 'readings' in result && result.readings && draft ? read(draft.over) : result;
    if ('value' in taken) onChange(taken.value);
    setUnread('value' in result ? undefined : typed);
  };
  const shown = draft?.text ?? unread ?? text;
  return (
    <>
      <textarea
        aria-label={label}
        aria-invalid={(unread ?? problem) !== undefined}
        aria-describedby={id}
        rows={Math.min(6, shown.split('\n').length + 1)}
        spellCheck={false}
        data-draft={draft && ''}
        value={shown}
        onChange={({ target: { value } }) => {
          setDraft({ text: value, over: draft?.over ?? text });
          asTyping(path, () => take(value));
        }}
        onBlur={() => {
          setDraft(undefined);
          endTyping();
        }}
      />
      {unread === undefined ? (
        <p id={id} className={problem ? 'fault' : 'hint'}>
          {problem ?? hint}
        </p>
      ) : (
        <Unread id={id} text={unread} read={read(unread)} onAnswer={take} />
      )}
    </>
  );
}
