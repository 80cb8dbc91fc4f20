// u(x, τ) at one τ, between the payoff that it starts from and what it is today.
import type { Spreading } from '../../engine/inspect';
import { interpolate } from '../../engine/numerics';
import { short } from '../format';
import { type Figure, type Palette, line, lines, marker, tinted } from '../plots/figure';
import { withRules } from './rules';

export function spreadingFigure(
  { spreading, place }: { spreading: Spreading; place: number },
  palette: Palette,
): Figure {
  const { curves, x: spot } = spreading;
  const [payoff, own, today] = [curves[0], curves[place], curves[curves.length - 1]];
  const [first, second] = palette.series;
  const figure = lines(
    [
      line('Payoff', payoff.x, payoff.u, palette.faint, { line: { width: 1 }, tip: { errors: payoff.error } }),
      line('Today', today.x, today.u, second, { line: { width: 1.3, dash: 'dash' }, tip: { errors: today.error } }),
      line(`τ = ${short(own.tau, 3)}`, own.x, own.u, first, {
        fill: 'tozeroy',
        fillcolor: tinted(first, 0.14),
        tip: { errors: own.error },
      }),
      marker(spot, interpolate(today.x, today.u, spot), palette, 'Price'),
    ],
    ['<i>x</i>', '<i>u</i>(<i>x</i>, <i>τ</i>)'],
    palette,
  );
  return withRules(figure, 'Wall', own.walls, palette.ink);
}
