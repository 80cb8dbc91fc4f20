import type { SmileCurve } from '../../engine/inspect';
import { type Figure, type Palette, line, lines } from '../plots/figure';
import { withRules } from './rules';
import { STRIKE } from './variables';

const inPercent = (values: number[]): number[] => values.map((value) => 100 * value);

/** The axis stops at this multiple of the highest implied volatility, or a steep local one would flatten that. */
const HEADROOM = 1.5;

/** `strike` is the selected one, if the option has any. */
export function smileFigure(
  { strikes, implied, error, local, strike }: SmileCurve & { strike?: number },
  palette: Palette,
): Figure {
  const [first, second] = palette.series;
  const known = inPercent(implied.filter(Number.isFinite));
  const shown = [
    ...known,
    ...inPercent(local).filter((each) => known.length === 0 || each < HEADROOM * Math.max(...known)),
  ];
  const [low, high] = [Math.min(...shown), Math.max(...shown)];
  // A flat smile must look flat, and not magnify its rounding.
  const room = Math.max(0.08 * (high - low), 0.05 * high);
  const figure = lines(
    [
      line('Implied', strikes, inPercent(implied), first, {
        tip: { label: 'Implied volatility', errors: inPercent(error) },
      }),
      line('Local', strikes, inPercent(local), second, {
        line: { width: 1.5, dash: 'dash' },
        tip: { label: 'Local volatility', digits: 6 },
      }),
    ],
    [STRIKE, 'Volatility, %'],
    palette,
    { y: { range: [low - room, high + room] } },
  );
  const marked = strike !== undefined && strike >= strikes[0] && strike <= strikes[strikes.length - 1] ? [strike] : [];
  return withRules(figure, 'Selected strike', marked, palette.faint);
}
