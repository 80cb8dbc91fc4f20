// A result that workers keep in step with the stores, and the switch that stops and restarts them all.
import { type StoreApi, type UseBoundStore, create, useStore } from 'zustand';
import { Latest, type Pace } from '../compute/latest';
import { faultOf } from '../compute/protocol';
import type { PartialWatch } from '../compute/surface';
import { useDrag } from './dragging';
import { EMBED } from './embed';
import { type Result, type Standing, type Status, isRunning, readable, together } from './status';

export type Resource<Input, Value> = UseBoundStore<StoreApi<Result<Input, Value>>>;

export interface Recipe<Input, Value> {
  sources: { subscribe(listener: () => void): unknown }[];
  /** Undefined while nobody is looking. */
  input(): Input | undefined;
  compute(input: Input, watch: PartialWatch<Value>): Promise<Value>;
  pace: Pace;
  /** Whether the inputs are already known to be wrong, so that there is no job to run. */
  isRefused?(): boolean;
  /** Whether it runs during a drag. Any other resource waits for a pause. */
  followsDrag?: boolean;
  /** The embedded plots that need it, if not all do. A frame runs no job for what it does not show. */
  embeddedIn?: string[];
}

/** Milliseconds before a slow job shows its progress, and between showings. */
const MOMENT = 300;

/** No input has these keys, which are not JSON. */
const [PAUSED, REFUSED] = ['paused', 'refused'];

const jobs: { standing(): Standing; stop(): void; resume(): void }[] = [];

/** Of every job that is running or was stopped. */
export const useActivity = create<Standing>(() => together());

/** Whoever stops one long job wants the machine back, and whoever runs one again wants the whole page back. */
export const stopAll = (): void => jobs.forEach(({ stop }) => stop());
export const resumeAll = (): void => jobs.forEach(({ resume }) => resume());

function publishActivity(): void {
  const all = jobs.map(({ standing }) => standing());
  useActivity.setState(together(...all.filter((each) => isRunning(each) || each.status === 'stopped')));
}

export function resource<Input, Value>(recipe: Recipe<Input, Value>): Resource<Input, Value> {
  const store = create<Result<Input, Value>>(() => ({ status: 'idle', holds: 'nothing' }));
  const latest = new Latest(recipe.pace);
  /** Inputs, as JSON: the one that the page now asks for, the one that `done` is of, and the one whose job was stopped. */
  let wanted: string | undefined;
  let held: { key: string; isWhole: boolean } | undefined;
  let stopped: string | undefined;

  function publish(status: Status, more: Partial<Result<Input, Value>> = {}): void {
    const holds = !held ? 'nothing' : held.key !== wanted ? 'earlier' : held.isWhole ? 'all' : 'part';
    const isPartial = status === 'waiting' && holds === 'part';
    const fault = status === 'waiting' ? store.getState().fault : undefined;
    store.setState({ status: isPartial ? 'partial' : status, holds, progress: undefined, fault, ...more });
  }

  async function run(input: Input, key: string, signal: AbortSignal): Promise<void> {
    const start = performance.now();
    let [share, partial]: [number, (() => Value)?] = [0];
    const ticker = setInterval(() => {
      if (key !== wanted || signal.aborted) return;
      const soFar = partial && { done: { input, value: partial() } };
      if (partial) held = { key, isWhole: false };
      partial = undefined;
      publish('waiting', { progress: { share, elapsed: performance.now() - start }, fault: undefined, ...soFar });
    }, MOMENT);
    try {
      const value = await recipe.compute(input, {
        signal,
        onProgress: (done) => (share = done),
        onPartial: (soFar) => (partial = soFar),
      });
      if (signal.aborted) return;
      held = { key, isWhole: true };
      publish(key === wanted ? 'current' : 'waiting', { done: { input, value }, fault: undefined });
    } catch (error) {
      if (!signal.aborted && key === wanted) publish('refused', { fault: faultOf(error) });
    } finally {
      clearInterval(ticker);
    }
  }

  function refresh(): void {
    const isPaused = !recipe.followsDrag && useDrag.getState().drag !== undefined;
    if (isPaused && wanted === PAUSED) return;
    const input = recipe.input();
    const key =
      input === undefined ? undefined : isPaused ? PAUSED : recipe.isRefused?.() ? REFUSED : JSON.stringify(input);
    if (key === wanted) return;
    wanted = key;
    // A job stays stopped while its view is out of sight.
    if (key !== undefined && key !== stopped) stopped = undefined;
    const status = statusFor(key);
    if (status === 'waiting' && key !== PAUSED) latest.request((signal) => run(input!, key!, signal));
    else latest.cancel();
    publish(status);
  }

  function statusFor(key: string | undefined): Status {
    if (key === undefined) return 'idle';
    if (key === REFUSED) return 'refused';
    if (key === held?.key && held.isWhole) return 'current';
    return key === stopped ? 'stopped' : 'waiting';
  }

  function stop(): void {
    if (!isRunning(store.getState()) || wanted === PAUSED) return;
    stopped = wanted;
    latest.cancel();
    publish('stopped');
  }

  function resume(): void {
    if (stopped === wanted) wanted = undefined;
    stopped = undefined;
    refresh();
  }

  if (EMBED && recipe.embeddedIn && !recipe.embeddedIn.includes(EMBED.plot)) return store;
  if (!recipe.followsDrag) {
    jobs.push({ standing: store.getState, stop, resume });
    store.subscribe(publishActivity);
  }
  [...recipe.sources, useDrag].forEach((source) => source.subscribe(refresh));
  // By then the page has read its link.
  queueMicrotask(refresh);
  return store;
}

/** Resolves once the job has ended, however it ends, or after so many milliseconds. */
export function ended<Input, Value>(job: Resource<Input, Value>, patience?: number): Promise<void> {
  return new Promise((resolve) => {
    if (!isRunning(job.getState())) return resolve();
    const go = (): void => {
      stop();
      clearTimeout(timer);
      resolve();
    };
    const timer = patience && setTimeout(go, patience);
    const stop = job.subscribe((result) => isRunning(result) || go());
  });
}

/** For a view of numbers, rather than of a plot. */
export const useReadable = <Input, Value>(job: Resource<Input, Value>): Result<Input, Value> => readable(useStore(job));
