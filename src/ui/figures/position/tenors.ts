// Vega and rho by tenor, as two rows of bars.
import type { DatedScenario, RiskByTenor } from '../../../engine';
import { type Figure, type Palette, axis, line, stacked, tinted } from '../../plots/figure';
import { type Trace, valueText } from '../../plots/tooltips';
import { shownAs } from '../../quantities';

export interface TenorsInput {
  scenario: DatedScenario;
  risk: RiskByTenor & { labels: string[] };
}

const HALF_WIDTH = 0.33;

export function tenorsFigure({ scenario, risk }: TenorsInput, palette: Palette): Figure {
  const { labels } = risk;
  const places = labels.map((_, j) => j);
  const spanOf = (j: number): string =>
    j === 0
      ? labels.length > 1
        ? `Up to ${labels[0]}`
        : 'All'
      : j + 1 < labels.length
        ? `${labels[j - 1]} to ${labels[j]}`
        : `After ${labels[j - 1]}`;
  const rows = (['vega', 'rho'] as const).map((greek) => {
    const { name, title, scale } = shownAs(greek, scenario.model);
    const [values, errors] = [risk[greek], risk[`${greek}Error`]].map((list) => list.map((each) => scale * each));
    const heights = values.map((value, j) => (Math.abs(value) > errors[j] ? value : 0));
    // Plotly's bars are not in the page's build, so each is a filled outline.
    const bars = (side: number, colour: string): Trace => {
      const own = places.filter((j) => side * heights[j] > 0);
      const x = own.flatMap((j) => [j - HALF_WIDTH, j - HALF_WIDTH, j + HALF_WIDTH, j + HALF_WIDTH, null]);
      const y = own.flatMap((j) => [0, heights[j], heights[j], 0, null]);
      return line(`${name} bars`, x, y, colour, {
        mode: 'none',
        fill: 'toself',
        fillcolor: tinted(colour, 0.85),
        hoverinfo: 'skip',
      });
    };
    const text = places.map((j) => `${spanOf(j)}<br>${title}: ${valueText(values[j], errors[j])}`);
    const tips = line(name, places, heights, 'rgba(0,0,0,0)', { mode: 'markers', text });
    return { title: name, traces: [bars(1, palette.diverging[1][1]), bars(-1, palette.diverging[7][1]), tips] };
  });
  const { data, layout } = stacked(rows, 'Tenor', palette);
  const xaxis = {
    ...axis('Tenor', palette, {
      range: [-0.6, labels.length - 0.4],
      showgrid: false,
      zeroline: false,
      fixedrange: true,
    }),
    ruler: undefined,
    tickvals: places,
    ticktext: labels,
  };
  return { data, layout: { ...layout, xaxis, hoverdistance: 60 } };
}
