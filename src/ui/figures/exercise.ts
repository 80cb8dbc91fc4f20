import type { ExerciseRegion, Span } from '../../engine';
import { clamp } from '../../engine/numerics';
import { short } from '../format';
import { type Figure, type Palette, type Values, line, lines, marker, tinted } from '../plots/figure';
import type { Tip, Trace } from '../plots/tooltips';
import type { Clock } from './clock';
import { type Calendar, timeVariable, withTimeAxis } from './time-axis';

export interface ExerciseInput extends Calendar {
  region: ExerciseRegion;
  check?: ExerciseRegion;
  others?: ExerciseRegion[];
  spot: number;
  floor: boolean;
  heat: boolean;
}

interface Outline {
  clock: number[];
  spans: Span[][];
}

/** Each end of each span as a line, broken wherever that end is missing, infinite or on the floor. */
function edges({ clock, spans }: Outline, floor: boolean): [Values, Values] {
  const most = Math.max(0, ...spans.map(({ length }) => length));
  const strands = Array.from({ length: 2 * most }, (_, end) =>
    spans
      .map((now) => now[end >> 1]?.[end % 2])
      .map((edge) => (Number.isFinite(edge) && !(floor && edge === 0) ? edge : null)),
  ).filter((strand) => strand.some((edge) => edge !== null));
  return [
    strands.flatMap(() => [...clock, null]).slice(0, -1),
    strands.flatMap((strand) => [...strand, null]).slice(0, -1),
  ];
}

/** A closed shape for each unbroken run of each span, cut off at the plot's edges. */
function shading({ clock, spans }: Outline, [bottom, top]: number[]): [Values, Values] {
  const points: (number | null)[][] = [];
  for (let which = 0; spans.some((now) => now[which]); which++) {
    let run: number[] = [];
    for (let i = 0; i <= clock.length; i++) {
      if (spans[i]?.[which]) run.push(i);
      else if (run.length > 0) {
        const side = (end: number): number[][] =>
          run.map((at) => [clock[at], clamp(spans[at][which][end], bottom, top)]);
        points.push(...side(0), ...side(1).reverse(), [null, null]);
        run = [];
      }
    }
  }
  return [points.map(([x]) => x), points.map(([, y]) => y)];
}

const NOTHING: Outline = { clock: [], spans: [] };

/** Each span as an upright line, cut off at the plot's edges. */
function stems({ clock, spans }: Outline, [bottom, top]: number[]): [Values, Values] {
  return [
    spans.flatMap((now, i) => now.flatMap(() => [clock[i], clock[i], null])),
    spans.flat().flatMap((span) => [...span.map((end) => clamp(end, bottom, top)), null]),
  ];
}

function beforeDividends({ dates = [] }: ExerciseRegion, view: ExerciseRegion['heat']): Outline {
  const shown = view ? (view.dates ?? []) : dates;
  return { clock: shown.map(({ time }) => time), spans: shown.map(({ spans }) => spans) };
}

/** Everything near the spot and the strike, and at least the nearest edge. A boundary may run off to infinity. */
function rangeOf(marks: number[], heights: Values): number[] {
  const finite = heights.filter((height) => height !== null);
  const distances = finite.map((height) => Math.abs(height - marks[0])).sort((a, b) => a - b);
  const reach = 4 * (distances[distances.length >> 1] ?? 0);
  const values = [...marks, ...finite.filter((height) => Math.abs(height - marks[0]) <= reach)];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = 0.18 * (high - low) || 0.1 * Math.abs(high) || 1;
  return [low - room, high + room];
}

/** An edge that was found on a grid is only as good as the grid's spacing. */
const tipOf = ({ method }: ExerciseRegion): Tip => ({ digits: method === 'volterra' ? 5 : 3 });

/** With the times of every line, so that each point's calendar time is its own, and not one read between others. */
function clockOf(regions: (ExerciseRegion | undefined)[]): Clock {
  const pairs = regions
    .flatMap((each) => each?.heat?.tau.map((tau, i) => [each.times[i], tau]) ?? [])
    .sort(([a], [b]) => a - b);
  return { times: pairs.map(([time]) => time), tau: pairs.map(([, tau]) => tau) };
}

