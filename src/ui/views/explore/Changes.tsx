import type { ReactElement } from 'react';
import { useDocument } from '../../../state/document';
import { usePinnedSurface } from '../../../state/results';
import { changesBetween } from '../../describe';
import { useOwnFault } from './hooks';

export function Changes(): ReactElement | null {
  const pinned = useDocument((state) => state.pinned);
  const scenario = useDocument((state) => state.scenario);
  const fault = useOwnFault(usePinnedSurface((state) => state.fault));
  if (!pinned) return null;
  const changes = changesBetween(pinned, scenario);
  return (
    <section className="changes card" aria-label="Changes since the pin">
      <h3>Since the pin</h3>
      <ul>
        {changes.map(({ label, from, to }) => (
          <li key={label}>
            {label}: <span className="was">{from}</span> → {to}
          </li>
        ))}
        {changes.length === 0 && <li className="was">Nothing has changed yet. Move a slider to see the difference.</li>}
        {fault && <li className="fault">The pinned scenario has no prices on this grid. {fault}</li>}
      </ul>
      <button type="button" disabled={changes.length === 0} onClick={() => useDocument.setState({ scenario: pinned })}>
        Go back to it
      </button>
    </section>
  );
}
