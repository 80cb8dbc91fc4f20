// What every plot shares: its type, its colours and its plain layout.
import type { Data, Layout, PlotData } from 'plotly.js';
import { useIsDark } from '../../state/theme';
import { channelsOf } from '../figures/colours';
import { type RuledAxis, ruled } from './rulers';
import { type Tip, type Trace, type Variable, variableOf, withTooltips } from './tooltips';
import type { Figure } from './types';

export type { Figure };

export interface Palette {
  paper: string;
  ink: string;
  faint: string;
  grid: string;
  /** Told apart under the common kinds of colour blindness. */
  series: string[];
  /** Even steps in OKLab lightness from a neutral middle. */
  diverging: [number, string][];
}

const evenly = (colours: string[]): [number, string][] =>
  colours.map((colour, i) => [i / (colours.length - 1), colour]);

export const LIGHT: Palette = {
  paper: '#ffffff',
  ink: '#20242b',
  faint: '#5d6571',
  grid: '#e6e8ec',
  series: ['#1b64a8', '#c2540a', '#0b8465', '#a8508f', '#94750a', '#5b4bc4'],
  diverging: evenly([
    '#004e90',
    '#3476b6',
    '#6fa0d2',
    '#aec9e5',
    '#f2f2f2',
    '#e3bcae',
    '#cd8870',
    '#ad5739',
    '#842b02',
  ]),
};

const DARK: Palette = {
  paper: '#1b1e24',
  ink: '#e4e7ec',
  faint: '#a2aab7',
  grid: '#30353e',
  series: ['#79b8f3', '#f5a265', '#52c9a5', '#e09acb', '#dcc35a', '#b3a8ff'],
  diverging: evenly([
    '#86c3ff',
    '#6aa2dc',
    '#5580ad',
    '#4e6783',
    '#4b4d52',
    '#7d594b',
    '#a66a55',
    '#d3866b',
    '#fba587',
  ]),
};

export const usePalette = (): Palette => (useIsDark() ? DARK : LIGHT);

export const VIRIDIS = evenly([
  '#440154',
  '#472d7b',
  '#3b528b',
  '#2c728e',
  '#21918c',
  '#28ae80',
  '#5ec962',
  '#addc30',
  '#fde725',
]);

export const FONT = '"Source Sans 3 Variable", system-ui, sans-serif';

/** `colour` is #rrggbb. */
export function tinted(colour: string, opacity: number): string {
  return `rgba(${channelsOf(colour).join(',')},${opacity})`;
}

/** Plotly otherwise measures every label in turn, each time forcing a layout: a third of a redraw. */
export const UNMEASURED_TICKS = { ticklabeloverflow: 'allow', tickangle: 0 } as const;

/** It has no range or ticks until its figure is `ruled`. */
export function axis(title: string, { grid, faint }: Palette, more: RuledAxis = {}): RuledAxis {
  return {
    title: { text: title, standoff: 6, font: { size: 13 } },
    gridcolor: grid,
    zerolinecolor: grid,
    linecolor: faint,
    showline: true,
    ticks: 'outside',
    ticklen: 3,
    tickcolor: faint,
    tickfont: { color: faint, size: 11.5 },
    ...UNMEASURED_TICKS,
    // On a touch screen a drag must scroll the page.
    fixedrange: matchMedia('(pointer: coarse)').matches,
    ...more,
    ruler: { fitsData: !more.range, ...more.ruler },
  };
}

export function layoutOf({ paper, ink, grid }: Palette, more: Partial<Layout>): Partial<Layout> {
  return {
    paper_bgcolor: paper,
    plot_bgcolor: paper,
    font: { family: FONT, size: 12.5, color: ink },
    margin: { l: 58, r: 14, t: more.showlegend ? 26 : 10, b: 42 },
    showlegend: false,
    legend: { orientation: 'h', x: 0, y: 1, yanchor: 'bottom', font: { size: 11.5 }, bgcolor: 'rgba(0,0,0,0)' },
    hoverlabel: { bgcolor: paper, bordercolor: grid, font: { family: FONT, color: ink }, align: 'left' },
    hovermode: 'closest',
    ...more,
  };
}

export type Values = readonly (number | null)[];

/** Copies its values, since Plotly may change what it is given. */
export function line(
  name: string,
  x: Values,
  y: Values,
  colour: string,
  more: Partial<PlotData> & { tip?: Tip } = {},
): Trace {
  return {
    type: 'scatter',
    mode: x.length > 1 ? 'lines' : 'markers',
    name,
    x: [...x],
    y: [...y],
    marker: { color: colour, size: 6 },
    hoverinfo: 'text',
    ...more,
    line: { color: colour, width: 2, ...more.line },
  };
}

export function marker(x: number, y: number, { paper, ink }: Palette, name = 'Selected'): Data {
  return {
    type: 'scatter',
    mode: 'markers',
    name,
    x: [x],
    y: [y],
    hoverinfo: 'skip',
    showlegend: false,
    cliponaxis: false,
    marker: { size: 9, color: paper, line: { color: ink, width: 2 } },
  };
}

/** A plot of lines on two plain axes. */
export function lines(
  data: Trace[],
  titles: [string | Variable, string | Variable],
  palette: Palette,
  more: { x?: RuledAxis; y?: RuledAxis } = {},
): Figure {
  const [x, y] = titles.map(variableOf);
  const named = data.filter((trace) => (trace as PlotData).showlegend !== false);
  return ruled({
    data: data.map((trace) => withTooltips(trace, x, y)),
    layout: layoutOf(palette, {
      showlegend: named.length > 1,
      xaxis: axis(x.title, palette, { ...more.x, ruler: { today: x.today } }),
      yaxis: axis(y.title, palette, more.y),
    }),
  });
}

/** Rows of plots over one x axis. Trace i belongs to the row that `rows[i].traces` puts it in. Heights are relative. */
export function stacked(
  rows: { title: string | Variable; traces: Trace[]; range?: number[]; height?: number }[],
  xTitle: string | Variable,
  palette: Palette,
  showlegend = false,
): Figure {
  const x = variableOf(xTitle);
  const heights = rows.map(({ height = 1 }) => height);
  const sum = (parts: number[]): number => parts.reduce((total, part) => total + part, 0);
  const topOf = (row: number): number => sum(heights.slice(row)) / sum(heights);
  const id = (row: number): string => (row === rows.length - 1 ? '' : String(row + 2));
  const axes = rows.map(({ title, range }, row) => [
    `yaxis${id(row)}`,
    axis(variableOf(title).title, palette, {
      domain: [topOf(row + 1) + (id(row) ? 0.07 : 0), topOf(row)],
      ...(range && { range }),
    }),
  ]);
  return ruled({
    data: rows.flatMap(({ title, traces }, row) =>
      traces.map((trace) => ({ ...withTooltips(trace, x, variableOf(title)), yaxis: `y${id(row)}` }) as Data),
    ),
    layout: layoutOf(palette, {
      showlegend,
      xaxis: axis(x.title, palette, { ruler: { today: x.today } }),
      ...Object.fromEntries(axes),
    }),
  });
}

export function message(text: string, palette: Palette): Figure {
  const note = {
    text,
    showarrow: false,
    xref: 'paper',
    yref: 'paper',
    x: 0.5,
    y: 0.5,
    font: { color: palette.faint, size: 14 },
  } as const;
  return {
    data: [],
    layout: layoutOf(palette, {
      margin: { l: 10, r: 10, t: 10, b: 10 },
      xaxis: { visible: false },
      yaxis: { visible: false },
      annotations: [note],
    }),
  };
}
