import { LONG, progressText } from '../compute/time-left';

/** Milliseconds between rewritings of the line. */
const INTERVAL = 250;
const CLEAR_LINE = '\r\x1b[K';

/** Runs a job, and if it proves long, keeps a line of progress on standard error. Only a terminal gets one. */
export function withProgress<Result>(
  job: (onProgress?: (share: number) => void) => Result,
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
): Result {
  if (!stream.isTTY) return job();
  const start = performance.now();
  let shownAt: number | undefined;
  try {
    return job((share) => {
      const elapsed = performance.now() - start;
      if (elapsed < (shownAt === undefined ? LONG : shownAt + INTERVAL)) return;
      shownAt = elapsed;
      stream.write(`${CLEAR_LINE}${progressText(share, elapsed)}. Ctrl+C stops.`);
    });
  } finally {
    if (shownAt !== undefined) stream.write(CLEAR_LINE);
  }
}
