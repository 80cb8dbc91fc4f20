// A result's status in words: the same on a card, under a saved picture and in the report.
import { progressText } from '../compute/time-left';
import { type Standing, isRunning } from '../state/status';

const HELD: Record<Standing['holds'], string> = {
  all: '',
  part: 'This is unfinished.',
  earlier: 'This shows earlier inputs.',
  nothing: '',
};

/** Empty for a result that is current. `cause` is the result's own refusal, in words. */
export function statusText(standing: Standing, cause?: string): string {
  const { status, holds, progress } = standing;
  if (isRunning(standing)) return progress?.share ? progressText(progress.share, progress.elapsed) : 'Working…';
  if (status === 'stopped') return `Stopped. ${HELD[holds]}`.trim();
  if (status !== 'refused') return '';
  const held = holds === 'earlier' ? HELD.earlier : '';
  return cause ? `${cause} ${held}`.trim() : held || 'This waits for valid inputs.';
}

/** On paper nothing is on its way, and only what is current is printed. */
export const printedStatus = ({ status }: Standing): string =>
  ({ refused: 'the inputs are not valid', stopped: 'its job was stopped' })[status as string] ?? 'it had not finished';

/** A picture states the inputs that it is of, so it has only to say if it is not whole. */
export const pictureStatus = ({ holds }: Standing): string[] => (holds === 'part' ? ['unfinished when saved'] : []);
