import { LONG, progressText } from '../compute/time-left';

/** Milliseconds between rewritings of the line. */
const INTERVAL = 250;
const CLEAR_LINE = '\r\x1b[K';

type Stream = Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;
type Job<Result> = (onProgress?: (share: number) => void) => Result;

function progressLine(stream: Stream): { show(share: number): void; clear(): void } {
  const start = performance.now();
  let shownAt: number | undefined;
  return {
    show(share) {
      const elapsed = performance.now() - start;
      if (elapsed < (shownAt === undefined ? LONG : shownAt + INTERVAL)) return;
      shownAt = elapsed;
      stream.write(`${CLEAR_LINE}${progressText(share, elapsed)}. Ctrl+C stops.`);
    },
    clear() {
      if (shownAt !== undefined) stream.write(CLEAR_LINE);
    },
  };
}

/** Runs a job, and if it proves long, keeps a line of progress on standard error. Only a terminal gets one. */
export function withProgress<Result>(job: Job<Result>, stream: Stream = process.stderr): Result {
  if (!stream.isTTY) return job();
  const { show, clear } = progressLine(stream);
  try {
    return job(show);
  } finally {
    clear();
  }
}

/** The same for a job that ends later. */
export function withProgressAsync<Result>(job: Job<Promise<Result>>, stream: Stream = process.stderr): Promise<Result> {
  if (!stream.isTTY) return job();
  const { show, clear } = progressLine(stream);
  return job(show).finally(clear);
}
