// Marks that span a plot's height, whatever its range: barriers, windows, dates and dividends.
import type { Data, PlotData } from 'plotly.js';
import type { Marks } from '../marks';
import { type Figure, type Palette, type Values, tinted } from '../plots/figure';

/** `y` runs from 0 to 1 up the top row. */
function overlaid({ data, layout }: Figure, name: string, [x, y]: Values[], style: Partial<PlotData>): Figure {
  if (x.length === 0) return { data, layout };
  const trace = {
    type: 'scatter',
    mode: 'lines',
    name,
    x,
    y,
    yaxis: 'y9',
    hoverinfo: 'skip',
    showlegend: false,
    ...style,
  };
  const yaxis9 = {
    overlaying: 'yaxis2' in layout ? 'y2' : 'y',
    range: [0, 1] as number[],
    visible: false,
    fixedrange: true,
  } as const;
  return { data: [...data, trace as Data], layout: { ...layout, yaxis9 } };
}

const upright = (at: number[], height: number): Values[] => [
  at.flatMap((x) => [x, x, null]),
  at.flatMap(() => [0, height, null]),
];

export const withRules = (figure: Figure, name: string, at: number[], colour: string, showlegend = false): Figure =>
  overlaid(figure, name, upright(at, 1), { line: { color: colour, width: 1, dash: 'dot' }, showlegend });

/** More dates than this would be a solid bar. */
const MOST_DATES = 400;

/** `place` takes a time to the horizontal axis. */
export function withMarks(figure: Figure, marks: Marks, place: (time: number) => number, palette: Palette): Figure {
  const [colour, second] = palette.series;
  const boxes = [
    marks.windows.flatMap(([from, to]) => [...[from, from, to, to].map(place), null]),
    marks.windows.flatMap(() => [0, 1, 1, 0, null]),
  ];
  const dates = marks.dates.filter((_, i) => i % Math.ceil(marks.dates.length / MOST_DATES) === 0);
  const shaded = overlaid(figure, 'Windows', boxes, { mode: 'none', fill: 'toself', fillcolor: tinted(colour, 0.1) });
  const ticked = overlaid(shaded, 'Dates', upright(dates.map(place), 0.035), { line: { color: colour, width: 1 } });
  return withRules(ticked, 'Dividends', marks.dividends.map(place), second, true);
}
