import { type CSSProperties, type ReactElement, useState } from 'react';
import type { Range } from '../conventions';
import { fromShown, roundStep, shown } from '../units';
import { NumberField, type NumberProps } from './TextField';

interface Props extends NumberProps {
  /** What stands beside the slider, if not its whole label. */
  caption?: string;
  symbol?: string;
  range: Range;
  /** `whole` moves by one; `log` takes `range` as powers of ten. */
  scale?: 'whole' | 'log';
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

/** The usual range, widened for good by any value beyond it. */
function useWidened([low, high]: Range, position: number, slack: number): Range {
  const [wide, setWide] = useState({ usual: `${low} ${high}`, low, high });
  const now = wide.usual === `${low} ${high}` ? wide : { usual: `${low} ${high}`, low, high };
  const room = slack * Math.max(high - low, Math.abs(position));
  if (position > now.high) setWide({ ...now, high: position + room });
  else if (position < now.low)
    setWide({ ...now, low: position > 0 ? Math.max(position - room, position * (1 - 2 * slack)) : position - room });
  return [now.low, now.high];
}

export function Slider({ caption, symbol, range, scale, onType, children, ...field }: Props): ReactElement {
  const { label, value, unit, invalid, onChange } = field;
  const position = scale === 'log' ? Math.max(Math.log10(value), range[0]) : shown(value, unit);
  const usual: Range = scale === 'log' ? range : [shown(range[0], unit), shown(range[1], unit)];
  const [low, high] = useWidened(usual, position, scale ? 0 : 0.25);
  const step = scale ? { whole: 1, log: 0.25 }[scale] : roundStep((high - low) / 120);
  const onGrid = (end: number, round: (steps: number) => number): number =>
    Number((round(end / step) * step).toPrecision(12));
  // A range of positive values must not round down to zero.
  const [min, max] = [onGrid(low, low > 0 && low < step ? Math.ceil : Math.floor), onGrid(high, Math.ceil)];
  return (
    <div className="slider">
      <span className="caption" aria-hidden="true">
        {caption ?? label} {symbol && <MathSymbol symbol={symbol} />}
      </span>
      <input
        type="range"
        aria-label={label}
        aria-invalid={invalid}
        aria-valuetext={`${Number(shown(value, unit).toPrecision(6))} ${unit.suffix}`}
        style={{ '--filled': `${(100 * (position - min)) / (max - min)}%` } as CSSProperties}
        {...{ min, max, step }}
        value={position}
        onChange={({ target: { valueAsNumber } }) =>
          onChange(scale === 'log' ? Number((10 ** valueAsNumber).toPrecision(2)) : fromShown(valueAsNumber, unit))
        }
      />
      {children ?? <NumberField {...field} onChange={onType ?? onChange} />}
    </div>
  );
}
