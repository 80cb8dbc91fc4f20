import type { ReactElement } from 'react';
import { LONG, progressText } from '../../compute/time-left';
import { type Result, stopAll } from '../../state/resource';

export type Job = Pick<Result<unknown, unknown>, 'progress' | 'resume'>;

/** On a card: a bar for a slow job; and for a long one, the time left and a way to stop. */
export function JobStatus({ name, job: { progress, resume } }: { name: string; job: Job }): ReactElement | null {
  if (resume) {
    return (
      <p className="job">
        Stopped{' '}
        <button type="button" onClick={resume}>
          Run again
        </button>
      </p>
    );
  }
  if (!progress) return null;
  return (
    <>
      <progress aria-label={`${name} progress`} value={progress.share} />
      {progress.elapsed > LONG && (
        <p className="job">
          {progress.share > 0 ? progressText(progress.share, progress.elapsed) : 'Working…'}{' '}
          <button type="button" onClick={stopAll}>
            Stop
          </button>
        </p>
      )}
    </>
  );
}
