import type { ReactElement } from 'react';
import { sentence } from '../format';
import { useProblem } from './hooks';

/** The engine's refusal of a field, shown at that field. */
export function FieldFault({ path, label }: { path: string; label: string }): ReactElement | null {
  const problem = useProblem(path);
  return problem ? <p className="fault">{sentence(`${label} ${problem}`.trim())}</p> : null;
}
