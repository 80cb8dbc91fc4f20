import { afterEach, describe, expect, it, vi } from 'vitest';
import { withProgress } from './progress';

/** A job of the given seconds, which reports ten times on the way. */
function written(isTTY, seconds) {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const lines = [];
  const job = (onProgress) => {
    for (let tenth = 1; tenth < 10; tenth++) {
      clock.mockReturnValue(100 * seconds * tenth);
      onProgress?.(tenth / 10);
    }
    return 'done';
  };
  expect(withProgress(job, { isTTY, write: (text) => lines.push(text) })).toBe('done');
  return lines;
}

afterEach(() => vi.restoreAllMocks());

describe("the command's progress", () => {
  it('shows the share and the time left, and clears its line at the end', () => {
    const lines = written(true, 1800);
    expect(lines[0]).toContain('10%, about 27 min left');
    expect(lines.at(-1)).toBe('\r\x1b[K');
    expect(written(true, 20)[4]).toContain('50%, about 10 s left');
  });

  it('is silent for a short job, and in a pipe', () => {
    expect([written(true, 0.9), written(false, 1800)]).toEqual([[], []]);
  });
});
