import type { Walls } from '../../engine';
import { type Figure, type Palette, line, message, stacked } from '../plots/figure';
import { type Calendar, timeVariable, withTimeAxis } from './time-axis';

/** The flux is singular at expiry, so the axis follows the rest of it. */
export function fluxRange(times: number[], fluxes: number[][], maturity: number): number[] | undefined {
  const values = fluxes.flatMap((flux) =>
    flux.filter((each, i) => Number.isFinite(each) && times[i] < 0.96 * maturity),
  );
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  return high > low ? [low - 0.08 * (high - low), high + 0.08 * (high - low)] : undefined;
}

export function wallsFigure(
  { walls: { times, tau, walls, maturity }, heat, ...calendar }: { walls: Walls; heat: boolean } & Calendar,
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
  // The flux is NaN wherever the wall is not watched, and there the wall is drawn faintly.
  const hasGaps = sides[0].flux.some(Number.isNaN);
  const heights = sides.flatMap(({ name, y, flux, colour }) => [
    line(name, clock, y, colour, hasGaps ? { line: { width: 1, dash: 'dash' } } : {}),
    ...(hasGaps
      ? [
          line(
            `${name}, watched`,
            clock,
            y.map((each, i) => (Number.isNaN(flux[i]) ? null : each)),
            colour,
            { showlegend: false },
          ),
        ]
      : []),
  ]);
  const rows = [
    { title: inHeat ? '<i>y</i>(<i>τ</i>)' : { title: 'Barrier', symbol: 'level', digits: 6 }, traces: heights },
    {
      title: inHeat ? 'Ψ(<i>τ</i>)' : 'Slope',
      traces: sides.map(({ name, flux, colour }) =>
        line('Flux', clock, flux, colour, {
          showlegend: false,
          tip: { label: `${name}, ${inHeat ? 'flux Ψ(<i>τ</i>)' : 'slope on it'}` },
        }),
      ),
      range: fluxRange(
        times,
        sides.map(({ flux }) => flux),
        maturity,
      ),
    },
  ];
  const hasFlux = sides[0].flux.some(Number.isFinite);
  const hasLegend = walls.length > 1 || Boolean(calendar.marks?.dividends.length);
  const heatClock = inHeat ? { times: [...times, maturity], tau: [...clock, 0] } : undefined;
  const figure = stacked(
    hasFlux ? rows : rows.slice(0, 1),
    timeVariable(heatClock, calendar.today),
    palette,
    hasLegend,
  );
  return withTimeAxis(figure, heatClock, calendar, palette);
}
