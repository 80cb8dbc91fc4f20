import type { ReactElement } from 'react';
import { readTime } from '../../../quotes';
import { giveTenor, useImporting } from '../../../state/importing';
import { TextField } from '../../controls/TextField';

/** The tenor that a label in the file stands for. Emptying the field goes back to what was `understood`. */
export function TenorField({ label, understood = '' }: { label: string; understood?: string }): ReactElement {
  const given = useImporting(({ choices: { tenors = {} } }) => (Object.hasOwn(tenors, label) ? tenors[label] : ''));
  const accept = (typed: string): string | undefined => {
    const text = typed.trim();
    if (text && readTime(text) === undefined) return 'Try 3M, 41D or 1.5.';
    giveTenor(label, text);
    return undefined;
  };
  return <TextField label={`Tenor of ${label}`} text={given || understood} accept={accept} />;
}
