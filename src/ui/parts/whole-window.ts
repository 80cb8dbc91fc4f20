// A card that fills the window. It stays where it is in the page, since moving a plot would cost its WebGL context.
import { type RefObject, useEffect, useState } from 'react';

const STOPS = 'button:enabled, select, input:not([type=radio]), input:checked, [tabindex="0"]';

/** Everything that the card covers. Notices lie above it. */
function covered(card: HTMLElement): HTMLElement[] {
  const parent = card.parentElement;
  if (!parent || card === document.body) return [];
  const siblings = [...parent.children].filter((each) => each !== card && !each.matches('.notices, [inert]'));
  return [...(siblings as HTMLElement[]), ...covered(parent)];
}

export function useWholeWindow(card: RefObject<HTMLElement | null>): [boolean, (fills: boolean) => void] {
  const [fills, setFills] = useState(false);
  useEffect(() => {
    const element = card.current;
    if (!fills || !element) return;
    const behind = covered(element);
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key === 'Escape') setFills(false);
      const stops = [...element.querySelectorAll<HTMLElement>(STOPS)].filter(({ offsetWidth }) => offsetWidth > 0);
      const [last, first] = event.shiftKey ? [stops[0], stops.at(-1)] : [stops.at(-1), stops[0]];
      if (event.key !== 'Tab' || event.target !== last) return;
      event.preventDefault();
      first?.focus();
    };
    behind.forEach((each) => each.toggleAttribute('inert', true));
    addEventListener('keydown', onKeyDown);
    return () => {
      behind.forEach((each) => each.toggleAttribute('inert', false));
      removeEventListener('keydown', onKeyDown);
      // The button that had the focus has gone, and the one that opened the card is back.
      element.querySelector<HTMLElement>('.menu > button')?.focus();
    };
  }, [card, fills]);
  return [fills, setFills];
}
