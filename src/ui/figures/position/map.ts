// A position over date and spot.
import type { ColorBar, PlotData } from 'plotly.js';
import type { DatedScenario } from '../../../engine';
import type { Picture, VegaMap } from '../../../engine/inspect';
import { median } from '../../../engine/numerics';
import { short } from '../../format';
import { type Figure, type Palette, axis, layoutOf, marker, tinted } from '../../plots/figure';
import { type Variable, pointText, valueText } from '../../plots/tooltips';
import { shownAs } from '../../quantities';
import { FLAT_BAR } from '../grid';
import { widthOf } from '../ticks';
import { timeVariable } from '../time-axis';
import { type Field, bandsOf, fieldTraces } from './bands';
import { type Overlay, barrierOverlay, contractOverlays, fanOverlay, pathsOverlay } from './overlays';
import { type PositionInput, inSight, quantityShown, rowOf, spotText, spotVariable, timeText } from './readings';

interface Layers {
  field: Field;
  errors: number[][];
  splitsAtZero: boolean;
  overlays: Overlay[];
  /** Each axis with its range. */
  axes: [Variable, readonly number[]][];
}

function layered({ field, errors, splitsAtZero, overlays, axes }: Layers, palette: Palette): Figure {
  const bands = bandsOf(field.values.flat(), median(errors.flat()), splitsAtZero, palette);
  const data = [...fieldTraces(field, bands, palette), ...overlays.flatMap(({ traces }) => traces)];
  const barLabels = widthOf(((data[0] as PlotData).colorbar as ColorBar).ticktext as string[]);
  const [xaxis, yaxis] = axes.map(([{ title, today }, range]) =>
    axis(title, palette, { showgrid: false, zeroline: false, range: [...range], ruler: { today } }),
  );
  // A label may stand on any band, or on a path.
  const annotations = overlays
    .flatMap(({ labels }) => labels)
    .map((label) => ({ ...label, bgcolor: tinted(palette.paper, 0.72) }));
  const margin = { l: 50, r: Math.max(58, FLAT_BAR.gap + FLAT_BAR.thickness + barLabels + 8), t: 8, b: 42 };
  return { data, layout: layoutOf(palette, { margin, xaxis, yaxis, annotations }) };
}

/** With `pinned`, it is the difference from that. */
export function mapFigure(
  { scenario, picture, quantity, pinned, today, isPreview }: PositionInput,
  palette: Palette,
): Figure {
  const { times, range } = picture;
  const { title, scale } = quantityShown(quantity, scenario);
  const name = pinned ? `${title}, less pinned` : title;
  const spots = inSight(picture).map((i) => picture.spots[i]);
  const rows = times.map((time) => {
    const [own, other] = [picture, pinned].map((tables) => tables && rowOf(tables, quantity, time, spots, scale));
    return other
      ? {
          value: own!.value.map((each, i) => each - other.value[i]),
          error: own!.error.map((each, i) => each + other.error[i]),
        }
      : own!;
  });
  const [across, up] = [timeVariable(undefined, today), spotVariable(scenario)];
  const [dates, prices] = isPreview
    ? [[], []]
    : [times.map((_, n) => timeText(picture, n, across)), spots.map((spot) => spotText(picture, spot, up))];
  const tooltipAt = (n: number, i: number): string =>
    `${prices[i]}<br>${dates[n]}<br>${name}: ${valueText(rows[n].value[i], rows[n].error[i])}`;
  // What is within its error of zero is drawn as zero, or the line between gain and loss would follow the noise.
  const values = rows.map(({ value, error }) => value.map((each, i) => (Math.abs(each) <= error[i] ? 0 : each)));
  const spot = { traces: [marker(0, picture.spot, palette, 'Today')], labels: [] };
  return layered(
    {
      field: { name, times, spots, values, tooltipAt: isPreview ? undefined : tooltipAt },
      errors: rows.map(({ error }) => error),
      splitsAtZero: quantity === 'profit' && !pinned,
      overlays: [
        fanOverlay(picture, palette),
        ...contractOverlays(picture, palette),
        pathsOverlay(picture.paths, palette),
        spot,
      ],
      axes: [
        [across, [0, times.at(-1)!]],
        [up, range],
      ],
    },
    palette,
  );
}

export interface VegaInput {
  scenario: DatedScenario;
  map: VegaMap & Pick<Picture, 'marks'>;
  today?: string;
}

export function vegaFigure({ scenario, map, today }: VegaInput, palette: Palette): Figure {
  const { title, scale } = shownAs('vega', scenario.model);
  const [values, errors] = [map.value, map.error].map((table) => table.map((row) => row.map((each) => scale * each)));
  const [times, spots] = [map.times, map.spots].map((edges) => edges.slice(1).map((edge, i) => (edges[i] + edge) / 2));
  const [across, up] = [timeVariable(undefined, today), spotVariable(scenario)];
  const tooltipAt = (n: number, i: number): string =>
    [
      `${up.symbol} from ${short(map.spots[i], 5)} to ${short(map.spots[i + 1], 5)}`,
      `${pointText(map.times[n], across, 3)} to ${short(map.times[n + 1], 3)}`,
      `${title}: ${valueText(values[n][i], errors[n][i])}`,
    ].join('<br>');
  const [span, range] = [times, spots].map((middles) => [middles[0], middles.at(-1)!] as const);
  const overlays = [{ ...barrierOverlay(map.marks, range, palette), labels: [] }];
  return layered(
    {
      field: { name: title, times, spots, values, tooltipAt },
      errors,
      splitsAtZero: false,
      overlays,
      axes: [
        [across, span],
        [up, range],
      ],
    },
    palette,
  );
}
