// Quotes on a plot of volatility against the strike: a dot for each, and a bar from its bid to its ask.
import { type Palette, line, tinted } from '../plots/figure';
import type { Trace } from '../plots/tooltips';

export interface PlottedQuote {
  strike: number;
  volatility: number;
  bid?: number;
  ask?: number;
}

export const inPercent = (values: readonly number[]): number[] => values.map((value) => 100 * value);

/** More dots than this are drawn smaller. */
const MANY = 60;

/** `isOpen` draws rings, for quotes of another expiry than the curve's. `texts` are their tooltips. */
export function quoteTraces(
  name: string,
  quotes: readonly PlottedQuote[],
  { ink }: Palette,
  { isOpen, texts }: { isOpen?: boolean; texts?: string[] } = {},
): Trace[] {
  const wide = quotes.filter(({ ask }) => ask !== undefined);
  const bars = line(
    'Bid to ask',
    wide.flatMap(({ strike }) => [strike, strike, null]),
    wide.flatMap(({ bid = 0, ask = 0 }) => [100 * bid, 100 * ask, null]),
    tinted(ink, 0.35),
    { line: { width: 1.5 }, hoverinfo: 'skip', showlegend: false },
  );
  const dots = line(
    name,
    quotes.map(({ strike }) => strike),
    inPercent(quotes.map(({ volatility }) => volatility)),
    ink,
    {
      mode: 'markers',
      marker: { color: ink, size: quotes.length > MANY ? 3 : 6, symbol: isOpen ? 'circle-open' : 'circle' },
      tip: { label: name.replace('Quotes', 'Quote') },
      ...(texts && { text: texts }),
    },
  );
  return wide.length > 0 ? [bars, dots] : [dots];
}
