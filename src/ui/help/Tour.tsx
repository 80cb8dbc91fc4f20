// Six stops on the live page. Nothing is covered or locked, so that each thing can be tried as it is named.
import { type ReactElement, useEffect, useState } from 'react';
import { setView } from '../../state/view';

const STOPS = [
  {
    at: '.panel',
    title: 'Set the contract and the market',
    text: 'Drag a slider, and every plot follows. A rate, a volatility or a barrier can be flat, or a curve in time. Undo takes back anything.',
  },
  {
    at: '.readout .prices',
    title: 'Read one price',
    text: 'This is one option, with its error after the ±. Beside it is the same price by an independent method. A word with dots under it explains itself.',
  },
  {
    at: 'figure[aria-label="Surface"]',
    title: 'See them all',
    text: 'The price for every strike and maturity. Click to choose an option, or switch to a Greek.',
  },
  {
    at: 'figure[aria-label="Error"]',
    title: 'See how right they are',
    text: 'The gap to finite differences, cell by cell. The caption says whose error it is.',
  },
  {
    at: '[role="tablist"]',
    title: 'Go further',
    text: 'Position shows value and risk against spot and time. Method opens up the calculation, Race compares the methods, and Check tests your own prices.',
  },
  {
    at: 'header',
    title: 'Bring your own, and take it away',
    text: 'Presets are good places to start. Open reads your curves, quotes and trades. Share copies a link, and each plot’s own menu saves or embeds it.',
  },
];

export function Tour({ onClose }: { onClose(): void }): ReactElement {
  const [place, setPlace] = useState(0);
  const { at, title, text } = STOPS[place];
  const isLast = place === STOPS.length - 1;
  useEffect(() => setView({ tab: 'explore' }), []);
  useEffect(() => {
    const target = document.querySelector(at);
    target?.setAttribute('data-toured', '');
    target?.scrollIntoView({ block: 'nearest' });
    return () => target?.removeAttribute('data-toured');
  }, [at]);
  return (
    <section className="tour" role="dialog" aria-label="Tour" onKeyDown={({ key }) => key === 'Escape' && onClose()}>
      <div aria-live="polite">
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
      <div className="buttons">
        <span className="hint">
          {place + 1} of {STOPS.length}
        </span>
        {!isLast && (
          <button type="button" onClick={onClose}>
            End the tour
          </button>
        )}
        <button type="button" disabled={place === 0} onClick={() => setPlace(place - 1)}>
          Back
        </button>
        <button type="button" className="primary" autoFocus onClick={isLast ? onClose : () => setPlace(place + 1)}>
          {isLast ? 'Done' : 'Next'}
        </button>
      </div>
    </section>
  );
}
