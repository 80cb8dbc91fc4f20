import type { Walls } from '../../engine';
import { type Figure, type Palette, line, message, stacked } from '../plots/figure';

export const TAU = 'Heat time <i>τ</i>, from expiry to today';
export const CALENDAR = 'Time <i>t</i>, years from today';

/** The flux is singular at expiry, so the axis follows the rest of it. */
export function fluxRange(times: number[], fluxes: number[][], maturity: number): number[] | undefined {
  const values = fluxes.flatMap((flux) => flux.filter((_, i) => times[i] < 0.96 * maturity));
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  return high > low ? [low - 0.08 * (high - low), high + 0.08 * (high - low)] : undefined;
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
  return stacked(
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
}
