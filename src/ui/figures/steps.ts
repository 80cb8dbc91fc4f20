// The Method view's plots, one for each step of the paper.
import type { CurveSpec, Explanation, Scenario, Walls } from '../../engine';
import { contractOf, fieldAt, hasFloor, hasStrike, isLognormal, sampleCurve, spotOf } from '../../engine/inputs';
import { linspace } from '../../engine/numerics';
import { traceOf } from '../controls/curve-chart';
import { conventionsOf } from '../conventions';
import { short } from '../format';
import { type Figure, type Palette, line, lines, marker, stacked, tinted } from '../plots/figure';
import { shown } from '../units';
import { CALENDAR, STRIKE, TAU } from './variables';
import { fluxRange } from './walls';

type Steps<Part extends keyof Explanation> = NonNullable<Explanation[Part]>;

export function curvesFigure(
  { scenario, maturity }: { scenario: Scenario; maturity: number },
  palette: Palette,
): Figure {
  const fields = conventionsOf(scenario.model).fields.filter(({ isCurve }) => isCurve);
  const rows = fields.map(({ path, label, symbol, unit }, i) => {
    const { times, values } = traceOf(fieldAt(scenario, path) as CurveSpec, maturity);
    return {
      title: {
        title: `<i>${symbol}</i>${unit.power ? `, ${unit.suffix}` : ''}`,
        symbol: `<i>${symbol}</i>`,
        unit: unit.suffix,
      },
      traces: [
        line(
          label,
          times,
          values.map((value) => shown(value, unit)),
          palette.series[i],
        ),
      ],
    };
  });
  return stacked(rows, CALENDAR, palette);
}

export function logarithmFigure(
  {
    scenario,
    strike,
    times,
    mean,
    deviation,
  }: Steps<'logarithm'> & { scenario: Scenario; strike: number; times: number[] },
  palette: Palette,
): Figure {
  const [colour, second] = palette.series;
  const { barriers, payoff } = contractOf(scenario.option);
  const edge = (side: number): number[] => mean.map((each, i) => each + side * deviation[i]);
  const band = {
    mode: 'none',
    fill: 'toself',
    fillcolor: tinted(colour, 0.14),
    hoverinfo: 'skip',
  } as const;
  const traces = [
    line('One deviation', [...times, ...times.toReversed()], [...edge(1), ...edge(-1).reverse()], colour, band),
    line('Mean', times, mean, colour),
    ...barriers.map(({ side, level }) =>
      line(side > 0 ? 'ln H' : 'ln L', times, sampleCurve(level, times).map(Math.log), second),
    ),
    ...(hasStrike(payoff)
      ? [
          line(
            'ln K',
            times,
            times.map(() => Math.log(strike)),
            palette.faint,
            { line: { width: 1, dash: 'dash' } },
          ),
        ]
      : []),
  ];
  return lines(traces, [CALENDAR, { title: '<i>z</i> = ln <i>S</i>', symbol: '<i>z</i>' }], palette);
}

export function transformFigure({ times, w, heat }: Explanation, palette: Palette): Figure {
  const rows = Object.entries({ w, g: heat?.g, τ: heat?.tau }).flatMap(([name, values], i) =>
    values ? { title: `<i>${name}</i>`, traces: [line(name, times, values, palette.series[i])] } : [],
  );
  return stacked(rows, CALENDAR, palette);
}

export function domainFigure(
  { scenario: { model }, walls: { times, tau, walls } }: { scenario: Scenario; walls: Walls },
  palette: Palette,
): Figure {
  // A bond's wall is in the short rate, where the bond's price has no place.
  const inHeat = tau !== undefined && 'spot' in model;
  const clock = inHeat ? tau : times;
  const spot = inHeat && isLognormal(model) ? 0 : spotOf(model);
  const [colour, second] = palette.series;
  const sides = walls.map(({ side, barrier, heat }) => ({
    name: side === 'upper' ? 'Upper wall' : 'Lower wall',
    heights: inHeat && heat ? heat.y : barrier,
  }));
  if (hasFloor(model) && walls.every(({ side }) => side === 'upper'))
    sides.push({ name: 'Floor', heights: clock.map(() => 0) });
  const traces = sides.map(({ name, heights }, i) =>
    line(name, clock, heights, i ? second : colour, i ? { fill: 'tonexty', fillcolor: tinted(colour, 0.1) } : {}),
  );
  const figure = lines(
    [...traces, marker(clock[0], spot, palette, 'Spot')],
    inHeat ? [TAU, '<i>x</i>'] : [CALENDAR, 'Price'],
    palette,
  );
  figure.layout.annotations = [
    {
      text: 'spot, today',
      x: clock[0],
      y: spot,
      showarrow: false,
      xanchor: inHeat ? 'right' : 'left',
      xshift: inHeat ? -8 : 8,
    },
  ];
  return figure;
}

