// The horizontal axis of a boundary: heat time or calendar time, with the schedule marked on it.
import type { Marks } from '../marks';
import { type Figure, type Palette, axis } from '../plots/figure';
import { type Variable, pointText } from '../plots/tooltips';
import { between, placeOf } from './places';
import { withMarks } from './rules';
import { asPlotlyTicks, timeTicks } from './ticks';
import { CALENDAR, TAU } from './variables';

/** From today to expiry. */
export interface Clock {
  times: number[];
  tau: number[];
}

export interface Calendar {
  marks?: Marks;
  /** Set if times are to be shown as dates. */
  today?: string;
}

export const tauAt =
  ({ times, tau }: Clock) =>
  (t: number): number =>
    between(tau, placeOf(times, t));

/** τ falls as time goes on. */
export function timeAt({ times, tau }: Clock): (value: number) => number {
  const rising = tau.map((each) => -each);
  return (value) => between(times, placeOf(rising, -value));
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
  const { ticks, labels } = timeTicks([0, times[last]], 5, today);
  const range = [tau[last], tau[0]];
  const ticktext = labels.map((label, i) => (today ? label : ticks[i] === 0 ? 'today' : `<i>t</i> = ${label}`));
  const xaxis2 = axis('', palette, {
    overlaying: 'x',
    matches: 'x',
    side: 'top',
    showgrid: false,
    zeroline: false,
    range,
    tickvals: ticks.map(tauAt({ times, tau })),
    ticktext,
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
  return {
    data: [...data, anchor],
    layout: {
      ...layout,
      xaxis: { ...layout.xaxis, range },
      xaxis2: { ...xaxis2, anchor: row },
      margin: { ...layout.margin, t: (layout.margin?.t ?? 0) + 14, r: 20 },
      legend: { ...layout.legend, y: 1, yref: 'container', yanchor: 'top' },
    },
  };
}

/** `clock` is given if the figure is against τ. */
export function withTimeAxis(
  figure: Figure,
  maturity: number,
  clock: Clock | undefined,
  { marks, today }: Calendar,
  palette: Palette,
): Figure {
  const { data, layout } = marks ? withMarks(figure, marks, clock ? tauAt(clock) : Number, palette) : figure;
  if (clock) return withCalendarAxis({ data, layout }, clock, palette, today);
  if (!today || !(maturity > 0)) return { data, layout };
  const dates = asPlotlyTicks(timeTicks([0, maturity], 6, today));
  return {
    data,
    layout: { ...layout, xaxis: { ...layout.xaxis, ...dates } },
  };
}
