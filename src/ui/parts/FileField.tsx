import type { ChangeEvent, ReactElement } from 'react';

/** It is kept empty: otherwise the same file, corrected and chosen again, would be no change to it. */
export function FileField({ label, onFile }: { label?: string; onFile(file: File): void }): ReactElement {
  const take = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    if (target.files?.[0]) onFile(target.files[0]);
    target.value = '';
  };
  return <input type="file" aria-label={label} onChange={take} />;
}