export function kernelFigure({ z, curves }: Steps<'kernel'>, palette: Palette): Figure {
  const traces = curves.map(({ tau, nome, values }, i) =>
    line(`τ = ${short(tau, 3)}, ω = ${short(nome, 2)}`, z, values, palette.series[i]),
  );
  return lines(traces, ['<i>z</i>', '<i>G</i>(<i>x</i>, <i>z</i>, <i>τ</i>)'], palette);
}

export function singularValuesFigure({ singularValues, regularisation }: Steps<'barrier'>, palette: Palette): Figure {
  const { length } = singularValues;
  const traces = [
    line('Singular values', linspace(1, length, length), singularValues, palette.series[0], {
      mode: 'lines+markers',
      line: { width: 1 },
    }),
    line('λ', [1, length], [regularisation, regularisation], palette.series[1], {
      line: { dash: 'dash', width: 1.5 },
      tip: { label: 'λ' },
    }),
  ];
  return lines(traces, ['Index <i>i</i>', '<i>s<sub>i</sub></i> / <i>s</i><sub>1</sub>'], palette, {
    y: { type: 'log' },
  });
}

export function lCurveFigure({ lCurve, chosen }: Steps<'barrier'>, palette: Palette): Figure {
  const curve = line(
    'L-curve',
    lCurve.map(({ residual }) => residual),
    lCurve.map(({ solution }) => solution),
    palette.series[0],
    {
      text: lCurve.map(
        ({ regularisation, residual, solution }) =>
          `λ = ${short(regularisation, 2)}<br>Residual: ${short(residual, 3)}<br>Size of the solution: ${short(solution, 3)}`,
      ),
    },
  );
  return lines(
    [curve, marker(chosen.residual, chosen.solution, palette)],
    ['Residual', 'Size of the solution'],
    palette,
    { x: { type: 'log' }, y: { type: 'log' } },
  );
}

export function fluxFigure({ fredholm, volterra }: Steps<'barrier'>, palette: Palette): Figure {
  const fluxOf = ({ walls }: Walls): number[] => walls[0].heat?.flux ?? [];
  const traces = [
    line('volterra', volterra.tau ?? [], fluxOf(volterra), palette.series[1], {
      mode: 'markers',
      marker: { size: 7, symbol: 'circle-open', color: palette.series[1] },
    }),
    line('fredholm', fredholm.tau ?? [], fluxOf(fredholm), palette.series[0]),
  ];
  return lines(traces, [TAU, 'Ψ(<i>τ</i>)'], palette, {
    y: { range: fluxRange(volterra.times, [fluxOf(volterra)], volterra.maturity) },
  });
}

export function sharesFigure({ shares: { strikes, payoff, flux } }: Steps<'barrier'>, palette: Palette): Figure {
  const share = (part: number[]): (number | null)[] =>
    part.map((value, k) => (payoff[k] + flux[k] > 1e-12 ? (100 * value) / (payoff[k] + flux[k]) : null));
  const rows = Object.entries({ Payoff: payoff, Flux: flux }).map(([name, part], i) => ({
    title: `${name}, %`,
    traces: [
      line(`${name} integral`, strikes, share(part), palette.series[i], {
        tip: { label: `${name} integral's share of the price` },
      }),
    ],
  }));
  return stacked(rows, STRIKE, palette);
}

export function iteratesFigure({ tau, iterates }: Steps<'american'>, palette: Palette): Figure {
  const last = iterates.length - 1;
  const [colour, second] = palette.series;
  const traces = iterates.map((heights, i) => {
    if (i === last) return line(`Iterate ${i}, the last`, tau, heights, colour, { line: { width: 2.5 } });
    if (i === 0) return line('Cold start', tau, heights, second, { line: { dash: 'dash', width: 1.5 } });
    return line(`Iterate ${i}`, tau, heights, tinted(colour, 0.25 + (0.4 * i) / last), {
      line: { width: 1 },
      showlegend: false,
    });
  });
  return lines(traces, [TAU, '<i>y</i>(<i>τ</i>)'], palette);
}
