import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { fieldAt, useDocument } from '../../state/document';
import { useSurface } from '../../state/results';
import { type Conventions, conventionsFor, marketOf } from '../conventions';

export const useField = <Value>(path: string): Value => useDocument(({ scenario }) => fieldAt(scenario, path) as Value);

/** What the engine finds wrong with a field, or with any part of it. */
export const useProblem = (path: string): string | undefined =>
  useSurface(({ fault }) =>
    fault && `${fault.field}.`.replace('[', '.').startsWith(`${path}.`) ? fault.problem : undefined,
  );

export function useConventions(): Conventions {
  const market = useDocument(useShallow(({ scenario: { model }, scale }) => ({ ...marketOf(model), scale })));
  return useMemo(() => conventionsFor(market), [market]);
}
