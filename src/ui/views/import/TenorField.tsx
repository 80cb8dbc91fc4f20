import type { ReactElement } from 'react';
import { type Read, readTime } from '../../../quotes';
import { giveTenor, useImporting } from '../../../state/importing';
import { TextField } from '../../controls/TextField';

const readTenor = (text: string): Read<string> =>
  text.trim() && readTime(text.trim()) === undefined ? { problem: 'Try 3M, 41D or 1.5.' } : { value: text.trim() };

/** The tenor that a label in the file stands for. Emptying the field goes back to what was `understood`. */
export function TenorField({ label, understood = '' }: { label: string; understood?: string }): ReactElement {
  const given = useImporting(({ choices: { tenors = {} } }) => (Object.hasOwn(tenors, label) ? tenors[label] : ''));
  const onChange = (tenor: string): void => giveTenor(label, tenor);
  return <TextField label={`Tenor of ${label}`} text={given || understood} read={readTenor} onChange={onChange} />;
}
