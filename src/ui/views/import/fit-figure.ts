// One expiry of a fit: its quotes with the fitted curve, and under them the errors.
import { median } from '../../../engine/numerics';
import { type PreviewedExpiry, type SmileQuote, isInSpread } from '../../../quotes';
import { inPercent, quoteTraces } from '../../figures/quotes';
import { STRIKE } from '../../figures/variables';
import { short, signed } from '../../format';
import { type Figure, type Palette, line, stacked } from '../../plots/figure';

const fixed = (volatility: number): string => (100 * volatility).toFixed(2).replace('-', '−');

function tooltipOf({ strike, volatility, fitted, bid, ask, doubt }: SmileQuote): string {
  return [
    `K = ${short(strike, 7)}`,
    `Quote: ${fixed(volatility)}%${ask === undefined ? '' : `, from ${fixed(bid ?? 0)}% to ${fixed(ask)}%`}`,
    `Fitted: ${fixed(fitted)}%, ${signed(fixed(fitted - volatility))} points`,
    ...(doubt ? ['In arbitrage with the strikes on either side'] : []),
  ].join('<br>');
}

function rangeOf(values: number[], leastRoom: number): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(0.1 * (high - low), leastRoom);
  return [low - room, high + room];
}

export function fitFigure({ quotes, curve }: PreviewedExpiry, palette: Palette): Figure {
  const texts = quotes.map(tooltipOf);
  const fitted = line('Fitted', curve.strikes, inPercent(curve.volatilities), palette.series[0], { hoverinfo: 'skip' });
  const levels = inPercent([...curve.volatilities, ...quotes.map(({ volatility }) => volatility)]);
  // Against the middle of the market, so a fit is within the spread where its dot is on the bar.
  const misses = quotes.map(({ strike, volatility, fitted, bid, ask }) => ({
    strike,
    volatility: fitted - volatility,
    ...(ask !== undefined && { bid: (bid ?? 0) - volatility, ask: ask - volatility }),
  }));
  // A large miss inside a wider spread may lie off the plot.
  const sizes = misses.map(({ volatility }) => Math.abs(volatility));
  const outside = sizes.filter((_, k) => !isInSpread(quotes[k]));
  const largest = 100 * Math.max(...outside, Math.min(Math.max(...sizes), 12 * median(sizes)));
  return stacked(
    [
      {
        title: 'Volatility, %',
        traces: [fitted, ...quoteTraces('Quotes', quotes, palette, { texts })],
        range: rangeOf(levels, 0.5),
      },
      {
        title: 'Error, points',
        traces: quoteTraces('Errors', misses, { ...palette, ink: palette.series[0] }, { texts }),
        range: rangeOf([-largest, largest], 0.05),
        height: 0.6,
      },
    ],
    STRIKE,
    palette,
  );
}
