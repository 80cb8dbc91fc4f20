import type { Finish } from '../../compute/race';
import { METHOD_NAMES } from '../../engine/inputs';
import { duration, errorText, short } from '../format';
import { type Figure, type Palette, line, lines, message } from '../plots/figure';

const SYMBOLS = ['circle', 'square', 'x', 'diamond', 'triangle-up', 'star', 'cross'];
const RUNNERS = METHOD_NAMES.filter((method) => method !== 'volterra');

export function raceFigure({ finishes, floor }: { finishes: Finish[]; floor: number }, palette: Palette): Figure {
  if (finishes.length === 0) return message('No times yet.', palette);
  const least = Math.max(floor, 1e-16);
  const traces = RUNNERS.flatMap((method, i) => {
    const own = finishes.filter((finish) => finish.method === method);
    if (own.length === 0) return [];
    // There is one method more than there are colours.
    const colour = palette.series[i] ?? palette.ink;
    return line(
      method,
      own.map(({ milliseconds }) => milliseconds),
      own.map(({ error }) => Math.max(error, least)),
      colour,
      {
        mode: 'lines+markers',
        line: { width: 1.5 },
        marker: { color: colour, size: 8, symbol: SYMBOLS[i] },
        text: own.map(
          ({ setting, milliseconds, error }) =>
            `${method}, ${setting}<br>Time: ${duration(milliseconds)}<br>Largest error in price: ${error > least ? short(error, 2) : `at most ${errorText(least)}`}`,
        ),
      },
    );
  });
  const times = finishes.map(({ milliseconds }) => milliseconds);
  const dotted = { line: { width: 1, dash: 'dot' }, showlegend: false, hoverinfo: 'skip' } as const;
  const reference = line('Reference', [Math.min(...times), Math.max(...times)], [least, least], palette.faint, dotted);
  return lines([...traces, reference], ['Time, ms', 'Largest error in price'], palette, {
    x: { type: 'log' },
    y: { type: 'log' },
  });
}
