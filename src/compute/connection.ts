import { proxy, wrap } from 'comlink';
import type { Endpoint, Reply } from './protocol';

export class WorkerGone extends Error {}

/** One worker. Once it is gone, its call in flight rejects; comlink's own would never settle. */
export interface Connection {
  run(job: string, args: unknown[], onProgress?: (share: number) => void): Promise<Reply>;
  close(): void;
}

/** `onDeath` is called if the worker fails or stops without being closed. */
export function connect(worker: Worker, onDeath: () => void): Connection {
  const remote = wrap<Endpoint>(worker);
  let closed = false;
  let abandon: ((error: Error) => void) | undefined;
  let listener: ((share: number) => void) | undefined;
  void remote.watch(proxy((share: number) => listener?.(share)));
  const close = (): void => {
    closed = true;
    worker.terminate();
    abandon?.(new WorkerGone());
  };
  const die = (): void => {
    if (closed) return;
    onDeath();
    close();
  };
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    die();
  });
  // Web Locks need a secure context, and a frame may be denied them. Without them, only a death with an error is noticed.
  if ('locks' in navigator) {
    const lock = crypto.randomUUID();
    remote.hold(lock).then(
      () => navigator.locks.request(lock, die),
      () => {},
    );
  }
  return {
    run: (job, args, onProgress) =>
      new Promise((resolve, reject) => {
        [abandon, listener] = [reject, onProgress];
        remote.run(job, args).then(resolve, reject);
      }),
    close,
  };
}
