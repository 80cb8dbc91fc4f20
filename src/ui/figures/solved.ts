import type { PriceAgainst } from '../../engine/inspect';
import { type Figure, type Palette, line, lines } from '../plots/figure';
import { type Unit, shown } from '../units';

interface Solved {
  against: PriceAgainst;
  solutions: number[];
  /** Of the solutions. */
  errors?: number[];
  target: number;
  label: string;
  unit: Unit;
}

export function solvedFigure({ against, solutions, errors, target, label, unit }: Solved, palette: Palette): Figure {
  const inUnit = (values: number[]): number[] => values.map((value) => shown(value, unit));
  const x = inUnit(against.values);
  const [colour, second] = palette.series;
  const traces = [
    line('Price', x, against.price, colour, { tip: { errors: against.error } }),
    line('Target', [x[0], x.at(-1)!], [target, target], palette.faint, {
      line: { width: 1, dash: 'dash' },
      hoverinfo: 'skip',
    }),
    line(
      'Solutions',
      inUnit(solutions),
      solutions.map(() => target),
      second,
      {
        mode: 'markers',
        marker: { size: 9, color: second },
        tip: { label: 'Target price', digits: 15, pointErrors: errors && inUnit(errors) },
      },
    ),
  ].map((trace) => ({ ...trace, showlegend: false }));
  return lines(traces, [unit.power ? `${label}, ${unit.suffix}` : label, 'Price'], palette, {
    x: { type: against.scale },
  });
}
