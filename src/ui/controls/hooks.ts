import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { fieldAt, useDocument } from '../../state/document';
import { lastMaturity } from '../../state/markets';
import { useSurface } from '../../state/results';
import { type Conventions, conventionsFor, marketOf } from '../conventions';

export const useField = <Value>(path: string): Value => useDocument(({ scenario }) => fieldAt(scenario, path) as Value);

/** The same with its dates, for whatever edits a time. */
export const useWritten = <Value>(path: string): Value => useDocument(({ written }) => fieldAt(written, path) as Value);

export const useToday = (): string | undefined => useDocument(({ written }) => written.today);

/** The last maturity, as far as a small chart can show it. */
export const useHorizon = (): number =>
  useDocument(({ scenario }) => (lastMaturity(scenario) > 0 ? Math.min(lastMaturity(scenario), 200) : 1));

/** What the engine finds wrong with a field, or with any part of it. */
export const useProblem = (path: string): string | undefined =>
  useSurface(({ fault }) =>
    fault && `${fault.field}.`.replace('[', '.').startsWith(`${path}.`) ? fault.problem : undefined,
  );

export function useConventions(): Conventions {
  const market = useDocument(useShallow(({ scenario: { model }, scale }) => ({ ...marketOf(model), scale })));
  return useMemo(() => conventionsFor(market), [market]);
}
