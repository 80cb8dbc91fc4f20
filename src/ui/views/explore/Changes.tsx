import { type ReactElement, useContext } from 'react';
import { goBackToPin } from '../../../state/contract';
import { useInputs } from '../../../state/inputs';
import { usePinnedSurface } from '../../../state/results';
import { isStale } from '../../../state/status';
import { usePinnedPrice } from '../../../state/ticket';
import { changesBetween } from '../../describe';
import { faultSentence } from '../../faults';
import { comparedWith, comparisonError, toItsError } from '../../format';
import { OnPaper } from './Numbers';
import { priceReading, useTicketPrice } from './readings';

function PriceChange(): ReactElement | null {
  const cell = useInputs(({ ticket }) => ticket);
  const [own, pinned, isOnPaper] = [useTicketPrice(), priceReading(usePinnedPrice(), cell), useContext(OnPaper)];
  const [now, then, stale] = [own.estimate, pinned.estimate, isStale(own) || isStale(pinned)];
  if (!now || !then || (stale && isOnPaper)) return null;
  return (
    <li aria-busy={stale} className={own.isPreview ? 'following' : undefined}>
      Price: <strong>{toItsError(now.value, comparisonError(now, then))}</strong>, {comparedWith(now, then)}
    </li>
  );
}

export function Changes(): ReactElement | null {
  const [pinned, scenario] = [useInputs(({ writtenPin }) => writtenPin), useInputs(({ written }) => written)];
  const [ofGrid, ofTicket] = [usePinnedSurface(({ fault }) => fault), usePinnedPrice(({ fault }) => fault)];
  if (!pinned) return null;
  const [changes, fault] = [changesBetween(pinned, scenario), ofGrid ?? ofTicket];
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
        {fault && (
          <li className="fault">
            The pinned scenario has no {ofGrid ? 'values on this grid' : 'price for this option'}.{' '}
            {faultSentence(fault, pinned)}
          </li>
        )}
      </ul>
      <button type="button" disabled={changes.length === 0} onClick={goBackToPin}>
        Go back to it
      </button>
    </section>
  );
}
