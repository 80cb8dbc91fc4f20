import { type StoreApi, type UseBoundStore, create } from 'zustand';
import { Latest, type Pace } from '../compute/latest';
import { type Fault, faultOf } from '../compute/protocol';
import type { PartialWatch } from '../compute/surface';
import { useDrag } from './dragging';

/** The last good value, with the input that it belongs to. It stays up through later faults. */
export interface Result<Input, Value> {
  done?: { input: Input; value: Value };
  /** Whether the input has moved on since. */
  waiting: boolean;
  /** Of a slow job: the share that is done, and the milliseconds that it has taken. */
  progress?: { share: number; elapsed: number };
  /** Set if the user stopped the job. It starts the job again. */
  resume?: () => void;
  fault?: Fault;
}

export type Resource<Input, Value> = UseBoundStore<StoreApi<Result<Input, Value>>>;

interface Recipe<Input, Value> {
  sources: { subscribe(listener: () => void): unknown }[];
  /** Undefined while nobody is looking. */
  input(): Input | undefined;
  compute(input: Input, watch: PartialWatch<Value>): Promise<Value>;
  pace: Pace;
  /** Whether it runs during a drag. Any other resource waits for a pause. */
  followsDrag?: boolean;
}

/** Milliseconds before a slow job shows its progress, and between showings. */
const MOMENT = 300;

/** No input has this key. */
const PAUSED = 'paused';

const stoppers: (() => void)[] = [];

/** Whoever stops one long job wants the machine back, so this stops them all. */
export const stopAll = (): void => stoppers.forEach((stop) => stop());

/** A store whose value workers keep in step with other stores. */
export function resource<Input, Value>({
  sources,
  input,
  compute,
  pace,
  followsDrag,
}: Recipe<Input, Value>): Resource<Input, Value> {
  const store = create<Result<Input, Value>>(() => ({ waiting: false }));
  const latest = new Latest(pace);
  let wanted: string | undefined;
  let settled: string | undefined;

  async function run(given: Input, key: string, signal: AbortSignal): Promise<void> {
    const start = performance.now();
    let [share, partial]: [number, (() => Value)?] = [0];
    const ticker = setInterval(() => {
      if (key !== wanted || signal.aborted) return;
      store.setState({ progress: { share, elapsed: performance.now() - start } });
      if (!partial) return;
      store.setState({ done: { input: given, value: partial() }, fault: undefined });
      settled = partial = undefined;
    }, MOMENT);
    try {
      const value = await compute(given, {
        signal,
        onProgress: (done) => (share = done),
        onPartial: (soFar) => (partial = soFar),
      });
      if (signal.aborted) return;
      settled = key;
      store.setState({ done: { input: given, value }, waiting: key !== wanted, progress: undefined, fault: undefined });
    } catch (error) {
      if (signal.aborted || key !== wanted) return;
      settled = undefined;
      store.setState({ fault: faultOf(error), waiting: false, progress: undefined });
    } finally {
      clearInterval(ticker);
    }
  }

  function refresh(): void {
    const isPaused = !followsDrag && useDrag.getState().drag !== undefined;
    if (isPaused && wanted === PAUSED) return;
    const given = input();
    if (isPaused && given !== undefined) {
      wanted = PAUSED;
      latest.cancel();
      return store.setState({ waiting: true, progress: undefined, resume: undefined });
    }
    const key = JSON.stringify(given) as string | undefined;
    if (key === wanted) return;
    wanted = key;
    const needed = given !== undefined && key !== undefined && key !== settled;
    if (needed) latest.request((signal) => run(given, key, signal));
    else latest.cancel();
    store.setState({ waiting: needed, progress: undefined, resume: undefined, ...(!needed && { fault: undefined }) });
  }

  function resume(): void {
    wanted = undefined;
    refresh();
  }

  stoppers.push(() => {
    if (!store.getState().waiting) return;
    latest.cancel();
    store.setState({ waiting: false, progress: undefined, resume });
  });
  [...sources, useDrag].forEach((source) => source.subscribe(refresh));
  // By then the page has read its link.
  queueMicrotask(refresh);
  return store;
}
