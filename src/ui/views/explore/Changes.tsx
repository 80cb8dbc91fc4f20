import { type ReactElement, type ReactNode, useContext } from 'react';
import { goBackToPin } from '../../../state/contract';
import { useInputs } from '../../../state/inputs';
import { usePinnedPrice, usePinnedSurface } from '../../../state/pin';
import { isRunning, isStale } from '../../../state/status';
import { changesBetween } from '../../describe';
import { faultSentence } from '../../faults';
import { comparedWith, comparisonError, toItsError } from '../../format';
import { inPriceUnit } from '../../quantities';
import { usePriceUnit } from './hooks';
import { OnPaper } from './Numbers';
import { usePinnedReading, useTicketPrice } from './readings';

function PriceChange(): ReactElement | null {
  const [own, pinned, isOnPaper] = [useTicketPrice(), usePinnedReading(), useContext(OnPaper)];
  const unit = usePriceUnit();
  const [now, then, stale] = [
    inPriceUnit(own.estimate, unit),
    inPriceUnit(pinned.estimate, unit),
    isStale(own) || isStale(pinned),
  ];
  // It keeps its place while it waits, so that the rest of the line holds still.
  if (stale && isOnPaper) return null;
  if (!now || !then) return isRunning(pinned) ? <li aria-busy>Price: …</li> : null;
  return (
    <li aria-busy={stale} className={own.isPreview ? 'following' : undefined}>
      Price: <strong>{toItsError(now.value, comparisonError(now, then))}</strong>, {comparedWith(now, then)}
    </li>
  );
}

/** `children` take the place of the ticket's price, and of why the pin has none. */
export function Changes({ children }: { children?: ReactNode }): ReactElement | null {
  const [pinned, scenario] = [useInputs(({ writtenPin }) => writtenPin), useInputs(({ written }) => written)];
  const [ofGrid, ofTicket] = [usePinnedSurface(({ fault }) => fault), usePinnedPrice(({ fault }) => fault)];
  if (!pinned) return null;
  const [changes, fault] = [changesBetween(pinned, scenario), ofGrid ?? ofTicket];
  return (
    <section className="changes" aria-label="Changes since the pin">
      <h3>Since the pin</h3>
      <ul>
        {changes.length > 0 && (children ?? <PriceChange />)}
        {changes.map(({ label, from, to }) => (
          <li key={label}>
            {label}: <span className="was">{from}</span> → {to}
          </li>
        ))}
        {changes.length === 0 && <li className="was">Nothing has changed yet. Move a slider to see the difference.</li>}
        {fault && !children && (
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
