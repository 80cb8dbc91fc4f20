import { type Connection, WorkerGone } from './connection';
import { JobFailure, type JobTable, type Reply } from './protocol';

/** How long a cancelled job may run on before its worker is stopped. A new worker takes about as long to warm up. */
const GRACE = 150;
const ATTEMPTS = 3;

/** How a job is stopped, and who hears of its progress. */
export interface Watch {
  signal: AbortSignal;
  onProgress?(share: number): void;
}

/** The watch for one of several equal parts of a job, done in turn. */
export const partOf = ({ signal, onProgress }: Watch, index: number, count: number): Watch => ({
  signal,
  onProgress: (share) => onProgress?.((index + share) / count),
});

export interface PoolOptions {
  size: number;
  open(onDeath: () => void): Connection;
  onDeath(): void;
}

/** Workers that start when first needed, take jobs in turn, and are replaced when they die. */
export class Pool<Jobs extends JobTable> {
  private readonly options: PoolOptions;
  private readonly alive = new Set<Connection>();
  private readonly busy = new Set<Connection>();
  private readonly waiting: (() => void)[] = [];

  constructor(options: PoolOptions) {
    this.options = options;
  }

  async run<Job extends keyof Jobs & string>(
    watch: Watch,
    job: Job,
    ...args: Parameters<Jobs[Job]>
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const reply = await this.attempt(watch, job, args);
      watch.signal.throwIfAborted();
      if (reply && 'fault' in reply) throw new JobFailure(reply.fault);
      if (reply) return reply.value as Awaited<ReturnType<Jobs[Job]>>;
    }
    throw new Error('The worker keeps stopping. Your scenario is safe in the address bar; try reloading the page.');
  }

  /** Undefined if the worker went before it answered. */
  private async attempt({ signal, onProgress }: Watch, job: string, args: unknown[]): Promise<Reply | undefined> {
    while (this.busy.size >= this.options.size) await new Promise<void>((wake) => this.waiting.push(wake));
    if (signal.aborted) return void this.waiting.shift()?.();
    const connection = [...this.alive].find((each) => !this.busy.has(each)) ?? this.open();
    this.busy.add(connection);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): void => {
      timer = setTimeout(() => {
        this.alive.delete(connection);
        connection.close();
      }, GRACE);
    };
    signal.addEventListener('abort', stopSoon);
    try {
      return await connection.run(job, args, onProgress);
    } catch (error) {
      if (error instanceof WorkerGone) return undefined;
      throw error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', stopSoon);
      this.busy.delete(connection);
      this.waiting.shift()?.();
    }
  }

  private open(): Connection {
    const connection = this.options.open(() => {
      this.alive.delete(connection);
      this.options.onDeath();
    });
    this.alive.add(connection);
    return connection;
  }
}
