import type { ReactElement } from 'react';
import type { Read } from '../../quotes';
import { useProblem } from './hooks';

/** The engine's refusal of a term as a whole. A refusal of one of its entries is shown at that entry's own field. */
export function FieldFault({ path, hasParts = true }: { path: string; hasParts?: boolean }): ReactElement | null {
  const problem = useProblem(path, hasParts);
  return problem ? <p className="fault">{problem}</p> : null;
}

interface Props {
  id: string;
  text: string;
  read: Read<unknown>;
  onAnswer(text: string): void;
}

/** Why text was not taken, with a button for each way to read it. What stood in its way may have gone since. */
export function Unread({ id, text, read, onAnswer }: Props): ReactElement {
  const { problem, readings } =
    'problem' in read ? read : { problem: 'This can be read now.', readings: [{ label: 'Use it', text }] };
  return (
    <p id={id} className="fault" role="alert">
      {problem}
      {readings && (
        <span className="buttons readings">
          {readings.map((reading) => (
            <button key={reading.text} type="button" onClick={() => onAnswer(reading.text)}>
              {reading.label}
            </button>
          ))}
        </span>
      )}
    </p>
  );
}
