import { type CSSProperties, type ReactElement, useState } from 'react';
import type { Range } from '../conventions';
import { fromShown, shown } from '../units';
import { useProblem } from './hooks';
import { type Track, trackFor } from './slider-track';
import { useSlideHandlers } from './swipe';
import { NumberField, type NumberProps } from './TextField';

interface Props extends NumberProps {
  /** What stands beside the slider, if not its whole label. */
  caption?: string;
  symbol?: string;
  range: Range;
  /** `whole` moves by one; `log` takes `range` as powers of ten. */
  scale?: 'whole' | 'log';
  /** Values that have a name. Each is written under the track, which then takes a whole line, and sets the slider. */
  marks?: Record<string, number>;
  /** For a typed value, in place of `onChange`. */
  onType?(value: number): void;
  /** In place of the field for a number. */
  children?: ReactElement;
}

export function MathSymbol({ symbol }: { symbol: string }): ReactElement {
  const [letter, subscript] = symbol.split('_');
  return (
    <var>
      {letter}
      {subscript && <sub>{subscript}</sub>}
    </var>
  );
}

export function Slider({ caption, symbol, range, scale, marks, onType, children, ...field }: Props): ReactElement {
  const { label, path, value, unit, onChange } = field;
  const position = scale === 'log' ? Math.max(Math.log10(value), range[0]) : shown(value, unit);
  const usual: Range = scale === 'log' ? range : [shown(range[0], unit), shown(range[1], unit)];
  // While the value is the one that the slider itself gave, its track stays as it was, or it would move under the hand.
  const [held, setHeld] = useState<{ usual: string; position: number; track: Track }>();
  const isHeld = held?.usual === String(usual) && Math.abs(position - held.position) < held.track.step;
  if (held && !isHeld) setHeld(undefined);
  const track = isHeld ? held.track : trackFor(usual, position, scale && { whole: 1, log: 0.25 }[scale]);
  const handlers = useSlideHandlers((to) => {
    setHeld({ usual: String(usual), position: to, track });
    onChange(scale === 'log' ? Number((10 ** to).toPrecision(2)) : fromShown(to, unit));
  });
  return (
    <div className={marks ? 'slider marked' : 'slider'}>
      <span className="caption" aria-hidden="true">
        {caption ?? label} {symbol && <MathSymbol symbol={symbol} />}
      </span>
      <input
        type="range"
        aria-label={label}
        aria-invalid={useProblem(path) !== undefined}
        aria-valuetext={`${Number(shown(value, unit).toPrecision(6))} ${unit.suffix}`}
        style={{ '--filled': `${(100 * (position - track.min)) / (track.max - track.min)}%` } as CSSProperties}
        {...track}
        {...handlers}
        value={position}
      />
      {children ?? <NumberField {...field} onChange={onType ?? onChange} />}
      {marks && (
        <div className="marks">
          {Object.entries(marks).map(([name, at]) => (
            <button
              key={name}
              type="button"
              style={{ '--at': (shown(at, unit) - track.min) / (track.max - track.min) } as CSSProperties}
              aria-pressed={value === at}
              onClick={() => onChange(at)}
            >
              {name}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
