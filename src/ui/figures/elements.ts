// The Method view's plots of finite elements.
import type { Explanation } from '../../engine';
import { short } from '../format';
import { type Figure, type Palette, line, lines, marker } from '../plots/figure';
import { CALENDAR } from './variables';

type Workings = NonNullable<Explanation['elements']>;

const PRICE = { title: 'Price <i>S</i>', symbol: '<i>S</i>' };

export function meshFigure({ meshes, prices, spot }: Workings & { spot: number }, palette: Palette): Figure {
  const strands = meshes.flatMap(({ times, edges }) =>
    edges[0].map((_, e) => ({ times, heights: edges.map((row) => row[e]) })),
  );
  const [times, heights] = (['times', 'heights'] as const).map((part) =>
    strands.flatMap((strand) => [...strand[part], null]),
  );
  const edges = line('Edges', times, heights, palette.series[0], {
    line: { width: 1 },
    tip: { label: 'Edge of an element' },
  });
  return lines([edges, marker(0, spot, palette, 'Spot')], [CALENDAR, PRICE], palette, {
    y: { range: [prices[0], prices[prices.length - 1]] },
  });
}

export function solutionFigure({ pass, prices, curves }: Workings, palette: Palette): Figure {
  const traces = curves.map(({ time, values }, i) => line(`t = ${short(time, 2)}`, prices, values, palette.series[i]));
  return lines(traces, [PRICE, pass === 'forward' ? 'Density <i>p</i>' : 'Value <i>V</i>'], palette);
}

/** A change of zero has no logarithm, so it is drawn at rounding. */
const LEAST_CHANGE = 1e-16;

export function levelsFigure({ levels }: Workings, palette: Palette): Figure {
  const traces = (['price', 'extrapolated'] as const).flatMap((key, i) => {
    const own = levels.filter((level) => level[key] !== undefined);
    const changes = own.slice(1).map((level, n) => Math.max(Math.abs(level[key]! - own[n][key]!), LEAST_CHANGE));
    const works = own.slice(1).map(({ work }) => work);
    const name = i ? 'Extrapolated' : 'Each level';
    return works.length > 0
      ? line(name, works, changes, palette.series[i], { mode: 'lines+markers', line: { width: 1.5 } })
      : [];
  });
  return lines(traces, ['Nodes × steps', 'Change in the price'], palette, { x: { type: 'log' }, y: { type: 'log' } });
}
