import type { Walls } from '../../engine';
import { countBelow } from '../../engine/numerics';
import { type Figure, type Palette, axis, line, message, stacked } from '../plots/figure';
import { ticksIn } from './scene';

export const TAU = 'Heat time <i>τ</i>, from expiry to today';
export const CALENDAR = 'Time <i>t</i>, years from today';

/** The flux is singular at expiry, so the axis follows the rest of it. */
export function fluxRange(times: number[], fluxes: number[][], maturity: number): number[] | undefined {
  const values = fluxes.flatMap((flux) => flux.filter((_, i) => times[i] < 0.96 * maturity));
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  return high > low ? [low - 0.08 * (high - low), high + 0.08 * (high - low)] : undefined;
}

/** Adds calendar time along the top of a plot against τ, which runs the other way and at an uneven pace. */
export function withCalendarAxis({ data, layout }: Figure, times: number[], tau: number[], palette: Palette): Figure {
  const last = times.length - 1;
  if (!(times[last] > 0)) return { data, layout };
  const { ticks, labels } = ticksIn([0, times[last]], 5);
  const tauAt = (t: number): number => {
    const i = Math.min(Math.max(countBelow(times, t), 1), last);
    return tau[i - 1] + ((tau[i] - tau[i - 1]) * (t - times[i - 1])) / (times[i] - times[i - 1]);
  };
  const range = [tau[last], tau[0]];
  const ticktext = labels.map((label, i) => (ticks[i] === 0 ? 'today' : `<i>t</i> = ${label}`));
  const xaxis2 = axis('', palette, {
    overlaying: 'x',
    matches: 'x',
    side: 'top',
    showgrid: false,
    zeroline: false,
    range,
    tickvals: ticks.map(tauAt),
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

export function wallsFigure(
  { walls: { times, tau, walls, maturity }, heat }: { walls: Walls; heat: boolean },
  palette: Palette,
): Figure {
  if (walls.length === 0) return message('At maturity zero there is no wall to draw.', palette);
  const clock = heat && tau ? tau : times;
  const inHeat = clock === tau;
  const sides = walls.map((wall, i) => ({
    name: wall.side === 'upper' ? 'Upper wall' : 'Lower wall',
    colour: palette.series[i],
    ...(inHeat && wall.heat ? wall.heat : { y: wall.barrier, flux: wall.slope }),
  }));
  const figure = stacked(
    [
      {
        title: inHeat ? '<i>y</i>(<i>τ</i>)' : 'Barrier',
        traces: sides.map(({ name, y, colour }) => line(name, clock, y, colour)),
      },
      {
        title: inHeat ? 'Ψ(<i>τ</i>)' : 'Slope on it',
        traces: sides.map(({ flux, colour }) => line('Flux', clock, flux, colour, { showlegend: false })),
        range: fluxRange(
          times,
          sides.map(({ flux }) => flux),
          maturity,
        ),
      },
    ],
    inHeat ? TAU : CALENDAR,
    palette,
    walls.length > 1,
  );
  return inHeat ? withCalendarAxis(figure, [...times, maturity], [...clock, 0], palette) : figure;
}
