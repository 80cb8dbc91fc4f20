// Every method against the clock, on a few of the scenario's cells.
import { create } from 'zustand';
import { PAPER_TEST, PAPER_TIMINGS } from '../compute/paper';
import { faultOf } from '../compute/protocol';
import { type Finish, entriesFor, largestGap, raceCourse, referenceFor } from '../compute/race';
import type { PartialWatch } from '../compute/surface';
import type { Scenario } from '../engine';
import { ended } from './resource';
import { priced, scenarioOn, useSurface } from './results';
import { useGreeks } from './ticket';
import { pools } from './workers';

export interface Race {
  finishes: Finish[];
  /** The reference's own error: smaller errors cannot be told apart. */
  floor: number;
  /** What did not run, and why. */
  problems: string[];
  /** Our times for the rows of the paper's table. */
  paperTimes: number[];
}

/** Milliseconds spent timing each entry, and the time past which a method's finer settings are left out. */
const [BUDGET, TOO_SLOW] = [150, 2000];

async function run(course: Scenario, { signal, onProgress, onPartial }: PartialWatch<Race>): Promise<Race> {
  // Other work would spoil the timings.
  await Promise.all([ended(useSurface), ended(useGreeks)]);
  const entries = entriesFor(course);
  const reference = await pools.race.run({ signal }, 'timed', referenceFor(course), 2 * BUDGET);
  let race: Race = { finishes: [], floor: Math.max(...reference.error.flat()), problems: [], paperTimes: [] };
  let steps = 0;
  const advance = (change: Partial<Race>): void => {
    race = { ...race, ...change };
    onProgress?.(++steps / (entries.length + PAPER_TIMINGS.length));
    onPartial?.(() => race);
  };
  const retired = new Set<string>();
  for (const [i, { scenario, method, setting, size }] of entries.entries()) {
    try {
      // Each method's code is compiled while it first runs, which must not count against it.
      if (method !== entries[i - 1]?.method) await pools.race.run({ signal }, 'timed', scenario, 3 * BUDGET);
      const own = retired.has(method) ? undefined : await pools.race.run({ signal }, 'timed', scenario, BUDGET);
      if (own && own.milliseconds > TOO_SLOW) retired.add(method);
      const finish = own
        ? [{ method, setting, size, milliseconds: own.milliseconds, error: largestGap(own, reference) }]
        : [];
      advance({ finishes: [...race.finishes, ...finish] });
    } catch (error) {
      signal.throwIfAborted();
      retired.add(method);
      advance({ problems: [...race.problems, faultOf(error).problem] });
    }
  }
  for (const { changes } of PAPER_TIMINGS) {
    const { milliseconds } = await pools.race.run({ signal }, 'timed', { ...PAPER_TEST, ...changes }, BUDGET);
    advance({ paperTimes: [...race.paperTimes, milliseconds] });
  }
  return race;
}

/** Timings vary, so the same course may be asked for again. */
const useHeat = create(() => 0);
export const raceAgain = (): void => useHeat.setState((heat) => heat + 1);

export const useRace = priced<{ course: Scenario; heat: number }, Race>({
  sources: [useHeat],
  pace: { delay: 100, patience: 0 },
  input() {
    const scenario = scenarioOn('race');
    return scenario && { course: raceCourse(scenario), heat: useHeat.getState() };
  },
  compute: ({ course }, watch) => run(course, watch),
});
