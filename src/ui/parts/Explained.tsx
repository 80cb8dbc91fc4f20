import { type ReactElement, useRef } from 'react';
import { GLOSSARY } from '../glossary';

/** The longest first, so that fd-forward is not taken for fd. */
const WORDS = Object.keys(GLOSSARY).sort((a, b) => b.length - a.length);
const WORD = new RegExp(`\\b(${WORDS.join('|')})\\b`, 'i');
const MARGIN = 8;

/** A word that gives its meaning when it is pointed at, focused or tapped. */
function Term({ word }: { word: string }): ReactElement {
  const meaning = GLOSSARY[word.toLowerCase()];
  const tip = useRef<HTMLSpanElement>(null);
  const hide = (): void => void tip.current?.togglePopover?.(false);
  const show = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    if (!tip.current?.togglePopover) return;
    tip.current.togglePopover(true);
    const [{ left, top, bottom }, { width, height }] = [currentTarget, tip.current].map((each) =>
      each.getBoundingClientRect(),
    );
    tip.current.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
    tip.current.style.top = `${bottom + height + MARGIN > innerHeight ? top - height : bottom}px`;
    addEventListener('scroll', hide, { capture: true, once: true });
  };
  // The meaning is in an attribute, so that it is no part of the text around it when that is copied or read out.
  return (
    <dfn
      tabIndex={0}
      aria-description={meaning}
      onPointerEnter={(event) => event.pointerType === 'mouse' && show(event)}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && hide()}
      onClick={show}
      onFocus={show}
      onBlur={hide}
    >
      {word}
      <span ref={tip} popover="auto" aria-hidden="true" data-meaning={meaning} />
    </dfn>
  );
}

/** Text in which each word of the glossary explains itself, the first time that it stands there. */
export function Explained({ text = '' }: { text?: string }): ReactElement {
  const parts = text.split(WORD);
  const isNew = (part: string, i: number): boolean =>
    i % 2 === 1 && parts.findIndex((each) => each.toLowerCase() === part.toLowerCase()) === i;
  return <>{parts.map((part, i) => (isNew(part, i) ? <Term key={part} word={part} /> : part))}</>;
}