export function exerciseFigure(
  { region, check, others = [], spot, floor, heat, ...calendar }: ExerciseInput,
  palette: Palette,
): Figure {
  const view = heat ? region.heat : undefined;
  const outline = (each: ExerciseRegion): Outline =>
    view && each.heat ? { clock: each.heat.tau, spans: each.heat.spans } : { clock: each.times, spans: each.spans };
  const own = outline(region);
  const strike = view?.strike ?? own.clock.map(() => region.strike);
  const start = view?.spot ?? spot;
  const barriers = (view ?? region).barriers ?? [];
  const [boundary, ...rest] = [region, ...others].map((each) => edges(outline(each), floor));
  // A Bermudan option has a region on its dates alone, and a call may have one just before a dividend.
  const isOnDates = region.regime === 'dates';
  const instants = isOnDates ? own : beforeDividends(region, view);
  const points = edges(instants, floor);
  const range = rangeOf(
    [start, ...strike, ...barriers.flat()],
    [boundary, points, ...rest].flatMap(([, heights]) => heights),
  );
  const [colour, ...otherColours] = palette.series;
  const isEmpty = [...own.spans, ...instants.spans].every(({ length }) => length === 0);
  const style = isOnDates ? ({ mode: 'markers' } as const) : {};
  const data: Trace[] = [
    line('Exercise', ...shading(isOnDates ? NOTHING : own, range), colour, {
      mode: 'none',
      fill: 'toself',
      fillcolor: tinted(colour, 0.16),
      hoverinfo: 'skip',
      showlegend: false,
    }),
    line('Strike', own.clock, strike, palette.faint, {
      line: { width: 1, dash: 'dash' },
      showlegend: false,
      tip: { label: view ? 'Strike, as <i>y</i>(<i>τ</i>)' : 'Strike', digits: 6 },
    }),
    ...barriers.map((levels, i) =>
      line('Barrier', own.clock, levels, palette.series[1], {
        showlegend: i === 0,
        tip: { label: 'Barrier', digits: 6 },
      }),
    ),
    ...rest.map((each, i) =>
      line(`K = ${short(others[i].strike, 6)}`, ...each, otherColours[i % otherColours.length], {
        ...style,
        line: { width: 1.3 },
        tip: tipOf(others[i]),
      }),
    ),
    line(others.length > 0 ? `K = ${short(region.strike, 6)}` : 'Boundary', ...boundary, colour, {
      ...style,
      tip: tipOf(region),
    }),
    ...(check
      ? [
          line('Finite differences', ...edges(outline(check), floor), palette.ink, {
            ...style,
            marker: { symbol: 'circle-open', size: 10, color: palette.ink },
            line: { width: 1, dash: 'dot' },
            showlegend: others.length === 0,
            tip: tipOf(check),
          }),
        ]
      : []),
    ...(instants.clock.length > 0
      ? [
          line('Exercise on a date', ...stems(instants, range), tinted(colour, 0.3), {
            line: { width: 4 },
            hoverinfo: 'skip',
            showlegend: false,
          }),
          ...(isOnDates
            ? []
            : [line('Just before a dividend', ...points, colour, { mode: 'markers', tip: tipOf(region) })]),
        ]
      : []),
    marker(own.clock[0], start, palette, 'Spot'),
  ];
  const ends = [own.clock[0], own.clock[own.clock.length - 1]];
  const clock = view && clockOf([region, check, ...others]);
  const figure = lines(
    data,
    [timeVariable(clock, calendar.today), view ? '<i>y</i>(<i>τ</i>)' : '<i>S</i>*(<i>t</i>)'],
    palette,
    {
      x: ends[0] === ends[1] || isOnDates ? {} : { range: ends.toSorted((a, b) => a - b) },
      y: { range },
    },
  );
  const label = { showarrow: false, font: { size: 11.5, color: palette.faint }, yanchor: 'top', yshift: -2 } as const;
  const middle = Math.floor(own.clock.length * 0.3);
  figure.layout.annotations = [
    { ...label, text: 'spot', x: ends[0], y: start, xanchor: view ? 'right' : 'left', xshift: view ? -5 : 5 },
    { ...label, text: 'strike', x: own.clock[middle], y: strike[middle] },
    ...(isEmpty
      ? [
          {
            ...label,
            text: 'No early exercise',
            xref: 'paper',
            yref: 'paper',
            x: 0.5,
            y: 0.95,
            font: { size: 14, color: palette.ink },
          } as const,
        ]
      : []),
  ];
  return withTimeAxis(figure, clock, calendar, palette);
}
