// What passes between the page and a worker. An error's own fields do not survive the crossing, so a refusal is data.
import { ScenarioError } from '../engine/inputs';

export type JobTable = Record<string, (...args: never[]) => unknown>;

/** Why there is no result. Bad input has a `field`; a question about a file also has `options`. */
export interface Fault {
  problem: string;
  field?: string;
  options?: readonly string[];
}

export type Reply = { value: unknown } | { fault: Fault };

export interface Endpoint {
  run(job: string, args: unknown[]): Promise<Reply>;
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
  return { field: error.field, problem: error.problem, options: (error as Fault).options };
}

export const faultText = ({ field, problem }: Fault): string => (field ? `${field}: ${problem}` : problem);

export function endpointFor(jobs: JobTable): Endpoint {
  return {
    async run(job, args) {
      try {
        return { value: await jobs[job](...(args as never[])) };
      } catch (error) {
        return { fault: faultOf(error) };
      }
    },
    hold: (lock) => new Promise((held) => void navigator.locks.request(lock, () => new Promise(() => held()))),
  };
}
