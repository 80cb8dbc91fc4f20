import type { ReactElement } from 'react';
import { setDocument, useDocument } from '../../../state/document';
import { usePinnedSurface } from '../../../state/results';
import { useOffGridPin } from '../../../state/ticket';
import { changesBetween } from '../../describe';
import { comparedWith, comparisonError, toItsError } from '../../format';
import { priceAt, useComparable, useLatestPrice, useOwnFault, useTicketCell } from './hooks';

function PriceChange(): ReactElement | null {
  const [{ price: now }, cell] = [useLatestPrice(), useTicketCell()];
  const [onGrid, offGrid] = [useComparable(), useOffGridPin(({ done, fault }) => (fault ? undefined : done?.value))];
  const pinned = priceAt(cell.isOffGrid ? offGrid : onGrid, cell);
  if (!now || !pinned || Number.isNaN(now.value)) return null;
  return (
    <li>
      Price: <strong>{toItsError(now.value, comparisonError(now, pinned))}</strong>, {comparedWith(now, pinned)}
    </li>
  );
}

export function Changes(): ReactElement | null {
  const pinned = useDocument((state) => state.writtenPin);
  const scenario = useDocument((state) => state.written);
  const fault = useOwnFault(usePinnedSurface((state) => state.fault));
  if (!pinned) return null;
  const changes = changesBetween(pinned, scenario);
  return (
    <section className="changes" aria-label="Changes since the pin">
      <h3>Since the pin</h3>
      <ul>
        {changes.length > 0 && <PriceChange />}
        {changes.map(({ label, from, to }) => (
          <li key={label}>
            {label}: <span className="was">{from}</span> → {to}
          </li>
        ))}
        {changes.length === 0 && <li className="was">Nothing has changed yet. Move a slider to see the difference.</li>}
        {fault && <li className="fault">The pinned scenario has no prices on this grid. {fault}</li>}
      </ul>
      <button type="button" disabled={changes.length === 0} onClick={() => setDocument({ written: pinned })}>
        Go back to it
      </button>
    </section>
  );
}
