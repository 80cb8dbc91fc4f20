import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react';
import './dialog.css';

interface Props {
  title: string;
  className?: string;
  onClose(): void;
  /** The text of the button that only closes it. */
  dismiss?: string;
  /** The other buttons. Each closes the dialog first, so that the focus goes back to where it was. */
  actions?: { label: string; isDisabled?: boolean; run(): unknown }[];
  children: ReactNode;
}

/** A modal dialog, open while it is mounted. */
export function Dialog({ title, className, onClose, dismiss = 'Cancel', actions = [], children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className={className} aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      {children}
      <div className="buttons end">
        <button type="button" onClick={() => dialog.current?.close()}>
          {dismiss}
        </button>
        {actions.map(({ label, isDisabled, run }, i) => (
          <button
            key={label}
            type="button"
            className={i === actions.length - 1 ? 'primary' : undefined}
            disabled={isDisabled}
            onClick={() => {
              dialog.current?.close();
              run();
            }}
          >
            {label}
          </button>
        ))}
      </div>
    </dialog>
  );
}
