import { useMemo, useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Fault } from '../../compute/protocol';
import { fieldAt } from '../../engine/inputs';
import { useDocument } from '../../state/document';
import { setUnread } from '../../state/edits';
import { useInputs } from '../../state/inputs';
import { lastMaturity } from '../../state/markets';
import { useSurface } from '../../state/results';
import { useOffGridPrice } from '../../state/ticket';
import { type Conventions, conventionsFor, marketOf } from '../conventions';
import { pathsOf, sentencesOf } from '../faults';

export const useField = <Value>(path: string): Value => useInputs(({ scenario }) => fieldAt(scenario, path) as Value);

/** The same with its dates, for whatever edits a time. */
export const useWritten = <Value>(path: string): Value => useInputs(({ written }) => fieldAt(written, path) as Value);

export const useToday = (): string | undefined => useInputs(({ written }) => written.today);

/** The last time that is priced, as far as a small chart can show it. */
export const useHorizon = (): number =>
  useInputs(({ scenario, ticket }) => {
    const last = Math.max(lastMaturity(scenario), ticket.maturity);
    return last > 0 ? Math.min(last, 200) : 1;
  });

/** All that the engine finds wrong with the scenario, and with the ticket's option. */
export function useFaults(): Fault[] {
  const [grid, ticket] = [useSurface(({ fault }) => fault), useOffGridPrice(({ fault }) => fault)];
  return useMemo(() => grid?.all ?? [grid ?? ticket ?? []].flat(), [grid, ticket]);
}

const isWithin = (path: string, whole: string): boolean => `${path}.`.startsWith(`${whole}.`);

/** What is wrong with a field, in words: with any part of it, unless each part has a field of its own. */
export function useProblem(path: string | undefined, hasParts = false): string | undefined {
  const isHere = (each: string): boolean => (hasParts ? each === path : path !== undefined && isWithin(each, path));
  const faults = useFaults().filter((fault) => pathsOf(fault).some(isHere));
  return useInputs(({ written }) => sentencesOf(faults, written) || undefined);
}

/** Whether any field with such a path is wrong or unread, for what can fold it out of sight. */
export function useHasMark(test: (path: string) => boolean): boolean {
  const hasFault = useFaults().some((fault) => pathsOf(fault).some(test));
  return useDocument(({ unread }) => Object.keys(unread).some(test)) || hasFault;
}

/**
 * Text that could not be read. The document holds it for a field that has a path, and so undo and reload do too. Any
 * other field holds its own, until its value (`text`) changes.
 */
export function useUnread(path: string | undefined, text: string): [string | undefined, (typed?: string) => void] {
  const stored = useDocument(({ unread }) => (path === undefined ? undefined : unread[path]));
  const [own, setOwn] = useState<{ over: string; typed?: string }>();
  if (own && own.over !== text) setOwn(undefined);
  if (path === undefined) return [own?.typed, (typed) => setOwn({ over: text, typed })];
  return [stored, (typed) => setUnread(path, typed)];
}

export function useConventions(): Conventions {
  const market = useInputs(useShallow(({ scenario }) => marketOf(scenario.model)));
  const scale = useDocument((document) => document.scale);
  return useMemo(() => conventionsFor({ ...market, scale }), [market, scale]);
}
