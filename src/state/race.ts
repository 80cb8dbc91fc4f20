import { create } from 'zustand';
import { PAPER_TEST, PAPER_TIMINGS } from '../compute/paper';
import { faultOf, faultText } from '../compute/protocol';
import { type Finish, entriesFor, largestGap, raceCourse, referenceFor } from '../compute/race';
import type { Scenario } from '../engine';
import { useDocument } from './document';
import { useView } from './view';
import { pools } from './workers';

interface Race {
  course?: Scenario;
  state: 'ready' | 'running' | 'stopped' | 'finished';
  progress: number;
  finishes: Finish[];
  /** The reference's own error: smaller errors cannot be told apart. */
  floor: number;
  /** What did not run, and why. */
  problems: string[];
  /** Our times for the rows of the paper's table. */
  paperTimes: number[];
}

const READY: Race = {
  course: undefined,
  state: 'ready',
  progress: 0,
  finishes: [],
  floor: 0,
  problems: [],
  paperTimes: [],
};
/** Milliseconds spent timing each entry, and the time past which a method's finer settings are left out. */
const [BUDGET, TOO_SLOW] = [150, 2000];

export const useRace = create<Race>(() => READY);

let controller = new AbortController();

async function run(course: Scenario, signal: AbortSignal): Promise<void> {
  const entries = entriesFor(course);
  const step = 1 / (entries.length + PAPER_TIMINGS.length);
  const advance = (change: (race: Race) => Partial<Race>): void =>
    useRace.setState((race) => ({ ...change(race), progress: race.progress + step }));
  const reference = await pools.race.run({ signal }, 'timed', referenceFor(course), 2 * BUDGET);
  useRace.setState({ floor: Math.max(...reference.error.flat()) });
  const retired = new Set<string>();
  for (const [i, { scenario, method, setting }] of entries.entries()) {
    try {
      // Each method's code is compiled while it first runs, which must not count against it.
      if (method !== entries[i - 1]?.method) await pools.race.run({ signal }, 'timed', scenario, 3 * BUDGET);
      const own = retired.has(method) ? undefined : await pools.race.run({ signal }, 'timed', scenario, BUDGET);
      if (own && own.milliseconds > TOO_SLOW) retired.add(method);
      const finish = own
        ? [{ method, setting, milliseconds: own.milliseconds, error: largestGap(own, reference) }]
        : [];
      advance(({ finishes }) => ({ finishes: [...finishes, ...finish] }));
    } catch (error) {
      signal.throwIfAborted();
      retired.add(method);
      advance(({ problems }) => ({ problems: [...problems, faultOf(error).problem] }));
    }
  }
  for (const { changes } of PAPER_TIMINGS) {
    const { milliseconds } = await pools.race.run({ signal }, 'timed', { ...PAPER_TEST, ...changes }, BUDGET);
    advance(({ paperTimes }) => ({ paperTimes: [...paperTimes, milliseconds] }));
  }
}

export function stopRace(): void {
  controller.abort();
  if (useRace.getState().state === 'running') useRace.setState({ state: 'stopped' });
}

export async function startRace(): Promise<void> {
  controller.abort();
  const { signal } = (controller = new AbortController());
  const course = raceCourse(useDocument.getState().scenario);
  useRace.setState({ ...READY, course, state: 'running' });
  try {
    await run(course, signal);
    useRace.setState({ state: 'finished' });
  } catch (error) {
    if (!signal.aborted) useRace.setState({ state: 'stopped', problems: [faultText(faultOf(error))] });
  }
}

// Other work would spoil the timings.
useDocument.subscribe(stopRace);
useView.subscribe(({ tab }) => tab !== 'race' && stopRace());
