import type { ReactElement, ReactNode } from 'react';
import { Icon } from '../parts/Icon';

interface Props {
  title: string;
  /** For a term that can be taken away: the button's name, and what it does. */
  removal?: [string, () => void];
  children: ReactNode;
}

export function CardHead({ title, removal, children }: Props): ReactElement {
  return (
    <div className="card-head">
      <h3>{title}</h3>
      {children}
      {removal && (
        <button type="button" className="quiet" aria-label={removal[0]} title={removal[0]} onClick={removal[1]}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}
