type Task = (signal: AbortSignal) => Promise<void>;

export interface Pace {
  /** Milliseconds of quiet before a task starts. */
  delay: number;
  /** A task that is overtaken may finish if it takes no longer than this in all. Else a drag could starve every task. */
  patience: number;
  /** The least time from the start of one task to that of the next. */
  interval?: number;
}

/** Runs one task at a time, and of those that wait only the latest. */
export class Latest {
  private readonly pace: Pace;
  private running?: { controller: AbortController; since: number };
  private next?: Task;
  private lastStart = -Infinity;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(pace: Pace) {
    this.pace = pace;
  }

  request(task: Task): void {
    this.next = task;
    clearTimeout(this.timer);
    const left = this.running ? this.running.since + this.pace.patience - performance.now() : 0;
    if (left <= 0) this.abort();
    if (left <= 0 && this.pace.delay === 0) this.start();
    else this.timer = setTimeout(() => this.start(), Math.max(left, this.pace.delay));
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.next = undefined;
    this.abort();
  }

  private abort(): void {
    this.running?.controller.abort();
    this.running = undefined;
  }

  private start(): void {
    const task = this.next;
    const early = this.lastStart + (this.pace.interval ?? 0) - performance.now();
    clearTimeout(this.timer);
    if (task && early > 0) return void (this.timer = setTimeout(() => this.start(), early));
    this.cancel();
    if (!task) return;
    this.lastStart = performance.now();
    const running = (this.running = { controller: new AbortController(), since: performance.now() });
    void task(running.controller.signal).finally(() => {
      if (this.running !== running) return;
      this.running = undefined;
      if (this.pace.delay === 0) this.start();
    });
  }
}
