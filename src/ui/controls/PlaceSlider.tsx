import type { CSSProperties, ReactElement, ReactNode } from 'react';
import { useSlideHandlers } from './swipe';

interface Props {
  label: string;
  /** What stands beside the slider, if not its label. */
  caption?: ReactNode;
  className: string;
  /** From 0 to `last`, and in words. */
  place: number;
  last: number;
  text: string;
  onChange(place: number): void;
}

/** Steps through a list that has already been computed, such as a plot's dates. */
export function PlaceSlider({ label, caption = label, className, place, last, text, onChange }: Props): ReactElement {
  return (
    <div className={`slider ${className}`}>
      <span className="caption" aria-hidden="true">
        {caption}
      </span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text}
        min={0}
        max={last}
        value={place}
        style={{ '--filled': `${(100 * place) / last}%` } as CSSProperties}
        {...useSlideHandlers(onChange)}
      />
      <span aria-hidden="true">{text}</span>
    </div>
  );
}
