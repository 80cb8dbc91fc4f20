import { type Finish, observedOrder } from '../../compute/race';
import { METHOD_NAMES } from '../../engine/inputs';
import { duration, errorText, short } from '../format';
import { type Figure, type Palette, line, lines, message } from '../plots/figure';

const SYMBOLS = ['circle', 'square', 'x', 'diamond', 'triangle-up', 'star', 'cross'];
const RUNNERS = METHOD_NAMES.filter((method) => method !== 'volterra');

export interface Results {
  finishes: Finish[];
  floor: number;
  /** Errors against the size of the grid, and not against time. */
  bySize?: boolean;
}

const orderText = (order: number): string => order.toFixed(1).replace('-', '−');

export function raceFigure({ finishes: all, floor, bySize }: Results, palette: Palette): Figure {
  const finishes = all.filter(({ size }) => size || !bySize);
  if (finishes.length === 0) return message(bySize ? 'No grid has run yet.' : 'No times yet.', palette);
  const across = ({ size, milliseconds }: Finish): number => (bySize ? size! : milliseconds);
  const least = Math.max(floor, 1e-16);
  const traces = RUNNERS.flatMap((method, i) => {
    const own = finishes.filter((finish) => finish.method === method);
    if (own.length === 0) return [];
    // There is one method more than there are colours.
    const colour = palette.series[i] ?? palette.ink;
    const order = bySize ? observedOrder(own, floor) : undefined;
    const lastStep = (k: number): string => {
      const local = bySize && k > 0 ? observedOrder(own.slice(k - 1, k + 1), floor) : undefined;
      return local === undefined ? '' : `<br>Order since the size before: ${orderText(local)}`;
    };
    return line(
      order === undefined ? method : `${method}, order ${orderText(order)}`,
      own.map(across),
      own.map(({ error }) => Math.max(error, least)),
      colour,
      {
        mode: 'lines+markers',
        line: { width: 1.5 },
        marker: { color: colour, size: 8, symbol: SYMBOLS[i] },
        text: own.map(
          ({ setting, milliseconds, error }, k) =>
            `${method}, ${setting}<br>Time: ${duration(milliseconds)}<br>Largest error in price: ${error > least ? short(error, 2) : `at most ${errorText(least)}`}${lastStep(k)}`,
        ),
      },
    );
  });
  const places = finishes.map(across);
  const dotted = { line: { width: 1, dash: 'dot' }, showlegend: false, hoverinfo: 'skip' } as const;
  const reference = line(
    'Reference',
    [Math.min(...places), Math.max(...places)],
    [least, least],
    palette.faint,
    dotted,
  );
  const figure = lines(
    [...traces, reference],
    [bySize ? 'Nodes, unknowns or paths' : 'Time, ms', 'Largest error in price'],
    palette,
    {
      x: { type: 'log' },
      y: { type: 'log' },
    },
  );
  // Even a lone method needs the legend, which has its order.
  return { ...figure, layout: { ...figure.layout, showlegend: true, margin: { ...figure.layout.margin, t: 26 } } };
}
