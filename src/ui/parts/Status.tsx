// The one component that shows how a result stands. It takes its own room, so it never covers a number.
import type { ReactElement, ReactNode } from 'react';
import { useInputs } from '../../state/inputs';
import { resumeAll, stopAll, useActivity } from '../../state/resource';
import { useSurface } from '../../state/results';
import { type Standing, isLong } from '../../state/status';
import { useView } from '../../state/view';
import { useFaults } from '../controls/hooks';
import { faultSentence } from '../faults';
import { statusText } from '../status';

interface Props {
  /** What it is the status of, for a screen reader. */
  name: string;
  of: Standing;
  /** For one of several plots of the same job, which has its progress and its buttons elsewhere. */
  isBrief?: boolean;
  /** What stands in its place while there is nothing to say, such as a caption. */
  children?: ReactNode;
}

/** A result's own refusal. One that is marked at a field in sight, or is about to be, is not said again. */
function useCause({ status, fault }: Standing): string | undefined {
  const own = status === 'refused' ? fault : undefined;
  const hasTicket = useView(({ tab }) => tab === 'explore');
  const inSight = useFaults().filter(({ field }) => hasTicket || !field?.startsWith('ticket'));
  const isMarked = inSight.some(({ problem }) => problem === own?.problem);
  const isEarly = useSurface((surface) => own !== undefined && surface.status === 'waiting' && !surface.progress);
  return useInputs(({ written }) => (own && !isMarked && !isEarly ? faultSentence(own, written) : undefined));
}

export function Status({ name, of: standing, isBrief, children }: Props): ReactElement {
  const cause = useCause(standing);
  const { status, progress } = standing;
  const canStop = !isBrief && isLong(standing);
  return (
    <>
      {progress && !isBrief && <progress aria-label={`${name} progress`} value={progress.share} />}
      {canStop || status === 'stopped' || status === 'refused' ? (
        <span className={cause ? 'job fault' : 'job'} data-status={status}>
          <span>{statusText(standing, cause)}</span>{' '}
          {canStop && (
            <button type="button" onClick={stopAll}>
              Stop
            </button>
          )}
          {status === 'stopped' && !isBrief && (
            <button type="button" onClick={resumeAll}>
              Run again
            </button>
          )}
        </span>
      ) : (
        children
      )}
    </>
  );
}

/** Milliseconds. The header is in every view, so it is slower to speak than a card. */
const PATIENCE = 2000;

/** In the header, which never scrolls away: all the page's jobs as one. */
export function Activity(): ReactElement | null {
  const activity = useActivity();
  const isStopped = activity.status === 'stopped';
  if (!isStopped && !isLong(activity, PATIENCE)) return null;
  const [share, ...left] = statusText(activity).split(',');
  return (
    <p className="job activity" role="group" aria-label="All jobs">
      <span>
        {isStopped ? 'Stopped' : share}
        {left.length > 0 && <span className="left">,{left}</span>}
      </span>
      <button type="button" onClick={isStopped ? resumeAll : stopAll}>
        {isStopped ? 'Run all' : 'Stop all'}
      </button>
    </p>
  );
}
