// What passes between the page and a worker. An error's own fields do not survive the crossing, so a refusal is data.
import { ScenarioError } from '../engine/inputs';

export type JobTable = Record<string, (...args: never[]) => unknown>;

/** Why there is no result. Bad input has a `field`; a question about a file also has `options`. */
export interface Fault {
  problem: string;
  field?: string;
  options?: readonly string[];
  /** The spot that a file's quotes call for, where the scenario's is far from it. */
  suggested?: { spot: number; isGuess: boolean };
  /** The one number to change, if that is narrower than `field`. */
  entry?: string;
  /** Everything that is wrong with the scenario, this fault included. */
  all?: Fault[];
}

export type Reply = { value: unknown } | { fault: Fault };

export interface Endpoint {
  run(job: string, args: unknown[]): Promise<Reply>;
  /** Sets who is told of a long job's progress. */
  watch(listener: (share: number) => void): void;
  /** Takes a lock and keeps it for life. The browser frees it when the worker dies, however that happens. */
  hold(lock: string): Promise<void>;
}

export class JobFailure extends Error {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.problem);
    this.fault = fault;
  }
}

export function faultOf(error: unknown): Fault {
  if (error instanceof JobFailure) return error.fault;
  if (!(error instanceof ScenarioError)) return { problem: error instanceof Error ? error.message : String(error) };
  const { options, suggested } = error as Fault;
  return { field: error.field, problem: error.problem, options, ...(suggested && { suggested }) };
}

export const faultText = ({ field, problem }: Fault): string => (field ? `${field}: ${problem}` : problem);

/** Milliseconds before a job first reports, and between reports. */
const REPORT_INTERVAL = 200;

/** A worker runs one job at a time, so one listener serves them all. */
const watcher: { listener?: (share: number) => void; last: number } = { last: 0 };

/** For a job to call, with the share of it that is done. */
export function onProgress(share: number): void {
  if (performance.now() - watcher.last < REPORT_INTERVAL) return;
  watcher.last = performance.now();
  watcher.listener?.(share);
}

export function endpointFor(jobs: JobTable): Endpoint {
  return {
    watch: (listener) => void (watcher.listener = listener),
    async run(job, args) {
      watcher.last = performance.now();
      try {
        return { value: await jobs[job](...(args as never[])) };
      } catch (error) {
        return { fault: faultOf(error) };
      }
    },
    hold: (lock) =>
      new Promise((held, denied) => void navigator.locks.request(lock, () => new Promise(() => held())).catch(denied)),
  };
}
