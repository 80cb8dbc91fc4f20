// How a result stands to the inputs on the page. Views, exports and the report read this, and never work it out.
import type { Fault } from '../compute/protocol';
import { LONG } from '../compute/time-left';

/**
 * - `current`: whole, and of the present inputs. No other status may be shown at full strength.
 * - `waiting`: its job is queued or running.
 * - `partial`: the same, and some of it is in.
 * - `stopped`: the user stopped its job.
 * - `refused`: the inputs cannot be priced.
 * - `idle`: no view has asked for it.
 */
export type Status = 'current' | 'waiting' | 'partial' | 'stopped' | 'refused' | 'idle';

export interface Standing {
  status: Status;
  /** What there is to show: all or part of the present inputs' result, or the result of earlier inputs. */
  holds: 'all' | 'part' | 'earlier' | 'nothing';
  /** Of a slow job: the share that is done, and the milliseconds that it has taken. */
  progress?: { share: number; elapsed: number };
  /** Why its own job was refused. It stays for a moment after an edit, so that a field's mark does not flicker. */
  fault?: Fault;
}

export interface Result<Input, Value> extends Standing {
  /** The last value, with the input that it is of. It stays through later faults, so that a plot is never blank. */
  done?: { input: Input; value: Value };
}

export const isRunning = ({ status }: Standing): boolean => status === 'waiting' || status === 'partial';

export const isStale = ({ status }: Standing): boolean => status !== 'current';

/** Whether a job has run long enough to give its time left, and a way to stop it. */
export const isLong = ({ progress }: Standing, after = LONG): boolean => (progress?.elapsed ?? 0) > after;

/**
 * The result as a number or a verdict may be read from it. Unlike a plot, a number has nothing on it to say what it is
 * of. So that of earlier inputs stays, dimmed, only for the moment in which a quick job replaces it.
 */
export const readable = <Input, Value>(result: Result<Input, Value>): Result<Input, Value> =>
  result.holds !== 'earlier' || (isRunning(result) && !isLong(result))
    ? result
    : { ...result, holds: 'nothing', done: undefined };

/** A job that runs goes before one that was stopped, since it is the one that can be acted on. */
const WORST_STATUS: Status[] = ['refused', 'waiting', 'partial', 'stopped', 'idle', 'current'];

/** For something that is made of several results: as good as the worst, and as far on as the slowest. */
export function together(...parts: Standing[]): Standing {
  const status = WORST_STATUS.find((each) => parts.some((part) => part.status === each)) ?? 'current';
  const held = new Set(parts.map(({ holds }) => holds));
  const running = parts.flatMap(({ progress }) => progress ?? []);
  return {
    status,
    holds: held.has('earlier') ? 'earlier' : held.size > 1 ? 'part' : (parts[0]?.holds ?? 'all'),
    // A job that is still queued has no pace to go by.
    progress: running.filter(({ share }) => share > 0).toSorted((a, b) => a.share - b.share)[0] ?? running.at(0),
    fault: parts.find((part) => part.status === 'refused' && part.fault)?.fault,
  };
}
