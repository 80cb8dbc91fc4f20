// The horizontal axis of a boundary: heat time or calendar time, with the schedule marked on it.
import type { Marks } from '../marks';
import { type Figure, type Palette, axis } from '../plots/figure';
import { ruled } from '../plots/rulers';
import { type Variable, pointText } from '../plots/tooltips';
import { type Clock, tauAt, timeAt } from './clock';
import { withMarks } from './rules';
import { CALENDAR, TAU } from './variables';

export interface Calendar {
  marks?: Marks;
  /** Set if times are to be shown as dates. */
  today?: string;
}

/** `clock` is given if the figure is against τ. Its tooltips then give the calendar time too. */
export function timeVariable(clock: Clock | undefined, today?: string): Variable {
  const calendar = today ? { ...CALENDAR, title: 'Date', today } : CALENDAR;
  if (!clock) return calendar;
  const time = timeAt(clock);
  return { ...TAU, aside: (value) => pointText(time(value), calendar) };
}

/** Adds calendar time along the top of a plot against τ, which runs the other way and at an uneven pace. */
function withCalendarAxis({ data, layout }: Figure, { times, tau }: Clock, palette: Palette, today?: string): Figure {
  const last = times.length - 1;
  if (!(times[last] > 0)) return { data, layout };
  const range = [tau[last], tau[0]];
  const xaxis2 = axis('', palette, {
    overlaying: 'x',
    matches: 'x',
    side: 'top',
    showgrid: false,
    zeroline: false,
    range,
    ruler: { clock: { times, tau }, today },
  });
  // The top axis hangs from the top row, and Plotly draws no axis that has no trace.
  const row = 'yaxis2' in layout ? 'y2' : 'y';
  const anchor = {
    type: 'scatter' as const,
    name: 'Calendar time',
    xaxis: 'x2',
    yaxis: row,
    x: [null],
    y: [null],
    showlegend: false,
  };
  return ruled({
    data: [...data, anchor],
    layout: {
      ...layout,
      xaxis: axis(TAU.title, palette, { range }),
      xaxis2: { ...xaxis2, anchor: row },
      margin: { ...layout.margin, t: (layout.margin?.t ?? 0) + 14, r: 20 },
      legend: { ...layout.legend, y: 1, yref: 'container', yanchor: 'top' },
    },
  });
}

/** `clock` is given if the figure is against τ. */
export function withTimeAxis(
  figure: Figure,
  clock: Clock | undefined,
  { marks, today }: Calendar,
  palette: Palette,
): Figure {
  const marked = marks ? withMarks(figure, marks, clock ? tauAt(clock) : Number, palette) : figure;
  return clock ? withCalendarAxis(marked, clock, palette, today) : ruled(marked);
}
