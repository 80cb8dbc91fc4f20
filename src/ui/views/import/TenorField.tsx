import type { ReactElement } from 'react';
import { type Read, readTime } from '../../../quotes';
import { giveTenor, useImporting } from '../../../state/importing';
import { TextField } from '../../controls/TextField';

/** The one expiry of a chain that names none may be a date. */
function readTenor(typed: string, label: string): Read<string> {
  const [text, takesDate] = [typed.trim(), label === 'expiry'];
  if (!text || readTime(text) !== undefined || (takesDate && /^\d{4}-\d\d-\d\d$/.test(text))) return { value: text };
  return { problem: takesDate ? 'Try 41D, 1.5 or 2027-03-19.' : 'Try 3M, 41D or 1.5.' };
}

/** The tenor that a label in the file stands for. Emptying the field goes back to what was `understood`. */
export function TenorField({ label, understood = '' }: { label: string; understood?: string }): ReactElement {
  const given = useImporting(({ choices: { tenors = {} } }) => (Object.hasOwn(tenors, label) ? tenors[label] : ''));
  const onChange = (tenor: string): void => giveTenor(label, tenor);
  return (
    <TextField
      label={`Tenor of ${label}`}
      text={given || understood}
      read={(text) => readTenor(text, label)}
      onChange={onChange}
    />
  );
}
