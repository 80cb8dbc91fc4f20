import type { FitSpec } from '../../engine/inputs';
import type { SmileCurve } from '../../engine/inspect';
import { nearestExpiry } from '../fit-error';
import { short } from '../format';
import { type Figure, type Palette, line, lines } from '../plots/figure';
import { inPercent, quoteTraces } from './quotes';
import { withRules } from './rules';
import { STRIKE } from './variables';

/** The axis stops at this multiple of the highest implied volatility, or a steep local one would flatten that. */
const HEADROOM = 1.5;

/** `strike` is the selected one, if the option has any. A fitted smile has the quotes of its nearest expiry. */
export function smileFigure(
  { maturity, strikes, implied, error, local, strike, fit }: SmileCurve & { strike?: number; fit?: FitSpec },
  palette: Palette,
): Figure {
  const [first, second] = palette.series;
  const expiry = fit && nearestExpiry(fit, maturity);
  const quotes = (expiry?.strikes ?? []).flatMap((at, k) => {
    const [volatility, spread] = [expiry!.volatilities[k], expiry!.spreads?.[k]];
    const sides = spread ? { bid: volatility - spread / 2, ask: volatility + spread / 2 } : {};
    return at >= strikes[0] && at <= strikes[strikes.length - 1] ? { strike: at, volatility, ...sides } : [];
  });
  const known = inPercent([...implied.filter(Number.isFinite), ...quotes.map(({ volatility }) => volatility)]);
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
      ...(expiry
        ? quoteTraces(expiry.isSame ? 'Quotes' : `Quotes, ${short(expiry.maturity, 3)} y`, quotes, palette, {
            isOpen: !expiry.isSame,
          })
        : []),
    ],
    [STRIKE, 'Volatility, %'],
    palette,
    { y: { range: [low - room, high + room] } },
  );
  const marked = strike !== undefined && strike >= strikes[0] && strike <= strikes[strikes.length - 1] ? [strike] : [];
  return withRules(figure, 'Selected strike', marked, palette.faint);
}
